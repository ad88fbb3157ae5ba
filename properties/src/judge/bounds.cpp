// Checks that look at one output vertex at a time.
#include <cmath>

#include "judge/arithmetic.hpp"
#include "judge/checks.hpp"

namespace clipcheck::detail {
namespace {

// Whether a vertex only marks a place on a line or triangle that has no length or area there.
bool is_redundant(const Trial& trial, const Vertex& vertex) {
  const std::vector<Vertex>& ring = trial.input.vertices;
  if (ring.size() == trial.outline().corners) return false;
  return is_near<Rational>(trial.pieces, widen<Rational>(vertex.position), 0);
}

}  // namespace

bool is_finite_output(const Trial& trial, Arithmetic /*arithmetic*/, double /*k*/) {
  for (const Vertex& vertex : trial.answer.vertices) {
    if (!std::ranges::all_of(vertex.position, [](double x) { return std::isfinite(x); }))
      return false;
    for (std::size_t i = 0; i < vertex.attributes.size(); ++i) {
      if (!std::isfinite(vertex.attributes[i]) && trial.has_value(vertex, i)) return false;
    }
  }
  return true;
}

bool is_culled_away(const Trial& trial, Arithmetic /*arithmetic*/, double /*k*/) {
  if (trial.answer.vertices.empty()) return true;
  const auto shuts_out = [&](const Wall& wall) {
    // What has w = 0 is never seen, so keeping it is no fault below level strict.
    return wall.open && wall.name != "w" &&
           std::ranges::all_of(trial.input.vertices,
                               [&](const Vertex& v) { return wall.distance<Wide>(v) <= 0; });
  };
  return (!is_culled(trial.input) && std::ranges::none_of(trial.may_keep, shuts_out)) ||
         trial.outline().corners != 0;
}

bool is_in_front(const Trial& trial, Arithmetic /*arithmetic*/, double k) {
  return !trial.cuts_at_the_eye || std::ranges::all_of(trial.answer.vertices, [&](const Vertex& v) {
    return v.position[3] >= -k * trial.unit;
  });
}

bool is_contained(const Trial& trial, Arithmetic arithmetic, double k) {
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    for (const Vertex& vertex : trial.answer.vertices) {
      for (const Wall& wall : trial.may_keep) {
        if (wall.attribute >= vertex.attributes.size())
          continue;  // reported as a missing attribute
        if (wall.distance<N>(vertex) < -delta * N(wall.reach)) return false;
      }
    }
    return true;
  });
}

// A sum of two terms has its exact sign in floating point. A slanted plane may hold no float at
// all, so it keeps its tolerance.
bool is_exactly_inside(const Trial& trial, Arithmetic /*arithmetic*/, double /*k*/) {
  if (trial.profile.demands.level != Level::strict) return true;
  return std::ranges::all_of(trial.answer.vertices, [&](const Vertex& vertex) {
    return vertex.position[3] > 0 && std::ranges::all_of(trial.may_keep, [&](const Wall& wall) {
             return wall.rounded || wall.attribute || wall.distance<Wide>(vertex) >= 0;
           });
  });
}

bool is_unchanged(const Trial& trial, Arithmetic arithmetic, double k) {
  if (trial.by_area || !trial.is_untouched() || trial.may_be_dropped()) return true;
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
