#include "model/tile.hpp"

#include <bit>

#include "geometry/patch.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {
namespace {

// This is the side of the default image, whose cases are quick to judge and small enough to print.
constexpr int usual_tile_side = 32;

bool has_fitting_tile(const Raster& raster, const ImageSize& image) {
  const auto fits = [&](std::size_t axis) {
    const int first = raster.tile[axis];
    const int side = raster.tile[axis + 2];
    return first >= 0 && side > 0 && side <= most_tile_side &&
           first <= static_cast<int>(image[axis]) - side;
  };
  return fits(0) && fits(1);
}

// The corners of the visible part, in pixels. Doubles are enough, since a tile that is a little out
// of place is just as good.
Few<Point2<double>> visible_corners_in_image(const Case& input, const ImageSize& image) {
  const Patch patch = patches_of(input).front();
  Region<double> part = patch.domain<double>();
  for (const HalfSpace& plane : planes_of(input))
    part.cut(patch.function<double>([&](const Vertex& v) { return plane.distance<double>(v); }));
  const auto [x, y, width, height] = viewport_of(input, image);
  Few<Point2<double>> corners;
  for (const Point2<double>& st : part.corners) {
    const Vec4 p = patch.at(st);
    const Point2<double> corner{x + (p[0] / p[3] + 1) * width / 2,
                                y + (p[1] / p[3] + 1) * height / 2};
    if (p[3] > 0 && std::isfinite(corner[0] + corner[1])) corners.push_back(corner);
  }
  return corners;
}

// Most faults show on the outline, so most tiles are at a corner or on an edge. Some are inside, to
// find holes, and some are anywhere, to find stray pixels.
Point2<double> place_to_sample(const Case& input, const ImageSize& image, Random& random) {
  const Few<Point2<double>> corners =
      is_finite(input) ? visible_corners_in_image(input, image) : Few<Point2<double>>{};
  if (corners.empty() || random.one_in(8))
    return {random.real(0, static_cast<double>(image[0])),
            random.real(0, static_cast<double>(image[1]))};
  const auto toward = [&](const Point2<double>& from, const Point2<double>& to) {
    const double share = random.real(0, 1);
    return Point2<double>{from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
  };
  const std::size_t first = random.below(corners.size());
  if (random.one_in(4)) return corners[first];
  const Point2<double> on_edge = toward(corners[first], corners[(first + 1) % corners.size()]);
  return random.one_in(3) ? toward(on_edge, corners[(first + 2) % corners.size()]) : on_edge;
}

}  // namespace

void fit_tile(Case& input, const ImageSize& image) {
  std::array<int, 4>& tile = input.raster.tile;
  if (!is_tiled(image)) tile = {};
  if (!is_tiled(image) || has_fitting_tile(input.raster, image)) return;
  Random random(0, 0);
  for (const Vertex& vertex : input.vertices) {
    // The bits of a NaN differ between machines.
    for (const double x : vertex.position)
      random = Random(random.bits(), std::isnan(x) ? 1 : std::bit_cast<std::uint64_t>(x));
  }
  const Point2<double> place = place_to_sample(input, image, random);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto whole = static_cast<int>(image[axis]);
    const int side = tile[axis + 2] = std::min(usual_tile_side, whole);
    tile[axis] = static_cast<int>(std::clamp<double>(place[axis] - side / 2.0, 0, whole - side));
  }
}

}  // namespace clipcheck::detail
