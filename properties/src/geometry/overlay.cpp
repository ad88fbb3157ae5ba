#include "geometry/overlay.hpp"

#include <map>

#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

void mark_matches(Edges& edges) {
  std::map<std::pair<Point2<double>, Point2<double>>, int> balance;
  for (const Edge& edge : edges) {
    if (!edge.done)
      balance[std::minmax(edge.a, edge.b)] += (edge.a < edge.b) == edge.of_answer ? 1 : -1;
  }
  for (Edge& edge : edges) edge.matched = !edge.done && balance[std::minmax(edge.a, edge.b)] == 0;
}

bool lies_along(const Edge& part, const Edge& whole, Wide radius) {
  return std::ranges::all_of(band_of(whole, radius), [&](const Affine<Wide>& side) {
    return side({part.a[0], part.a[1]}) > 0 && side({part.b[0], part.b[1]}) > 0;
  });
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

void match_edges(Edges& edges, double radius) {
  mark_matches(edges);
  std::array<std::vector<std::size_t>, 2> loose;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!edges[i].done && !edges[i].matched) loose[edges[i].of_answer ? 1 : 0].push_back(i);
  }
  // An answer mostly goes round as its input does, so each search starts where the last one ended.
  std::map<std::size_t, Edge> parts;
  std::size_t at = 0;
  for (const std::size_t i : loose[1]) {
    for (std::size_t left = loose[0].size(); left > 0; --left, at = (at + 1) % loose[0].size()) {
      const std::size_t whole = loose[0][at];
      if (lies_along(edges[i], edges[whole], radius) && parts.emplace(whole, edges[i]).second)
        break;
    }
  }
  Edges bent;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    bent.push_back(edges[i]);
    if (const auto part = parts.find(i); part != parts.end()) {
      bent.back().b = part->second.a;
      bent.insert(bent.end(), {{part->second.a, part->second.b}, {part->second.b, edges[i].b}});
    }
  }
  std::erase_if(bent, [](const Edge& edge) { return edge.a == edge.b; });
  edges = std::move(bent);
  mark_matches(edges);
}

}  // namespace clipcheck::detail
