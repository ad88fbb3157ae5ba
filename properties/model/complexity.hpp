// Measures how simple a case is. Of the cases that show a fault, the simplest is kept and shrunk.
#pragma once

#include <span>

#include "model/solid.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {

/// Roughly the number of bits that it takes to write the case or the number down.
int complexity(const Case& input);
int complexity(double x);

/// Multiplies each length in a volume in 2D or 3D.
void scale_lengths(Volume& volume, double factor);
void scale_lengths(RotatedRectangle& rectangle, double factor);

/// The numbers that a case is given as, in groups that are simplified together: each vertex, each
/// plane, each corner, each row of a matrix, and each other number or pair of a camera or a
/// rectangle. The numbers that follow from these are left out. So is the matrix of a solid, which
/// would not stay a real camera's if its numbers were changed one by one.
template <class Number, class AnyCase>
std::vector<std::span<Number>> points_of(AnyCase& input) {
  auto& volume = input.volume;
  const Space& space = space_of(volume);
  std::vector<std::span<Number>> points;
  const auto add_each = [&](auto& items, std::size_t size) {
    for (auto& item : items) points.emplace_back(item.data(), size);
  };
  const auto add_rectangle = [&](auto& rectangle) {
    points.insert(points.end(), {rectangle.center, rectangle.size, {&rectangle.angle_degrees, 1}});
  };
  const bool solid = is_solid(input.primitive);
  if (solid) {
    for (const std::span<Number> numbers : numbers_of_solid<Number>(input))
      points.push_back(numbers);
  } else if (input.rectangle) {
    add_rectangle(*input.rectangle);
  } else if (input.matrix) {
    add_each(input.world, 3);
  } else {
    for (auto& vertex : input.vertices)
      points.emplace_back(vertex.position.data(), space.dimensions);
  }
  for (std::size_t i = 0; input.matrix && !solid && i < space.dimensions; ++i)
    points.emplace_back((*input.matrix)[i]);
  add_each(volume.planes, 4);
  volume.clip_rectangle ? add_rectangle(*volume.clip_rectangle)
                        : add_each(volume.corners, space.dimensions);
  if (space.has_z_min()) points.emplace_back(&volume.z_min, 1);
  if (space.has_window())
    points.insert(points.end(), {{&volume.window[0], 2}, {&volume.window[2], 2}});
  if (!space.has_lens()) return points;
  auto& lens = volume.lens;
  for (Number* x : {&lens.x_slope, &lens.y_slope, &lens.near_plane, &lens.far_plane})
    points.emplace_back(x, 1);
  if (lens.sides) points.emplace_back(*lens.sides);
  if (lens.pinhole) points.emplace_back(*lens.pinhole);
  if (lens.clip_plane) points.emplace_back(*lens.clip_plane);
  for (std::size_t i = 0; lens.view && i < 3; ++i) points.emplace_back((*lens.view)[i]);
  return points;
}

}  // namespace clipcheck::detail
