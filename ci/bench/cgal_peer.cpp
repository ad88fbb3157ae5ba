// CGAL's intersection of a triangle and a box, on its exact kernel.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Intersections_3/Iso_cuboid_3_Triangle_3.h>

#include "peers.hpp"
#include "visit_shape.hpp"

namespace clipcheck::bench {
namespace {

using Kernel = CGAL::Epeck;

struct Corners {
  bool force = false;

  template <class Shape>
  [[nodiscard]] std::size_t count(const Shape& shape, std::size_t corners) const {
    if (force) CGAL::exact(shape);
    return corners;
  }
  std::size_t operator()(const Kernel::Point_3& p) const { return count(p, 1); }
  std::size_t operator()(const Kernel::Segment_3& s) const { return count(s, 2); }
  std::size_t operator()(const Kernel::Triangle_3& t) const { return count(t, 3); }
  std::size_t operator()(const std::vector<Kernel::Point_3>& ring) const {
    std::size_t corners = 0;
    for (const Kernel::Point_3& p : ring) corners += count(p, 1);
    return corners;
  }
};

std::size_t intersect(std::span<const Case> triangles, bool force) {
  const Kernel::Iso_cuboid_3 cube(-1, -1, -1, 1, 1, 1);
  std::size_t corners = 0;
  for (const Case& input : triangles) {
    const auto at = [&](std::size_t i) {
      const Vec4& p = input.vertices[i].position;
      return Kernel::Point_3(p[0], p[1], p[2]);
    };
    if (const auto meet = CGAL::intersection(cube, Kernel::Triangle_3(at(0), at(1), at(2))))
      corners += detail::visit_shape(Corners{force}, *meet);
  }
  return corners;
}

}  // namespace

std::size_t intersect_lazily(std::span<const Case> triangles) {
  return intersect(triangles, false);
}
std::size_t intersect_exactly(std::span<const Case> triangles) {
  return intersect(triangles, true);
}

}  // namespace clipcheck::bench
