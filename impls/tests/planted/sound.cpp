// Correct polygon clippers, written in the different ways that people write them.
#include "sound.hpp"

#include "textbook.hpp"

namespace clipcheck::planted {
namespace sound {
namespace {

using impls::ClipSpace;

// As in most printed listings, a vertex on the plane comes out twice if its neighbour is outside.
template <class T>
Ring<T> cut(const Ring<T>& ring, const ClipSpace& space, std::size_t plane, const Style& style) {
  Ring<T> kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point<T>& previous = ring[(i + ring.size() - 1) % ring.size()];
    const bool inside = space.boundary(plane, ring[i].position) >= 0;
    if (inside != (space.boundary(plane, previous.position) >= 0)) {
      kept.push_back(meet(style, previous, ring[i], space, plane));
    }
    if (inside) kept.push_back(ring[i]);
  }
  return kept;
}

template <class T>
auto by_planes(Style style) {
  return [=](Ring<T> ring, const Input& input) {
    for (const std::size_t plane : style.order) ring = cut(ring, input.space, plane, style);
    return ring;
  };
}

// Each plane turns a triangle into none, one or two.
Ring<float> by_splitting(Ring<float> triangles, const Input& input) {
  triangles = fan(triangles);
  for (const std::size_t plane : near_first) {
    Ring<float> next;
    for (auto first = triangles.begin(); first != triangles.end(); first += 3) {
      const Ring<float> pieces = fan(cut<float>({first, first + 3}, input.space, plane, {}));
      next.insert(next.end(), pieces.begin(), pieces.end());
    }
    triangles = std::move(next);
  }
  return triangles;
}

// Cuts only by the planes that an input vertex is outside. It drops repeated vertices, and answers
// nothing if fewer than three are left.
Ring<float> by_outcodes(Ring<float> ring, const Input& input) {
  unsigned any = 0;
  for (const Point<float>& p : ring) any |= outcode(input.space, p.position);
  for (const std::size_t plane : outcode_order) {
    if ((any >> plane & 1) == 0) continue;
    ring = cut(ring, input.space, plane, {});
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3) return {};
  }
  return fan(ring);
}

// The first three attributes hold each corner's barycentric weights.
Ring<float> with_weights(Ring<float> triangle) {
  for (std::size_t i = 0; i < 3; ++i) {
    triangle[i].attributes = {};
    triangle[i].attributes[i] = 1;
  }
  return triangle;
}

Point<float> at_weights(const Ring<float>& triangle, const Point<float>& corner) {
  const auto& weight = corner.attributes;
  for (std::size_t i = 0; i < 3; ++i) {
    // The sum would turn an input vertex's -0 into 0.
    if (weight[i] == 1 && weight[(i + 1) % 3] == 0 && weight[(i + 2) % 3] == 0) return triangle[i];
  }
  const Point<float> two = blend(triangle[0], triangle[1],
                                 [&](float a, float b) { return weight[0] * a + weight[1] * b; });
  return blend(two, triangle[2], [&](float sum, float c) { return sum + weight[2] * c; });
}

// Carries positions and weights through the cuts, and builds each vertex from the input's three.
Ring<float> by_weights(const Ring<float>& triangle, const Input& input) {
  Ring<float> ring = by_planes<float>({Formula::weights})(with_weights(triangle), input);
  for (Point<float>& p : ring) p = at_weights(triangle, p);
  return ring;
}

// Never reads the position of a new vertex. Its distance from a plane is the weighted sum of the
// three input vertices' distances.
Ring<float> by_weights_alone(const Ring<float>& triangle, const Input& input) {
  Ring<float> ring = with_weights(triangle);
  for (const std::size_t plane : near_first) {
    const auto distance = [&](const Point<float>& p) {
      float sum = 0;
      for (std::size_t i = 0; i < 3; ++i)
        sum += p.attributes[i] * input.space.boundary(plane, triangle[i].position);
      return sum;
    };
    ring = cut_by(ring, distance, [](const auto& a, const auto& b, float d_a, float d_b) {
      return d_a >= 0 ? interpolate(Formula::weights, a, b, d_a, d_b)
                      : interpolate(Formula::weights, b, a, d_b, d_a);
    });
  }
  for (Point<float>& p : ring) p = at_weights(triangle, p);
  return ring;
}

// A vertex with its six boundary distances, which are found once and then interpolated with it.
template <class T>
struct Carrier {
  Point<T> vertex;
  std::array<T, 6> distance{};

