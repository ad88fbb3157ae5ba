// The attributes of a generated case.
#include "clipcheck/oracle/detail/planes.hpp"
#include "generate/draw.hpp"

namespace clipcheck::detail {
namespace {

// The first attributes are barycentric weights, which show where an output vertex came from. The
// rest are values of either sign.
void add_plain_values(Draw& draw, Case& input, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) {
    const double size = draw.pick({1.0, 1.0, 256.0, 0x1p-10});
    const bool constant = draw.one_in(8);
    const Role role = input.role(k);
    // If there are several distances, most must cut nothing, or nothing would ever be left.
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

// Gives the smooth attributes realistic ranges: colours, which may be over 1, normals, large
// numbers, and texture coordinates far along a tiling.
void vary_values(Draw& draw, Case& input, std::size_t count) {
  constexpr std::array<std::array<double, 2>, 6> ranges{
      {{0, 1}, {0, 16}, {-1, 1}, {-1e6, 1e6}, {-8, 8}, {-1000, -990}}};
  constexpr std::array round_values{-1.0, 0.0, 0.5, 1.0, 2.0, 255.0, 256.0, 65535.0};
  const std::size_t weights = draw.below(count + 1);  // past the end for none
  for (std::size_t k = 0; k < count; ++k) {
    if (input.role(k) != Role::smooth) continue;
    const auto [low, high] = draw.pick(ranges);
    const std::size_t corner = weights == count ? 3 : k + (k < weights ? count : 0) - weights;
    const bool round = draw.one_in(8);
    for (std::size_t i = 0; i < input.vertices.size(); ++i) {
      double& value = input.vertices[i].attributes[k];
      value = corner < 3 ? static_cast<double>(i == corner)
              : round    ? draw.pick(round_values)
                         : draw.real(low, high);
    }
  }
}

}  // namespace

void add_attributes(Draw& draw, Case& input, const Profile& profile, Family::Kind kind) {
  const std::size_t most = std::max(profile.attributes, profile.roles.size());
  if (most == 0) return;
  std::size_t count = draw.one_in(4) ? 1 + draw.below(most) : std::min<std::size_t>(most, 4);
  if (!profile.roles.empty()) count = profile.roles.size();
  input.roles = profile.roles;
  for (Vertex& vertex : input.vertices)
    vertex.attributes.resize(count, boost::container::default_init);
  const bool varied = profile.demands.edition > 1 && !draw.one_in(3);
  if (!varied || !input.roles.empty()) add_plain_values(draw, input, count);
  if (varied) vary_values(draw, input, count);
  if (kind == Family::Kind::hard) return;
  // A scene has a texture that repeats at each unit. In a scene or a mesh only the volume may cut,
  // so every distance is made positive.
  const std::size_t texture = draw.below(count);
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t axis = k + (k < texture ? count : 0) - texture;
      double& value = input.vertices[i].attributes[k];
      if (kind != Family::Kind::mesh && axis < 2 && input.role(k) == Role::smooth)
        value = draw.uv.at(i)[axis];
      if (is_distance(input.role(k)) ||
          (kind != Family::Kind::mesh && input.role(k) == Role::noperspective))
        value = 1;
    }
  }
}

}  // namespace clipcheck::detail
