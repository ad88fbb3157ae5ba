// Sutherland-Hodgman with one thing wrong.
#include <algorithm>
#include <cmath>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

using impls::ClipSpace;
using impls::Depth;

// A fault in the distance from a plane. `d` gets the correct distance, the plane and the position.
template <class Boundary>
Clip with_boundary(Boundary d) {
  struct Volume : ClipSpace {
    Boundary wrong;
    [[nodiscard]] float boundary(std::size_t plane, const std::array<float, 4>& p) const {
      return wrong(ClipSpace::boundary(plane, p), plane, p);
    }
  };
  return computing_in<float>([d](const R& ring, const Input& input) {
    return impls::sutherland_hodgman(ring, Volume{input.space, d});
  });
}

struct Crossing {
  P a, b;
  float d_a, d_b;
  std::size_t attributes;

  [[nodiscard]] float t() const { return d_a / (d_a - d_b); }
  [[nodiscard]] P point() const { return lerp(a, b, t()); }
};

// A fault in the new vertex, or in which side counts as inside.
Clip with_crossing(const std::function<P(const Crossing&)>& meet, bool plane_is_inside = true) {
  return computing_in<float>([=](R ring, const Input& input) {
    const auto inside = [&](float d) { return plane_is_inside ? d >= 0 : d > 0; };
    for (std::size_t plane = 0; plane < 6; ++plane) {
      R kept;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const P& a = ring[i];
        const P& b = ring[(i + 1) % ring.size()];
        const Crossing edge{a, b, input.space.boundary(plane, a.position),
                            input.space.boundary(plane, b.position), input.attributes};
        if (inside(edge.d_a)) kept.push_back(a);
        if (inside(edge.d_a) != inside(edge.d_b)) kept.push_back(meet(edge));
      }
      ring = std::move(kept);
    }
    return ring;
  });
}

Clip with_attributes(const std::function<void(P&, const Crossing&)>& spoil) {
  return with_crossing([spoil](const Crossing& edge) {
    P p = edge.point();
    spoil(p, edge);
    return p;
  });
}

// A fault after the cuts.
Clip with_result(const std::function<void(R&)>& spoil) {
  return computing_in<float>([spoil](const R& ring, const Input& input) {
    R result = textbook_clip(ring, input);
    spoil(result);
    return result;
  });
}

Clip with_depth(Depth depth) {
  return computing_in<float>([depth](const R& ring, const Input&) {
    return impls::sutherland_hodgman(ring, ClipSpace{depth});
  });
}

Clip rejecting_any(bool (*test)(const P&)) {
  return rejecting(
      [test](const R& ring, const ClipSpace&) { return std::ranges::any_of(ring, test); });
}

std::vector<Specimen> attribute_faults() {
  const auto screen_linear = [](P& p, const Crossing& edge) {
    const float s = std::clamp(edge.t() * edge.b.position[3] / p.position[3], 0.0F, 1.0F);
    if (!std::isnan(s)) p.attributes = lerp(edge.a, edge.b, s).attributes;
  };
  return {
      {"attributes-unset", "attributes", "{}",
       with_attributes([](P& p, auto&) { p.attributes = {}; })},
      {"attributes-copied", "attributes", "{}",
       with_attributes([](P& p, const Crossing& edge) { p.attributes = edge.a.attributes; })},
      {"attributes-from-wrong-end", "attributes", "{}",
       with_attributes(
           [](P& p, const Crossing& e) { p.attributes = lerp(e.b, e.a, e.t()).attributes; })},
      {"attributes-linear-on-screen", "attributes", "{}", with_attributes(screen_linear)},
      {"attributes-past-four-skipped", "attributes", "{}",
       with_attributes([](P& p, const Crossing& edge) {
         std::copy(edge.a.attributes.begin() + 4, edge.a.attributes.end(),
                   p.attributes.begin() + 4);
       })},
      {"attributes-clamped", "attributes", "{}", with_attributes([](P& p, auto&) {
         for (float& value : p.attributes) value = std::clamp(value, 0.0F, 1.0F);
       })},
  };
}

std::vector<Specimen> w_faults() {
  return {
      {"any-behind-rejects", "nothing-lost", "{}", rejecting_any(is_behind)},
      {"zero-w-rejects", "nothing-lost", "{}", rejecting_any(has_zero_w)},
      {"minimum-w", "nothing-lost", "{}", rejecting([](const R& ring, const ClipSpace&) {
         return std::ranges::all_of(ring, [](const P& p) { return p.position[3] < 1e-5F; });
       })},
      {"absolute-w", "behind-eye", "{}", with_boundary([](float d, std::size_t, const auto& p) {
         return p[3] < 0 ? d - 2 * p[3] : d;
       })},
      {"w-not-interpolated", "plane-preservation", "{}",
       with_attributes([](P& p, const Crossing& edge) { p.position[3] = edge.a.position[3]; })},
      // What is behind the eye comes out mirrored in front of it.
      {"divides-before-clipping", "plane-preservation", "{}",
       computing_in<float>([](R ring, const Input& input) {
         for (P& p : ring) {
           const float w = p.position[3];
           for (float& x : p.position) x /= w == 0 ? 1 : w;
         }
         return textbook_clip(ring, input);
       })},
      {"divides-and-multiplies-back", "finite-output", "{}", with_result([](R& ring) {
         for (P& p : ring)
           p.position[0] = p.position[3] == 0 ? p.position[0] / p.position[3] : p.position[0];
       })},
  };
}

