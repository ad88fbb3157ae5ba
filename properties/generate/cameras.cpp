// Cameras as engines and vision libraries have them: off-centre, orthographic and pinhole lenses,
// oblique near planes, and poses.
#include "generate/draw.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

// One eye of a headset, or one tile of a large image, which the line of sight may miss.
std::array<double, 4> off_centre_sides(Draw& draw, const Lens& lens, double distance) {
  std::array<double, 4> sides{};
  for (std::size_t k = 0; k < 2; ++k) {
    const double half = (k == 0 ? lens.x_slope : lens.y_slope) * distance;
    const double shift = draw.pick({0.0, 1.0, draw.real(-0.3, 0.3), draw.real(-2, 2)});
    sides[2 * k] = (shift - 1) * half;
    sides[2 * k + 1] = (shift + 1) * half;
  }
  // An orthographic camera for a user interface has y pointing down.
  if (lens.orthographic && draw.one_in(4)) std::swap(sides[2], sides[3]);
  return sides;
}

std::array<double, 6> any_pinhole(Draw& draw, const Lens& lens) {
  const auto [width, height] =
      draw.pick<std::array<double, 2>>({{640, 480}, {1242, 375}, {1920, 1080}});
  const double focal = height / 2 / lens.y_slope;
  const double error = draw.one_in(2) ? 0 : 0.05;  // a calibrated camera is never quite symmetric
  return {focal,
          focal * (1 + draw.real(-error, error)),
          width * (0.5 + draw.real(-error, error)),
          height * (0.5 + draw.real(-error, error)),
          width,
          height};
}

// A mirror or a portal. It crosses the middle of the view between the near and far planes, and
// leans too little for the eye to be in front of it.
Vec4 oblique_plane(Draw& draw, const Lens& lens) {
  const auto [left, right, bottom, top] = sides_of(lens);
  const double distance =
      lens.orthographic ? (3 * lens.near_plane + lens.far_plane) / 4 : 1.5 * lens.near_plane;
  const double spread = lens.orthographic ? 1 : distance;
  const double lean = lens.orthographic ? (lens.far_plane - lens.near_plane) / 2 : 0.45;
  const std::array tilt{draw.real(-lean, lean) / std::max(std::abs(left), std::abs(right)),
                        draw.real(-lean, lean) / std::max(std::abs(bottom), std::abs(top))};
  const double across = tilt[0] * (left + right) / 2 + tilt[1] * (bottom + top) / 2;
  return {tilt[0], tilt[1], lens.left_handed ? 1.0 : -1.0, -across * spread - distance};
}

// Few cameras are far from the origin, since a float then has too few digits to draw what is near.
Matrix any_pose(Draw& draw, double unit) {
  const double reach =
      unit * (draw.one_in(16) ? draw.power_of_two(6, 14) : draw.pick({0, 2, 2, 16}));
  const auto coordinate = [&] {
    return reach * (draw.one_in(2) ? draw.integer(-2, 2) / 2.0 : draw.real(-1, 1));
  };
  const Vec4 eye{coordinate(), coordinate(), coordinate(), 1};
  return product_of({any_rotation(draw), translation(-eye[0], -eye[1], -eye[2])});
}

}  // namespace

Matrix any_rotation(Draw& draw) {
  Matrix rotation = identity_matrix;
  for (int turns = draw.pick({0, 1, 1, 2, 3}); turns > 0; --turns) {
    const std::size_t i = draw.below(3);
    const std::size_t k = (i + 1) % 3;
    const auto [cosine, sine] =
        cosine_and_sine<Wide>(draw.angle(), [](const Wide& x) { return static_cast<double>(x); });
    Matrix turn = identity_matrix;
    turn[i][i] = turn[k][k] = static_cast<double>(cosine);
    turn[k][i] = static_cast<double>(sine);
    turn[i][k] = 0 - turn[k][i];
    rotation = product_of({turn, rotation});
  }
  return rotation;
}

Lens vary_lens(Draw& draw, Lens lens) {
  const double unit = lens.near_plane;
  switch (draw.below(6)) {
    case 0:
      lens.orthographic = true;
      lens.far_plane = lens.far_plane == 0 ? 64 * unit : lens.far_plane;
      lens.near_plane = draw.pick({unit, 0.0, -lens.far_plane});
      lens.sides = off_centre_sides(draw, lens, unit * draw.pick({4, 16, 100}));
      break;
    case 1:
      lens.sides = off_centre_sides(draw, lens, lens.near_plane);
      break;
    case 2:
      lens.pinhole = any_pinhole(draw, lens);
      lens.left_handed = true;
      break;
    default:
      break;
  }
  // A reader leaves the slopes of such a lens at 1, so that a saved case is equal to this one.
  if (lens.sides || lens.pinhole) lens.x_slope = lens.y_slope = 1;
  if (draw.one_in(5)) lens.clip_plane = oblique_plane(draw, lens);
  if (!draw.one_in(4)) lens.view = any_pose(draw, 4 * unit);
  return lens;
}

}  // namespace clipcheck::detail
