#include "generate/solids/moves.hpp"

#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "generate/draw.hpp"
#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

Vec4 half_sizes_of(const Case& solid) {
  const auto [low, high] = box_round(solid);
  return {(high[0] - low[0]) / 2, (high[1] - low[1]) / 2, (high[2] - low[2]) / 2, 0};
}

void stretch_solid(Case& solid, std::size_t axis, double factor, bool about_centre) {
  if (solid.sphere) return void(solid.sphere->radius *= factor);
  const double growth = (factor - 1) * (solid.box->max[axis] - solid.box->min[axis]);
  solid.box->max[axis] += about_centre ? growth / 2 : growth;
  solid.box->min[axis] =
      std::min(solid.box->max[axis], solid.box->min[axis] - (about_centre ? growth / 2 : 0));
}

}  // namespace

Vec4 farthest_point(const Case& solid, const Vec4& direction) {
  const Matrix& model = solid.model ? *solid.model : identity_matrix;
  const Vec4 own = plane_before(model, {direction[0], direction[1], direction[2], 0});
  const double length = length_in_3d(own);
  Vec4 point{0, 0, 0, 1};
  for (std::size_t k = 0; k < 3; ++k) {
    if (solid.sphere) {
      point[k] =
          solid.sphere->center[k] + (length > 0 ? solid.sphere->radius * own[k] / length : 0);
    } else {
      const auto& [low, high] = *solid.box;
      point[k] = own[k] > 0 ? high[k] : own[k] < 0 ? low[k] : (low[k] + high[k]) / 2;
    }
  }
  return times_point(model, point);
}

void shift_solid(Case& solid, const Vec4& step) {
  for (std::size_t k = 0; k < 3; ++k) {
    if (solid.model) {
      (*solid.model)[k][3] += step[k];
    } else if (solid.sphere) {
      solid.sphere->center[k] += step[k];
    } else {
      solid.box->min[k] += step[k];
      solid.box->max[k] += step[k];
    }
  }
}

void transform_solid(Case& solid, const Matrix& map) {
  if (solid.model) return void(solid.model = product_of({map, *solid.model}));
  const Vec4 centre = times_point(map, farthest_point(solid));
  const Vec4 old = half_sizes_of(solid);
  std::array<double, 3> half{};
  for (std::size_t k = 0; k < 3; ++k)
    half[k] = length_in_3d({map[k][0] * old[0], map[k][1] * old[1], map[k][2] * old[2]});
  if (solid.sphere) {
    std::ranges::sort(half);
    return void(solid.sphere = {{centre[0], centre[1], centre[2]}, half[1]});
  }
  for (std::size_t k = 0; k < 3; ++k) {
    solid.box->min[k] = centre[k] - half[k];
    solid.box->max[k] = centre[k] + half[k];
  }
}

std::vector<Vec4> planes_in_world(const Case& solid) {
  std::vector<Vec4> planes;
  for (const HalfSpace& plane : planes_of(solid)) {
    const Vec4 before = solid.matrix ? plane_before(*solid.matrix, plane.normal) : plane.normal;
    const double length = length_in_3d(before);
    if (length > 0) planes.push_back(times(1 / length, before));
  }
  return planes;
}

void bring_to_plane(Case& solid, const Vec4& plane, double depth) {
  shift_solid(solid, times(depth - dot(plane, farthest_point(solid, plane)), plane));
}

void mutate_solid(Case& solid, Random& random) {
  const std::size_t axis = random.below(3);
  const double size =
      length_in_3d(combine(1, farthest_point(solid, {1, 1, 1}), -1, farthest_point(solid)));
  const double sign = random.sign();
  const double step = sign * std::ldexp(size, 1 - random.pick({0, 1, 2, 3, 5, 8, 12, 20}));
  const int octaves = random.pick({1, 1, 2, 4, 10});
  const double factor = std::ldexp(1, random.one_in(2) ? octaves : -octaves);
  const std::vector<Vec4> planes = planes_in_world(solid);
  switch (random.below(8)) {
    case 0:
    case 1:
      if (planes.empty()) break;
      return bring_to_plane(solid, planes[random.below(planes.size())], step);
    case 2:
      return stretch_solid(solid, axis, random.one_in(4) ? 0 : factor, true);
    case 3:
      return stretch_solid(solid, axis, factor, false);
    case 4:
      for (std::size_t k = 0; k < (solid.sphere ? 1 : 3); ++k)
        stretch_solid(solid, k, factor, true);
      return;
    default:
      break;
  }
  Vec4 along{};
  along[axis] = step;
  shift_solid(solid, along);
}

}  // namespace clipcheck::detail
