#include "model/precision.hpp"

#include <functional>

#include "geometry/matrix.hpp"
#include "geometry/rings.hpp"
#include "model/solid.hpp"

namespace clipcheck::detail {

double largest_coordinate(const Case& input) {
  const bool has_w = space_of(input).is_clip_space();
  double largest = 0;
  for (const Vertex& vertex : input.vertices) {
    const auto [x, y, z, w] = vertex.position;
    largest = std::max(largest, std::max(std::max(std::abs(x), std::abs(y)),
                                         std::max(std::abs(z), has_w ? std::abs(w) : 0)));
  }
  return largest;
}

double rounding_scale(const Case& input) {
  double scale = largest_coordinate(input);
  if (is_solid(input.primitive)) scale = std::max(scale, size_in_world(input));
  for (const Vec4& corner : input.volume.corners)
    scale = std::max({scale, std::abs(corner[0]), std::abs(corner[1]), std::abs(corner[2])});
  // A clipper may cut before it transforms, so each coordinate counts at its largest in any vertex.
  const auto sum_of_terms = [](const Vec4& row, const auto& points, auto position) {
    Vec4 terms{};
    for (const auto& point : points) {
      for (std::size_t k = 0; k < 4; ++k)
        terms[k] = std::max(terms[k], std::abs(row[k] * std::invoke(position, point)[k]));
    }
    return terms[0] + terms[1] + terms[2] + terms[3];
  };
  for (std::size_t i = 0; input.matrix && i < space_of(input).dimensions; ++i)
    scale = std::max(scale, sum_of_terms((*input.matrix)[i], input.world, std::identity()));
  for (std::size_t i = 0; input.volume.lens.view && i < 3; ++i) {
    // A pose may scale lengths, and the result is wanted in those of the world.
    const Vec4& row = (*input.volume.lens.view)[i];
    scale =
        std::max(scale, sum_of_terms(row, input.vertices, &Vertex::position) / length_in_3d(row));
  }
  return scale;
}

Case bounded(Case input, double margin) {
  Vec4& window = input.volume.window;
  double far = largest_coordinate(input);
  for (const double side : window) far = std::max(far, std::isinf(side) ? 0 : std::abs(side));
  far = far == 0 ? 1 + margin : 2 * far + margin;
  for (double& side : window) side = std::clamp(side, -far, far);
  return input;
}

// Denormals have no relative precision, so the unit stops at a quarter of the least normal number.
double unit_of(const Case& input) {
  if (is_whole(input.scalar)) return 1;
  return std::max(unit_roundoff(input.scalar) * rounding_scale(input),
                  input.scalar == Scalar::f32 ? 0x1p-128 : 0x1p-1024);
}

double warp_in_units(const Case& input) {
  if (Shape(input).is_simplex() || Shape(input).is_solid() || space_of(input).is_2d()) return 0;
  return static_cast<double>(warp_of(input.vertices) / unit_of(input));
}

bool is_convex(const Case& input) {
  return is_convex_ring(input.vertices, is_whole(input.scalar) ? 0 : unit_of(input));
}

}  // namespace clipcheck::detail
