// How the rules of the judge differ between editions.
//
// A corpus or a baseline records outcomes, and must give the same ones for ever. So when a rule is
// tightened, the old rule stays behind a switch, and only this file knows which edition has which.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The defaults are today's rules.
struct RuleSwitches {
  /// Near the plane z = 0, the tolerance follows the size of z and not that of the largest
  /// coordinate. With reversed Z, the larger tolerance would excuse losing all distant geometry.
  bool small_depth_is_precise = true;

  /// A plane along an axis gives exact distances if it passes through the origin, or if the length
  /// of its normal is a power of two. Without this switch, that length must be 1.
  bool scaled_axis_planes_are_exact = true;

  /// A polygon must be kept if it has a sure area as a whole, even though each triangle of its fan
  /// is too thin to have one.
  bool polygon_area_is_summed = true;

  /// The size of a seam between two images is its count of wrong pixels. Without this switch it is
  /// always 1, since an older baseline would take the true count for a fault that has grown.
  bool seam_pixels_are_counted = true;

  /// With `up_to_scale`, the wider tolerance for a vertex of unknown scale excuses no visible
  /// loss from ordinary input.
  bool scale_doubt_excuses_no_picture = true;

  /// A clipper that divides by w is excused a NaN near the apex only if the input is not ordinary.
  bool apex_excuses_only_odd_input = true;

  /// In 3D without a camera, an extra area also counts on a screen that faces the answer.
  bool extra_is_seen_from_the_front = true;

  /// The names of the properties that are not checked.
  std::span<const std::string_view> omitted_properties{};
};

inline constexpr std::array<std::string_view, 3> properties_new_in_edition_2{
    "inside-attributes", "relative-precision", "reach"};

constexpr RuleSwitches switches_of_edition(int edition) {
  RuleSwitches switches;
  if (edition < 4) {
    switches.scale_doubt_excuses_no_picture = false;
    switches.apex_excuses_only_odd_input = false;
    switches.extra_is_seen_from_the_front = false;
  }
  if (edition < 3) {
    switches.scaled_axis_planes_are_exact = false;
    switches.polygon_area_is_summed = false;
    switches.seam_pixels_are_counted = false;
  }
  if (edition < 2) {
    switches.small_depth_is_precise = false;
    switches.omitted_properties = properties_new_in_edition_2;
  }
  return switches;
}

/// The profile by which every corpus states what must be kept. It has the rules of edition 1, where
/// one tolerance holds at every plane, because a corpus gives its readers just that one number.
inline Profile profile_of_corpus_outcomes() { return {.concave = true, .demands = {.edition = 1}}; }

}  // namespace clipcheck::detail
