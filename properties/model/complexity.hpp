// Measures how simple a case is. Of the cases that show a fault, the simplest is kept and shrunk.
#pragma once

#include <span>

#include "model/volume_modes.hpp"

namespace clipcheck::detail {

/// Roughly the number of bits that it takes to write the case or the number down.
int complexity(const Case& input);
int complexity(double x);

/// Multiplies each length in a window, a camera or planes in 2D or 3D.
inline void scale_lengths(Volume& volume, double factor) {
  for (double& side : volume.window) side *= factor;
  for (Vec4& plane : volume.planes) plane[3] *= factor;
  if (!space_of(volume).has_lens()) return;
  volume.lens.near_plane *= factor;
  volume.lens.far_plane *= factor;
}

/// The numbers of a case, in groups that are simplified together: each vertex, each plane, each
/// corner of a window, z_min, and each number of a camera.
template <class Number, class AnyCase>
std::vector<std::span<Number>> points_of(AnyCase& input) {
  auto& volume = input.volume;
  std::vector<std::span<Number>> points;
  for (auto& vertex : input.vertices)
    points.emplace_back(vertex.position.data(), dimensions(volume.convention));
  for (auto& plane : volume.planes) points.emplace_back(plane);
  if (space_of(volume).has_z_min()) points.emplace_back(&volume.z_min, 1);
  if (space_of(volume).has_window())
    points.insert(points.end(), {{&volume.window[0], 2}, {&volume.window[2], 2}});
  auto& lens = volume.lens;
  for (Number* x : {&lens.x_slope, &lens.y_slope, &lens.near_plane, &lens.far_plane}) {
    if (space_of(volume).has_lens()) points.emplace_back(x, 1);
  }
  return points;
}

}  // namespace clipcheck::detail
