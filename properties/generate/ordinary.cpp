// Families of everyday cases, which aim at no coincidence but vary widely.
#include "generate/draw.hpp"

namespace clipcheck::detail {
Points generic(Draw& draw) {
  const double spread = draw.pick({1.25, 2.0, 2.0, 4.0, 16.0});
  const bool affine = draw.one_in(4);
  return draw.each([&] {
    const Vec4 p = draw.point(spread);
    return affine ? Vec4{p[0] / p[3], p[1] / p[3], p[2] / p[3], 1} : p;
  });
}

Points inside(Draw& draw) {
  const double size = draw.one_in(3) ? draw.any_size(-16, 0) : 1;
  const bool uneven = draw.one_in(3);
  const Vec4 centre = draw.point(1);
  return draw.each([&] {
    const Vec4 p = combine(1 - size / 2, centre, size / 2, draw.point(1));
    return uneven ? times(draw.power_of_two(-30, 10), p) : p;
  });
}

Points camera(Draw& draw) {
  const double focal = draw.real(0.4, 4);
  const double aspect = draw.pick({1.0, 4.0 / 3, 16.0 / 9});
  const double near_w = draw.pick({0.01, 0.1, 0.5, 1.0});
  const double far_w = near_w * draw.pick({10.0, 100.0, 1000.0, 10000.0});
  const bool infinite = draw.one_in(5);
  const bool reversed = draw.one_in(4);
  const Vec4 orientation{draw.real(-1, 1), draw.real(-1, 1), draw.real(-1, 1), draw.real(0.1, 1)};

  // An object about the near plane, about the far plane, or anywhere between.
  const double distance =
      draw.pick({near_w, far_w, draw.real(near_w, far_w), near_w * draw.real(1, 10)});
  const Vec4 centre{draw.real(-1, 1) * distance * aspect / focal,
                    draw.real(-1, 1) * distance / focal, -distance, 1};
  const double size = distance * draw.any_size(-4, 2);
  const bool floor = draw.one_in(2);
  return draw.each([&] {
    const Vec4 model{draw.real(-1, 1), floor ? 0 : draw.real(-1, 1), draw.real(-1, 1), 0};
    const Vec4 eye = combine(1, centre, size, turned(model, orientation));
    const double w = -eye[2];
    double depth = (w - near_w) * (infinite ? 1 : far_w / (far_w - near_w));  // 0 at near, w at far
    if (reversed) depth = w - depth;
    const auto [low, high] = depth_range(draw.convention);
    return Vec4{eye[0] * focal / aspect, eye[1] * focal, low * w + (high - low) * depth, w};
  });
}

Points grid(Draw& draw) {
  const int size = draw.pick({1, 2, 2, 3, 4, 4, 8});
  const int least_w = draw.pick({-size, 0, 1, (size + 1) / 2});
  const auto whole = [&](int low) { return static_cast<double>(draw.integer(low, size)); };
  return draw.each([&] { return Vec4{whole(-size), whole(-size), whole(-size), whole(least_w)}; });
}

// The plane x + y + z = 0 meets the cube in a hexagon. A triangle whose vertices are 1.5 to 2 times
// as far out as three of its corners cuts off the other three, which makes nine.
Points many_corners(Draw& draw) {
  const Vec4 mirror{draw.sign(), draw.sign(), draw.sign(), draw.sign()};
  const double jitter = draw.pick({0.0, 0.05, 0.3});
  const double nearest = draw.pick({0.8, 1.5, 1.5});
  const double farthest = draw.pick({2.0, 2.0, 3.0});
  const bool coarse = draw.one_in(3);
  std::size_t turn = 0;
  return draw.each([&] {
    const double radius = draw.real(nearest, farthest);
    Vec4 p{};
    p[turn % 3] = radius;
    p[(turn + 1) % 3] = -radius;
    turn += mirror[3] > 0 ? 1 : 2;
    for (std::size_t k = 0; k < 3; ++k) {
      p[k] = mirror[k] * (p[k] + draw.real(-jitter, jitter));
      if (coarse) p[k] = std::round(p[k] * 4) / 4;
    }
    return draw.from_cube(p[0], p[1], p[2], coarse ? 4 : draw.real(0.25, 4));
  });
}

}  // namespace clipcheck::detail
