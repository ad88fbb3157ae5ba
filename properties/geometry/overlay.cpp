#include "geometry/overlay.hpp"

#include <map>

#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

void mark_matches(Edges& edges) {
  struct Directed {
    std::array<double, 4> ends;  // the lesser first
    int sign;
    Edge* edge;
  };
  std::vector<Directed> all;
  all.reserve(edges.size());
  for (Edge& edge : edges) {
    edge.matched = false;
    const auto [a, b] = std::minmax(edge.a, edge.b);
    if (!edge.done)
      all.push_back(
          {{a[0], a[1], b[0], b[1]}, (edge.a < edge.b) == edge.of_answer ? 1 : -1, &edge});
  }
  std::ranges::stable_sort(all, {}, &Directed::ends);
  for (auto first = all.begin(), end = first; first != all.end();) {
    int balance = (end++)->sign;
    for (; end != all.end() && end->ends == first->ends; ++end) balance += end->sign;
    for (; first != end; ++first) first->edge->matched = balance == 0;
  }
}

bool lies_along(const Edge& part, const Edge& whole, Wide radius) {
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [low, high] = std::minmax(part.a[k], part.b[k]);
    if (std::min(whole.a[k], whole.b[k]) - radius > low ||
        std::max(whole.a[k], whole.b[k]) + radius < high)
      return false;
  }
  return std::ranges::all_of(band_of(whole, radius), [&](const Affine<Wide>& side) {
    return side({part.a[0], part.a[1]}) > 0 && side({part.b[0], part.b[1]}) > 0;
  });
}

// An index of edges by direction. An edge that lies along another has nearly the same direction,
// unless it is very short, so only a few candidates need to be tried.
class Compass {
 public:
  Compass(const Edges& edges, std::span<const std::size_t> chosen) {
    for (std::size_t at = 0; at < chosen.size(); ++at) {
      const Edge& edge = edges[chosen[at]];
      size_ = std::max({size_, std::abs(edge.a[0]), std::abs(edge.a[1])});
      const double heading = heading_of(edge);
      entries_.insert(entries_.end(), {{heading, at}, {heading + 2, at}});
    }
    std::ranges::sort(entries_);
  }

  /// The entries whose direction is close to an edge's, each with its index in `chosen`. If an edge
  /// has both ends within 1.5 radii of a line, the sine of the angle between them is under 4.3
  /// radii over the edge's length.
  [[nodiscard]] std::span<const std::pair<double, std::size_t>> near(const Edge& edge,
                                                                     double radius) const {
    const auto spread =
        static_cast<double>(8 * (Wide{radius} + 0x1p-56 * Wide{size_}) / length_of(edge)) + 0x1p-40;
    if (!(spread < 1)) return entries_;
    const double heading = heading_of(edge);
    const double middle = heading < 0 ? heading + 2 : heading;
    const auto first_at = [&](double least) {
      return std::ranges::lower_bound(entries_, std::pair{least, std::size_t{0}});
    };
    return {first_at(middle - spread), first_at(middle + spread)};
  }

 private:
  static Wide length_of(const Edge& edge) {
    return abs(Wide{edge.b[0]} - edge.a[0]) + abs(Wide{edge.b[1]} - edge.a[1]);
  }

  // A cheap stand-in for the angle. It goes from -1 to 1 in half a turn, and never changes faster
  // than the angle does.
  static double heading_of(const Edge& edge) {
    const auto along = static_cast<double>((Wide{edge.b[0]} - edge.a[0]) / length_of(edge));
    return std::isnan(along) ? 0 : edge.b[1] < edge.a[1] ? -along : along;
  }

  std::vector<std::pair<double, std::size_t>> entries_;  // for two half turns
  double size_ = 0;
};

// The step at which a search reaches `to`, if it spreads both ways from `from` round a ring of n.
std::size_t steps_between(std::size_t from, std::size_t to, std::size_t n) {
  const std::size_t ahead = to >= from ? to - from : to + n - from;
  return std::min(2 * ahead, 2 * (n - ahead) + 1);
}

