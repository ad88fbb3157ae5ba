// CGAL is asked about polygons that are exactly flat and convex, which rounded ones seldom are.
#pragma once

#include <cmath>

#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/oracle/rational.hpp"
#include "geometry/convex.hpp"
#include "model/given.hpp"
#include "model/precision.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

inline void make_exactly_flat(Case& input, Random& random) {
  const double largest = largest_coordinate(input);
  const int grid = (largest == 0 ? 0 : std::ilogb(largest)) - 12;
  input.vertices.resize(4);
  for (Vertex& vertex : input.vertices) {
    for (double& x : std::span(vertex.position).first(dimensions(input.volume.convention))) {
      x = std::ldexp(std::round(std::ldexp(x, -grid)), grid);
    }
  }
  const double side = random.pick({0.5, 1.0, 2.0});
  const auto at = [&](std::size_t i) -> Vec4& { return input.vertices[i].position; };
  for (std::size_t k = 0; k < 4; ++k) at(3)[k] = at(0)[k] + side * (at(2)[k] - at(1)[k]);
}

/// Makes a polygon fit for CGAL. Under a matrix, it is the given vertices that must be flat.
inline void make_flat_as_given(Case& input, Random& random) {
  if (input.rectangle || !Shape(input).is_polygon()) return;
  Case given{.volume = {input.matrix ? Convention::planes : input.volume.convention}};
  std::vector<Point4<Rational>> corners;
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    given.vertices.emplace_back(given_position(input, i));
    corners.push_back(mapped<Rational>(given_position(input, i), to_rational));
  }
  if (space_of(input).is_2d() && objection_to_window(corners).empty()) return;
  make_exactly_flat(given, random);
  input.vertices = given.vertices;
  input.world.resize(input.matrix ? 4 : 0);
  for (std::size_t i = 0; i < input.world.size(); ++i) input.world[i] = given.vertices[i].position;
  follow_given(input);
}

}  // namespace clipcheck::detail
