#include "model/traits.hpp"

#include <bit>
#include <cmath>

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "model/precision.hpp"

namespace clipcheck::detail {
namespace {

enum class Trait {
  inside,
  outside,
  touch,
  w_negative,
  w_zero,
  w_minus_zero,
  w_spread,
  apex,
  on_plane,
  on_edge,
  on_corner,
  ulp_outside,
  ulp_inside,
  edge_in_plane,
  in_plane,
  through_edge,
  through_corner,
  halved,
  halved_twice,
  repeated_vertex,
  opposite_vertices,
  multiple,
  axis_parallel,
  same_w,
  zero_coordinate,
  collinear,
  far_outside,
  huge,
  tiny,
  non_finite,
  concave,
  user_planes
};

constexpr std::array<TraitName, 32> trait_table{{
    {"inside", "Wholly inside."},
    {"outside", "Nothing is visible."},
    {"touch", "It meets the volume in fewer dimensions than it has."},
    {"w-negative", "A vertex is behind the eye."},
    {"w-zero", "A vertex has w = 0."},
    {"w-minus-zero", "A vertex has w = -0."},
    {"w-spread", "One positive w is over 256 times another."},
    {"apex", "A vertex is (0, 0, 0, 0)."},
    {"on-wall", "A vertex is exactly on a plane."},
    {"on-edge", "A vertex is on two planes."},
    {"on-corner", "A vertex is on three planes."},
    {"ulp-outside", "A vertex is outside a plane by about an ulp."},
    {"ulp-inside", "A vertex is inside a plane by about an ulp."},
    {"edge-in-wall", "An edge lies in a plane."},
    {"in-wall", "The whole primitive lies in a plane."},
    {"through-edge", "An edge crosses two planes at one point."},
    {"through-corner", "An edge crosses three planes at one point."},
    {"halved", "A plane cuts an edge at its midpoint."},
    {"halved-twice", "Two planes do."},
    {"repeated-vertex", "Two neighbouring vertices are the same."},
    {"opposite-vertices", "One vertex is the negative of the next."},
    {"multiple", "One vertex is another multiple of the next."},
    {"axis-parallel", "Two neighbouring vertices share x, y or z."},
    {"same-w", "Two neighbouring vertices share w, in clip space."},
    {"zero-coordinate", "An x, y or z is zero."},
    {"collinear", "Three vertices in a row are on one line."},
    {"far-outside", "A vertex is over 1024 half-widths from the middle."},
    {"huge", "A coordinate is over 2^24."},
    {"tiny", "Every coordinate is under 2^-12."},
    {"non-finite", "A coordinate is NaN or infinite."},
    {"concave", "The polygon is not convex."},
    {"user-planes", "It has user planes."},
}};
static_assert(trait_table.size() == static_cast<std::size_t>(Trait::user_planes) + 1);

// Notes the traits of one case. Its products are in Wide, so two values count as equal if they
// agree to 64 bits.
class Survey {
 public:
  Survey(const Case& input, Traits& traits)
      : input_(input), planes_(planes_of(input)), space_(space_of(input)), traits_(traits) {}

  void note(Trait trait, bool has) {
    if (has) traits_.named.set(static_cast<std::size_t>(trait));
  }

  void vertices() {
    const std::vector<Vertex>& ring = input_.vertices;
    traits_.planes_lain_in = ~0U;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vertex& next = ring[(i + 1) % ring.size()];
      against_planes(i);
      alone(ring[i].position);
      if (ring.size() > 1) together(ring[i].position, next.position);
      if (ring.size() > 1) edge(ring[i], next);
      if (ring.size() > 2)
        note(Trait::collinear,
             are_parallel(from(ring[i], next), from(ring[i], ring[(i + 2) % ring.size()])));
    }
    note(Trait::in_plane, ring.size() > 1 && traits_.planes_lain_in != 0);
  }

 private:
  static Point4<Wide> from(const Vertex& a, const Vertex& b) {
    Point4<Wide> step = widen<Wide>(b.position);
    for (std::size_t k = 0; k < 4; ++k) step[k] -= a.position[k];
    return step;
  }

  static bool are_parallel(const Point4<Wide>& a, const Point4<Wide>& b) {
    for (std::size_t i = 1; i < 4; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (a[i] * b[j] != a[j] * b[i]) return false;
      }
    }
    return true;
  }

