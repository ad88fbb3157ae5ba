// Holds exact_parts against CGAL and the rules for valid polygons, and the oracles against one
// another in each kind of volume. The numbers are small and whole, so that much is degenerate.
// Usage: parts_agreement CASES [SEED]
#include <iostream>
#include <map>
#include <numeric>
#include <random>

#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "second_opinion.hpp"

namespace {

using namespace clipcheck;
using namespace clipcheck::detail;
using Ring = std::vector<ExactVertex>;

struct Dice {
  std::mt19937_64 bits;
  int roll(int low, int high) { return low + static_cast<int>(bits() % (high - low + 1U)); }
  double number(int low, int high) { return roll(low, high); }
  Vec4 four(int most) {
    return {number(-most, most), number(-most, most), number(-most, most), number(-most, most)};
  }
};

Volume some_window(Dice& dice) {
  Volume volume{Convention::window, {dice.number(-1, 4), dice.number(-1, 4)}};
  for (std::size_t k = 0; k < 2; ++k) volume.window[k + 2] = volume.window[k] + dice.roll(0, 8);
  for (std::size_t k = 0; k < 4; ++k) {
    if (dice.roll(0, 7) == 0) volume.window[k] = k < 2 ? -HUGE_VAL : HUGE_VAL;
  }
  if (dice.roll(0, 3) == 0) volume.planes = {dice.four(3)};
  volume.half_open = dice.roll(0, 5) == 0;
  return volume;
}

void begin_part(Case& input) {
  if (!input.vertices.empty()) input.starts.push_back(input.vertices.size());
}

// Some of the triangles that the diagonals of a grid make. Their union has holes, islands and
// rings that touch.
Case some_tiles(Dice& dice) {
  Case tiles{Primitive::rings, Scalar::f64, {Convention::window, {0, 0, 8, 8}}};
  const int share = dice.roll(4, 9);
  constexpr std::array<double, 6> around{-1, -1, 1, 1, -1, -1};
  for (const double x : {1, 3, 5, 7}) {
    for (const double y : {1, 3, 5, 7}) {
      for (std::size_t k = 0; k < 4; ++k) {
        if (dice.roll(0, 9) >= share) continue;
        begin_part(tiles);
        tiles.vertices.emplace_back(Vec4{x, y, 0, 1});
        for (const std::size_t i : {k, k + 1})
          tiles.vertices.emplace_back(Vec4{x + around[i + 1], y + around[i], 0, 1});
      }
    }
  }
  return tiles;
}

// Some corners of an octagon, in either direction, or a rectangle that is turned by right angles or
// by half of one. Two of the octagon's corners lie on its edges.
Volume some_polygon(Dice& dice) {
  Volume volume{Convention::clip_polygon};
  if (dice.roll(0, 3) == 0) {
    volume.clip_rectangle = {{dice.number(2, 5), dice.number(2, 5)},
                             {dice.number(1, 8), dice.number(1, 8)},
                             45 * dice.number(-8, 8)};
    return volume;
  }
  constexpr std::array<std::array<double, 2>, 10> outline{
      {{2, 0}, {3, 0}, {5, 0}, {7, 2}, {7, 5}, {6, 6}, {5, 7}, {2, 7}, {0, 5}, {0, 2}}};
  while (twice_area_of(volume.corners) == 0) {
    volume.corners.clear();
    for (const auto& [x, y] : outline) {
      if (dice.roll(0, 1) == 0) volume.corners.push_back({x, y, 0, 1});
    }
  }
  if (dice.roll(0, 1) == 0) std::ranges::reverse(volume.corners);
  return volume;
}

Volume some_2d_volume(Dice& dice) {
  return dice.roll(0, 2) == 0 ? some_polygon(dice) : some_window(dice);
}

// Rings among these may cross, and have spikes.
Case some_case(Dice& dice) {
  using enum Convention;
  const Convention convention =
      std::array{window, window, window, planes, view, gl, vulkan, clip_box}[dice.roll(0, 7)];
  Case input{Primitive::polyline, static_cast<Scalar>(dice.roll(0, 3)), {convention}};
  if (convention == window) input.volume = some_2d_volume(dice);
  if (convention == clip_box) {
    const Vec4 low{dice.number(-3, 0), dice.number(-3, 0), dice.number(-3, 0), 1};
    input.volume.corners = {
        low, {low[0] + dice.roll(0, 5), low[1] + dice.roll(0, 5), low[2] + dice.roll(0, 5), 1}};
  }
  for (int n = convention == planes ? dice.roll(0, 4) : 0; n > 0; --n)
    input.volume.planes.push_back(dice.four(2));
  if (convention == view) {
    input.volume.lens = {dice.number(1, 4) / 2, dice.number(1, 6) / 3, dice.number(1, 2),
                         2 * dice.number(0, 2), dice.roll(0, 1) == 0};
  }
  const bool parts = dice.roll(0, 1) == 0;
  const double scale =
      parts || input.scalar != Scalar::i64 || dice.roll(0, 1) == 0 ? 1 : 0x1p50 - 1;
  for (int n = parts ? dice.roll(1, 12) : dice.roll(1, 4); n > 0; --n) {
    if (parts && dice.roll(0, 5) == 0) begin_part(input);
    Vec4 p = dice.four(4);
    for (double& x : p) x *= scale;
    if (convention == window) p = {p[0] + 3, p[1] + 3};
    if (dimensions(convention) < 4) p[3] = 1;
    input.vertices.emplace_back(p);
  }
  if (!parts) input.primitive = primitive_of(input.vertices.size());
  if (parts && convention == window && dice.roll(0, 2) > 0) input.primitive = Primitive::rings;
  return input;
}

bool is_on_edge(const ExactVertex& p, const Ring& ring, std::size_t i) {
  const Ring corner{ring[i], p, ring[(i + 1) % ring.size()]};
  const auto [low, high] = std::minmax(corner[0].position, corner[2].position);
  return low <= p.position && p.position <= high && twice_area(corner) == 0;
}

// An outer ring and its holes are simple, and their touches make no cycle, which would split the
// inside. That edges do not cross follows from the winding numbers.
bool is_valid(const std::vector<Ring>& polygon) {
  std::vector<std::size_t> group(polygon.size());
  std::iota(group.begin(), group.end(), 0);
  std::map<Point4<Rational>, ExactVertex> points;
  for (const Ring& ring : polygon) {
    for (const ExactVertex& vertex : ring) points.emplace(vertex.position, vertex);
  }
  for (const auto& [position, point] : points) {
    std::optional<std::size_t> first;
    for (std::size_t r = 0; r < polygon.size(); ++r) {
      int passes = 0;
      for (std::size_t i = 0; i < polygon[r].size(); ++i)
        passes += polygon[r][i].position != position && is_on_edge(point, polygon[r], i) ? 1 : 0;
      if (passes == 0) continue;
      const std::size_t its = group[r];
      if (passes > 1 || first == its) return false;
      if (!first) first = its;
      std::ranges::replace(group, its, *first);
    }
  }
  return true;
}

// A point a little way along a hole's edge is at no touch, so the parity of a ray places it.
bool holds_its_holes(const std::vector<Ring>& polygon) {
  return std::all_of(polygon.begin() + 1, polygon.end(), [&](const Ring& hole) {
    const Point4<Rational> p = [&] {
      Point4<Rational> middle = hole[0].position;
      for (std::size_t k = 0; k < 2; ++k) middle[k] += (hole[1].position[k] - middle[k]) / 1009;
      return middle;
    }();
    bool inside = false;
    for (std::size_t i = 0; i < polygon[0].size(); ++i) {
      const Point4<Rational>& a = polygon[0][i].position;
      const Point4<Rational>& b = polygon[0][(i + 1) % polygon[0].size()].position;
      inside ^= (a[1] > p[1]) != (b[1] > p[1]) &&
                p[0] < a[0] + (p[1] - a[1]) * (b[0] - a[0]) / (b[1] - a[1]);
    }
    return inside;
  });
}

std::string objection_to_tiles(Dice& dice) {
  Case input = some_tiles(dice);
  const ExactAnswer joined = clip_exact(input);
  if (std::string why = cgal_objection(input, joined); !why.empty()) return why;
  input = map_numbers<double>(
      ExactCase{
          .primitive = Primitive::rings, .vertices = joined.vertices, .starts = joined.starts},
      [](const Rational& x) { return round_to(Scalar::f64, x); });
  input.volume = some_2d_volume(dice);
  std::vector<std::vector<Ring>> polygons;
  for (const Ring& ring : exact_parts(to_exact(input))) {
    if (twice_area(ring) > 0) polygons.emplace_back();
    if (polygons.empty() || twice_area(ring) == 0) return "a ring is neither outer nor a hole";
    polygons.back().push_back(ring);
  }
  if (!std::ranges::all_of(polygons, is_valid)) return "a polygon is not valid";
  if (!std::ranges::all_of(polygons, holds_its_holes)) return "a hole is outside its outer ring";
  ExactAnswer answer = clip_exact(input);
  std::string why = cgal_objection(input, answer);
  if (!why.empty() || answer.vertices.empty()) return why;
  answer.vertices[0].position[0] += Rational(1) / 1009;
  answer.vertices[0].position[1] += Rational(1) / 1013;
  return cgal_objection(input, answer).empty() ? "CGAL passes a damaged answer" : "";
}

std::string objection(const Case& input) {
  const ExactAnswer reference = clip_reference(to_exact(input));
  if (clip_exact(input) != reference) return "the fast oracle differs from the reference";
  if (outline(input).corners != reference.vertices.size()) return "the outline has another size";
  if (has_parts(input.primitive) && fast_exact_result(input))
    return "parts have a fast exact result";
  return input.primitive == Primitive::polygon ? "" : cgal_objection(input, reference);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::uint64_t total = argc > 1 ? std::stoull(argv[1]) : 0;
  const std::uint64_t seed = argc > 2 ? std::stoull(argv[2]) : 1;
  std::uint64_t failed = 0;
  for (std::uint64_t index = 0; index < total; ++index) {
    Dice dice{std::mt19937_64(seed << 32 | index)};
    const std::string why = index % 32 == 0 ? objection_to_tiles(dice) : objection(some_case(dice));
    if (!why.empty() && ++failed <= 10) std::cout << "case " << index << ": " << why << '\n';
  }
  std::cout << total << " cases, " << failed << " disagreements\n";
  return total > 0 && failed == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
