// Faults that a viewer can see, but that a bound on rounding does not catch. Each error is under 32
// ulps of the largest coordinate, or needs the sizes, attributes or order of a real mesh.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

#include "clipcheck/impls/liang_barsky.hpp"
#include "sound.hpp"
#include "textbook.hpp"

namespace clipcheck::planted {
namespace subtle {
namespace {

// The most common epsilon in real code. It is 17 ulps of 1.
constexpr float epsilon = 1e-6F;

constexpr const char* both_depths = R"({"convention": ["gl", "vulkan"]})";
constexpr const char* zero_to_one = R"({"convention": "vulkan"})";
constexpr const char* lines = R"({"convention": ["gl", "vulkan"], "primitives": ["line"]})";

float largest_coordinate(const R& ring) {
  float largest = 0;
  for (const P& p : ring) {
    for (const float x : p.position) largest = std::max(largest, std::abs(x));
  }
  return largest;
}

bool crosses(const R& ring, const Input& input, std::size_t plane) {
  return std::ranges::any_of(
      ring, [&](const P& p) { return input.space.boundary(plane, p.position) < 0; });
}

bool is_one_of(const R& ring, const P& p) { return std::ranges::find(ring, p) != ring.end(); }

// What a clipper knows where an edge leaves the volume.
struct Edge {
  P in, out;
  float t;