  [[nodiscard]] Carrier towards(const Carrier& outside, std::size_t plane) const {
    const T t = distance[plane] / (distance[plane] - outside.distance[plane]);
    Carrier result{lerp(vertex, outside.vertex, t), distance};
    for (std::size_t k = 0; k < 6; ++k)
      result.distance[k] += t * (outside.distance[k] - distance[k]);
    return result;
  }
};

template <class T>
Ring<T> by_carried_distances(Ring<T> ring, const Input& input) {
  std::vector<Carrier<T>> carriers;
  for (const Point<T>& p : ring) {
    carriers.push_back({p});
    for (const std::size_t plane : outcode_order)
      carriers.back().distance[plane] = input.space.boundary(plane, p.position);
  }
  for (const std::size_t plane : outcode_order) {
    std::vector<Carrier<T>> kept;
    for (std::size_t i = 0; i < carriers.size(); ++i) {
      const Carrier<T>& a = carriers[i];
      const Carrier<T>& b = carriers[(i + 1) % carriers.size()];
      const bool inside = a.distance[plane] >= 0;
      if (inside) kept.push_back(a);
      if (inside != (b.distance[plane] >= 0))
        kept.push_back(inside ? a.towards(b, plane) : b.towards(a, plane));
    }
    carriers = std::move(kept);
  }
  ring.resize(carriers.size());
  std::ranges::transform(carriers, ring.begin(), &Carrier<T>::vertex);
  return ring;
}

// The triangles of the strip 0, 1, n - 1, 2, n - 2, ..., each turning as the ring does.
Ring<float> as_strip(const Ring<float>& polygon, const Input& input) {
  const Ring<float> ring = by_planes<float>({.from = From::inside})(polygon, input);
  Ring<float> triangles;
  for (std::size_t i = 0; i + 2 < ring.size(); ++i) {
    const std::size_t low = 1 + i / 2;
    const std::size_t high = ring.size() - 1 - i / 2;
    const std::size_t middle = i % 2 == 0 ? low : low + 1;
    const std::size_t last = i % 2 == 0 ? (high + 1) % ring.size() : low;
    triangles.insert(triangles.end(), {ring[last], ring[middle], ring[high]});
  }
  return triangles;
}

}  // namespace
}  // namespace sound

std::vector<Specimen> sound_clippers() {
  using namespace sound;
  const std::string every = every_convention;
  const std::string triangles = every + R"("primitives": ["triangle"]})";
  const std::string rings = every + R"("primitives": ["triangle", "polygon"])";
  const std::string pieces = rings + R"(, "output": "triangles"})";
  const std::string doubles = rings + R"(, "scalar": "f64"})";
  const auto f32 = [&](const char* name, Style style) {
    return Specimen{name, "", rings + "}", computing_in<float>(by_planes<float>(style))};
  };
  const auto f64 = [&](const char* name, Style style) {
    return Specimen{name, "", doubles, computing_in<double>(by_planes<double>(style))};
  };
  return {
      f32("near-wall-first", {Formula::offset, near_first}),
      f32("weighted-backwards", {Formula::weights, backwards}),
      f32("cross-multiplied", {Formula::cross_multiplied}),
      f32("cross-normalised", {Formula::cross_normalised, near_first}),
      f32("reciprocal", {Formula::reciprocal, near_first}),
      f32("newton-reciprocal", {Formula::newton_reciprocal, near_first, From::inside}),
      f32("fused-multiply-add", {Formula::fused}),
      f32("from-nearer-end", {.from = From::nearer}),
      f32("from-outside-end", {.from = From::outside}),
      f32("from-smaller-end", {.from = From::smaller}),
      f32("snapping", {Formula::snapped}),
      f32("snapping-backwards", {Formula::snapped_within, backwards, From::inside}),
      f32("snapping-near-first", {Formula::snapped_within, near_first, From::inside}),
      {"splitting", "", pieces, computing_in<float>(by_splitting)},
      {"outcodes-no-repeats", "", pieces, computing_in<float>(by_outcodes)},
      {"strip", "", pieces, computing_in<float>(as_strip)},
      {"barycentric", "", triangles, computing_in<float>(by_weights)},
      {"barycentric-distances", "", triangles, computing_in<float>(by_weights_alone)},
      {"carried-distances", "", rings + "}", computing_in<float>(by_carried_distances<float>)},
      {"double-inside", "", rings + "}",
       computing_in<double>(by_planes<double>({Formula::offset, backwards}))},
      f64("double", {Formula::offset, near_first, From::second}),
      f64("double-snapping", {Formula::snapped}),
      f64("double-cross-normalised", {Formula::cross_normalised}),
      f64("double-from-nearer-end", {Formula::offset, backwards, From::nearer}),
      {"double-carried-distances", "", doubles, computing_in<double>(by_carried_distances<double>)},
  };
}

}  // namespace clipcheck::planted
