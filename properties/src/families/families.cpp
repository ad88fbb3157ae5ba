#include "clipcheck/properties/detail/families.hpp"

#include <algorithm>

#include "clipcheck/properties/detail/float_environment.hpp"
#include "families/draw.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array table{
    Family{"generic", "Random points in and around the volume.", generic},
    Family{"inside", "Wholly visible, large and small, at any w.", inside},
    Family{"camera", "Objects seen by perspective cameras, with infinite and reversed depth.",
           camera},
    Family{"grid", "Small whole numbers, which hit walls, edges and corners exactly.", grid},
    Family{"on-wall", "Vertices on a wall or a few ulps off it.", on_wall},
    Family{"near-wall", "Vertices and whole primitives close to a wall, at every gap.", near_wall},
    Family{"corner", "Through an edge or a corner of the volume.", through_corner},
    Family{"in-wall", "Lying in a wall, as a sky box does.", in_wall},
    Family{"w-signs", "With w zero, tiny, negative and mixed.", w_signs},
    Family{"apex", "At, through and just past (0, 0, 0, 0).", apex},
    Family{"sliver", "Repeated vertices, slivers, specks and parallels to a wall.", sliver},
    Family{"wide", "Coordinates of very different sizes.", wide},
    Family{"scale", "Other families, scaled to the ends of the range.", extreme_scale},
    Family{"many-corners", "Triangles that leave up to nine corners.", many_corners},
};

Primitive pick_primitive(Draw& draw, const Profile& profile) {
  constexpr std::array<std::size_t, 4> odds_against{16, 2, 1, 4};
  while (true) {
    const Primitive primitive = draw.pick(profile.primitives);
    if (draw.one_in(odds_against.at(static_cast<std::size_t>(primitive)))) return primitive;
  }
}

// A convex polygon in a triangle's plane, from corners of a ring that passes through its vertices.
Points polygon_around(Draw& draw, const Points& triangle) {
  constexpr std::array<std::array<double, 2>, 8> ring{
      {{0, 0}, {0.5, -0.25}, {1, 0}, {1.25, 0.5}, {1, 1}, {0.5, 1.25}, {0, 1}, {-0.25, 0.5}}};
  Points points;
  while (points.size() < 4) {
    points.clear();
    for (const auto& [s, t] : ring) {
      if (draw.one_in(3)) continue;
      points.push_back(combine(1, combine(1 - s - t, triangle[0], s, triangle[1]), t, triangle[2]));
    }
  }
  return points;
}

// Barycentric weights first, which show where a vertex came from, and then values of any kind.
void add_attributes(Draw& draw, Case& input, std::size_t most) {
  if (most == 0) return;
  const std::size_t count = draw.one_in(4) ? 1 + draw.below(most) : std::min<std::size_t>(most, 4);
  for (Vertex& vertex : input.vertices) vertex.attributes.resize(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double size = draw.pick({1.0, 1.0, 256.0, 0x1p-10});
    const double shared = draw.one_in(8) ? size : 0;
    for (std::size_t i = 0; i < input.vertices.size(); ++i) {
      double value = i == k ? 1 : 0;
      if (k >= input.vertices.size()) value = shared != 0 ? shared : draw.real(-size, size);
      input.vertices[i].attributes[k] = value;
    }
  }
}

}  // namespace

std::span<const Family> families() { return table; }

const Family& family_of(std::uint64_t index) { return table.at(index % table.size()); }

Case generate(const Family& family, const Profile& profile, std::uint64_t seed,
              std::uint64_t index) {
  const DefaultFloatEnvironment environment;
  Draw draw(seed, index);
  Case input;
  input.primitive = pick_primitive(draw, profile);
  input.scalar = draw.scalar = draw.pick(profile.scalars);
  input.volume.convention = draw.convention = draw.pick(profile.conventions);
  draw.count = std::min<std::size_t>(static_cast<std::size_t>(input.primitive) + 1, 3);
  const double least = range_of(input.scalar).least_nonzero;
  do {
    Points points = family.draw(draw);
    if (input.primitive == Primitive::polygon && !draw.one_in(4))
      points = polygon_around(draw, points);
    input.vertices.assign(points.size(), {});
    for (std::size_t i = 0; i < points.size(); ++i) {
      std::ranges::transform(points[i], input.vertices[i].position.begin(),
                             [&](double x) { return x != 0 && std::abs(x) < least ? 0 : x; });
    }
    add_attributes(draw, input, profile.attributes);
  } while (admit(input, profile) != Admission::admitted);
  return input;
}

}  // namespace clipcheck::detail
