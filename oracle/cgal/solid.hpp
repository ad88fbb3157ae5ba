// A box or a sphere in a volume, by brute force. CGAL's LP and QP solvers are under the GPL, so
// this uses only its kernel. The oracle cuts by one plane after another, and nothing here does.
#pragma once

#include <functional>

#include "problem.hpp"

namespace clipcheck::detail::cgal {

/// The work is done in the solid's own cube, from -1 to 1. That has an inside, however flat the
/// solid is.
class Solid {
 public:
  explicit Solid(const Case& input);

  /// The corners of the visible part of the box, or of the cube round the sphere.
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }

  [[nodiscard]] bool sphere_is_visible() const;

  /// Whether an affine function is above 0 at some visible point of the sphere.
  [[nodiscard]] bool sphere_passes(const std::function<Number(const Point&)>& function) const;

 private:
  [[nodiscard]] Kernel::Plane_3 in_cube(const std::function<Number(const Point&)>& function) const;

  std::array<Point, 4> frame_;  // the images of the three unit points, and of the centre
  std::vector<Kernel::Plane_3> planes_;
  std::vector<Point> corners_;
};

}  // namespace clipcheck::detail::cgal
