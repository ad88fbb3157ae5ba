// An example from a report, converted into the outlines that a picture draws.
#pragma once

#include <fmt/format.h>

#include "account/plane_names.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "run/example.hpp"

namespace clipcheck::detail {

using Path = std::vector<Vertex>;

/// The part of an answer that is wrong.
struct WrongPart {
  std::optional<std::size_t> vertex{};  ///< of the clipper's answer
  std::optional<std::size_t> corner{};  ///< a corner of the exact answer that the clipper lost
  std::optional<std::size_t> attribute{};
  std::optional<PlaneRole> plane{};  ///< as the user sees it
};

/// It keeps the points p with normal . p + offset >= 0.
struct NamedPlane {
  Vec4 normal;
  PlaneName name;
  double offset = 0;
};

/// Any number may be infinite or NaN. Every vertex has as many attributes as the input has. A case
/// in view space has been projected into its camera's clip space.
struct Drawing {
  Case input;
  Path exact{}, answer{};
  std::vector<Path> exact_pieces{}, answer_pieces{}, input_pieces{};
  Path exact_bounds{}, answer_bounds{};  ///< rectangles on the screen, if the answer is a summary
  WrongPart wrong{};                     ///< as far as the report names it
  bool is_summary = false;  ///< the answer has no vertices, so none of them can be at fault
  bool in_triangles = false;
  bool w_is_one = false;           ///< w is 1 everywhere, so a view of w would show nothing
  bool faulty = false;             ///< the answer is known to be wrong
  bool faulty_attributes = false;  ///< its attributes are known to be wrong
  bool faulty_depth = false;       ///< the depth is what is farthest off
  bool may_overhang = false;       ///< what it draws off the screen is not a fault
  bool z_follows_w = false;        ///< a camera's z says nothing that its w does not
  bool is_flipped = false;         ///< each y has been negated, so that the image is upright
  std::vector<NamedPlane> planes{};
  std::array<std::string_view, 4> axis_names{"x", "y", "z", "w"};
};

/// `broken` is the property that the answer is known to break, if any.
Drawing drawing_of(const Example& example, const Property* broken, PlaneNaming naming);

/// The part of that which is about a summary. This is all that a solid has, since it is no outline.
Drawing summary_drawing_of(const Example& example, const Property* broken, PlaneNaming naming);

bool has_position(const Vertex& vertex);

}  // namespace clipcheck::detail
