// The fast oracle: clips by signs alone, naming each corner by the two lines that meet there.
#include "arrangement.hpp"
#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

struct Corner {
  std::size_t a, b;  // the lines that meet here
  std::size_t next;  // the line that the ring leaves along
};
using Corners = std::vector<Corner>;

Corners whole_primitive(std::size_t vertices) {
  Corners ring{{1, 2, 2}, {2, 0, 0}, {0, 1, 1}};
  ring.resize(vertices);
  return ring;
}

// A ring of two corners is a segment along its first corner's `next`, and has only that edge.
void cut(Arrangement& lines, Corners& ring, std::size_t wall, std::vector<int>& sides) {
  sides.clear();
  for (const Corner& corner : ring) sides.push_back(lines.side(corner.a, corner.b, wall));
  if (std::ranges::none_of(sides, [](int side) { return side < 0; })) return;

  Corners kept;
  kept.reserve(ring.size() + 1);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const int here = sides[i];
    const int there = sides[(i + 1) % ring.size()];
    const std::size_t edge = ring[i].next;
    if (here >= 0) kept.push_back({ring[i].a, ring[i].b, here == 0 && there < 0 ? wall : edge});
    if (ring.size() == 2 && i == 1) break;
    if (here > 0 && there < 0) kept.push_back({edge, wall, wall});
    if (here < 0 && there > 0) kept.push_back({wall, edge, edge});
  }
  ring = std::move(kept);
}

Corners cut_all(Arrangement& lines, std::size_t vertices, std::size_t walls) {
  Corners ring = whole_primitive(vertices);
  std::vector<int> sides;
  sides.reserve(vertices + walls);
  for (std::size_t wall = 0; wall < walls; ++wall) {
    cut(lines, ring, Arrangement::first_wall + wall, sides);
  }
  return ring;
}

ExactVertex evaluate(Arrangement& lines, const Corner& corner) {
  const Arrangement::ExactLine weights = lines.meet(corner.a, corner.b);
  const Rational total(weights[0] + weights[1] + weights[2]);
  const auto blend = [&](auto value_of) {
    Rational sum;
    for (std::size_t i = 0; i < 3; ++i) {
      if (weights[i] != 0) sum += Rational(weights[i]) * to_rational(value_of(lines.vertex(i)));
    }
    return sum / total;
  };
  ExactVertex vertex;
  for (std::size_t k = 0; k < 4; ++k) {
    vertex.position[k] = blend([k](const Vertex& v) { return v.position[k]; });
  }
  for (std::size_t k = 0; k < lines.vertex(0).attributes.size(); ++k) {
    vertex.attributes.push_back(blend([k](const Vertex& v) { return v.attributes[k]; }));
  }
  return vertex;
}

// Whether a line or triangle is certain to have its full dimension, so that distinct barycentric
// corners are distinct corners in space.
bool surely_proper(const std::vector<Vertex>& vertices) {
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

}  // namespace

Ring fast_ring(const std::vector<Vertex>& primitive, const Walls<double>& walls) {
  Arrangement lines(primitive, walls);
  Ring ring;
  for (const Corner& corner : cut_all(lines, primitive.size(), walls.size()))
    ring.push_back(evaluate(lines, corner));
  return ring.size() < 2 || surely_proper(primitive) ? ring : corners_only(std::move(ring));
}

Outline outline(const Case& input) {
  const Walls<double> walls = walls_of(input);
  const std::span<const Vertex> vertices = input.vertices;
  std::uint32_t some_inside = 0;
  std::uint32_t some_outside = 0;
  std::uint32_t some_kept = 0;
  std::size_t corners = 0;
  for (std::size_t first = 0; first < vertices.size(); first += 3) {
    const std::size_t count = std::min<std::size_t>(3, vertices.size() - first);
    Arrangement lines(vertices.subspan(first, count), walls);
    for (const Corner& corner : whole_primitive(count)) {
      for (std::size_t wall = 0; wall < walls.size(); ++wall) {
        const int side = lines.side(corner.a, corner.b, Arrangement::first_wall + wall);
        (side < 0 || (side == 0 && walls[wall].open) ? some_outside : some_kept) |= 1U << wall;
        if (side > 0) some_inside |= 1U << wall;
      }
    }
    if (vertices.size() <= 3) corners = cut_all(lines, count, walls.size()).size();
  }
  if (is_culled(input)) return {};
  const bool by_signs = vertices.size() <= 3 && (corners < 2 || surely_proper(input.vertices)) &&
                        !input.volume.projective && std::ranges::none_of(walls, &HalfSpace::open);
  if ((some_outside & ~some_kept) != 0 && !input.volume.projective) {
    corners = 0;
  } else if (!by_signs) {
    corners = clip_exact(input).vertices.size();
  }
  return {corners, some_inside & some_outside, some_outside == 0};
}

}  // namespace clipcheck::detail