std::vector<Specimen> plane_faults() {
  const auto point = [](const Crossing& edge) { return edge.point(); };
  return {
      {"wall-is-outside", "nothing-lost", "{}", with_crossing(point, false)},
      {"absolute-epsilon", "containment", "{}",
       with_boundary([](float d, auto, auto&) { return d + 1e-7F; })},
      {"relative-epsilon", "containment", "{}",
       with_boundary([](float d, auto, const auto& p) { return d + 1e-5F * p[3]; })},
      {"inward-epsilon", "nothing-lost", "{}",
       with_boundary([](float d, auto, const auto& p) { return d - 1e-5F * p[3]; })},
      {"no-far-wall", "containment", "{}",
       with_boundary([](float d, std::size_t plane, auto&) { return plane == far_plane ? 1 : d; })},
      {"top-wall-tests-x", "containment", "{}",
       with_boundary([](float d, std::size_t plane, const auto& p) {
         return plane == top_plane ? p[3] - p[0] : d;
       })},
      {"guard-band", "containment", "{}",
       with_boundary(
           [](float d, std::size_t plane, const auto& p) { return plane < 4 ? d + 3 * p[3] : d; })},
      {"gl-depth-in-vulkan", "containment", R"({"convention": "vulkan"})",
       with_depth(Depth::minus_one_to_one)},
      {"vulkan-depth-in-gl", "nothing-lost", "{}", with_depth(Depth::zero_to_one)},
      {"all-outside-rejects", "nothing-lost", "{}",
       rejecting([](const R& ring, const ClipSpace& space) {
         return std::ranges::all_of(ring,
                                    [&](const P& p) { return outcode(space, p.position) != 0; });
       })},
      {"clamps-instead", "plane-preservation", "{}",
       computing_in<float>([](R ring, const Input& input) {
         for (P& p : ring) p.position[0] = std::min(p.position[0], std::abs(p.position[3]));
         return textbook_clip(ring, input);
       })},
  };
}

std::vector<Specimen> arithmetic_faults() {
  return {
      {"t-in-sixteen-bits", "containment", "{}", with_crossing([](const Crossing& e) {
         return lerp(e.a, e.b, std::round(e.t() * 65536) / 65536);
       })},
      {"small-denominator-guard", "containment", "{}", with_crossing([](const Crossing& e) {
         return std::abs(e.d_a - e.d_b) < 1e-9F ? e.a : e.point();
       })},
      {"saturates-at-int-max", "containment", "{}", with_crossing([](Crossing edge) {
         edge.d_a = std::clamp(edge.d_a, -0x1p31F, 0x1p31F);
         return edge.point();
       })},
      {"cubes-overflow", "finite-output", "{}", with_crossing([](const Crossing& e) {
         const float d = e.d_a - e.d_b;
         return lerp(e.a, e.b, e.d_a * d * d / (d * d * d));
       })},
      {"drops-zero-area", "nothing-lost", "{}", rejecting([](const R& ring, const ClipSpace&) {
         return ring[0].position == ring[1].position || ring[1].position == ring[2].position;
       })},
      {"rounds-inside-vertices", "inside-unchanged", "{}", with_result([](R& ring) {
         for (P& p : ring) p.position[0] = p.position[0] + p.position[3] - p.position[3];
       })},
  };
}

std::vector<Specimen> shape_faults() {
  const std::string triangles = R"({"output": "triangles"})";
  return {
      {"eight-slots", "nothing-lost", "{}",
       with_result([](R& r) { r.resize(std::min<std::size_t>(r.size(), 8)); })},
      {"reversed-when-cut", "winding", "{}", with_result([](R& ring) {
         if (ring.size() > 3) std::ranges::reverse(ring);
       })},
      {"bow-tie", "convexity", "{}", with_result([](R& ring) {
         if (ring.size() > 5) std::swap(ring[1], ring[2]);
       })},
      {"twice-round", "convexity", "{}", with_result([](R& ring) {
         const R again = ring;
         if (ring.size() == 5) ring.insert(ring.end(), again.begin(), again.end());
       })},
      {"piece-twice", "convexity", triangles, with_result([](R& ring) {
         ring = fan(ring);
         if (ring.size() > 9) ring.insert(ring.end(), {ring[3], ring[4], ring[5]});
       })},
      {"piece-flipped", "winding", triangles, with_result([](R& ring) {
         ring = fan(ring);
         if (ring.size() > 6) std::swap(ring[7], ring[8]);
       })},
      // Every corner is still in some piece, so only the search for holes sees this.
      {"middle-piece-missing", "nothing-lost", triangles, with_result([](R& ring) {
         ring = fan(ring);
         if (ring.size() > 6) ring.erase(ring.begin() + 3, ring.begin() + 6);
       })},
      {"ring-for-triangles", "protocol", triangles, with_result([](R&) {})},
  };
}

}  // namespace

std::vector<Specimen> polygon_faults() {
  return joined({attribute_faults, w_faults, plane_faults, arithmetic_faults, shape_faults});
}

}  // namespace clipcheck::planted
