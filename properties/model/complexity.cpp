#include "model/complexity.hpp"

#include <cmath>

#include "clipcheck/oracle/detail/dyadic.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "model/solid_camera.hpp"

namespace clipcheck::detail {
namespace {

// A primitive that is seen edge-on draws nothing. It counts as less simple, since a failure that
// shows on the screen tells the user more.
bool is_edge_on(const Case& input) {
  const Shape shape(input);
  if (shape.is_solid()) return false;
  const Vec4& a = input.vertices[0].position;
  if (shape.is_point()) return a[3] == 0;
  const Vec4& b = input.vertices[1].position;
  const Vec4 normal{a[1] * b[3] - a[3] * b[1], a[3] * b[0] - a[0] * b[3], 0,
                    a[0] * b[1] - a[1] * b[0]};
  if (shape.is_segment()) return normal == Vec4{};
  const Vec4& c = input.vertices[2].position;
  return normal[0] * c[0] + normal[1] * c[1] + normal[3] * c[3] == 0;
}

}  // namespace

void scale_lengths(Volume& volume, double factor) {
  for (double& side : volume.window) side *= factor;
  for (Vec4& plane : volume.planes) plane[3] *= factor;
  for (Vec4& corner : volume.corners)
    corner = {corner[0] * factor, corner[1] * factor, corner[2] * factor, 1};
  if (volume.clip_rectangle) scale_lengths(*volume.clip_rectangle, factor);
  if (!space_of(volume).has_lens()) return;
  Lens& lens = volume.lens;
  lens.near_plane *= factor;
  lens.far_plane *= factor;
  for (std::size_t i = 0; lens.sides && i < 4; ++i) (*lens.sides)[i] *= factor;
  for (std::size_t i = 0; lens.view && i < 3; ++i) (*lens.view)[i][3] *= factor;
  if (lens.clip_plane) (*lens.clip_plane)[3] *= factor;
}

void scale_lengths(RotatedRectangle& rectangle, double factor) {
  for (double& x : rectangle.center) x *= factor;
  for (double& x : rectangle.size) x *= factor;
}

// Digits count most, then the distance from 1. A whole number is simpler than a fraction.
int complexity(double x) {
  if (!std::isfinite(x)) return 8;
  const auto [mantissa, exponent] = decompose(x);
  if (mantissa == 0) return std::signbit(x) ? 1 : 0;
  const int digits = decompose(x).digits();
  return 4 * digits + 2 * std::abs(exponent + digits - 1) + (exponent < 0 ? 3 : 0) +
         (x < 0 ? 1 : 0);
}

int complexity(const Case& input) {
  int total = is_edge_on(input) ? 96 : 0;
  for (const std::span<const double> point : points_of<const double>(input)) {
    total += 32;
    for (const double x : point) total += 4 * complexity(x);
  }
  // A simpler camera moves a solid to numbers that are less round, so the camera counts for more.
  for (std::size_t i = 0; input.matrix && is_solid(input.primitive) && i < 16; ++i)
    total += 32 * complexity((*input.matrix)[i / 4][i % 4]);
  // Reversed Z has the rounder matrix, but a reader would take it for a part of the fault.
  total +=
      is_solid(input.primitive) && camera_traits_of(input).has(CameraTrait::reversed_z) ? 1024 : 0;
  for (const Vertex& vertex : input.vertices) {
    total += vertex.position[3] == 0 ? 32 : 0;
    for (const double value : vertex.attributes) total += 1 + complexity(value) / 2;
  }
  const Vec4& window = input.volume.window;
  if (space_of(input).has_window() && (window[0] == window[2] || window[1] == window[3]))
    total += 96;
  for (const VolumeMode& mode : volume_modes) total += input.volume.*mode.member ? 16 : 0;
  total += input.volume.lens.left_handed ? 16 : 0;
  total += input.raster.viewport == Raster{}.viewport ? 0 : input.raster.viewport[3] > 0 ? 48 : 64;
  return total + static_cast<int>(std::clamp(input.raster.size, 1.0, 256.0)) - 1;
}

}  // namespace clipcheck::detail
