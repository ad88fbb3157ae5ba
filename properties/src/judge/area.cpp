// Edges that the input and the answer share cancel. Scan lines between the heights of the rest
// cross every region where the two differ, and the widest crossings are then examined exactly.
#include "judge/area.hpp"

#include <cmath>
#include <map>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {
namespace {

// Past this many crossings of a scan line and an edge, scan lines are sampled.
constexpr std::size_t thorough_crossings = 1 << 21;
constexpr std::size_t brief_crossings = 1 << 12;
constexpr std::size_t most_probes = 24;

using Point = Point2<double>;
using Edge = std::array<Point, 2>;
using Edges = std::vector<Edge>;
using Difference = std::vector<std::pair<Edge, int>>;

Edges edges_of(const std::vector<Vertex>& vertices, std::size_t ring_size, const Chart& chart) {
  Edges edges;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Vertex& next = vertices[i - i % ring_size + (i + 1) % ring_size];
    edges.push_back({chart.of<double>(vertices[i].position), chart.of<double>(next.position)});
  }
  return edges;
}

// Each edge that is left, pointing up, with how many more times the input has it than the answer.
Difference difference(const Edges& input, const Edges& answer) {
  std::map<Edge, int> left;
  for (const Edges* edges : {&input, &answer}) {
    for (const auto& [a, b] : *edges) {
      const int sign = edges == &input ? 1 : -1;
      if (a[1] != b[1]) left[a[1] < b[1] ? Edge{a, b} : Edge{b, a}] += a[1] < b[1] ? sign : -sign;
    }
  }
  std::erase_if(left, [](const auto& entry) { return entry.second == 0; });
  return {left.begin(), left.end()};
}

// The walls, moved inward, as functions of the chart's two coordinates. None if the plane has no
// area.
template <class N>
std::optional<Few<Affine<N>>> inner_walls(const Trial& trial, const N& delta) {
  const Patch& plane = trial.source.front();
  const Affine<N> x = plane.coordinate<N>(trial.chart.x);
  const Affine<N> y = plane.coordinate<N>(trial.chart.y);
  const N area = x.s * y.t - x.t * y.s;
  if (area == 0) return std::nullopt;
  Few<Affine<N>> walls;
  for (const Wall& wall : trial.must_keep) {
    const auto d = plane.function<N>([&](const Vertex& v) { return wall.distance<N>(v); });
    const N per_x = (d.s * y.t - d.t * y.s) / area;
    const N per_y = (d.t * x.s - d.s * x.t) / area;
    walls.push_back({d.c - per_x * x.c - per_y * y.c - delta * N(wall.reach), per_x, per_y});
  }
  return walls;
}

struct Probe {
  Wide room;  // how far it seems to be from the nearest edge
  Point at;
};

void scan(const Difference& edges, const Few<Affine<Wide>>& walls, Wide y, Wide least_width,
          std::vector<Probe>& probes) {
  Wide first = -HUGE_VALL;
  Wide last = HUGE_VALL;
  for (const Affine<Wide>& wall : walls) {
    const Wide rest = wall.c + wall.t * y;
    if (wall.s == 0 && rest < 0) return;
    if (wall.s > 0) first = std::max(first, -rest / wall.s);
    if (wall.s < 0) last = std::min(last, -rest / wall.s);
  }
  std::vector<std::pair<Wide, int>> crossings;
  for (const auto& [edge, times] : edges) {
    const auto& [a, b] = edge;
    if (a[1] < y && y < b[1])
      crossings.emplace_back(a[0] + (y - a[1]) / (Wide{b[1]} - a[1]) * (Wide{b[0]} - a[0]), times);
  }
  std::ranges::sort(crossings);
  int winding = 0;
  for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
    winding += crossings[i].second;
    const Wide from = std::max(first, crossings[i].first);
    const Wide to = std::min(last, crossings[i + 1].first);
    if (winding == 0 || to - from <= least_width) continue;
    probes.push_back({to - from, {static_cast<double>((from + to) / 2), static_cast<double>(y)}});
  }
}

std::vector<Probe> find_probes(const Trial& trial, const Difference& edges, Wide delta,
                               std::size_t most_crossings) {
  const auto walls = inner_walls(trial, delta);
  if (!walls || edges.empty()) return {};
  std::vector<Wide> heights;
  Wide size = 0;
  for (const auto& [edge, times] : edges) {
    for (const Point& p : edge) {
      heights.push_back(p[1]);
      size = std::max<Wide>({size, std::abs(p[0]), std::abs(p[1])});
    }
  }
  Region<Wide> visible{{{-size, -size}, {size, -size}, {size, size}, {-size, size}}};
  for (const Affine<Wide>& wall : *walls) visible.cut(wall);
  if (visible.empty()) return {};
  for (const Point2<Wide>& corner : visible.corners) heights.push_back(corner[1]);
  const auto [low, high] =
      std::minmax_element(heights.end() - std::ssize(visible.corners), heights.end());
  std::erase_if(heights, [low = *low, high = *high](Wide y) { return y < low || y > high; });
  std::ranges::sort(heights);
  heights.erase(std::unique(heights.begin(), heights.end()), heights.end());

  std::vector<Probe> probes;
  const std::size_t stride = 1 + heights.size() * edges.size() / most_crossings;
  for (std::size_t i = 0; i + 1 < heights.size(); i += stride) {
    // Not halfway, where the edges of a bow tie cross.
    const Wide slab = heights[i + 1] - heights[i];
    const std::size_t known = probes.size();
    scan(edges, *walls, heights[i] + 0.382L * slab, 2 * delta, probes);
    for (Probe& probe : std::span(probes).subspan(known)) probe.room = std::min(probe.room, slab);
  }
  std::ranges::stable_sort(probes, std::greater(), &Probe::room);
  probes.resize(std::min(probes.size(), most_probes));
  return probes;
}

