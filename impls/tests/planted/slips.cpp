// Slips of the kind that real clippers have, alone and together. They test what a report says of a
// fault: how many findings there are, and their causes, mistakes and hints.
#include <algorithm>
#include <cmath>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace slipping {
namespace {

bool is_beyond_far(const P& p) { return gl_distance(far_plane, p) < 0; }

/// The new vertex, from the plane, the edge's ends and their distances.
using Meet = std::function<P(std::size_t, const P&, const P&, float, float)>;

P meets_correctly(std::size_t /*plane*/, const P& a, const P& b, float d_a, float d_b) {
  return intersection(a, b, d_a, d_b);
}

R cut_by_all_but(std::size_t skipped, R ring, const Meet& meet = meets_correctly) {
  for (std::size_t plane = 0; plane < 6; ++plane) {
    if (plane != skipped)
      ring = cut_by(ring, std::bind_front(gl_distance, plane), std::bind_front(meet, plane));
  }
  return ring;
}

R cut_by_all(const R& ring, const Meet& meet = meets_correctly) {
  return cut_by_each_plane(ring, gl_distance, meet);
}

// Liang-Barsky without the test of which side a parallel line is on.
R skips_parallel_plane(const R& ends) {
  float t_in = 0;
  float t_out = 1;
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const float d_a = gl_distance(plane, ends[0]);
    const float d_b = gl_distance(plane, ends[1]);
    if (d_a == d_b) continue;
    if (d_a < 0 && d_b < 0) return {};
    if (d_a < 0) t_in = std::max(t_in, d_a / (d_a - d_b));
    if (d_b < 0) t_out = std::min(t_out, d_a / (d_a - d_b));
  }
  if (t_in > t_out) return {};
  return {t_in == 0 ? ends[0] : lerp(ends[0], ends[1], t_in),
          t_out == 1 ? ends[1] : lerp(ends[0], ends[1], t_out)};
}

P gives_up_on_grazing_edge(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  if (std::abs(d_a - d_b) < 1e-4F) return d_a >= 0 ? a : b;
  return meets_correctly(plane, a, b, d_a, d_b);
}

// A vertex just outside counts as inside, so the plane may be met beyond the end of its edge.
R leaves_t_unclamped(const R& ring) {
  const auto loosely = [](std::size_t plane, const P& p) { return gl_distance(plane, p) + 0.01F; };
  return cut_by_each_plane(
      ring, loosely, [](std::size_t plane, const P& a, const P& b, float, float) {
        return intersection(a, b, gl_distance(plane, a), gl_distance(plane, b));
      });
}

R keeps_negative_side(const R& ring, const Input& input) {
  return cut_by(ring, [&](const P& p) { return -impls::boundary(input.planes[0], p.position); });
}

R accepts_without_far(const R& ring) {
  const auto is_accepted = [](const P& p) {
    return (outcode(impls::ClipSpace{}, p.position) & ~(1U << far_plane)) == 0;
  };
  return std::ranges::all_of(ring, is_accepted) ? ring : cut_by_all(ring);
}

R tests_one_vertex_twice(const R& ring) {
  return std::ranges::all_of(std::array{ring[0], ring[1], ring[1]}, is_beyond_far)
             ? R{}
             : cut_by_all_but(far_plane, ring);
}

R rejects_by(std::size_t plane, const R& ring, long least_outside) {
  const auto outside =
      std::ranges::count_if(ring, [&](const P& p) { return gl_distance(plane, p) < 0; });
  return outside >= least_outside ? R{} : cut_by_all_but(plane, ring);
}

R least_w_if_first_is_nearest(const R& ring) {
  const bool first = std::ranges::min_element(ring, {}, w_of) == ring.begin();
  return cut_by_all(first ? cut_by(ring, [&](const P& p) { return w_of(p) - 0.05F; }) : ring);
}

R drops_last_of_five(R ring) {
  if (ring.size() == 5) ring.pop_back();
  return cut_by_all(ring);
}

// Attributes are interpolated two at a time, and the odd one is left over.
R leaves_odd_attribute(const R& ring, const Input& input) {
  return cut_by_all(ring, [&](std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
    P p = meets_correctly(plane, a, b, d_a, d_b);
    if (input.attributes % 2 == 1) p.attributes.at(input.attributes - 1) = 0;
    return p;
  });
}

P inverts_t_at_bottom(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  return lerp(a, b, (plane == bottom_plane ? -d_b : d_a) / (d_a - d_b));
}