  [[nodiscard]] P point() const { return lerp(in, out, t); }
};

template <class Distance, class Meet>
R cut_from_inside(const R& ring, Distance distance, Meet&& meet) {
  return cut_by(ring, distance, [&](const P& a, const P& b, float d_a, float d_b) {
    return meet(d_a >= 0 ? Edge{a, b, d_a / (d_a - d_b)} : Edge{b, a, d_b / (d_b - d_a)});
  });
}

template <class Meet>
R clip_from_inside(R ring, const Input& input, Meet&& meet) {
  for (std::size_t plane = 0; plane < 6; ++plane) {
    ring = cut_from_inside(
        ring, [&](const P& p) { return input.space.boundary(plane, p.position); }, meet);
  }
  return ring;
}

Clip with_new_vertex(P (*meet)(const Edge&)) {
  return computing_in<float>(
      [meet](const R& ring, const Input& input) { return clip_from_inside(ring, input, meet); });
}

// Moves inward, by `margin`, the planes that the outcodes call for.
Clip with_margin(float (*margin)(std::size_t plane, const P& p, float size)) {
  return computing_in<float>([margin](const R& triangle, const Input& input) {
    const float size = largest_coordinate(triangle);
    R ring = triangle;
    for (std::size_t plane = 0; plane < 6; ++plane) {
      if (!crosses(triangle, input, plane)) continue;
      const auto distance = [&](const P& p) {
        return input.space.boundary(plane, p.position) - margin(plane, p, size);
      };
      ring = cut_from_inside(ring, distance, std::mem_fn(&Edge::point));
    }
    return ring;
  });
}

// Positions.

// The author wanted to be sure that the new vertex is inside.
P stops_short(const Edge& edge) {
  return lerp(edge.in, edge.out, std::max(edge.t - epsilon / 2, 0.0F));
}

float far_pulled_in(std::size_t plane, const P& p, float /*size*/) {
  return plane == far_plane ? epsilon * p.position[3] : 0;
}

// The author wanted to stop a sky box from flickering.
float far_pushed_out(std::size_t plane, const P& p, float size) {
  return -far_pulled_in(plane, p, size);
}

float depth_margin(std::size_t plane, const P& /*p*/, float size) {
  return plane >= near_plane ? epsilon * size : 0;
}

// Drops a triangle as a sliver if it crosses z = w and every z is tiny beside its other
// coordinates. Under reversed Z, z is never more than the near distance, so a large floor looks
// like that.
R drops_flat_depth(const R& triangle, const Input& input) {
  const float least = epsilon * largest_coordinate(triangle);
  const auto is_flat = [least](const P& p) { return p.position[2] > 0 && p.position[2] < least; };
  if (crosses(triangle, input, far_plane) && std::ranges::all_of(triangle, is_flat)) return {};
  return textbook_clip(triangle, input);
}

// Snaps to the near plane while w may still be below 0, which puts a sky box outside the far one.
R snaps_depth_first(R ring, const Input& input) {
  const sound::Style style{.formula = sound::Formula::snapped, .from = sound::From::inside};
  for (const std::size_t plane : sound::near_first) {
    ring = cut_by(
        ring, [&](const P& p) { return input.space.boundary(plane, p.position); },
        [&](const P& a, const P& b, float, float) {
          return sound::meet(style, a, b, input.space, plane);
        });
  }
  return ring;
}

// The author wanted a clipped decal still to win the depth test.
R biases_new_depths(const R& triangle, const Input& input) {
  R ring = textbook_clip(triangle, input);
  for (P& p : ring) {
    if (!is_one_of(triangle, p)) p.position[2] -= epsilon / 2 * largest_coordinate(triangle);
  }
  return ring;
}

// Converts each new depth to OpenGL's range and back. Reversed Z keeps its precision near z = 0,
// and there 2 z - w has none of z's bits left.
R robust_through_gl_depth(const R& triangle, const Input& input) {
  R ring = robust_clip(triangle, input);
  for (P& p : ring) {
    if (is_one_of(triangle, p)) continue;
    const double w = p.position[3];
    const auto gl_z = static_cast<float>(2.0 * p.position[2] - w);
    p.position[2] = static_cast<float>((gl_z + w) / 2);
  }
  return ring;
}

// Lines.

using Interval = impls::Interval<float>;

// Liang-Barsky, except that `adjust` changes the interval of a line that is cut.
Clip with_interval(Interval (*adjust)(Interval)) {
  return computing_in<float>([adjust](const R& ends, const Input& input) -> R {
    const auto visible = impls::visible_interval(ends[0].position, ends[1].position, input.space);
    if (!visible) return {};
    const auto [t_in, t_out] = adjust(*visible);
    if (t_in > t_out) return {};
    return {visible->t_in > 0 ? lerp(ends[0], ends[1], t_in) : ends[0],
            visible->t_out < 1 ? lerp(ends[0], ends[1], t_out) : ends[1]};
  });
}

Interval narrowed(Interval t) { return {t.t_in + epsilon / 2, t.t_out - epsilon / 2}; }

float in_fixed_point(float t) { return std::round(t * 0x1p20F) / 0x1p20F; }

Interval in_twenty_bits(Interval t) { return {in_fixed_point(t.t_in), in_fixed_point(t.t_out)}; }

// Attributes.

// Clamps to the range of a half float. A world position or a bright light can exceed it.
P saturates(const Edge& edge) {
  P p = edge.point();
  for (float& value : p.attributes) value = std::clamp(value, -65504.0F, 65504.0F);
  return p;
}

// Assumes that no colour is over 1, which is false with a high dynamic range.
P clamps_colour(const Edge& edge) {
  P p = edge.point();
  for (std::size_t k = 0; k < 3; ++k) p.attributes[k] = std::clamp(p.attributes[k], 0.0F, 1.0F);
  return p;
}

// Mistakes a vertex colour for blend weights, and scales it so that it sums to 1.
R renormalises(const R& triangle, const Input& input) {
  const auto has_weights = [](const P& p) {
    const auto [low, high] = std::minmax({p.attributes[0], p.attributes[1], p.attributes[2]});
    return low >= 0 && high > 0 && high <= 1;
  };
  R ring = textbook_clip(triangle, input);
  if (input.attributes < 3 || !std::ranges::all_of(triangle, has_weights)) return ring;
  for (P& p : ring) {
    if (is_one_of(triangle, p)) continue;
    const float sum = p.attributes[0] + p.attributes[1] + p.attributes[2];
    for (std::size_t k = 0; k < 3; ++k) p.attributes[k] /= sum;
  }
  return ring;
}

// Wraps texture coordinates by two whole tiles. The texel at the vertex stays the same, even with
// mirroring, but the texels between it and the next vertex change.
P wraps_tiles(const Edge& edge) {
  P p = edge.point();
  for (std::size_t k = 0; k < 2; ++k) p.attributes[k] = std::fmod(p.attributes[k], 2.0F);
  return p;
}

P attributes_by_fixed_point(const Edge& edge) {
  return {edge.point().position, lerp(edge.in, edge.out, in_fixed_point(edge.t)).attributes};
}

// Stores a cut triangle's attributes as differences from its first vertex, as triangle setup does.
// Adding the first vertex back rounds them.
R attributes_as_differences(const R& triangle, const Input& input) {
  R ring = textbook_clip(triangle, input);
  if (ring == triangle) return ring;
  for (P& p : ring) {
    p.attributes =
        blend(p, triangle[0], [](float x, float base) { return x - base + base; }).attributes;
  }
  return ring;
}

// State.

// Reuses the previous triangle's new vertex on a shared edge. The cache is keyed by position alone,
// so it is wrong at a seam, where the two triangles have different attributes.
class EdgeCache {
 public:
  R operator()(const R& triangle, const Input& input) {
    const Cuts last = std::exchange(cuts_, {});
    return clip_from_inside(triangle, input, [&](const Edge& edge) {
      const Key key{edge.in.position, edge.out.position, edge.point().position};
      const auto found = last.find(key);
      return cuts_[key] = found == last.end() ? edge.point() : found->second;
    });
  }

