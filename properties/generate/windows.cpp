// Families for 2D clippers of maps and pixels.
#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

// A ring round the window. It touches some corners and sides from outside, and may cut across
// others.
Points round_the_window(Draw& draw, int steps) {
  constexpr std::array<std::array<double, 2>, 8> ways{
      {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
  Points points;
  for (const auto& way : ways) {
    if (draw.one_in(way[0] * way[1] == 0 ? 1 + draw.below(2) : 8)) continue;
    const bool touches = draw.one_in(3);
    Vec4& p = points.emplace_back(Vec4{0, 0, 0, 1});
    for (std::size_t k = 0; k < 2; ++k) {
      const int beyond = touches ? 0 : draw.integer(0, steps);
      p[k] = way[k] == 0 ? draw.integer(1 - steps, steps - 1) : way[k] * (steps + beyond);
      p[k] /= steps;
    }
  }
  return points;
}

}  // namespace

Points lattice(Draw& draw) {
  const int steps = draw.pick({1, 2, 2, 4});  // from the middle to a side
  for (std::size_t k = 0; k < 2 && draw.is_own_volume; ++k) {
    const double low = draw.one_in(2) ? 0 : draw.integer(-4, 4);
    draw.volume->window[k] = low;
    draw.volume->window[k + 2] = low + 2 * steps * draw.pick({1, 1, 2, 3});
  }
  const bool any_count = may_be_long(draw.primitive);
  if (any_count && draw.one_in(6)) {
    if (Points ring = round_the_window(draw, steps); ring.size() > 3) return ring;
  }
  const int spread = draw.integer(steps + 1, 3 * steps);
  Points points(any_count ? 4 + draw.below(5) : draw.count);
  for (Vec4& p : points) {
    p = {static_cast<double>(draw.integer(-spread, spread)) / steps,
         static_cast<double>(draw.integer(-spread, spread)) / steps, 0, 1};
    const std::size_t sides = draw.pick<std::size_t>({0, 0, 0, 0, 1, 2, 3, 3});  // 3 is a corner
    for (std::size_t k = 0; k < 2; ++k) {
      if ((sides >> k & 1) != 0) p[k] = draw.sign();
    }
  }
  return points;
}

// A cut that is rounded across such a window moves far along it.
Points thin_window(Draw& draw) {
  const std::size_t across = draw.below(2);
  if (draw.is_own_volume) {
    draw.volume->window = {};
    draw.volume->window[2 + across] = draw.integer(1, 3);
    draw.volume->window[3 - across] = draw.integer(8, 200);
  }
  const double spread = draw.pick({2.0, 6.0, 16.0});
  return draw.each([&] {
    Vec4 p{draw.real(-2, 2), draw.real(-2, 2), 0, 1};
    p[across] *= spread / 2;
    return p;
  });
}

}  // namespace clipcheck::detail
