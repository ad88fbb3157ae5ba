#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

// The edges of a ring, or of each triangle, whose flag is set.
Few<Patch> drawn_edges(const std::vector<Vertex>& vertices, std::size_t ring_size,
                       std::size_t flag) {
  Few<Patch> edges;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Vertex* next = &vertices[i - i % ring_size + (i + 1) % ring_size];
    if (vertices[i].attributes[flag] != 0) edges.push_back({{&vertices[i], next, next}, 2});
  }
  return edges;
}

// OpenGL draws the edges that a cut makes and Direct3D does not, so those may have either flag.
template <class N>
bool draws_the_same_edges(const Trial& trial, std::size_t flag, const N& delta) {
  const std::vector<Vertex>& out = trial.output;
  const Few<Patch> given = drawn_edges(trial.input.vertices, trial.input.vertices.size(), flag);
  const Few<Patch> drawn = drawn_edges(out, trial.in_triangles() ? 3 : out.size(), flag);
  const Point2<N> halfway{N(0.5), 0};
  const auto is_allowed = [&](const Patch& edge) {
    const auto holds_edge = [&](const ContractPlane& plane) {
      return std::ranges::all_of(edge.vertex, [&](const Vertex* v) {
        return plane.distance<N>(*v) <= delta * N(plane.reach);
      });
    };
    return std::ranges::any_of(trial.must_keep, holds_edge) ||
           is_near(given, edge.at(halfway), delta);
  };
  const auto is_kept = [&](const Patch& edge) {
    const Region<N> part = Trial::inside(trial.must_keep, edge, delta);
    return part.empty() || is_near(drawn, edge.at(part.centre()), delta);
  };
  return std::ranges::all_of(drawn, is_allowed) && std::ranges::all_of(given, is_kept);
}

}  // namespace

const Property edge_flags{
    .name = "edge-flags",
    .sentence = "What is left of an edge keeps its flag, and no inner edge is drawn.",
    .can_break = [](const Profile& p) { return std::ranges::count(p.roles, Role::edge_flag) > 0; },
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      if (!trial.has_area || trial.concave || trial.output.empty()) return true;
      for (std::size_t k = 0; k < trial.input.roles.size(); ++k) {
        if (trial.input.roles[k] == Role::edge_flag && !draws_the_same_edges(trial, k, delta))
          return trial.is_thin();
      }
      return true;
    }),
    .aspect = Aspect::values};

}  // namespace clipcheck::detail
