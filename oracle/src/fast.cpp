// The fast oracle for any list of planes. It cuts by signs alone. Doubles with an error bound
// settle most signs, and integers settle the rest.
#include "arrangement.hpp"
#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/direct3d.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_planes = 6 + 2 * max_user_planes;

using Meeting = std::array<std::size_t, 2>;  // two lines
using Meetings = boost::container::small_vector<Meeting, 12>;

constexpr Meeting vertex_meeting(std::size_t i) { return {(i + 1) % 3, (i + 2) % 3}; }

Meetings cut_all(Arrangement& lines, std::size_t vertices, std::size_t planes) {
  if (planes > most_planes)
    throw std::invalid_argument("a case has more than eight user planes or clip distances");
  SignedRing<most_planes> ring(vertices);
  Meetings points{vertex_meeting(0), vertex_meeting(1), vertex_meeting(2)};
  for (std::size_t line = first_plane; line < first_plane + planes; ++line) {
    ring.cut(
        line,
        [&](std::size_t point) { return lines.side(points[point][0], points[point][1], line); },
        [&](std::size_t /*point*/, std::size_t a, std::size_t b) {
          points.push_back({a, b});
        });
  }
  Meetings corners;
  for (std::size_t i = 0; i < ring.size(); ++i) corners.push_back(points[ring[i]]);
  return corners;
}

// Bit i of each mask is set if some vertex is strictly inside plane i, is outside it, or is kept by
// it.
struct VertexSides {
  std::uint32_t inside = 0, outside = 0, kept = 0;

  void add(Arrangement& lines, const Meeting& vertex, const HalfSpaces<double>& planes) {
    for (std::size_t plane = 0; plane < planes.size(); ++plane) {
      const int side = lines.side(vertex[0], vertex[1], first_plane + plane);
      (side < 0 || (side == 0 && planes[plane].open) ? outside : kept) |= 1U << plane;
      if (side > 0) inside |= 1U << plane;
    }
  }
};

// A primitive that is not proper is the same set of points as the segment between its extremes.
std::size_t corners_of_sliver(std::span<const Vertex> vertices, const HalfSpaces<double>& planes) {
  const auto [low, high] = std::ranges::minmax_element(vertices, {}, &Vertex::position);
  const std::array ends{*low, *high};
  Arrangement lines(ends, planes);
  return low->position == high->position ? 1 : cut_all(lines, 2, planes.size()).size();
}

// The size of a polyline's answer, by the steps of exact_parts. The planes must be closed.
std::size_t corners_of_runs(const Case& input, const HalfSpaces<double>& planes) {
  std::size_t corners = 0;
  for (const std::span<const Vertex> chain : split_at(input.vertices, input.starts)) {
    bool goes_on = false;  // the last run has reached this segment's start
    for (std::size_t i = 0; i == 0 || i + 1 < chain.size(); ++i) {
      const std::span<const Vertex> ends = chain.subspan(i, std::min<std::size_t>(2, chain.size()));
      const std::size_t count = ends.front().position == ends.back().position ? 1 : 2;
      Arrangement lines(ends, planes);
      const std::size_t piece = cut_all(lines, count, planes.size()).size();
      corners += goes_on ? piece - 1 : piece;
      VertexSides end;
      end.add(lines, vertex_meeting(count - 1), planes);
      goes_on = end.outside == 0;
    }
  }
  return corners;
}

Outline outline_in_rationals(const Case& input) {
  const ExactCase exact = to_exact(without_attributes(input));
  const HalfSpaces<Rational> planes = planes_of(exact);
  Outline seen{clip_exact(without_attributes(input)).vertices.size(), 0, !is_culled(input)};
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (i >= Outline::masked_planes && !seen.wholly_inside) break;
    bool inside = false;
    bool outside = false;
    for (const ExactVertex& vertex : exact.vertices) {
      const int side = planes[i].distance<Rational>(vertex).sign();
      inside |= side > 0;
      outside |= side < 0 || (side == 0 && planes[i].open);
    }
    seen.wholly_inside &= !outside;
    if (inside && outside && i < Outline::masked_planes) seen.planes_cut |= 1U << i;
  }
  return seen;
}

template <class ValueOf>
Rational blend(const std::vector<Vertex>& primitive, const Arrangement::ExactLine& weights,
               ValueOf value_of) {
  Rational sum;
  for (std::size_t i = 0; i < primitive.size(); ++i) {
    if (weights[i] != 0) sum += Rational(weights[i]) * to_rational(value_of(primitive[i]));
  }
  return sum / Rational(weights[0] + weights[1] + weights[2]);
}

}  // namespace

