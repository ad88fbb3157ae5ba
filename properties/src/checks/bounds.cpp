// Checks that look at one output vertex at a time.
#include <cmath>

#include "checks/arithmetic.hpp"
#include "checks/checks.hpp"

namespace clipcheck::detail {
namespace {

// Whether a vertex only marks a place on a line or triangle that has no length or area there.
bool is_redundant(const Trial& trial, const Vertex& vertex) {
  const std::vector<Vertex>& ring = trial.input.vertices;
  if (ring.size() == trial.outline.corners) return false;
  return is_near<Rational>(trial.pieces, widen<Rational>(vertex.position), 0);
}

}  // namespace

bool is_finite_output(const Trial& trial, Arithmetic /*arithmetic*/, double /*k*/) {
  const auto finite = [](double x) { return std::isfinite(x); };
  return std::ranges::all_of(trial.answer.vertices, [&](const Vertex& vertex) {
    return std::ranges::all_of(vertex.position, finite) &&
           std::ranges::all_of(vertex.attributes, finite);
  });
}

bool is_in_front(const Trial& trial, Arithmetic /*arithmetic*/, double k) {
  return std::ranges::all_of(trial.answer.vertices,
                             [&](const Vertex& v) { return v.position[3] >= -k * trial.unit; });
}

bool is_contained(const Trial& trial, Arithmetic arithmetic, double k) {
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    for (const Vertex& vertex : trial.answer.vertices) {
      for (const Wall& wall : trial.may_keep) {
        if (wall.distance<N>(vertex.position) < -delta * N(wall.reach)) return false;
      }
    }
    return true;
  });
}

bool is_unchanged(const Trial& trial, Arithmetic arithmetic, double k) {
  if (!trial.is_untouched() || trial.may_be_dropped()) return true;
  const std::vector<Vertex>& in = trial.input.vertices;
  const std::vector<Vertex>& out = trial.answer.vertices;
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    const auto is_among = [&](const Vertex& vertex, const std::vector<Vertex>& others) {
      return std::ranges::any_of(others, [&](const Vertex& other) {
        return within(widen<N>(vertex.position), other.position, delta);
      });
    };
    return std::ranges::all_of(out, [&](const Vertex& v) { return is_among(v, in); }) &&
           std::ranges::all_of(
               in, [&](const Vertex& v) { return is_among(v, out) || is_redundant(trial, v); });
  });
}

}  // namespace clipcheck::detail
