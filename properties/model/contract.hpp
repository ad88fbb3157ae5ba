// A case and a profile, resolved into what they demand of any answer.
//
// A contract has two sets of planes. Every point of the input that is inside `must_keep` must be in
// the answer, and no point outside `may_keep` may be. Both start as the volume's own planes, and
// the profile's allowances move them apart. Rounding is allowed for by a distance delta = k u M,
// where u is the unit roundoff and M the largest coordinate. docs/theory/method.md derives k.
#pragma once

#include <memory>

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "model/precision.hpp"
#include "model/rules.hpp"
#include "model/screen.hpp"

namespace clipcheck::detail {

/// The k of delta = k u M at level standard.
constexpr double standard_tolerance = 32;
/// At level strict, the error after the divide by w may be this many u.
constexpr double strict_tolerance = 8;

struct ContractPlane : HalfSpace {
  /// How much a distance from it can change if each coordinate is off by 1. The plane is moved by
  /// this times delta. It is 0 if no rounding can put the input on the wrong side.
  double error_scale = 0;
  bool holds_input = false;  ///< the input lies in it, and no rounding can part them
  bool changed = false;      ///< it is not one of the volume's own planes, or it has been moved

  /// A plane that the volume does not have.
  static ContractPlane added(const HalfSpace& half_space) {
    ContractPlane plane{half_space};
    plane.changed = true;
    return plane;
  }

  /// A plane that has nothing inside it.
  static ContractPlane empty() { return added({.role = PlaneRole::empty, .offset = -1}); }

  [[nodiscard]] bool is_side() const { return detail::is_side(role); }
};

/// A plane's distance, as a function of a patch's two parameters.
template <class N>
Affine<N> distance_on(const Patch& patch, const HalfSpace& plane) {
  return patch.function<N>([&](const Vertex& v) { return plane.distance<N>(v); });
}

/// The part of a patch that is inside every plane, once each is moved inward by delta.
template <class N>
Region<N> part_inside(const Few<ContractPlane>& planes, const Patch& patch, const N& delta) {
  Region<N> region = patch.domain<N>();
  for (const ContractPlane& plane : planes)
    region.cut(distance_on<N>(patch, plane) - delta * N(plane.error_scale));
  return region;
}

/// The case must be finite, and not projective: the judge splits such a case into two first. The
/// case and the profile must outlive the contract.
struct Contract {
  Contract(const Case& question, const Profile& profile);

  AnswerFormat format;
  Allowances allowed;
  Requirements required;

  /// If the question's window is unbounded, this is a copy with a large bounded one.
  std::shared_ptr<const Case> stand_in;
  const Case& input;  ///< the question, or its stand-in
  const Space& space;
  Shape shape;
  bool bent;          ///< it is not flat, so the only fault is to keep something outside
  bool concave;       ///< it is not convex, or has too many vertices to be treated as convex
  Chart chart;        ///< the 2D view in which areas are compared
  Few<Patch> source;  ///< the input, as triangles or segments

  double unit;       ///< u M, or 1 for whole numbers
  double tolerance;  ///< the k of delta = k u M
  /// The part of it that is there only because the scale of the answer's vertices is unknown.
  double scale_doubt = 0;
  Screen screen;
  double visible = 1;  ///< an error of more pixels than this can be seen

  Few<ContractPlane> must_keep;   ///< everything inside these must be kept
  Few<ContractPlane> may_keep;    ///< nothing outside these may be kept
  Few<ContractPlane> left_uncut;  ///< the clipper leaves these planes to the rasteriser

  bool by_area;                  ///< the answer need not be convex, so winding numbers are compared
  bool by_runs;                  ///< the answer may have gaps, so it is compared segment by segment
  bool may_reject = false;       ///< a vertex is outside a plane that rejects whole primitives
  bool cuts_at_the_eye = false;  ///< the planes that the clipper must cut by imply w >= 0
  bool keeps_more = false;       ///< may_keep is larger than the volume
  bool forgives_rounding = false;  ///< `loosen` has been called

  [[nodiscard]] Wide delta() const { return Wide{tolerance} * unit; }
  [[nodiscard]] bool in_triangles() const { return shape.has_area() && format.triangle_lists; }

  /// Moves the two sets of planes apart by all that rounding can do. It also moves may_keep outward
  /// by an epsilon of `distance` plus `share_of_w` times w. After this, the contract is of use only
  /// for comparing pictures.
  void loosen(double distance = 0, double share_of_w = 0);

  /// The input's vertices that have exactly this position.
  [[nodiscard]] std::span<const Vertex* const> inputs_at(const Vec4& position) const;

  /// Whether the input is wholly inside with w > 0, and so must come back unchanged.
  [[nodiscard]] bool is_untouched() const;

  /// How many of these planes a vertex is outside, or within delta of.
  [[nodiscard]] std::size_t planes_at(const Few<ContractPlane>& planes, const Vertex& vertex) const;

  /// Whether the input passes within delta of the apex, (0, 0, 0, 0), which is nowhere on the
  /// screen.
  [[nodiscard]] bool meets_apex() const;

  /// Whether the visible part is so thin that rounding could leave it no area.
  [[nodiscard]] bool is_thin() const;

  [[nodiscard]] bool has_all_attributes(std::span<const Vertex> output) const {
    return std::ranges::all_of(output, [&](const Vertex& v) {
      return v.attributes.size() >= input.vertices.front().attributes.size();
    });
  }

  /// Whether an attribute has a right value at a vertex. A noperspective one has none at w = 0.
  [[nodiscard]] bool has_value(const Vertex& output, std::size_t attribute) const {
    return input.role(attribute) != Role::noperspective || std::abs(output.position[3]) > delta();
  }

 private:
  void add_plane(const ContractPlane& plane, const HalfSpace& opposite);
  void add_planes_at_eye();
  void allow_for_another_cut();
  [[nodiscard]] bool rests_in(const ContractPlane& plane) const;
  [[nodiscard]] ContractPlane with_error_scale(ContractPlane plane) const;
  [[nodiscard]] double inward_error_scale(const ContractPlane& plane,
                                          const HalfSpace& opposite) const;

  Few<const Vertex*> sorted_;  // the input's vertices, by position
};

}  // namespace clipcheck::detail