// Nothing if an edge comes within delta of the point.
template <class N>
std::optional<int> winding_at(const Edges& edges, const Point& p, const N& delta) {
  const Point2<N> low{N(p[0]) - delta, N(p[1]) - delta};
  const Point2<N> high{N(p[0]) + delta, N(p[1]) + delta};
  int winding = 0;
  for (const auto& [a, b] : edges) {
    if (N(std::max(a[1], b[1])) < low[1] || N(std::min(a[1], b[1])) > high[1]) continue;
    const N dx = N(b[0]) - N(a[0]);
    const N dy = N(b[1]) - N(a[1]);
    const N left = dx * (N(p[1]) - N(a[1])) - dy * (N(p[0]) - N(a[0]));
    const bool beside = N(std::max(a[0], b[0])) < low[0] || N(std::min(a[0], b[0])) > high[0];
    if (!beside && magnitude(left) <= delta * (magnitude(dx) + magnitude(dy))) return std::nullopt;
    if (a[1] <= p[1] && p[1] < b[1] && left > 0) ++winding;
    if (b[1] <= p[1] && p[1] < a[1] && left < 0) --winding;
  }
  return winding;
}

struct Windings {
  int input, answer;
};

template <class N>
std::optional<Windings> windings_at(const Trial& trial, const Edges& input, const Edges& answer,
                                    const Point& p, const N& delta) {
  const auto walls = inner_walls(trial, delta);
  const auto keeps = [&](const Affine<N>& wall) { return wall({N(p[0]), N(p[1])}) >= 0; };
  if (!walls || !std::ranges::all_of(*walls, keeps)) return std::nullopt;
  const std::optional<int> given = winding_at(input, p, delta);
  const std::optional<int> kept = given ? winding_at(answer, p, delta) : std::nullopt;
  return kept ? std::optional(Windings{*given, *kept}) : std::nullopt;
}

// A bridge that leaves the polygon turns where two walls meet.
bool has_stray_corner(const Trial& trial, const Edges& input, Wide delta) {
  return std::ranges::any_of(trial.answer.vertices, [&](const Vertex& vertex) {
    const auto holds = [&](const Wall& wall) {
      return !wall.attribute && wall.distance<Wide>(vertex) <= delta * wall.reach;
    };
    return std::ranges::count_if(trial.may_keep, holds) >= 2 &&
           winding_at(input, trial.chart.of<double>(vertex.position), delta) == 0;
  });
}

AreaFaults area_faults(const Trial& trial, const std::vector<Vertex>& out, double k,
                       std::size_t most_crossings) {
  const Edges input = edges_of(trial.input.vertices, trial.input.vertices.size(), trial.chart);
  const Edges answer = edges_of(out, trial.in_triangles() ? 3 : out.size(), trial.chart);
  const Wide delta = Wide{k} * trial.unit;
  if (!out.empty() && trial.profile.bridges == Use::never && has_stray_corner(trial, input, delta))
    return {.extra = true};
  AreaFaults non_zero;
  AreaFaults even_odd;
  for (const Probe& probe : find_probes(trial, difference(input, answer), delta, most_crossings)) {
    if (!windings_at(trial, input, answer, probe.at, delta)) continue;
    const std::optional<Windings> at =
        windings_at(trial, input, answer, probe.at, to_rational(k) * to_rational(trial.unit));
    if (!at) continue;
    non_zero.lost |= at->input != 0 && at->answer == 0;
    non_zero.extra |=
        (at->input == 0 && at->answer != 0) || std::abs(at->answer) > std::abs(at->input);
    even_odd.lost |= at->input % 2 != 0 && at->answer % 2 == 0;
    even_odd.extra |=
        (at->input % 2 == 0 && at->answer % 2 != 0) || std::abs(at->answer) > std::abs(at->input);
    // The chart shows the input's main direction as positive. A lobe that runs the other way may be
    // turned round by a clipper that untangles its answers.
    non_zero.reversed = even_odd.reversed |= at->input > 0 && at->answer < 0;
    if ((non_zero.lost || non_zero.extra) && (even_odd.lost || even_odd.extra)) break;
  }
  return even_odd.lost || even_odd.extra ? non_zero : even_odd;
}

}  // namespace

AreaFaults compare_areas(const Trial& trial, double k) {
  if (!trial.areas || trial.areas->first != k)
    trial.areas = {k, area_faults(trial, trial.answer.vertices, k, thorough_crossings)};
  return trial.areas->second;
}

bool has_area_to_lose(const Trial& trial) {
  return area_faults(trial, {}, trial.allowed, brief_crossings).lost;
}

}  // namespace clipcheck::detail