 private:
  using Key = std::array<std::array<float, 4>, 3>;
  using Cuts = std::map<Key, P>;

  Cuts cuts_;
};

// New vertices go into a pool, which is emptied only by a triangle that needs no cut. After many
// cut triangles in a row its 8-bit index wraps, and overwrites the slots of the input triangle.
class ScratchPool {
 public:
  R operator()(const R& triangle, const Input& input) {
    const R ring = textbook_clip(triangle, input);
    if (ring.empty() || ring == triangle) next_ = first_free;
    std::ranges::copy(triangle, slots_.begin());
    std::vector<std::size_t> indices;
    for (const P& p : ring) {
      const auto given = std::ranges::find(triangle, p);
      indices.push_back(given == triangle.end() ? store(p) : given - triangle.begin());
    }
    R result;
    for (const std::size_t i : indices) result.push_back(slots_[i]);
    return result;
  }

 private:
  static constexpr std::uint8_t first_free = 3;

  std::size_t store(const P& p) {
    slots_[next_] = p;
    return next_++;
  }

  R slots_ = R(256);
  std::uint8_t next_ = first_free;
};

}  // namespace
}  // namespace subtle

std::vector<Specimen> subtle_faults() {
  using namespace subtle;
  return {
      {"t-stops-short", "reach", both_depths, with_new_vertex(stops_short)},
      {"far-plane-pulled-in", "reach", both_depths, with_margin(far_pulled_in)},
      {"far-plane-pushed-out", "reach", both_depths, with_margin(far_pushed_out)},
      {"depth-planes-have-a-margin", "reach", both_depths, with_margin(depth_margin)},
      {"loses-reversed-z-floor", "nothing-lost", zero_to_one,
       computing_in<float>(drops_flat_depth)},
      {"snapping-loses-sky", "nothing-lost", both_depths, computing_in<float>(snaps_depth_first)},
      {"biases-new-depths", "reach", both_depths, computing_in<float>(biases_new_depths)},
      {"robust-through-gl-depth", "relative-precision", zero_to_one,
       computing_in<float>(robust_through_gl_depth), true, "--level strict"},
      {"line-stops-short", "reach", lines, with_interval(narrowed)},
      {"line-t-in-twenty-bits", "reach", lines, with_interval(in_twenty_bits)},
      {"attributes-saturate", "attributes", both_depths, with_new_vertex(saturates)},
      {"colour-clamped", "attributes", both_depths, with_new_vertex(clamps_colour)},
      {"attributes-renormalised", "attributes", both_depths, computing_in<float>(renormalises)},
      {"texture-coordinates-wrapped", "attributes", both_depths, with_new_vertex(wraps_tiles)},
      {"attributes-t-in-twenty-bits", "reach", both_depths,
       with_new_vertex(attributes_by_fixed_point)},
      {"inside-attributes-rounded", "inside-attributes", both_depths,
       computing_in<float>(attributes_as_differences)},
      {"edge-cache-by-position", "attributes", both_depths, computing_in<float>(EdgeCache{}),
       false},
      {"scratch-pool-wraps", "nothing-lost", both_depths, computing_in<float>(ScratchPool{}),
       false},
  };
}

}  // namespace clipcheck::planted
