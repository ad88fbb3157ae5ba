// The ways in which correct clippers order the planes, and find where an edge meets one.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "specimens.hpp"

namespace clipcheck::planted::sound {

using Order = std::array<std::size_t, 6>;

constexpr Order outcode_order{0, 1, 2, 3, 4, 5};
constexpr Order near_first{4, 5, 0, 1, 2, 3};
constexpr Order backwards{5, 4, 3, 2, 1, 0};

enum class Formula {
  offset,
  weights,
  cross_multiplied,
  cross_normalised,
  reciprocal,
  newton_reciprocal,
  fused,
  snapped,
  snapped_within,
};

/// The end of an edge that the interpolation starts from.
enum class From { first, second, inside, outside, nearer, smaller };

struct Style {
  Formula formula = Formula::offset;
  Order order = outcode_order;
  From from = From::first;
};

/// The opening of a JSON object of keys, to which a specimen appends its own.
constexpr const char* every_convention = R"({"convention": ["gl", "vulkan", "phigs"], )";

/// Below this a reciprocal may overflow or a product underflow, so the plain division is used.
template <class T>
bool is_tiny(T denominator) {
  return std::abs(denominator) < std::sqrt(std::numeric_limits<T>::min()) * 8;
}

/// A 12-bit estimate, as rcpps gives, and one Newton step.
template <class T>
T newton_reciprocal(T x) {
  int exponent = 0;
  const T fraction = std::frexp(1 / x, &exponent);
  const T estimate = std::ldexp(std::round(fraction * 4096), exponent - 12);
  return estimate + estimate * (1 - x * estimate);
}

template <class T>
Point<T> interpolate(Formula formula, const Point<T>& a, const Point<T>& b, T d_a, T d_b) {
  const T span = d_a - d_b;
  const T t = d_a / span;
  switch (formula) {
    case Formula::weights:
      return blend(a, b, [t](T x, T y) { return (1 - t) * x + t * y; });
    case Formula::cross_multiplied:
      return blend(a, b, [=](T x, T y) { return (d_a * y - d_b * x) / span; });
    case Formula::cross_normalised:
      if (is_tiny(span)) break;
      return blend(a, b, [=, scale = 1 / span](T x, T y) { return (d_a * y - d_b * x) * scale; });
    case Formula::reciprocal:
      return lerp(a, b, d_a * (1 / span));
    case Formula::newton_reciprocal:
      if (is_tiny(span)) break;
      return lerp(a, b, std::min<T>(d_a * newton_reciprocal(span), 1));
    case Formula::fused:
      return blend(a, b, [t](T x, T y) { return std::fma(t, y, std::fma(-t, x, x)); });
    case Formula::offset:
    case Formula::snapped:
    case Formula::snapped_within:
      break;
  }
  return lerp(a, b, t);
}

template <class T>
bool starts_at_first(From from, const Point<T>& a, const Point<T>& b, T d_a, T d_b) {
  switch (from) {
    case From::first:
      return true;
    case From::second:
      return false;
    case From::inside:
      return d_a >= 0;
    case From::outside:
      return d_a < 0;
    case From::nearer:
      return std::abs(d_a) == std::abs(d_b) ? d_a >= 0 : std::abs(d_a) < std::abs(d_b);
    case From::smaller:
      break;
  }
  return a.position < b.position;
}

template <class T>
void snap(Point<T>& p, const impls::ClipSpace& space, std::size_t plane) {
  T& x = p.position[plane / 2];
  x = 0;
  x = (plane % 2 == 0 ? -1 : 1) * space.boundary(plane, p.position);
}

/// Snaps a vertex to a plane, unless that puts it outside the opposite plane. That can happen
/// before the sides are cut, when w may round to below 0. The next cut would then lose much of a
/// sky box.
template <class T>
void snap_within(Point<T>& p, const impls::ClipSpace& space, std::size_t plane) {
  Point<T> snapped = p;
  snap(snapped, space, plane);
  if (space.boundary(plane ^ 1, snapped.position) >= 0) p = snapped;
}

template <class T>
Point<T> meet(const Style& style, const Point<T>& a, const Point<T>& b,
              const impls::ClipSpace& space, std::size_t plane) {
  const T d_a = space.boundary(plane, a.position);
  const T d_b = space.boundary(plane, b.position);
  Point<T> p = starts_at_first(style.from, a, b, d_a, d_b)
                   ? interpolate(style.formula, a, b, d_a, d_b)
                   : interpolate(style.formula, b, a, d_b, d_a);
  if (style.formula == Formula::snapped) snap(p, space, plane);
  if (style.formula == Formula::snapped_within) snap_within(p, space, plane);
  return p;
}

}  // namespace clipcheck::planted::sound
