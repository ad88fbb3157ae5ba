// Grows the triangle that a family draws into a polygon, a polyline or a ring with holes.
#include <algorithm>

#include "generate/draw.hpp"
#include "geometry/valid.hpp"
#include "model/complexity.hpp"

namespace clipcheck::detail {
namespace {

// The judge uses rationals for some shapes, and is slow on long ones. Only the family "long" gives
// such a shape more vertices than this.
constexpr std::size_t most_exact_vertices = 120;

Points all_placed(const Draw& draw, Points points) {
  for (Vec4& p : points) p = placed(draw, *draw.volume, p);
  return points;
}

Points outline_of(Draw& draw, const Family& family, const Profile& profile, Points points) {
  if (points.size() > 3) return all_placed(draw, points);
  if (profile.bent && draw.primitive == Primitive::polygon && draw.one_in(3)) {
    points.push_back(family.draw(draw).back());
    return all_placed(draw, points);
  }
  const bool concave =
      has_parts(draw.primitive) ? !draw.one_in(4) : profile.concave && draw.one_in(2);
  // In 2D any ring is flat, so it can have all the coincidences of several triangles.
  const bool joined = concave && space_of(draw.convention).is_2d() && draw.one_in(2);
  while (joined && (points.size() == 3 || draw.one_in(2))) {
    for (const Vec4& p : family.draw(draw)) points.push_back(p);
  }
  if (concave && !joined && draw.one_in(2)) {
    points = {draw.from_cube(0, 0, 0, 1), draw.from_cube(1, 0, 0, 1), draw.from_cube(0, 1, 0, 1)};
  }
  points = all_placed(draw, points);
  if (concave) return joined ? points : concave_around(draw, points);
  return draw.one_in(4) ? points : convex_around(draw, points);
}

// A box round a ring, and perhaps round the whole window too.
Points ring_round(Draw& draw, Points ring) {
  const auto [x0, y0, x1, y1] = draw.volume->window;
  if (draw.one_in(2)) ring.insert(ring.end(), {{x0, y0, 0, 1}, {x1, y1, 0, 1}});
  Vec4 box{};
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [low, high] = std::ranges::minmax(ring, {}, [k](const Vec4& p) { return p[k]; });
    const double margin = (high[k] - low[k]) * draw.pick({0.125, 0.5, 1.0});
    box[k] = low[k] - margin;
    box[k + 2] = high[k] + margin;
  }
  return {{box[0], box[1], 0, 1},
          {box[2], box[1], 0, 1},
          {box[2], box[3], 0, 1},
          {box[0], box[3], 0, 1}};
}

// A triangle or a square on the window's grid, or a small copy of the ring.
Points any_hole(Draw& draw, Points ring) {
  if (ring.size() < 12 && draw.one_in(3)) {
    Vec4 sum{};
    for (const Vec4& p : ring) sum = combine(1, sum, 1, p);
    const double share = draw.pick({0.25, 0.5, 0.75});
    for (Vec4& p : ring) p = combine(share, p, (1 - share) / sum[3], sum);
    return ring;
  }
  const Vec4 r{draw.integer(-6, 4) / 4.0, draw.integer(-6, 4) / 4.0, draw.integer(1, 4) / 4.0};
  Points hole{{r[0], r[1], 0, 1},
              {r[0] + r[2], r[1], 0, 1},
              {r[0] + r[2], r[1] + r[2], 0, 1},
              {r[0], r[1] + r[2], 0, 1}};
  if (draw.one_in(2)) hole.erase(hole.begin() + draw.integer(0, 3));
  return all_placed(draw, hole);
}

// A hole that would leave the polygon invalid is left out.
void add_ring_to(Case& input, const Points& ring) {
  Case more = input;
  if (!input.vertices.empty()) more.starts.push_back(input.vertices.size());
  for (const Vec4& p : ring)
    more.vertices.emplace_back(
        Vec4{nearest(input.scalar, p[0]), nearest(input.scalar, p[1]), 0, 1});
  if (!is_finite(more) || !is_valid(more)) return;
  const auto first = more.vertices.begin() + std::ssize(input.vertices);
  if ((turn_of({first, more.vertices.end()}) > 0) != input.vertices.empty())
    std::reverse(first, more.vertices.end());
  input = std::move(more);
}

void add_rings(Draw& draw, Case& input, const Points& outline) {
  if (draw.one_in(6)) add_ring_to(input, ring_round(draw, outline));
  add_ring_to(input, outline);
  for (int tries = draw.pick({0, 0, 3, 8}); tries > 0 && !input.vertices.empty(); --tries)
    add_ring_to(input, any_hole(draw, outline));
}

// Scales the points until their largest coordinate is `largest`. Half of the time the volume grows
// with them, and otherwise they end up far beyond it.
void fill_range(Draw& draw, Points& points, double largest) {
  const std::size_t size = dimensions(draw.convention);
  const bool together =
      !space_of(draw.convention).is_clip_space() && draw.is_own_volume && draw.one_in(2);
  double now = 0;
  for (const Vec4& p : points) {
    for (std::size_t k = 0; k < size; ++k) now = std::max(now, std::abs(p[k]));
  }
  if (now == 0) return;
  for (Vec4& p : points) {
    for (std::size_t k = 0; k < size; ++k) p[k] = p[k] / now * largest;
  }
  if (together) scale_lengths(*draw.volume, largest / now);
}

}  // namespace

void add_vertices(Draw& draw, const Family& family, Case& input, const Profile& profile) {
  Points points = family.draw(draw);
  if (may_be_long(input.primitive) && family.kind == Family::Kind::hard) {
    points = outline_of(draw, family, profile, points);
  } else if (!space_of(draw.convention).is_clip_space() || is_whole(draw.scalar)) {
    points = all_placed(draw, points);
  }
  if (input.primitive == Primitive::polyline && draw.one_in(8))
    points.push_back(Vec4(points.front()));
  const bool exact = has_parts(input.primitive) || profile.simple || input.scalar == Scalar::i64;
  const bool is_cut_short = exact && family.needs != Family::Needs::many_vertices;
  const std::size_t most =
      std::min(profile.max_vertices, is_cut_short ? most_exact_vertices : SIZE_MAX);
  if (points.size() > most) points.resize(most);
  if (draw.placing.fill != 0)
    fill_range(draw, points, draw.placing.fill * most_whole(input.scalar, profile));
  if (Shape(input).is_rings()) return add_rings(draw, input, points);
  input.vertices.assign(points.begin(), points.end());
}

}  // namespace clipcheck::detail
