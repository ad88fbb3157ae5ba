// What a culler is asked about a case: whether any of it is visible, and where.
#pragma once

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck {

/// It describes the part of the primitive that is in the closed volume. The coordinates are those
/// after the divide by w, and docs/reference/culling.md gives them for each kind of volume.
struct ExactSummary {
  bool visible = false;

  /// The order is xmin, ymin, xmax, ymax. There are none if nothing is visible, or only the eye
  /// itself. A sphere has none either, since its bounds are not rational.
  std::optional<std::array<Rational, 4>> bounds{};
  std::optional<std::array<Rational, 2>> depth_range{};
  std::optional<Rational> area{};  ///< on the screen; a sphere has none

  /// These are in the case's scalar type. A sphere's are rounded outward, to the first number that
  /// is not inside. All others are rounded to the nearest.
  std::optional<std::array<double, 4>> rounded_bounds{};
  std::optional<std::array<double, 2>> rounded_depth_range{};

  bool operator==(const ExactSummary&) const = default;
};

/// The case must not be projective, and a polygon must be convex unless it is 2D.
ExactSummary exact_summary(const ExactCase& input);

}  // namespace clipcheck