P adds_distances_at_near(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  return lerp(a, b, d_a / (plane == near_plane ? d_a + d_b : d_a - d_b));
}

P forgets_y_at_right(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  P p = meets_correctly(plane, a, b, d_a, d_b);
  if (plane == right_plane) p.position[1] = a.position[1];
  return p;
}

P swaps_ends_from_behind(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  return meets_correctly(plane, a.position[3] < 0 ? b : a, a.position[3] < 0 ? a : b, d_a, d_b);
}

P copies_attributes_at_near(std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
  P p = meets_correctly(plane, a, b, d_a, d_b);
  if (plane == near_plane) p.attributes = a.attributes;
  return p;
}

bool touches_eye_plane(const R& ring) { return std::ranges::any_of(ring, has_zero_w); }

R three_kinds_of_slip(const R& ring) {
  return touches_eye_plane(ring) ? R{} : cut_by_all_but(far_plane, ring, copies_attributes_at_near);
}

R three_slips_of_the_outline(const R& ring) {
  R result = touches_eye_plane(ring) ? R{} : cut_by_all(ring, forgets_y_at_right);
  if (result.size() == 7) std::ranges::reverse(result);
  return result;
}

Clip meeting_at(const Meet& meet) {
  return in_floats([meet](const R& ring) { return cut_by_all(ring, meet); });
}

// Sutherland-Hodgman in a window, for a ring that is first passed through `spoil`.
Clip in_a_window(const std::function<void(Ring<double>&, const Input&)>& spoil) {
  return [spoil](const Input& input) {
    Ring<double> ring = input.vertices;
    spoil(ring, input);
    return within_window(ring, input);
  };
}

void keeps_sixteen(Ring<double>& ring, const Input& /*input*/) {
  ring.resize(std::min<std::size_t>(ring.size(), 16));
}

void goes_through_floats(Ring<double>& ring, const Input& /*input*/) {
  ring = convert<double>(convert<float>(ring));
}

}  // namespace
}  // namespace slipping

std::vector<Specimen> slips() {
  using namespace slipping;
  const auto rejecting_by = [](std::size_t plane, long least_outside) {
    return in_floats([=](const R& ring) { return rejects_by(plane, ring, least_outside); });
  };
  return {
      {"skips-parallel-plane", "containment", R"({"primitives": ["line"]})",
       in_floats(skips_parallel_plane)},
      {"gives-up-on-grazing-edge", "nothing-lost", "{}", meeting_at(gives_up_on_grazing_edge)},
      {"leaves-t-unclamped", "nothing-extra", "{}", in_floats(leaves_t_unclamped)},
      {"keeps-negative-side", "containment", R"({"convention": "planes"})",
       computing_in<float>(keeps_negative_side)},
      {"accepts-without-far", "containment", "{}", in_floats(accepts_without_far)},
      {"tests-one-vertex-twice", "nothing-lost", "{}", in_floats(tests_one_vertex_twice)},
      {"rejects-two-beyond-far", "nothing-lost", "{}", rejecting_by(far_plane, 2)},
      {"rejects-any-before-near", "nothing-lost", "{}", rejecting_by(near_plane, 1)},
      {"least-w-if-first-is-nearest", "nothing-lost", "{}", in_floats(least_w_if_first_is_nearest)},
      {"drops-last-of-five", "nothing-lost", R"({"primitives": ["polygon"]})",
       in_floats(drops_last_of_five)},
      {"leaves-odd-attribute", "attributes", "{}", computing_in<float>(leaves_odd_attribute)},
      {"inverts-t-at-bottom", "containment", "{}", meeting_at(inverts_t_at_bottom)},
      {"adds-distances-at-near", "containment", "{}", meeting_at(adds_distances_at_near)},
      {"forgets-y-at-right", "plane-preservation", "{}", meeting_at(forgets_y_at_right)},
      {"swaps-ends-from-behind", "containment", "{}", meeting_at(swaps_ends_from_behind)},
      {"three-kinds-of-slip", "containment", "{}", in_floats(three_kinds_of_slip)},
      {"three-slips-of-the-outline", "nothing-lost", "{}", in_floats(three_slips_of_the_outline)},
      {"keeps-sixteen-vertices", "nothing-lost", window_keys("f64", {"concave"}),
       in_a_window(keeps_sixteen)},
      {"goes-through-floats", "nothing-extra", window_keys("f64", {"triangle"}),
       in_a_window(goes_through_floats)},
  };
}

}  // namespace clipcheck::planted
