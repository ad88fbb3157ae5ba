#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

bool is_interpolated(Role role) { return role != Role::flat && role != Role::edge_flag; }

// Calls `holds` with each attribute's error over the patch and the most that it may be, while it is
// true.
template <class N, class Holds>
bool for_each_error(const Trial& trial, const Patch& patch, const Vertex& vertex, const N& delta,
                    Holds holds) {
  const Case& input = trial.input;
  const N relative = delta / N(trial.unit) * N(unit_roundoff(input.scalar));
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
bool carries(const Trial& trial, const Vertex& vertex, const N& delta) {
  const Patch& patch = trial.source.front();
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
  Region<N> region = near(patch, target, delta);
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
  const std::vector<Vertex>& out = trial.output;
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

}  // namespace

const Property matching_attributes{
    .name = "attributes",
    .sentence = "Each output vertex has the attributes of the input point where it lies.",
    .can_break = [](const Profile& p) { return p.attributes > 0 || !p.roles.empty(); },
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      const std::vector<Vertex>& in = trial.input.vertices;
      if (in.front().attributes.empty()) return true;
      if (!trial.has_all_attributes(trial.output) || !has_flat_values(trial)) return false;
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        if (in.size() > 3) return carries_copies(trial, vertex, delta);
        // The end of a bridge is no point of the input, and has nothing to match.
        return std::ranges::find(in, vertex) != in.end() || carries(trial, vertex, delta) ||
               (trial.by_area && !is_near(trial.source, widen<N>(vertex.position), delta / 4));
      });
    }),
    .shows_attributes = true,
    .aspect = Aspect::values,
    .by_vertex = true};

}  // namespace clipcheck::detail