Attributes<Rational> blend_attributes(const std::vector<Vertex>& primitive,
                                      const std::array<Integer, 3>& weights) {
  Attributes<Rational> values;
  for (std::size_t k = 0; k < primitive[0].attributes.size(); ++k) {
    values.push_back(blend(primitive, weights, [k](const Vertex& v) { return v.attributes[k]; }));
  }
  return values;
}

// Five roundings err by under 2^-49 of the size, and tame numbers do not underflow.
bool surely_proper(const std::vector<Vertex>& vertices) {
  if (vertices.size() == 1) return true;
  const Vec4& a = vertices[0].position;
  const Vec4& b = vertices[1].position;
  if (vertices.size() == 2) return a != b;
  const Vec4& c = vertices[2].position;
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double left = (b[i] - a[i]) * (c[j] - a[j]);
      const double right = (b[j] - a[j]) * (c[i] - a[i]);
      const double size = std::abs(left) + std::abs(right);
      const auto tame = [&](const Vec4& p) { return is_tame(p[i]) && is_tame(p[j]); };
      if (std::abs(left - right) > 0x1p-48 * size && tame(a) && tame(b) && tame(c)) return true;
    }
  }
  return false;
}

Ring fast_ring(const std::vector<Vertex>& primitive, const HalfSpaces<double>& planes) {
  Arrangement lines(primitive, planes);
  Ring ring;
  for (const auto& [a, b] : cut_all(lines, primitive.size(), planes.size())) {
    const Arrangement::ExactLine weights = lines.meet(a, b);
    const auto at = [&](std::size_t k) {
      return blend(primitive, weights, [k](const Vertex& v) { return v.position[k]; });
    };
    ring.push_back({{at(0), at(1), at(2), at(3)}, blend_attributes(primitive, weights)});
  }
  if (ring.size() < 2 || surely_proper(primitive)) return ring;
  return corners_only(std::move(ring));
}

Case without_attributes(Case input) {
  if (std::ranges::any_of(input.roles, is_distance)) return input;
  input.roles.clear();
  for (Vertex& vertex : input.vertices) vertex.attributes.clear();
  return input;
}

Outline outline(const Case& input) {
  if (needs_rationals(input)) return outline_in_rationals(input);
  const HalfSpaces<double> planes = planes_of(input);
  const std::span<const Vertex> vertices = input.vertices;
  const bool is_simplex = Shape(input).is_simplex();
  VertexSides sides;
  std::size_t corners = 0;
  for (std::size_t first = 0; first < vertices.size(); first += 3) {
    const std::size_t count = std::min<std::size_t>(3, vertices.size() - first);
    Arrangement lines(vertices.subspan(first, count), planes);
    for (std::size_t i = 0; i < count; ++i) sides.add(lines, vertex_meeting(i), planes);
    if (is_simplex) corners = cut_all(lines, count, planes.size()).size();
  }
  const auto with = [&](std::size_t size) {
    return Outline{size, sides.inside & sides.outside, sides.outside == 0};
  };
  const auto in_rationals = [&] {
    return with(clip_exact(without_attributes(input)).vertices.size());
  };
  if (has_parts(input.primitive) && !input.roles.empty()) return in_rationals();
  if (is_culled(input)) return {};
  const bool one_closed_cone =
      !input.volume.projective && std::ranges::none_of(planes, &HalfSpace::open);
  // Rings may lie along an open plane, but they enclose nothing there.
  if ((sides.outside & ~sides.kept) != 0 && !input.volume.projective) return with(0);
  if (input.primitive == Primitive::polyline && one_closed_cone)
    return with(corners_of_runs(input, planes));
  if (has_parts(input.primitive)) return in_rationals();
  if (!one_closed_cone || (!is_simplex && !is_lazy_case(input))) return in_rationals();
  if (!is_simplex) {
    corners = polygon_corners(without_attributes(input).vertices, planes);
  } else if (corners >= 2 && !is_proper(input)) {
    if (!input.roles.empty()) return in_rationals();
    corners = corners_of_sliver(vertices, planes);
  }
  return corners == 1 && omits_apex(input.volume) ? in_rationals() : with(corners);
}

}  // namespace clipcheck::detail
