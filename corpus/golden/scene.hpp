// Makes cases from a real model, by projecting it through some cameras.
#pragma once

#include "geometry/matrix.hpp"
#include "golden/golden.hpp"

namespace clipcheck::detail {

struct Scene {
  std::vector<Vec4> points;                            ///< all different, with w = 1
  std::vector<std::vector<std::uint32_t>> primitives;  ///< one to three points each
};

/// Every primitive of the scene in clip space, in the scalar and the volume of `model`.
std::vector<Case> project(const Scene& scene, const Matrix& camera, const Case& model);

/// The primitives that touch a plane in each view, and the triangles that share an edge with those.
/// Neighbours are put next to one another, so that a check for cracks finds them.
std::vector<Entry> plane_cases(const Scene& scene, const std::vector<Matrix>& cameras,
                               const Case& model);

}  // namespace clipcheck::detail
