// The oracle's entry points. They choose a way to cut, and handle all that is not cutting: culling,
// open planes, the mirrored cone, and the roles of attributes.
#include "clipcheck/oracle/clip.hpp"

#include <stdexcept>

#include "clipcheck/oracle/detail/direct3d.hpp"
#include "clipcheck/oracle/detail/unreduced.hpp"
#include "rings.hpp"

namespace clipcheck {
namespace {

using detail::Ring;

// The flag of the input edge that an output edge runs along. OpenGL draws the edges that cuts make.
Rational edge_flag(const Ring& input, std::size_t k, const ExactVertex& from,
                   const ExactVertex& to) {
  for (std::size_t i = 0; i < input.size(); ++i) {
    const auto& a = input[i].position;
    const auto& b = input[(i + 1) % input.size()].position;
    if (detail::between(a, from.position, b) && detail::between(from.position, to.position, b)) {
      return input[i].attributes[k];
    }
  }
  return 1;
}

// Gives the attributes of a cut ring the values that their roles call for. The ring was cut with
// each noperspective value multiplied by w, because that product is linear in clip space.
void apply_roles(const ExactCase& input, Ring& cut) {
  const Ring& in = input.vertices;
  const ExactVertex& provoking = input.provoking == Provoking::first ? in.front() : in.back();
  for (std::size_t i = 0; i < cut.size(); ++i) {
    const Rational& w = cut[i].position[3];
    for (std::size_t k = 0; k < input.roles.size(); ++k) {
      Rational& value = cut[i].attributes[k];
      if (input.roles[k] == Role::flat) value = provoking.attributes[k];
      // At w = 0 there is no place on the screen, and so no value.
      if (input.roles[k] == Role::noperspective) value = w == 0 ? w : value / w;
      if (input.roles[k] == Role::edge_flag)
        value = edge_flag(in, k, cut[i], cut[(i + 1) % cut.size()]);
    }
  }
}

Ring without_lone_apex(Ring ring, const auto& volume) {
  const auto is_apex = [](const ExactVertex& v) { return v.position[3] == 0; };
  if (detail::omits_apex(volume) && std::ranges::all_of(ring, is_apex)) ring.clear();
  return ring;
}

template <class Number, class Cut>
ExactAnswer answer_by(const BasicCase<Number>& input, Cut cut) {
  if (input.vertices.empty() || detail::is_culled(input)) return {};
  const detail::HalfSpaces<Number> planes = detail::planes_of(input);
  const auto piece = [&](const detail::HalfSpaces<Number>& cone) {
    Ring ring = without_lone_apex(cut(cone), input.volume);
    for (const auto& plane : cone) {
      const auto on_plane = [&](const ExactVertex& v) {
        return plane.template distance<Rational>(v) == 0;
      };
      if (plane.open && std::ranges::all_of(ring, on_plane)) ring.clear();
    }
    return ring;
  };
  ExactAnswer answer{piece(planes)};
  if (input.volume.projective) {
    const Ring mirrored = piece(detail::reversed(planes));
    answer.vertices.insert(answer.vertices.end(), mirrored.begin(), mirrored.end());
    answer.mirrored = mirrored.size();
  }
  return answer;
}

bool is_linear(const Case& input) {
  return std::ranges::all_of(
      input.roles, [](Role role) { return role == Role::smooth || detail::is_distance(role); });
}

ExactAnswer end_to_end(std::vector<Ring> parts) {
  ExactAnswer answer;
  for (Ring& part : parts) {
    if (!answer.vertices.empty()) answer.starts.push_back(answer.vertices.size());
    answer.vertices.insert(answer.vertices.end(), std::make_move_iterator(part.begin()),
                           std::make_move_iterator(part.end()));
  }
  return answer;
}

ExactAnswer lazy_rings(const Case& input) {
  const detail::HalfSpaces<double> planes = detail::planes_of(input);
  std::vector<Ring> rings;
  for (const std::span<const Vertex> ring : detail::split_at(input.vertices, input.starts))
    rings.push_back(detail::polygon_ring({ring.begin(), ring.end()}, planes));
  return end_to_end(detail::untangled(rings));
}

}  // namespace

ExactAnswer clip_reference(const ExactCase& input) {
  if (is_solid(input.primitive))
    throw std::invalid_argument("a solid has no vertices for an answer; ask exact_summary");
  if (has_parts(input.primitive)) return end_to_end(exact_parts(input));
  Ring linear = input.vertices;
  for (ExactVertex& vertex : linear) {
    for (std::size_t k = 0; k < input.roles.size(); ++k) {
      if (input.roles[k] == Role::noperspective) vertex.attributes[k] *= vertex.position[3];
    }
  }
  return answer_by(input, [&](const auto& planes) {
    Ring ring = detail::reference_ring(linear, planes);
    apply_roles(input, ring);
    return ring;
  });
}

ExactAnswer clip_exact(const Case& input) {
  if (!is_finite(input)) return {};
  if (detail::needs_rationals(input)) {
    const ExactCase exact = to_exact(input);
    if (has_parts(input.primitive) || is_solid(input.primitive) || !is_linear(input))
      return clip_reference(exact);
    return answer_by(
        exact, [&](const auto& planes) { return detail::filtered_ring(exact.vertices, planes); });
  }
  if (input.primitive == Primitive::rings && detail::is_lazy_case(input)) return lazy_rings(input);
  if (has_parts(input.primitive)) return clip_reference(to_exact(input));
  if (detail::is_lazy_case(input))
    return answer_by(
        input, [&](const auto& planes) { return detail::polygon_ring(input.vertices, planes); });
  if (!detail::Shape(input).is_simplex() || !is_linear(input))
    return clip_reference(to_exact(input));
  if (detail::is_cube_case(input)) {
    Ring ring;
    ring.resize(detail::cube_ring(input, ring));
    return {std::move(ring)};
  }
  return answer_by(input,
                   [&](const auto& planes) { return detail::fast_ring(input.vertices, planes); });
}

std::span<const ExactVertex> detail::clip_into(const Case& input, Ring& buffer) {
  if (!is_finite(input) || !is_cube_case(input) || !is_linear(input))
    return buffer = clip_exact(input).vertices;
  const std::size_t size = cube_ring(input, buffer);
  return {buffer.data(), size};
}

Rational twice_area(std::span<const ExactVertex> ring) {
  Rational sum;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point4<Rational>& a = ring[i].position;
    const Point4<Rational>& b = ring[(i + 1) % ring.size()].position;
    sum += a[0] * b[1] - a[1] * b[0];
  }
  return sum;
}

ExactCase to_exact(const Case& input) {
  ExactCase exact = detail::map_numbers<Rational>(input, to_rational);
  detail::derive(exact, [](const Rational& x) { return round_to(Scalar::f64, x); });
  return exact;
}

}  // namespace clipcheck
