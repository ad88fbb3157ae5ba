#include "clipcheck/properties/detail/families.hpp"

#include <algorithm>
#include <stdexcept>

#include "clipcheck/oracle/detail/walls.hpp"
#include "clipcheck/properties/detail/float_environment.hpp"
#include "generators/draw.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array family_table{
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
    Family{"bits", "Level strict: any bit pattern, NaN and infinity among them.", any_bits,
           Level::strict},
    Family{"limits", "Level strict: other families at the edges of overflow and underflow.", limits,
           Level::strict},
};

Primitive pick_primitive(Draw& draw, const Profile& profile) {
  if (profile.primitives.empty() || profile.scalars.empty() || profile.conventions.empty()) {
    throw std::invalid_argument("the profile lists no primitive, no scalar or no convention");
  }
  constexpr std::array<std::size_t, 4> odds_against{16, 2, 1, 4};
  while (true) {
    const Primitive primitive = draw.pick(profile.primitives);
    if (draw.one_in(odds_against.at(static_cast<std::size_t>(primitive)))) return primitive;
  }
}

// Barycentric weights first, which show where a vertex came from, and then values of any kind.
void add_attributes(Draw& draw, Case& input, const Profile& profile) {
  const std::size_t most = std::max(profile.attributes, profile.roles.size());
  if (most == 0) return;
  std::size_t count = draw.one_in(4) ? 1 + draw.below(most) : std::min<std::size_t>(most, 4);
  if (!profile.roles.empty()) count = profile.roles.size();
  input.roles = profile.roles;
  for (Vertex& vertex : input.vertices) vertex.attributes.resize(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double size = draw.pick({1.0, 1.0, 256.0, 0x1p-10});
    const bool constant = draw.one_in(8);
    const Role role = input.role(k);
    // Of several distances most are harmless, or nothing would ever be left.
    const double least = draw.one_in(count) || !is_distance(role) ? -size : 0;
    for (std::size_t i = 0; i < input.vertices.size(); ++i) {
      double value = constant ? size : draw.real(least, size);
      if (is_distance(role) && draw.one_in(8)) value = 0;
      if (role == Role::smooth && k < input.vertices.size()) value = i == k ? 1 : 0;
      if (role == Role::edge_flag) value = draw.integer(0, 1);
      input.vertices[i].attributes[k] = value;
    }
  }
}

Points draw_points(Draw& draw, const Family& family, const Case& input, const Profile& profile) {
  Points points = family.draw(draw);
  const bool polygon = input.primitive == Primitive::polygon;
  const bool concave = polygon && profile.concave && draw.one_in(2);
  // In 2D any ring is flat, so it can have all the coincidences of several triangles.
  const bool joined = concave && input.volume.convention == Convention::window && draw.one_in(2);
  while (joined && (points.size() == 3 || draw.one_in(2))) {
    for (const Vec4& p : family.draw(draw)) points.push_back(p);
  }
  if (concave && !joined && draw.one_in(2)) {
    points = {draw.from_cube(0, 0, 0, 1), draw.from_cube(1, 0, 0, 1), draw.from_cube(0, 1, 0, 1)};
  }
  for (Vec4& p : points) p = placed(draw, input.volume, p);
  if (concave) return joined ? points : concave_around(draw, points);
  return polygon && !draw.one_in(4) ? convex_around(draw, points) : points;
}

// Brings the coordinates into the range that the level and the profile allow.
void fit_range(Case& input, const Profile& profile) {
  const double least =
      profile.demands.level == Level::strict ? 0 : range_of(input.scalar).least_nonzero;
  const double most =
      std::min(profile.max_coordinate, input.scalar == Scalar::i32 ? 0x1p31 : HUGE_VAL);
  const std::size_t size = dimensions(input.volume.convention);
  const double excess = std::isinf(most) ? 0 : largest_coordinate(input) / most;
  const auto change_each = [&](auto change) {
    for (Vertex& vertex : input.vertices) {
      for (std::size_t k = 0; k < 4; ++k) {
        if (k < size) vertex.position[k] = change(vertex.position[k]);
      }
    }
  };
  if (size == 4 && excess > 1 && std::isfinite(excess))
    change_each([&](double x) { return std::ldexp(x, -1 - std::ilogb(excess)); });
  const double top = std::min(most, input.scalar == Scalar::i32 ? 0x1p31 - 1 : most);
  if (size < 4) change_each([&](double x) { return std::clamp(x, -most, top); });
  change_each([&](double x) { return std::abs(x) < least && x != 0 ? 0 : x; });
}

}  // namespace

std::span<const Family> families() { return family_table; }

std::vector<const Family*> families_for(const Demands& demands) {
  std::vector<const Family*> chosen;
  for (const std::string& name : demands.families) {
    const Family* found = std::ranges::find(family_table, name, &Family::name);
    if (found == family_table.end()) throw std::invalid_argument("there is no case family " + name);
    if (found->level > demands.level)
      throw std::invalid_argument("the family " + name + " needs level strict");
    chosen.push_back(found);
  }
  for (const Family& family : family_table) {
    if (demands.families.empty() && family.level <= demands.level) chosen.push_back(&family);
  }
  return chosen;
}

Case generate(const Family& family, const Profile& profile, std::uint64_t seed,
              std::uint64_t index) {
  const DefaultFloatEnvironment environment;
  Draw draw(seed, index);
  const Primitive primitive = pick_primitive(draw, profile);
  draw.count = std::min<std::size_t>(static_cast<std::size_t>(primitive) + 1, 3);
  for (int tries = 0; tries < 10000; ++tries) {
    draw.scalar = draw.pick(profile.scalars);
    draw.convention = draw.pick(profile.conventions);
    if (!go_together(draw.scalar, draw.convention)) continue;
    Case input{primitive, draw.scalar, draw_volume(draw, profile)};
    const Points points = draw_points(draw, family, input, profile);
    input.vertices.assign(points.begin(), points.end());
    fit_range(input, profile);
    add_planes(draw, input, profile.planes);
    add_attributes(draw, input, profile);
    if (admit(input, profile) == Admission::admitted) return input;
  }
  throw std::invalid_argument("the profile leaves no case of the family " +
                              std::string(family.name));
}

}  // namespace clipcheck::detail