  void against_planes(std::size_t i) {
    const Vertex& vertex = input_.vertices[i];
    std::uint32_t on = 0;
    for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
      const auto d = planes_[plane].distance<Wide>(vertex);
      const Wide ulp = is_whole(input_.scalar)
                           ? 1
                           : 2 * unit_roundoff(input_.scalar) *
                                 std::abs(vertex.position[std::min<std::size_t>(plane / 2, 2)]);
      const std::uint32_t bit = 1U << plane % Outline::masked_planes;
      if (d == 0) on |= bit;
      if (d < 0 && i < 3) traits_.outcodes[i] |= bit;
      note(d < 0 ? Trait::ulp_outside : Trait::ulp_inside, d != 0 && abs(d) <= ulp);
      if (plane < 6 && plane % 2 == 1 && !space_.has_polygon())
        note(Trait::far_outside,
             abs(d) > 512 * abs(d + planes_[plane - 1].distance<Wide>(vertex)) &&
                 vertex.position[3] != 0);
    }
    traits_.planes_touched |= on;
    traits_.planes_lain_in &= on;
    if (on != 0)
      note(std::popcount(on) == 1   ? Trait::on_plane
           : std::popcount(on) == 2 ? Trait::on_edge
                                    : Trait::on_corner,
           vertex.position[3] != 0);
  }

  void alone(const Vec4& p) {
    note(Trait::w_negative, p[3] < 0);
    note(std::signbit(p[3]) ? Trait::w_minus_zero : Trait::w_zero, p[3] == 0);
    note(Trait::apex, p == Vec4{});
    note(Trait::zero_coordinate, p[0] == 0 || p[1] == 0 || (!space_.is_2d() && p[2] == 0));
  }

  void together(const Vec4& a, const Vec4& b) {
    if (a != Vec4{} && b != Vec4{} && are_parallel(widen<Wide>(a), widen<Wide>(b))) {
      note(a == b                                  ? Trait::repeated_vertex
           : a == Vec4{-b[0], -b[1], -b[2], -b[3]} ? Trait::opposite_vertices
                                                   : Trait::multiple,
           true);
    }
    note(Trait::axis_parallel,
         a != b && (a[0] == b[0] || a[1] == b[1] || (!space_.is_2d() && a[2] == b[2])));
    note(Trait::same_w, space_.is_clip_space() && a != b && a[3] == b[3]);
    note(Trait::w_spread,
         std::min(a[3], b[3]) > 0 && std::max(a[3], b[3]) > 256 * std::min(a[3], b[3]));
  }

  void edge(const Vertex& a, const Vertex& b) {
    Few<Point2<Wide>> crossings;
    int halvings = 0;
    for (const HalfSpace& plane : planes_) {
      const Point2<Wide> d{plane.distance<Wide>(a), plane.distance<Wide>(b)};
      note(Trait::edge_in_plane, d[0] == 0 && d[1] == 0 && a.position != b.position);
      if (d[0] * d[1] >= 0) continue;
      halvings += d[0] == -d[1] ? 1 : 0;
      const auto ties = std::ranges::count_if(
          crossings, [&](const Point2<Wide>& e) { return d[0] * e[1] == d[1] * e[0]; });
      note(ties == 1 ? Trait::through_edge : Trait::through_corner, ties > 0);
      crossings.push_back(d);
    }
    note(halvings == 1 ? Trait::halved : Trait::halved_twice, halvings > 0);
  }

  const Case& input_;
  HalfSpaces<double> planes_;
  const Space& space_;
  Traits& traits_;
};

}  // namespace

std::span<const TraitName> trait_names() { return trait_table; }

Traits traits_of(const Case& input, const Outline& outline) {
  Traits traits;
  Survey survey(input, traits);
  survey.note(Trait::non_finite, !is_finite(input));
  if (traits.named.any()) return traits;
  survey.vertices();
  const double largest = largest_coordinate(input);
  survey.note(Trait::inside, outline.wholly_inside);
  survey.note(Trait::outside, outline.corners == 0);
  survey.note(Trait::touch, outline.corners > 0 && !outline.wholly_inside &&
                                outline.corners < std::min<std::size_t>(input.vertices.size(), 3));
  survey.note(Trait::huge, largest > 0x1p24);
  survey.note(Trait::tiny, largest < 0x1p-12);
  survey.note(Trait::concave, !Shape(input).is_simplex() && !is_convex(input));
  survey.note(Trait::user_planes, !input.volume.planes.empty());
  return traits;
}

}  // namespace clipcheck::detail
