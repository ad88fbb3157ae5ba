// Correct clippers, written in the different ways that people write them.
#include <algorithm>
#include <cmath>

#include "clipcheck/impls/sutherland_hodgman.hpp"
#include "specimens.hpp"

namespace clipcheck::planted {
namespace {

using impls::ClipSpace;
using Order = std::array<std::size_t, 6>;

constexpr Order outcode_order{0, 1, 2, 3, 4, 5};
constexpr Order near_first{4, 5, 0, 1, 2, 3};
constexpr Order backwards{5, 4, 3, 2, 1, 0};

enum class Formula { offset, weights, cross_multiplied, reciprocal, fused, from_far_end, snapped };

template <class T>
void snap(Point<T>& p, const ClipSpace& space, std::size_t wall) {
  T& x = p.position[wall / 2];
  x = 0;
  x = (wall % 2 == 0 ? -1 : 1) * space.boundary(wall, p.position);
}

template <class T>
Point<T> meet(Formula formula, const Point<T>& a, const Point<T>& b, const ClipSpace& space,
              std::size_t wall) {
  const T d_a = space.boundary(wall, a.position);
  const T d_b = space.boundary(wall, b.position);
  const T t = d_a / (d_a - d_b);
  switch (formula) {
    case Formula::weights:
      return blend(a, b, [t](T x, T y) { return (1 - t) * x + t * y; });
    case Formula::cross_multiplied:
      return blend(a, b, [=](T x, T y) { return (d_a * y - d_b * x) / (d_a - d_b); });
    case Formula::reciprocal:
      return lerp(a, b, d_a * (1 / (d_a - d_b)));
    case Formula::fused:
      return blend(a, b, [t](T x, T y) { return std::fma(t, y, std::fma(-t, x, x)); });
    case Formula::from_far_end:
      return lerp(b, a, d_b / (d_b - d_a));
    case Formula::offset:
    case Formula::snapped:
      break;
  }
  Point<T> p = lerp(a, b, t);
  if (formula == Formula::snapped) snap(p, space, wall);
  return p;
}

// A vertex on a wall beside one outside comes out twice, as in most listings.
template <class T>
Ring<T> cut(const Ring<T>& ring, const ClipSpace& space, std::size_t wall, Formula formula) {
  Ring<T> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point<T>& previous = ring[(i + ring.size() - 1) % ring.size()];
    const bool inside = space.boundary(wall, ring[i].position) >= 0;
    if (inside != (space.boundary(wall, previous.position) >= 0)) {
      kept.push_back(meet(formula, previous, ring[i], space, wall));
    }
    if (inside) kept.push_back(ring[i]);
  }
  return kept;
}

template <class T>
auto by_walls(Formula formula, Order order) {
  return [=](Ring<T> ring, const Input& input) {
    for (const std::size_t wall : order) ring = cut(ring, input.space, wall, formula);
    return ring;
  };
}

// Each wall turns a triangle into none, one or two.
Ring<float> by_splitting(Ring<float> triangles, const Input& input) {
  triangles = fan(triangles);
  for (const std::size_t wall : near_first) {
    Ring<float> next;
    for (auto first = triangles.begin(); first != triangles.end(); first += 3) {
      const Ring<float> pieces =
          fan(cut<float>({first, first + 3}, input.space, wall, Formula::offset));
      next.insert(next.end(), pieces.begin(), pieces.end());
    }
    triangles = std::move(next);
  }
  return triangles;
}

// Cuts only by the walls that an input vertex is outside, drops repeats, and gives up below three.
Ring<float> by_outcodes(Ring<float> ring, const Input& input) {
  unsigned any = 0;
  for (const Point<float>& p : ring) any |= outcode(input.space, p.position);
  for (const std::size_t wall : outcode_order) {
    if ((any >> wall & 1) == 0) continue;
    ring = cut(ring, input.space, wall, Formula::offset);
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3) return {};
  }
  return fan(ring);
}

// Carries only weights through the cuts, and builds each vertex from the input's three.
Ring<float> by_weights(const Ring<float>& triangle, const Input& input) {
  Ring<float> ring = triangle;
  for (std::size_t i = 0; i < 3; ++i) {
    ring[i].attributes = {};
    ring[i].attributes[i] = 1;
  }
  ring = by_walls<float>(Formula::weights, outcode_order)(ring, input);
  for (Point<float>& p : ring) {
    const auto w = p.attributes;
    p = blend(triangle[0], triangle[1], [&](float a, float b) { return w[0] * a + w[1] * b; });
    p = blend(p, triangle[2], [&](float sum, float c) { return sum + w[2] * c; });
  }
  return ring;
}

// Moves one end at a time, so errors pile up from wall to wall.
template <class T>
auto line_by_walls(Formula formula, Order order) {
  return [=](Ring<T> ends, const Input& input) -> Ring<T> {
    for (const std::size_t wall : order) {
      const bool first_out = input.space.boundary(wall, ends.front().position) < 0;
      const bool last_out = input.space.boundary(wall, ends.back().position) < 0;
      if (first_out && last_out) return {};
      if (first_out || last_out)
        ends[first_out ? 0 : 1] = meet(formula, ends[0], ends[1], input.space, wall);
    }
    return ends;
  };
}

}  // namespace

std::vector<Specimen> sound_clippers() {
  const std::string every = R"({"convention": ["gl", "vulkan", "phigs"], )";
  const std::string rings = every + R"("primitives": ["triangle", "polygon"])";
  const std::string lines = every + R"("primitives": ["point", "line"])";
  const auto ring = [&](const char* name, Formula formula, Order order) {
    return Specimen{name, "", rings + "}", computing_in<float>(by_walls<float>(formula, order))};
  };
  const auto line = [&](const char* name, Formula formula, Order order) {
    return Specimen{name, "", lines + "}",
                    computing_in<float>(line_by_walls<float>(formula, order))};
  };
  return {
      ring("near-wall-first", Formula::offset, near_first),
      ring("weighted-backwards", Formula::weights, backwards),
      ring("cross-multiplied", Formula::cross_multiplied, outcode_order),
      ring("reciprocal", Formula::reciprocal, near_first),
      ring("fused-multiply-add", Formula::fused, outcode_order),
      ring("snapping", Formula::snapped, outcode_order),
      {"splitting", "", rings + R"(, "output": "triangles"})", computing_in<float>(by_splitting)},
      {"outcodes-no-repeats", "", rings + R"(, "output": "triangles"})",
       computing_in<float>(by_outcodes)},
      {"barycentric", "", every + R"("primitives": ["triangle"]})",
       computing_in<float>(by_weights)},
      {"double-inside", "", rings + "}",
       computing_in<double>(by_walls<double>(Formula::offset, backwards))},
      {"double", "", rings + R"(, "scalar": "f64"})",
       computing_in<double>(by_walls<double>(Formula::from_far_end, near_first))},
      {"double-snapping", "", rings + R"(, "scalar": "f64"})",
       computing_in<double>(by_walls<double>(Formula::snapped, outcode_order))},
      line("line-snapping", Formula::snapped, outcode_order),
      line("line-cross-multiplied", Formula::cross_multiplied, backwards),
  };
}

}  // namespace clipcheck::planted
