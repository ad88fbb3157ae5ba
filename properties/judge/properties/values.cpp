// The properties of the attributes that an answer carries.
#include "judge/properties/any_arithmetic.hpp"

namespace clipcheck::detail {

namespace {

bool is_interpolated(Role role) { return role != Role::flat && role != Role::edge_flag; }

// Whether `holds` is true for each attribute. It is given the attribute's error as a function over
// the patch, and the tolerance.
template <class N, class Holds>
bool for_each_error(const Trial& trial, const Patch& patch, const Vertex& vertex, const N& delta,
                    Holds holds) {
  const Case& input = trial.input;
  const N relative = delta / N(trial.contract.unit) * N(unit_roundoff(input.scalar));
  for (std::size_t i = 0; i < input.vertices[0].attributes.size(); ++i) {
    if (!is_interpolated(input.role(i)) || !trial.contract.has_value(vertex, i)) continue;
    const N claimed(vertex.attributes[i]);
    const N largest(largest_value(input, i));
    if (input.role(i) == Role::noperspective) {
      // A value that is linear on the screen, times w, is linear in clip space.
      const auto error = [&](const Vertex& v) {
        return N(v.position[3]) * (N(v.attributes[i]) - claimed);
      };
      const N& w_error = space_of(input).is_clip_space() ? delta : relative;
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
bool carries(const Trial& trial, const Vertex& vertex, const N& delta) {
  const Patch& patch = trial.contract.source.front();
  const Point4<N> target = widen<N>(vertex.position);
  if constexpr (is_floating<N>) {
    const Point2<N> foot = foot_on(patch, target);
    const auto at_foot = [&](const Affine<N>& f, const N& most) {
      return is_witness(foot, f, most);
    };
    if (is_witness(foot, patch, target, delta) &&
        for_each_error(trial, patch, vertex, delta, at_foot))
      return true;
  }
  Region<N> region = part_near(patch, target, delta);
  const auto somewhere = [&](const Affine<N>& f, const N& most) {
    region.keep_within(f, most);
    return !region.empty();
  };
  return !region.empty() && for_each_error(trial, patch, vertex, delta, somewhere);
}

// A polygon's attributes are copies of its coordinates, and each of the two may be off by delta.
template <class N>
bool carries_copies(const Trial& trial, const Vertex& vertex, const N& delta) {
  for (std::size_t i = 0; i < trial.input.vertices[0].attributes.size(); ++i) {
    const Role role = trial.input.role(i);
    if (!is_interpolated(role) || !trial.contract.has_value(vertex, i)) continue;
    const N claimed(vertex.attributes[i]);
    const N error = role == Role::noperspective
                        ? (claimed - 1) * N(vertex.position[3])
                        : claimed - N(vertex.position[copied_axis(trial.input, i)]);
    const bool w_is_one = role == Role::noperspective && !trial.contract.space.is_clip_space();
    if (magnitude(error) > 2 * (w_is_one ? delta / N(largest_coordinate(trial.input)) : delta))
      return false;
  }
  return true;
}

// A piece takes its flat values from its provoking vertex, so only that vertex is checked.
bool has_flat_values(const Trial& trial) {
  const std::vector<Vertex>& in = trial.input.vertices;
  const std::vector<Vertex>& out = trial.output;
  const bool first = trial.input.provoking == Provoking::first;
  const std::size_t piece = trial.contract.in_triangles() ? 3 : out.size();
  for (std::size_t k = 0; k < trial.input.roles.size(); ++k) {
    for (std::size_t i = 0; i < out.size() && trial.input.roles[k] == Role::flat; i += piece) {
      if (out[first ? i : i + piece - 1].attributes[k] !=
          (first ? in.front() : in.back()).attributes[k])
        return false;
    }
  }
  return true;
}

}  // namespace

const Property matching_attributes{
    .name = "attributes",
    .sentence = "Each output vertex has the attributes of the input point where it lies.",
    .can_break = [](const Profile& p) { return p.attributes > 0 || !p.roles.empty(); },
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      const std::vector<Vertex>& in = trial.input.vertices;
      if (in.front().attributes.empty()) return true;
      if (!trial.contract.has_all_attributes(trial.output) || !has_flat_values(trial)) return false;
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        if (!trial.contract.shape.is_simplex()) return carries_copies(trial, vertex, delta);
        // The end of a bridge is not a point of the input, so no value is right or wrong there.
        return std::ranges::find(in, vertex) != in.end() || carries(trial, vertex, delta) ||
               (trial.contract.by_area &&
                !is_near(trial.contract.source, widen<N>(vertex.position), delta / 4));
      });
    }),
    .shows_attributes = true,
    .aspect = Aspect::values,
    .by_vertex = true};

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
  const Few<Patch> drawn = drawn_edges(out, trial.contract.in_triangles() ? 3 : out.size(), flag);
  const Point2<N> halfway{N(0.5), 0};
  const auto is_allowed = [&](const Patch& edge) {
    const auto holds_edge = [&](const ContractPlane& plane) {
      return std::ranges::all_of(edge.vertex, [&](const Vertex* v) {
        return plane.distance<N>(*v) <= delta * N(plane.error_scale);
      });
    };
    return std::ranges::any_of(trial.contract.must_keep, holds_edge) ||
           is_near(given, edge.at(halfway), delta);
  };
  const auto is_kept = [&](const Patch& edge) {
    const Region<N> part = part_inside(trial.contract.must_keep, edge, delta);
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
      if (!trial.contract.shape.has_area() || trial.contract.concave || trial.output.empty())
        return true;
      for (std::size_t k = 0; k < trial.input.roles.size(); ++k) {
        if (trial.input.roles[k] == Role::edge_flag && !draws_the_same_edges(trial, k, delta))
          return trial.contract.is_thin();
      }
      return true;
    }),
    .aspect = Aspect::values};

}  // namespace clipcheck::detail
