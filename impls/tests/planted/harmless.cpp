// Habits of real clippers that break a property but do not change the picture. This file also has
// each habit with a rare fault hidden under it, and clippers with three faults at once.
#include <algorithm>
#include <cmath>

#include "clipcheck/impls/liang_barsky.hpp"
#include "textbook.hpp"

namespace clipcheck::planted {
namespace habits {
namespace {

constexpr const char* lines = R"({"primitives": ["line"]})";

unsigned code(const P& p) { return outcode(impls::ClipSpace{}, p.position); }
bool is_inside(const P& p) { return code(p) == 0; }

P crossing(std::size_t plane, const P& a, const P& b) {
  return intersection(a, b, gl_distance(plane, a), gl_distance(plane, b));
}

R clipped(R ring) {
  if (ring.size() > 2) return impls::sutherland_hodgman(ring, impls::ClipSpace{});
  return impls::liang_barsky(ring[0], ring[1]) ? ring : R{};
}

// Drops each triangle of the result whose corners, rounded to whole pixels, enclose no area.
R without_flat_pieces(const R& ring) {
  const R pieces = fan(clipped(ring));
  R kept;
  for (std::size_t i = 0; i < pieces.size(); i += 3) {
    const auto pixel = [&](std::size_t j, std::size_t k) {
      return std::floor(pieces[i + j].position[k] / w_of(pieces[i + j]) * (k == 0 ? 960.0 : 540.0));
    };
    const auto side = [&](std::size_t j, std::size_t k) { return pixel(j, k) - pixel(0, k); };
    if (side(1, 0) * side(2, 1) != side(2, 0) * side(1, 1))
      kept.insert(kept.end(), {pieces[i], pieces[i + 1], pieces[i + 2]});
  }
  return kept;
}

// A vertex within an epsilon of a plane counts as inside, so an edge from it may never reach the
// plane. The clamp keeps the new vertex on the edge. Without it, this would be a visible fault.
R classified_with_epsilon(const R& ring) {
  const auto loosely = [](std::size_t plane, const P& p) {
    return gl_distance(plane, p) + 1e-5F * w_of(p);
  };
  return cut_by_each_plane(
      ring, loosely, [](std::size_t plane, const P& a, const P& b, float, float) {
        const float run = gl_distance(plane, a) - gl_distance(plane, b);
        return lerp(a, b, run == 0 ? 0 : std::clamp(gl_distance(plane, a) / run, 0.0F, 1.0F));
      });
}

R with_least_w(const R& ring, float least) {
  const R front = cut_by(ring, [&](const P& p) { return w_of(p) - least; });
  return front.empty() ? front : clipped(front);
}

R accepted_first(const R& ring) {
  return std::ranges::all_of(ring, is_inside) ? ring : with_least_w(ring, 1e-5F);
}

R least_w_for_polygons(const R& ring) {
  return ring.size() == 2 ? clipped(ring) : with_least_w(ring, 1e-4F);
}

R both_ends_recomputed(const R& ends) {
  if (std::ranges::all_of(ends, is_inside)) return ends;
  const auto t = impls::visible_interval(ends[0].position, ends[1].position, impls::ClipSpace{});
  return t ? R{lerp(ends[0], ends[1], t->t_in), lerp(ends[0], ends[1], t->t_out)} : R{};
}

// Sorting a triangle's vertices into inside and outside forgets their order.
R sorted_by_side(R pieces) {
  for (std::size_t plane = 0; plane < 6; ++plane) {
    R kept;
    for (std::size_t i = 0; i < pieces.size(); i += 3) {
      R in;
      R out;
      for (std::size_t j = i; j < i + 3; ++j)
        (gl_distance(plane, pieces[j]) >= 0 ? in : out).push_back(pieces[j]);
      for (std::size_t j = 0, inside = in.size(); j < inside; ++j) {
        for (const P& p : out) in.push_back(crossing(plane, in[j], p));
      }
      for (std::size_t j = 2; j < in.size(); ++j)
        kept.insert(kept.end(), {in[j - 2], in[j - 1], in[j]});
    }
    pieces = std::move(kept);
  }
  return pieces;
}

// The new vertex is d_a b - d_b a, without the division. It is scaled by a power of two, so that
// six cuts in a row cannot overflow.
P unnormalised(const P& a, const P& b, float d_a, float d_b) {
  const int exponent = std::ilogb(d_a - d_b);
  const float of_b = std::abs(std::scalbn(d_a, -exponent));
  const float of_a = std::abs(std::scalbn(d_b, -exponent));
  return blend(a, b, [&](float x, float y) { return of_a * x + of_b * y; });
}

R divided_after(const R& ring) {
  R result = clipped(ring);
  std::erase_if(result, [](const P& p) { return w_of(p) <= 0; });
  for (P& p : result) {
    const float w = w_of(p);
    for (float& x : p.position) x /= w;
  }
  return result;
}

// An end behind the eye is moved to the near plane, even if the segment stops short of that plane.
R trimmed_first(R ends) {
  for (std::size_t i = 0; i < 2; ++i) {
    const P& other = ends[1 - i];
    if (w_of(ends[i]) <= 0 && w_of(other) > 0 &&
        gl_distance(near_plane, ends[i]) < std::min(0.0F, gl_distance(near_plane, other)))
      ends[i] = crossing(near_plane, other, ends[i]);
  }
  return clipped(ends);
}

Ring<double> always_clockwise(const Input& input) {
  Ring<double> ring = within_window(input.vertices, input);
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const auto a = blend(ring[i - 1], ring[0], std::minus{}).position;
    const auto b = blend(ring[i], ring[0], std::minus{}).position;
    area += a[0] * b[1] - a[1] * b[0];
  }
  if (area > 0) std::ranges::reverse(ring);
  return ring;
}

Ring<double> without_lines_on_edges(const Input& input) {
  const Point<double>& a = input.vertices[0];
  const Point<double>& b = input.vertices[1];
  for (std::size_t plane = 0; plane < 4; ++plane) {
    if (window_distance(input, plane, a) == 0 && window_distance(input, plane, b) == 0) return {};
  }
  const auto [x0, y0, x1, y1] = input.window;
  const auto t = impls::visible_interval<double, 2>({a.position[0], a.position[1]},
                                                    {b.position[0], b.position[1]},
                                                    impls::Window<double>{{x0, y0}, {x1, y1}});
  if (!t) return {};
  return {lerp(a, b, t->t_in), t->t_out == 1 ? b : lerp(a, b, t->t_out)};
}

// Each rare fault is a condition on which the clipper wrongly answers nothing.
using Condition = bool (*)(const R&, const Input&);

bool fills_eight_slots(const R& ring, const Input&) { return clipped(ring).size() == 8; }

bool starts_with_zero_w(const R& ring, const Input&) { return has_zero_w(ring[0]); }

bool only_last_is_in_front(const R& ring, const Input&) {
  return is_behind(ring[0]) && is_behind(ring[1]) && is_inside(ring.back());
}

bool starts_beyond_far_and_ends_behind(const R& ring, const Input&) {
  return !is_behind(ring[0]) && gl_distance(far_plane, ring[0]) < 0 && is_behind(ring.back());
}

// A clipper that works with slopes divides by zero on a vertical line.
bool is_vertical_and_enters(const R& ends, const Input&) {
  return ends[0].position[0] == ends[1].position[0] && !is_inside(ends[0]) && is_inside(ends[1]);
}

bool is_vertical_and_cut_by_window(const R& ends, const Input& input) {
  return ends[0].position[0] == ends[1].position[0] && !std::ranges::all_of(ends, [&](const P& p) {
           return input.window[1] <= p.position[1] && p.position[1] <= input.window[3];
         });
}

// No edge of such a polygon enters the window, so a clipper may think that it misses the window.
bool surrounds_window(const R&, const Input& input) {
  const Ring<double> ring = always_clockwise(input);
  return ring.size() == 4 && std::ranges::all_of(ring, [&](const Point<double>& p) {
           const auto on = [&](std::size_t plane) { return window_distance(input, plane, p) == 0; };
           return (on(0) || on(2)) && (on(1) || on(3));
         });
}

struct Habit {
  Specimen specimen;
  Condition rare_fault;
};

std::vector<Habit> all() {
  const std::string pieces = R"({"output": "triangles"})";
  const std::string bare = R"({"attributes": false})";
  const std::string both = R"({"primitives": ["line", "triangle"]})";
  const std::string turns = "--allow winding";
  return {
      {{"drops-flat-pieces", "nothing-lost", pieces, in_floats(without_flat_pieces)},
       only_last_is_in_front},
      {{"classifies-with-epsilon", "containment", "{}", in_floats(classified_with_epsilon)},
       fills_eight_slots},
      {{"accepts-before-minimum-w", "nothing-lost", "{}", in_floats(accepted_first)},
       starts_with_zero_w},
      {{"minimum-w-for-polygons", "nothing-lost", both, in_floats(least_w_for_polygons)},
       fills_eight_slots},
      {{"recomputes-both-ends", "inside-attributes", lines, in_floats(both_ends_recomputed)},
       is_vertical_and_enters},
      {{"turns-some-pieces", "winding", pieces, in_floats(sorted_by_side), true, turns},
       only_last_is_in_front},
      {{"leaves-unnormalised", "plane-preservation", bare, meeting_by(unnormalised)},
       starts_with_zero_w},
      {{"hands-on-divided", "plane-preservation", bare, in_floats(divided_after)},
       fills_eight_slots},
      {{"turns-rings-clockwise", "winding", window_keys("f64", {"triangle", "polygon"}),
        always_clockwise, true, turns},
       surrounds_window},
      {{"drops-lines-on-edges", "nothing-lost", window_keys("f64", {"line"}),
        without_lines_on_edges},
       is_vertical_and_cut_by_window},
      {{"extends-to-near-plane", "nothing-extra", lines, in_floats(trimmed_first)},
       starts_beyond_far_and_ends_behind},
  };
}

// Loses a triangle if (1) a vertex has w = 0, (2) two are behind the eye, or (3) every w is over
// 2^30.
R loses_triangles(const R& ring) {
  const bool lost = std::ranges::any_of(ring, has_zero_w) ||
                    std::ranges::count_if(ring, is_behind) == 2 ||
                    std::ranges::all_of(ring, [](const P& p) { return w_of(p) > 0x1p30F; });
  return lost ? R{} : clipped(ring);
}

// Loses a line if (1) it enters the volume and its ends have one x, (2) its first end is behind the
// eye, or (3) both ends are in front of the eye, one left of the volume and one right of it.
R loses_lines(const R& ends) {
  const bool spans =
      std::ranges::none_of(ends, is_behind) && ((code(ends[0]) | code(ends[1])) & 3U) == 3;
  return is_vertical_and_enters(ends, {}) || is_behind(ends[0]) || spans ? R{} : clipped(ends);
}

// Skips (1) the left plane if an input vertex has w = 0, (2) the top plane if the ring has six
// vertices by then, and (3) the far plane if an input vertex in front of the eye is outside near.
R skips_planes(const R& input) {
  const auto is_too_near = [](const P& p) { return w_of(p) > 0 && gl_distance(near_plane, p) < 0; };
  R ring = input;
  for (std::size_t plane = 0; plane < 6; ++plane) {
    const bool skipped = (plane == left_plane && std::ranges::any_of(input, has_zero_w)) ||
                         (plane == top_plane && ring.size() >= 6) ||
                         (plane == far_plane && std::ranges::any_of(input, is_too_near));
    if (!skipped) ring = cut_by(ring, [&](const P& p) { return gl_distance(plane, p); });
  }
  return ring;
}

// A new vertex's attributes are (1) copied from the edge's start at the far plane, (2) taken from
// the wrong end if the edge starts behind the eye, and (3) clamped to the range of a half float.
R spoils_attributes(const R& ring) {
  const auto meet = [](std::size_t plane, const P& a, const P& b, float d_a, float d_b) {
    P p = intersection(a, b, d_a, d_b);
    if (plane == far_plane) p.attributes = a.attributes;
    if (is_behind(a)) p.attributes = intersection(b, a, d_a, d_b).attributes;
    for (float& value : p.attributes) value = std::clamp(value, -65504.0F, 65504.0F);
    return p;
  };
  return cut_by_each_plane(ring, gl_distance, meet);
}

}  // namespace
}  // namespace habits

std::vector<Specimen> harmless_specimens() {
  std::vector<Specimen> result;
  for (const habits::Habit& habit : habits::all()) result.push_back(habit.specimen);
  return result;
}

std::vector<Specimen> buried_faults() {
  std::vector<Specimen> result;
  for (const habits::Habit& habit : habits::all()) {
    Specimen& buried = result.emplace_back(habit.specimen);
    buried.name += "-and-rare-fault";
    buried.breaks = "nothing-lost";
    buried.clip = [habit](const Input& input) {
      return habit.rare_fault(convert<float>(input.vertices), input) ? Ring<double>{}
                                                                     : habit.specimen.clip(input);
    };
  }
  return result;
}

std::vector<Specimen> compound_faults() {
  return {
      {"loses-triangles-three-ways", "nothing-lost", "{}", in_floats(habits::loses_triangles)},
      {"loses-lines-three-ways", "nothing-lost", habits::lines, in_floats(habits::loses_lines)},
      {"skips-planes-three-ways", "containment", "{}", in_floats(habits::skips_planes)},
      {"spoils-attributes-three-ways", "attributes", "{}", in_floats(habits::spoils_attributes)},
  };
}

}  // namespace clipcheck::planted