// Maps the index of each edge of the input to the edge of the answer that lies along it, if there
// is one.
std::map<std::size_t, Edge> parts_of(const Edges& edges, double radius) {
  constexpr std::size_t most_steps = 24;
  std::array<std::vector<std::size_t>, 2> loose;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!edges[i].done && !edges[i].matched) loose[edges[i].of_answer ? 1 : 0].push_back(i);
  }
  std::map<std::size_t, Edge> parts;
  const std::size_t n = loose[0].size();
  std::optional<Compass> compass;  // most rings never need one
  std::vector<bool> taken(n);
  std::size_t last = 0;
  for (const std::size_t i : loose[1]) {
    // An answer usually has its edges in the input's order, so the search spreads out from the last
    // match.
    const auto place = [&](std::size_t step) {
      return (last + (step % 2 == 0 ? step / 2 : n - step / 2)) % n;
    };
    const auto fits = [&](std::size_t at) {
      return !taken[at] && lies_along(edges[i], edges[loose[0][at]], radius);
    };
    std::size_t step = 1;
    while (step <= std::min(n, most_steps) && !fits(place(step))) ++step;
    if (step > most_steps) {
      if (!compass) compass.emplace(edges, loose[0]);
      step = n + 1;
      for (const auto& [heading, at] : compass->near(edges[i], radius)) {
        const std::size_t steps = steps_between(last, at, n);
        if (steps < step && fits(at)) step = steps;
      }
    }
    if (step > n) continue;
    last = place(step);
    taken[last] = true;
    parts.emplace(loose[0][last], edges[i]);
  }
  return parts;
}

bool runs_against(const Edge& a, const Edge& b) {
  return (Wide{a.b[0]} - a.a[0]) * (Wide{b.b[0]} - b.a[0]) +
             (Wide{a.b[1]} - a.a[1]) * (Wide{b.b[1]} - b.a[1]) <
         0;
}

}  // namespace

void add_ring(Edges& edges, Few<Point2<double>> ring, bool of_answer, bool leftward) {
  Few<Point2<Wide>> wide;
  for (std::size_t i = 0; leftward && i < ring.size(); ++i)
    wide.push_back({ring[i][0], ring[i][1]});
  if (signed_area<Wide>(wide) < 0) std::ranges::reverse(ring);
  for (std::size_t i = 0; i < ring.size(); ++i)
    edges.push_back({ring[i], ring[(i + 1) % ring.size()], of_answer});
}

std::optional<Affine<double>> halving_line(const Edges& edges, double radius) {
  constexpr std::ptrdiff_t few = 48;
  const auto live = std::ranges::count(edges, false, &Edge::done);
  if (live <= few) return std::nullopt;
  std::array<std::vector<double>, 2> places;
  for (const Edge& edge : edges) {
    for (std::size_t k = 0; k < 2 && !edge.done; ++k) places[k].push_back(edge.a[k]);
  }
  const auto width = [&](std::size_t k) {
    const auto [low, high] = std::ranges::minmax(places[k]);
    return high - low;
  };
  const std::size_t axis = width(0) < width(1) ? 1 : 0;
  const auto median = places[axis].begin() + live / 2;
  std::ranges::nth_element(places[axis], median);
  const auto clear_on = [&](double side) {
    return std::ranges::count_if(edges, [&](const Edge& edge) {
      return !edge.done && side * (edge.a[axis] - *median) > 2 * radius &&
             side * (edge.b[axis] - *median) > 2 * radius;
    });
  };
  if (std::min(clear_on(1), clear_on(-1)) < live / 4) return std::nullopt;
  return Affine<double>{-*median, axis == 0 ? 1.0 : 0.0, axis == 1 ? 1.0 : 0.0};
}

void match_edges(Edges& edges, double radius, bool may_turn) {
  mark_matches(edges);
  const std::map<std::size_t, Edge> parts = parts_of(edges, radius);
  const auto against = std::ranges::count_if(
      parts, [&](const auto& part) { return runs_against(edges[part.first], part.second); });
  if (may_turn && 2 * against > std::ssize(parts) + std::ranges::count_if(edges, &Edge::matched)) {
    const auto answer = std::ranges::find_if(edges, &Edge::of_answer);
    std::reverse(answer, edges.end());
    for (Edge& edge : std::span(answer, edges.end())) std::swap(edge.a, edge.b);
    return match_edges(edges, radius, false);
  }
  Edges rerouted;
  rerouted.reserve(edges.size() + 2 * parts.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    rerouted.push_back(edges[i]);
    if (const auto part = parts.find(i); part != parts.end()) {
      rerouted.back().b = part->second.a;
      rerouted.insert(rerouted.end(),
                      {{part->second.a, part->second.b}, {part->second.b, edges[i].b}});
    }
  }
  std::erase_if(rerouted, [](const Edge& edge) { return edge.a == edge.b; });
  edges = std::move(rerouted);
  mark_matches(edges);
}

}  // namespace clipcheck::detail
