// The numbers of a case: their range, their rounding, and the unit in which errors are measured.
#pragma once

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The range of numbers that level standard covers. Within it, a product of two coordinates, or of
/// a coordinate and a difference, neither overflows nor underflows.
struct Range {
  double least_nonzero;  ///< of any coordinate or attribute
  double least_largest;  ///< of M, the largest coordinate
  double greatest;
  double least = -greatest;

  [[nodiscard]] bool holds(double x) const {
    return x >= least && x <= greatest && (std::abs(x) >= least_nonzero || x == 0);
  }
};

constexpr Range range_of(Scalar scalar) {
  if (scalar == Scalar::i32) return {1, 1, 0x1p31 - 1, -0x1p31};
  if (scalar == Scalar::i64) return {1, 1, 0x1p53};
  return scalar == Scalar::f32 ? Range{0x1p-60, 0x1p-40, 0x1p60}
                               : Range{0x1p-500, 0x1p-400, 0x1p500};
}

constexpr double unit_roundoff(Scalar scalar) { return scalar == Scalar::f32 ? 0x1p-24 : 0x1p-53; }

/// Whole numbers in a window are pixels. Anywhere else they are fixed point, and stand for
/// fractions.
constexpr bool is_fixed_point(Scalar scalar, Convention convention) {
  return is_whole(scalar) && !space_of(convention).has_window();
}
inline bool is_fixed_point(const Case& input) {
  return is_fixed_point(input.scalar, input.volume.convention);
}

inline bool is_in_pixels(const Case& input) {
  return is_whole(input.scalar) && space_of(input).has_window();
}

/// The raw number that stands for a length of 1 in this case.
inline double length_of_one(const Case& input, const Profile& profile) {
  return is_fixed_point(input) ? std::ldexp(1, profile.fraction_bits.value_or(0)) : 1;
}

inline bool is_unbounded(const Volume& volume) {
  return std::ranges::any_of(volume.window, [](double side) { return std::isinf(side); });
}

/// The nearest value of the scalar type.
inline double nearest(Scalar scalar, double value) {
  if (is_whole(scalar)) return std::nearbyint(value) + 0.0;
  if (scalar != Scalar::f32) return value;
  // Without `volatile`, GCC 12 drops the conversion to float when it vectorises two of these.
  const volatile auto single = static_cast<float>(value);
  return single;
}

/// The same for a camera's slope, which stays a double even when its distances are whole numbers.
inline double nearest_slope(Scalar scalar, double slope) {
  return is_whole(scalar) ? slope : nearest(scalar, slope);
}

/// The largest magnitude of any coordinate of a vertex. The w = 1 of a 2D or 3D case does not
/// count.
double largest_coordinate(const Case& input);

/// The size of the numbers that a clipper rounds, which is the M of the tolerance. It is the
/// largest coordinate of a vertex or a corner of the volume. With a matrix or a pose, it is also
/// the most that the terms of one row's product add up to, without their signs.
double rounding_scale(const Case& input);

/// How long a case is, and so how slow to judge: its vertices, or the corners of its clip polygon.
inline std::size_t longest_outline(const Case& input) {
  return std::max(input.vertices.size(), input.volume.corners.size());
}

using clipcheck::is_finite;

/// The largest size of one attribute.
inline double largest_value(const Case& input, std::size_t attribute) {
  double largest = 0;
  for (const Vertex& v : input.vertices)
    largest = std::max(largest, std::abs(v.attributes[attribute]));
  return largest;
}

inline bool is_finite(const Vec4& p) {
  return std::ranges::all_of(p, [](double x) { return std::isfinite(x); });
}

/// The case with each infinite side of its window made finite, and over `margin` beyond every
/// vertex.
Case bounded(Case input, double margin = 0);

/// The unit in which errors are measured: the unit roundoff u times M, or 1 for whole numbers.
double unit_of(const Case& input);

/// How far from flat a polygon is, in those units.
double warp_in_units(const Case& input);

/// A polygon with rounded coordinates is seldom exactly flat or convex, so these two tests allow
/// for rounding.
inline bool is_flat(const Case& input) { return warp_in_units(input) <= 8; }
bool is_convex(const Case& input);

/// The coordinate that a polygon's attribute is a copy of.
inline std::size_t copied_axis(const Case& input, std::size_t attribute) {
  return (attribute + 1) % dimensions(input.volume.convention);
}

}  // namespace clipcheck::detail
