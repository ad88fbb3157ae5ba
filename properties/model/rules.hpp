// A profile, sorted by what each key is for: how to read the clipper's answers, what the clipper is
// allowed, and what the run requires. The keys that say which cases it takes are read by
// admission.hpp. These types are made for each case, so they refer to the profile's lists and do
// not copy them.
#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "clipcheck/properties/profile.hpp"
#include "model/editions.hpp"

namespace clipcheck::detail {

/// A set of kinds of answer. A summary is a flag, bounds, a depth range or an area.
enum class Answers : unsigned {
  vertices = 1,
  images = 2,
  summaries = 4,
  pictures = vertices | images,
  numbers = vertices | summaries,
  any = pictures | summaries,
};

constexpr bool is_among(Answers kind, Answers set) {
  return (static_cast<unsigned>(kind) & static_cast<unsigned>(set)) != 0;
}

constexpr bool is_summary(Output output) { return output >= Output::visible; }

/// How many numbers a summary has.
constexpr std::size_t numbers_in(Output output) {
  return output == Output::bounds        ? 4
         : output == Output::depth_range ? 2
         : output == Output::area        ? 1
                                         : 0;
}

inline constexpr std::array<std::string_view, 7> output_names{
    "polygon", "triangles", "image", "visible", "bounds", "depth_range", "area"};

/// For a summary, this is also its key in JSON.
constexpr std::string_view name_of(Output output) {
  return output_names.at(static_cast<std::size_t>(output));
}

inline Answers answers_of(const Profile& profile) {
  if (is_summary(profile.output)) return Answers::summaries;
  return profile.output == Output::image ? Answers::images : Answers::vertices;
}

/// How to read the clipper's answers.
struct AnswerFormat {
  explicit AnswerFormat(const Profile& profile);

  Answers answers;
  bool triangle_lists;  ///< an area is answered with three vertices for each piece
  bool keeps_bits;      ///< a vertex that needs no cut comes back with the same bits
  bool up_to_scale;     ///< only the ratios of an output vertex's coordinates mean anything
  bool has_z;
  Direction direction;

  // These describe an image.
  std::array<std::size_t, 2> image_size;
  int subpixel_bits;
  bool strict_lines;
};

/// The keys that loosen the contract. Profile describes each of them.
struct Allowances {
  /// A profile can give these keys other values for some primitives.
  Allowances(const Profile& profile, Primitive primitive);
  explicit Allowances(const Profile& profile);

  double guard_band, min_w, slack, relative_slack, band, rounding;
  bool open, cuts_at_eye, drops_degenerate;
  Use bridges;

  [[nodiscard]] bool has_guard_band() const { return guard_band > 1; }

  /// Whether the clipper may drop a whole primitive that has a vertex outside this plane.
  [[nodiscard]] bool rejects_by(PlaneRole role, const Space& space) const;
  [[nodiscard]] bool must_cut_by(PlaneRole role, const Space& space) const;

 private:
  [[nodiscard]] bool lists(std::span<const std::string> names, PlaneRole role,
                           const Space& space) const;

  std::span<const std::string> unclipped_, rejects_by_;
  bool reversed_z_;
};

/// What the run requires of the clipper.
struct Requirements {
  explicit Requirements(const Demands& demands);

  bool strict;
  bool watertight;  ///< neighbours must cut a shared edge to the same bits
  std::array<double, 2> viewport;
  std::optional<double> pixel_limit;
  RuleSwitches switches;

  /// Whether the property of this name may be broken.
  [[nodiscard]] bool waives(std::string_view property) const {
    return std::ranges::find(waived_, property) != waived_.end();
  }

 private:
  std::span<const std::string> waived_;
};

/// The part of a contract that does not depend on a case's numbers, and so is quick to make.
struct Rules {
  explicit Rules(const Profile& profile);
  Rules(const Profile& profile, Primitive primitive);

  AnswerFormat format;
  Allowances allowed;
  Requirements required;
};

}  // namespace clipcheck::detail
