// A convex cell is split by the band round one edge, and each piece outside the band is searched in
// turn: Fuchs, Kedem and Naylor's binary space partition. A cell that no band meets has one pair of
// winding numbers throughout, so no point goes unseen. A cell with many edges is first halved along
// an axis, since no edge of a convex ring parts the others, and the tree would be a chain.
#include "geometry/overlay.hpp"

#include <map>

#include "geometry/exact.hpp"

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
  [[nodiscard]] std::span<const std::pair<double, std::size_t>> similar_to(const Edge& edge,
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
      for (const auto& [heading, at] : compass->similar_to(edges[i], radius)) {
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

// A line along an axis that splits the edges that are not done. Each side must have a quarter of
// them that are over twice `radius` from the line. There is none if the edges are few.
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

// Reroutes each edge of the input through the ends of an answer's edge that lies within `radius` of
// it, and marks the edges that then cancel. A right answer is left with nothing to split by. With
// `may_turn`, an answer that mostly runs the other way is reversed first.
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

template <class N>
struct Partition {
  std::array<N, 2> radius;
  WindingFault is_fault;

  [[nodiscard]] bool finds(Edges edges, std::span<const Affine<N>> planes) const {
    double size = 0;
    for (const Edge& edge : edges)
      size = std::max({size, std::abs(edge.a[0]), std::abs(edge.a[1])});
    const N half(size);
    Region<N> cell{{{-half, -half}, {half, -half}, {half, half}, {-half, half}}};
    for (const Affine<N>& plane : planes) cell.cut(plane);
    if (cell.empty()) return false;
    for (const Affine<N>& plane : planes) edges = seen_from(edges, plane, {0, 0});
    match_edges(edges, static_cast<double>(std::min(radius[0], radius[1])), !is_fault(1, -1));
    for (const Affine<N>& plane : planes) edges = seen_from(edges, plane, {0, 0});
    return search(std::move(cell), std::move(edges));
  }

 private:
  // The edges as they matter where f >= 0. Each run of edges on the other side is replaced by its
  // chord, which gives the same winding numbers there.
  static Edges seen_from(const Edges& edges, const Affine<N>& f, const std::array<N, 2>& margin) {
    const N slope = magnitude(f.s) + magnitude(f.t);
    const std::array<N, 2> limit{-margin[0] * slope, -margin[1] * slope};
    Edges kept;
    kept.reserve(edges.size());
    bool in_run = false;
    for (const Edge& edge : edges) {
      const N& most = limit[edge.of_answer ? 1 : 0];
      const bool beyond =
          f({N(edge.a[0]), N(edge.a[1])}) < most && f({N(edge.b[0]), N(edge.b[1])}) < most;
      if (beyond && in_run && kept.back().b == edge.a && kept.back().of_answer == edge.of_answer) {
        kept.back().b = edge.b;
      } else {
        kept.emplace_back(edge).done |= beyond;
      }
      in_run = beyond && kept.back().a != kept.back().b;
      if (beyond && !in_run) kept.pop_back();
    }
    return kept;
  }

  [[nodiscard]] double widest_radius() const {
    return static_cast<double>(std::max(radius[0], radius[1]));
  }

  static bool has_part_where(const Region<N>& cell, const Affine<N>& f) {
    return std::ranges::any_of(cell.corners, [&](const Point2<N>& p) { return f(p) > 0; });
  }

  // Picks an edge whose band meets the cell, and marks it as done. The search starts part of the
  // way round the ring, which keeps the tree shallow.
  Edge* splitter(const Region<N>& cell, Edges& edges, bool matched) const {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      Edge& edge = edges[(i + edges.size() * 3 / 8) % edges.size()];
      if (edge.done || edge.matched != matched) continue;
      edge.done = true;
      if (std::ranges::all_of(band_of(edge, radius[edge.of_answer ? 1 : 0]),
                              [&](const Affine<N>& side) { return has_part_where(cell, side); }))
        return &edge;
    }
    return nullptr;
  }

  // Whether the answer draws nothing in the cell. The only possible fault there is a loss.
  static bool is_blank(const Region<N>& cell, const Edges& edges) {
    return std::ranges::none_of(edges,
                                [](const Edge& edge) { return edge.of_answer && !edge.done; }) &&
           windings_at(edges, cell.centre())[1] == 0;
  }

  [[nodiscard]] bool search(Region<N> cell, Edges edges) const {
    if (!is_fault(1, 0) && is_blank(cell, edges)) return false;
    Edge* edge = splitter(cell, edges, false);
    if (edge == nullptr) {
      const auto [given, kept] = windings_at(edges, cell.centre());
      if (given == kept) return false;
      edge = splitter(cell, edges, true);
      if (edge == nullptr) return is_fault(given, kept);
    }
    const auto search_where = [&](const Affine<N>& f) {
      if (!has_part_where(cell, f)) return false;
      Region<N> piece = cell;
      piece.cut(f);
      return search(std::move(piece), seen_from(edges, f, radius));
    };
    if (const std::optional<Affine<double>> line = halving_line(edges, widest_radius())) {
      const Affine<N> f{N(line->c), N(line->s), N(line->t)};
      edge->done = false;
      return search_where(f) || search_where(-f);
    }
    for (const Affine<N>& side : band_of(*edge, radius[edge->of_answer ? 1 : 0])) {
      if (!has_part_where(cell, -side)) continue;
      if (search_where(-side)) return true;
      cell.cut(side);
    }
    return false;
  }
};

}  // namespace

void add_ring(Edges& edges, Few<Point2<double>> ring, bool of_answer, bool leftward) {
  Few<Point2<Wide>> wide;
  for (std::size_t i = 0; leftward && i < ring.size(); ++i)
    wide.push_back({ring[i][0], ring[i][1]});
  if (signed_area<Wide>(wide) < 0) std::ranges::reverse(ring);
  for (std::size_t i = 0; i < ring.size(); ++i)
    edges.push_back({ring[i], ring[(i + 1) % ring.size()], of_answer});
}

template <class N>
bool Overlay<N>::finds(Edges edges, std::span<const Affine<N>> planes) const {
  return Partition<N>{radius, is_fault}.finds(std::move(edges), planes);
}

template struct Overlay<double>;
template struct Overlay<Wide>;
template struct Overlay<Rational>;

}  // namespace clipcheck::detail
