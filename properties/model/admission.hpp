// Which cases a clipper can be held to, and the form that it gets them in.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// The range of level standard. A product of two coordinates, or of a coordinate and a difference
/// of two, neither overflows nor underflows in it.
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

template <class T>
bool has(const std::vector<T>& list, const T& value) {
  return std::ranges::find(list, value) != list.end();
}

/// Whether a profile that lists both takes them in one case.
bool go_together(Scalar scalar, Convention convention, const Profile& profile);

/// Whole numbers in a window are pixels. Anywhere else they stand for fractions.
constexpr bool is_fixed_point(Scalar scalar, Convention convention) {
  return is_whole(scalar) && convention != Convention::window;
}
inline bool is_fixed_point(const Case& input) {
  return is_fixed_point(input.scalar, input.volume.convention);
}

/// The raw number that stands for a length of 1 in this case.
inline double length_of_one(const Case& input, const Profile& profile) {
  return is_fixed_point(input) ? std::ldexp(1, profile.fraction_bits.value_or(0)) : 1;
}

/// The name of a plane as its user sees it.
constexpr std::string_view plane_name(PlaneRole role, bool reversed_z) {
  return name_of(as_user_sees(role, reversed_z));
}

/// Whether a finding names the planes in that way. It also knows of reversed Z from a stated scene.
inline bool has_reversed_names(const Case& input, const Profile& profile) {
  const bool in_scene = profile.demands.scene && profile.demands.scene->reversed_z;
  return dimensions(input.volume.convention) == 4 && (profile.reversed_z || in_scene);
}

/// How many planes of its own a case may have.
inline std::size_t most_planes(Convention convention, const Profile& profile) {
  return std::max<std::size_t>(profile.planes, convention == Convention::planes ? 1 : 0);
}

inline bool is_unbounded(const Volume& volume) {
  return std::ranges::any_of(volume.window, [](double side) { return std::isinf(side); });
}

/// The nearest value of the scalar type.
inline double nearest(Scalar scalar, double value) {
  if (is_whole(scalar)) return std::nearbyint(value) + 0.0;
  if (scalar != Scalar::f32) return value;
  // GCC 12 drops the way to float and back where it has made a vector of two such roundings.
  const volatile auto single = static_cast<float>(value);
  return single;
}

/// A camera's slopes are doubles where its distances are whole numbers.
inline double nearest_slope(Scalar scalar, double slope) {
  return is_whole(scalar) ? slope : nearest(scalar, slope);
}

/// M. The w = 1 of a 2D or 3D case does not count.
double largest_coordinate(const Case& input);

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

/// The case with each infinite side of its window drawn in, to over `margin` beyond every vertex.
Case bounded(Case input, double margin = 0);

/// u M, or 1 for whole numbers.
double unit_of(const Case& input);

/// How far from flat a polygon is, in those units.
double warp_in_units(const Case& input);

/// A polygon of rounded coordinates is seldom exactly flat or convex. These allow what rounding
/// leaves.
inline bool is_flat(const Case& input) { return warp_in_units(input) <= 8; }
bool is_convex(const Case& input);

/// The coordinate that a polygon's attribute is a copy of.
inline std::size_t copied_axis(const Case& input, std::size_t attribute) {
  return (attribute + 1) % dimensions(input.volume.convention);
}

/// Rounds a clipper's vertex to the case's scalar. It need not have set the coordinates that its
/// volume does not have, and attributes beyond the case's are dropped.
void fit_output(Vertex& vertex, const Case& input);

constexpr bool has_scenes(Scalar scalar, Convention convention) {
  return !is_whole(scalar) && (dimensions(convention) == 4 || convention == Convention::view);
}

/// Whether it answers lines or triangles of floats, in clip or view space, with vertices.
bool takes_scenes(const Profile& profile);

enum class Admission {
  admitted,
  not_taken,     ///< the profile does not list the primitive or the kind of volume
  out_of_range,  ///< the level promises nothing about it
  not_flat,      ///< a polygon that lies in no one plane, and so has no one right answer
};

/// Puts a case in the clipper's scalar and convention, with the attributes that it takes.
Admission admit(Case& input, const Profile& profile);

/// A case's viewport in an image of this size, with the default filled in.
inline std::array<int, 4> viewport_of(const Case& input, const std::array<std::size_t, 2>& image) {
  if (input.raster.viewport != Raster{}.viewport) return input.raster.viewport;
  return {0, 0, static_cast<int>(image[0]), static_cast<int>(image[1])};
}

}  // namespace clipcheck::detail
