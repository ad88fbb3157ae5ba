#include "judge/screen.hpp"

#include <cmath>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/properties/detail/admission.hpp"
#include "judge/checks.hpp"

namespace clipcheck::detail {
namespace {

Vertex divided(const Vertex& vertex) {
  const auto [x, y, z, w] = vertex.position;
  return {{x / w, y / w, z / w, 1}};
}

bool keeps_more(const Profile& profile) {
  return profile.guard_band != 1 || !profile.unclipped.empty() || profile.slack > 0 ||
         profile.relative_slack > 0;
}

bool keeps_less(const Profile& profile) { return profile.min_w > 0 || profile.slack < 0; }

// Calls `check` with the trial whose input is the exact answer and whose w is 1 throughout. There
// the largest coordinate is that of the volume, and no longer that of the input.
template <class Check>
bool after_divide(const Trial& trial, bool otherwise, Check check) {
  const Case& input = trial.input;
  const bool applies = trial.profile.demands.level == Level::strict && input.vertices.size() <= 3 &&
                       input.scalar != Scalar::i32 && !trial.by_area &&
                       std::ranges::none_of(trial.must_keep, [](const Wall& wall) {
                         return wall.rounded || wall.attribute;
                       });
  std::optional<std::vector<Vertex>> corners =
      applies ? divided_corners(input, trial.outline()) : std::nullopt;
  if (!corners) return otherwise;
  const Case seen{primitive_of(corners->size()), input.scalar, input.volume, std::move(*corners)};
  Answer answer;
  std::ranges::transform(trial.answer.vertices, std::back_inserter(answer.vertices), divided);
  const double size =
      std::max(largest_coordinate(seen),
               largest_coordinate({.volume = input.volume, .vertices = answer.vertices}));
  if (seen.vertices.empty() || !std::isfinite(size)) return otherwise;

  Profile profile = trial.profile;
  profile.concave = false;
  Trial flat(seen, answer, profile, Outline{seen.vertices.size()});
  // An area that touches the volume in a point or an edge is still answered with a ring.
  flat.has_area = trial.has_area;
  flat.pieces = flat.pieces_of_answer();
  const Vec4& window = input.volume.window;
  flat.unit = unit_roundoff(input.scalar) *
              std::max({size, std::abs(window[0]), std::abs(window[1]), std::abs(window[2]),
                        std::abs(window[3]),
                        input.volume.convention == Convention::window ? 0x1p-100 : 1.0});
  flat.allowed = strict_tolerance;
  for (std::size_t i = 0; i < flat.must_keep.size(); ++i) {
    const auto on_wall = [&](const Vertex& v) { return trial.must_keep[i].distance<Wide>(v) == 0; };
    const bool holds_input =
        std::ranges::all_of(input.vertices, on_wall) && !trial.must_keep[i].open;
    flat.must_keep[i].reach = holds_input ? 0 : 2;
  }
  return check(flat);
}

using Pixel = Point2<double>;

// Half the viewport for each unit of x and y, and what a point's x and y are divided by.
[[gnu::always_inline]] inline Pixel on_screen(const Case& input, const Profile& profile,
                                              const Vec4& p) {
  const Volume& volume = input.volume;
  const auto [width, height] = profile.demands.viewport;
  if (input.scalar == Scalar::i32) return {p[0], p[1]};
  if (volume.convention == Convention::window) {
    const Vec4& window = volume.window;
    return {(p[0] - window[0]) / (window[2] - window[0]) * width,
            (p[1] - window[1]) / (window[3] - window[1]) * height};
  }
  const double w = volume.convention == Convention::frustum ? -p[2] : p[3];
  return w > 0 ? Pixel{p[0] / w * width / 2, p[1] / w * height / 2} : Pixel{HUGE_VAL, HUGE_VAL};
}

double cross(const Pixel& a, const Pixel& b, const Pixel& c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

double squared_distance(const Pixel& p, const Pixel& a, const Pixel& b) {
  const double dx = b[0] - a[0];
  const double dy = b[1] - a[1];
  const double length = dx * dx + dy * dy;
  const double t =
      length > 0 ? std::clamp(((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / length, 0.0, 1.0) : 0;
  const double x = a[0] + t * dx - p[0];
  const double y = a[1] + t * dy - p[1];
  return x * x + y * y;
}

bool is_close(const Pixel& p, const Pixel& q, double known) {
  return std::abs(p[0] - q[0]) + std::abs(p[1] - q[1]) <= known;
}

// From the farthest of the points to a set of rings of this size, each taken with its inside.
double farthest(const Few<Pixel>& points, const Few<Pixel>& rings, std::size_t ring_size,
                double known) {
  double worst = 0;
  for (const Pixel& p : points) {
    bool close = false;
    for (const Pixel& q : rings) close |= is_close(p, q, known);
    if (close) continue;
    double nearest = HUGE_VAL;
    int winding = 0;
    for (std::size_t i = 0; i < rings.size(); ++i) {
      const Pixel& a = rings[i];
      const Pixel& b = rings[i - i % ring_size + (i + 1) % ring_size];
      nearest = std::min(nearest, squared_distance(p, a, b));
      if ((a[1] <= p[1]) != (b[1] <= p[1]) && (cross(a, b, p) > 0) == (a[1] < b[1]))
        winding += a[1] < b[1] ? 1 : -1;
    }
    if (winding == 0) worst = std::max(worst, nearest);
  }
  return std::sqrt(worst);
}

// The usual answer has each corner once, in order, and then none need be compared with all.
bool is_close_in_order(const Few<Pixel>& got, const Few<Pixel>& wanted, double known) {
  const std::size_t n = got.size();
  if (n != wanted.size()) return false;
  std::size_t at = 0;
  while (at < n && !is_close(got[0], wanted[at], known)) ++at;
  for (std::size_t i = 1; i < n && at < n; ++i) {
    at = at + 1 == n ? 0 : at + 1;
    if (!is_close(got[i], wanted[at], known)) return false;
  }
  return at < n;
}

// The corners in long double, which is far finer than any subject. They serve for a figure and
// never for a verdict, and only if there are as many as the exact ones and none is close to w = 0.
bool estimate_corners(const Case& input, const Profile& profile, std::size_t count,
                      Few<Pixel>& corners) {
  if (profile.demands.pixel_limit || input.vertices.size() > 3) return false;
  const Patch patch = patches_of(input.vertices, true).front();
  Region<Wide> region = patch.domain<Wide>();
  for (const HalfSpace& wall : walls_of(input))
    region.cut(patch.function<Wide>([&](const Vertex& v) { return wall.distance<Wide>(v); }));
  const bool has_w = dimensions(input.volume.convention) == 4;
  const Wide least_w = 0x1p-20 * largest_coordinate(input);
  for (const Point2<Wide>& st : region.corners) {
    const auto [x, y, z, w] = patch.at(st);
    if (has_w && w <= least_w) break;
    corners.push_back(on_screen(
        input, profile,
        {static_cast<double>(x / w), static_cast<double>(y / w), static_cast<double>(z / w), 1}));
  }
  if (corners.size() == count && region.corners.size() == count) return true;
  corners.clear();
  return false;
}

// A line's length, or the width of an area across its longest chord.
double extent(const Few<Pixel>& points, bool has_area) {
  if (points.empty()) return 0;
  const auto far_from = [&](const Pixel& a) {
    return *std::ranges::max_element(points, {},
                                     [&](const Pixel& p) { return squared_distance(p, a, a); });
  };
  const Pixel a = far_from(points[0]);
  const Pixel b = far_from(a);
  const double length = std::sqrt(squared_distance(a, b, b));
  if (!has_area || length == 0) return length;
  const auto [low, high] =
      std::ranges::minmax_element(points, {}, [&](const Pixel& p) { return cross(a, b, p); });
  return (cross(a, b, *high) - cross(a, b, *low)) / length;
}

}  // namespace

std::optional<std::vector<Vertex>> divided_corners(const Case& input, const Outline& outline) {
  std::vector<Vertex> corners;
  if (outline.corners == 0) return corners;
  // For f32, the sketch is a hundred million times finer than the tolerance.
  if (const std::optional<Sketch> exact =
          input.scalar == Scalar::f32 ? sketch(input) : std::nullopt) {
    for (const Sketch::Corner& corner : exact->corners) {
      if (corner.position[3] == 0) return std::nullopt;
      corners.push_back(divided(corner.position));
    }
    return corners;
  }

  for (const ExactVertex& corner : clip_exact(without_attributes(input)).vertices) {
    if (corner.position[3] == 0) return std::nullopt;
    Vec4& p = corners.emplace_back().position;
    for (std::size_t k = 0; k < 4; ++k)
      p[k] = round_to(Scalar::f64, corner.position[k] / corner.position[3]);
  }
  return corners;
}

bool is_right_after_divide(const Trial& trial, Arithmetic arithmetic, double k) {
  return after_divide(trial, true, [&](const Trial& flat) {
    return (keeps_more(trial.profile) || has_nothing_extra(flat, arithmetic, k)) &&
           (flat.outline().corners < 2 || keeps_direction(flat, arithmetic, k)) &&
           is_convex(flat, arithmetic, k) && has_nothing_lost(flat, arithmetic, k);
  });
}

bool has_inner_part_after_divide(const Trial& trial) {
  return after_divide(trial, false, [](const Trial& flat) {
    return flat.has_inner_part() && !flat.may_be_dropped();
  });
}

std::optional<double> pixel_error(const Case& input, const Answer& answer, const Profile& profile,
                                  const Outline& outline, const std::optional<Sketch>& exact,
                                  double known) {
  if (outline.corners == 0 && answer.vertices.empty()) return 0;
  Few<Pixel> wanted;
  Few<Pixel> got;
  if (exact) {
    for (const Sketch::Corner& corner : exact->corners)
      wanted.push_back(on_screen(input, profile, corner.position));
  } else if (!estimate_corners(input, profile, outline.corners, wanted)) {
    const std::optional<std::vector<Vertex>> corners = divided_corners(input, outline);
    if (!corners) return std::nullopt;
    for (const Vertex& corner : *corners)
      wanted.push_back(on_screen(input, profile, corner.position));
  }
  for (const Vertex& vertex : answer.vertices)
    got.push_back(on_screen(input, profile, vertex.position));
  const auto is_placed = [](const Pixel& p) {
    return std::abs(p[0]) < 1e100 && std::abs(p[1]) < 1e100;
  };
  if (!std::ranges::all_of(wanted, is_placed)) return std::nullopt;
  if (is_close_in_order(got, wanted, known)) return 0;
  // A vertex without a place takes its picture with it.
  if (!std::ranges::all_of(got, is_placed)) {
    if (keeps_more(profile)) return std::nullopt;
    got.clear();
  }
  const bool has_area = input.vertices.size() > 2;
  const auto beyond = [&](const Few<Pixel>& points, const Few<Pixel>& rings,
                          std::size_t ring_size) {
    return rings.empty() ? extent(points, has_area) : farthest(points, rings, ring_size, known);
  };
  const bool in_triangles = has_area && profile.output == Output::triangles;
  return std::max(keeps_more(profile) ? 0 : beyond(got, wanted, wanted.size()),
                  keeps_less(profile) ? 0 : beyond(wanted, got, in_triangles ? 3 : got.size()));
}

}  // namespace clipcheck::detail
