// Families where something is zero, or nearly, or very large.
#include <algorithm>
#include <bit>
#include <limits>

#include "generate/draw.hpp"

namespace clipcheck::detail {

Points w_signs(Draw& draw) {
  const bool dyadic = draw.one_in(3);
  const std::size_t odds = draw.pick<std::size_t>({1, 2, 2, 2});
  return draw.each([&] {
    const int spread = draw.pick({1, 1, 2});
    Vec4 p = dyadic ? draw.dyadic_point(spread) : draw.point(spread);
    if (!draw.one_in(odds)) return p;
    // The negative of a visible point lands on the screen if it is divided before it is clipped.
    if (draw.one_in(3)) return times(-1, p);
    p[3] = draw.pick({0.0, -0.0, -p[3], -p[3], draw.either_sign(draw.any_size(-30, -4))});
    return p;
  });
}

Points apex(Draw& draw) {
  const bool dyadic = draw.one_in(2);
  Points points = draw.each([&] {
    const int spread = draw.pick({1, 1, 2});
    return dyadic ? draw.dyadic_point(spread) : draw.point(spread);
  });
  const Vec4 on_edge = points.front();
  const Vec4 within = combine(1, on_edge, 1, points[draw.count / 2]);
  const double factor = draw.pick({-0.5, -1.0, -2.0, -3.0});
  Vec4& last = points.back();
  last = draw.pick({Vec4{}, times(factor, on_edge), times(factor, within),
                    times(draw.either_sign(draw.any_size(-30, -4)), last)});
  if (draw.one_in(4)) {
    const double miss = draw.any_size(-draw.digits(), -4);
    last = combine(1, last, miss, draw.point(1));
  }
  std::swap(last, points[draw.below(draw.count)]);
  return points;
}

Points sliver(Draw& draw) {
  const bool dyadic = draw.one_in(2);
  const int spread = draw.pick({1, 2, 2});
  Points points =
      draw.each([&] { return dyadic ? draw.dyadic_point(spread) : draw.point(spread); });
  const Vec4 first = points.front();
  const Vec4 middle = points[draw.count == 3 ? 1 : 0];
  const double thickness = draw.any_size(-draw.digits(), -4);
  Vec4& last = points.back();
  switch (draw.below(6)) {
    case 0:  // repeated, or all the same
      last = first;
      if (draw.one_in(4)) points[draw.count / 2] = first;
      break;
    case 1:  // on one line, or nearly
    case 2: {
      const double t = draw.pick({0.0, 0.25, 0.5, 2.0, -1.0});
      last = combine(1, combine(1 - t, first, t, middle), draw.one_in(3) ? 0 : thickness, last);
      break;
    }
    case 3:  // one behind the other, as the eye sees them
      last = times(draw.pick({0.5, 2.0, 3.0}), first);
      break;
    case 4: {  // parallel to an axis
      const std::size_t axis = draw.below(3);
      for (Vec4& p : points) p[axis] = first[axis], p[3] = first[3];
      break;
    }
    default: {  // a speck on a plane
      Vec4 centre = draw.point(1);
      draw.put_on_plane(centre, draw.below(6));
      for (Vec4& p : points) p = combine(1, centre, thickness * 8, p);
    }
  }
  std::swap(last, points[draw.below(draw.count)]);
  return points;
}

Points wide(Draw& draw) {
  // The span is mostly within the digits of the type, since beyond that the tolerance hides the
  // small numbers.
  const int span = draw.integer(4, draw.one_in(6) ? 2 * draw.digits() : draw.digits() - 8);
  const std::size_t style = draw.below(3);
  Points points = draw.each([&] {
    Vec4 p = draw.point(style == 0 ? 2 : 1);
    if (style == 0) p = times(draw.power_of_two(-span / 2, span / 2), p);
    for (std::size_t k = 0; k < 4 && style == 1; ++k)
      p[k] *= draw.power_of_two(-span / 2, span / 2);
    return p;
  });
  if (style != 2) return points;

  // Far larger than the volume, and through it.
  const Vec4 centre = points.front();
  const double extent = draw.any_size(span - 2, span);
  const bool flat = draw.one_in(2);
  Vec4 sum{};
  for (Vec4& p : points) {
    Vec4 out{draw.real(-1, 1), draw.real(-1, 1), flat ? 0 : draw.real(-1, 1), 0};
    if (&p == &points.back()) out = times(-1, sum);
    sum = combine(1, sum, 1, out);
    p = combine(1, centre, extent, out);
  }
  if (draw.one_in(3)) points[draw.below(draw.count)] = centre;
  return points;
}

Points extreme_scale(Draw& draw) {
  Points points = draw.pick({generic, generic, inside, grid, many_corners, on_plane, near_plane,
                             through_corner, w_signs})(draw);
  const Range range = range_of(is_whole(draw.scalar) ? Scalar::f32 : draw.scalar);
  // A fault tuned for f32 is as likely in an f64 clipper, so half of those cases keep to its range.
  const Range span = draw.one_in(2) ? range_of(Scalar::f32) : range;
  const int exponent = draw.one_in(2) ? draw.integer(std::ilogb(span.least_largest), -6)
                                      : draw.integer(6, std::ilogb(span.greatest) - 2);
  const double factor = std::ldexp(draw.one_in(4) ? draw.real(1, 2) : 1, exponent);
  for (Vec4& p : points) p = times(factor, p);
  return points;
}

Points any_bits(Draw& draw) {
  const bool single = draw.scalar == Scalar::f32;
  const double greatest =
      single ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max();
  const double least =
      single ? std::numeric_limits<float>::min() : std::numeric_limits<double>::min();
  const bool non_finite = draw.one_in(4);
  const auto number = [&]() -> double {
    if (non_finite && draw.one_in(8))
      return draw.pick({HUGE_VAL, std::numeric_limits<double>::quiet_NaN()});
    if (draw.one_in(3))
      return draw.pick({0.0, 1.0, greatest, least, std::ldexp(least, 1 - draw.digits())});
    const std::uint64_t bits = draw.bits();
    return single ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                  : std::bit_cast<double>(bits);
  };
  return draw.each([&] {
    Vec4 p{};
    for (double& x : p) x = draw.either_sign(number());
    // Left to chance, w would seldom be the largest, and little would be seen.
    if (draw.one_in(2))
      std::swap(p[3], *std::ranges::max_element(p, {}, [](double x) { return std::abs(x); }));
    if (!draw.one_in(4)) p[3] = std::abs(p[3]);
    return p;
  });
}

Points limits(Draw& draw) {
  Points points = draw.pick(
      {generic, grid, many_corners, on_plane, through_corner, in_plane, w_signs, apex, wide})(draw);
  const int top = draw.scalar == Scalar::f32 ? 127 : 1023;
  const auto pick_exponent = [&] {
    return draw.pick({top, top - draw.integer(0, 70), -top - draw.integer(-8, draw.digits()),
                      draw.integer(-top, top)});
  };
  const bool together = draw.one_in(2);
  int exponent = pick_exponent();
  for (Vec4& p : points) {
    const double largest =
        std::max({std::abs(p[0]), std::abs(p[1]), std::abs(p[2]), std::abs(p[3]), 4.0});
    for (double& x : p) x = std::ldexp(x, exponent - std::ilogb(largest));
    if (!together) exponent = pick_exponent();
  }
  return points;
}

// A product overflows once its factors use half of the bits. A sum or a difference overflows only
// at the very top of the range.
Points overflow(Draw& draw) {
  const int half = std::ilogb(range_of(draw.scalar).greatest) / 2;
  draw.placing.fill = draw.pick({1.0, draw.real(0.5, 1), draw.any_size(-half - 2, -1)});
  return draw.pick({generic, generic, grid, many_corners, on_plane, through_corner, w_signs, wide})(
      draw);
}

}  // namespace clipcheck::detail
