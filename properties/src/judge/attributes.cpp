// Checks of what the output vertices carry.
#include <cmath>

#include "clipcheck/properties/detail/admission.hpp"
#include "judge/arithmetic.hpp"
#include "judge/checks.hpp"

namespace clipcheck::detail {
namespace {

bool is_interpolated(Role role) { return role != Role::flat && role != Role::edge_flag; }

double largest_value(const Case& input, std::size_t attribute) {
  double largest = 0;
  for (const Vertex& v : input.vertices)
    largest = std::max(largest, std::abs(v.attributes[attribute]));
  return largest;
}

// Calls `holds` with each attribute's error over the patch and the most that it may be, while it is
// true.
template <class N, class Holds>
bool for_each_error(const Trial& trial, const Patch& patch, const Vertex& vertex, const N& delta,
                    double k, Holds holds) {
  const Case& input = trial.input;
  const N relative(k * unit_roundoff(input.scalar));
  for (std::size_t i = 0; i < input.vertices[0].attributes.size(); ++i) {
    if (!is_interpolated(input.role(i)) || !trial.has_value(vertex, i)) continue;
    const N claimed(vertex.attributes[i]);
    const N largest(largest_value(input, i));
    if (input.role(i) == Role::noperspective) {
      // A value that is linear on the screen, times w, is linear in clip space.
      const auto error = [&](const Vertex& v) {
        return N(v.position[3]) * (N(v.attributes[i]) - claimed);
      };
      const N& w_error = dimensions(input.volume.convention) == 4 ? delta : relative;
      if (!holds(patch.function<N>(error), w_error * (largest + magnitude(claimed)))) return false;
    } else {
      const auto error = [&](const Vertex& v) { return N(v.attributes[i]) - claimed; };
      if (!holds(patch.function<N>(error), relative * largest)) return false;
    }
  }
  return true;
}

// Whether one point of a line or triangle has both the vertex's position and its attributes.
template <class N>
bool carries(const Trial& trial, const Vertex& vertex, const N& delta, double k) {
  const Patch patch = patches_of(trial.input.vertices, trial.has_area).front();
  const Point4<N> target = widen<N>(vertex.position);
  if constexpr (std::is_floating_point_v<N>) {
    const Point2<N> foot = foot_on(patch, target);
    const auto at_foot = [&](const Affine<N>& f, const N& most) {
      return is_witness(foot, f, most);
    };
    if (is_witness(foot, patch, target, delta) &&
        for_each_error(trial, patch, vertex, delta, k, at_foot))
      return true;
  }
  Region<N> region = near(patch, target, delta);
  const auto somewhere = [&](const Affine<N>& f, const N& most) {
    region.keep_within(f, most);
    return !region.empty();
  };
  return !region.empty() && for_each_error(trial, patch, vertex, delta, k, somewhere);
}

// A polygon's attributes are copies of its coordinates, and each of the two may be off by delta.
template <class N>
bool carries_copies(const Trial& trial, const Vertex& vertex, const N& delta) {
  for (std::size_t i = 0; i < trial.input.vertices[0].attributes.size(); ++i) {
    const Role role = trial.input.role(i);
    if (!is_interpolated(role) || !trial.has_value(vertex, i)) continue;
    const N claimed(vertex.attributes[i]);
    const N error = role == Role::noperspective
                        ? (claimed - 1) * N(vertex.position[3])
                        : claimed - N(vertex.position[copied_axis(trial.input, i)]);
    const bool w_is_one =
        role == Role::noperspective && dimensions(trial.input.volume.convention) < 4;
    if (magnitude(error) > 2 * (w_is_one ? delta / N(largest_coordinate(trial.input)) : delta))
      return false;
  }
  return true;
}

// Only the vertex that provokes a piece gives it its flat values.
bool has_flat_values(const Trial& trial) {
  const std::vector<Vertex>& in = trial.input.vertices;
  const std::vector<Vertex>& out = trial.answer.vertices;
  const bool first = trial.input.provoking == Provoking::first;
  const std::size_t piece = trial.in_triangles() ? 3 : out.size();
  for (std::size_t k = 0; k < trial.input.roles.size(); ++k) {
    for (std::size_t i = 0; i < out.size() && trial.input.roles[k] == Role::flat; i += piece) {
      if (out[first ? i : i + piece - 1].attributes[k] !=
          (first ? in.front() : in.back()).attributes[k])
        return false;
    }
  }
  return true;
}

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
  const std::vector<Vertex>& out = trial.answer.vertices;
  const Few<Patch> given = drawn_edges(trial.input.vertices, trial.input.vertices.size(), flag);
  const Few<Patch> drawn = drawn_edges(out, trial.in_triangles() ? 3 : out.size(), flag);
  const Point2<N> halfway{N(0.5), 0};
  const auto is_allowed = [&](const Patch& edge) {
    const auto holds_edge = [&](const Wall& wall) {
      return std::ranges::all_of(edge.vertex, [&](const Vertex* v) {
        return wall.distance<N>(*v) <= delta * N(wall.reach);
      });
    };
    return std::ranges::any_of(trial.must_keep, holds_edge) ||
           is_near(given, edge.at(halfway), delta);
  };
  const auto is_kept = [&](const Patch& edge) {
    const Region<N> part = trial.inner(edge, delta);
    if (part.empty()) return true;
    return is_near(drawn, edge.at<N>({(part.corners.front()[0] + part.corners.back()[0]) / 2, 0}),
                   delta);
  };
  return std::ranges::all_of(drawn, is_allowed) && std::ranges::all_of(given, is_kept);
}

}  // namespace

bool has_matching_attributes(const Trial& trial, Arithmetic arithmetic, double k) {
  const std::vector<Vertex>& in = trial.input.vertices;
  const std::vector<Vertex>& out = trial.answer.vertices;
  const std::size_t count = in.front().attributes.size();
  if (count == 0) return true;
  if (std::ranges::any_of(out, [&](const Vertex& v) { return v.attributes.size() < count; }))
    return false;
  return has_flat_values(trial) && with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
           return std::ranges::all_of(out, [&](const Vertex& vertex) {
             if (in.size() > 3) return carries_copies(trial, vertex, delta);
             if (std::ranges::find(in, vertex) != in.end() || carries(trial, vertex, delta, k))
               return true;
             // The end of a bridge is no point of the input, and has nothing to match.
             return trial.by_area &&
                    !is_near(patches_of(in, true), widen<N>(vertex.position), delta / 4);
           });
         });
}

bool has_matching_edge_flags(const Trial& trial, Arithmetic arithmetic, double k) {
  const std::vector<Role>& roles = trial.input.roles;
  for (std::size_t flag = 0; flag < roles.size(); ++flag) {
    if (roles[flag] != Role::edge_flag || !trial.has_area || trial.by_area ||
        trial.answer.vertices.empty())
      continue;
    const auto same = [&](const auto& delta) { return draws_the_same_edges(trial, flag, delta); };
    if (!with_delta(trial, arithmetic, k, same) && !trial.is_thin()) return false;
  }
  return true;
}

}  // namespace clipcheck::detail
