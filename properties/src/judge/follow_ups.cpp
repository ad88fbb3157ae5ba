#include "judge/follow_ups.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "clipcheck/properties/detail/image.hpp"
#include "clipcheck/properties/detail/judge.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {
namespace {

// These maps are of clip space, and mean nothing where w must stay 1.
template <class Move>
std::optional<Case> moved(Case input, Move move) {
  if (dimensions(input.volume.convention) < 4) return std::nullopt;
  for (std::size_t i = 0; i < input.vertices.size(); ++i) move(input.vertices[i].position, i);
  return input;
}

// The mirror images in x, in y and across the diagonal, which every kind of volume has.
void mirror(Vec4& p, std::size_t variant) {
  if (variant < 2) p[variant] = -p[variant];
  if (variant == 2) std::swap(p[0], p[1]);
}

bool is_watertight(const Profile& profile) {
  return profile.demands.watertight || profile.demands.level == Level::strict;
}

bool must_be_kept(const Case& line, const Profile& profile) {
  const Property* broken = judge(line, {}, profile).broken;
  return broken == &property("nothing-lost") || broken == &property("after-divide");
}

bool has_position(const std::vector<Vertex>& vertices, const Vertex& vertex) {
  return std::ranges::find(vertices, vertex.position, &Vertex::position) != vertices.end();
}

// `both` starts as the second triangle, with the shared vertices first.
bool tile(const Exchange& first, const Exchange& second, Case both, const Profile& profile) {
  const auto own = std::ranges::find_if(
      first.input.vertices, [&](const Vertex& v) { return !has_position(both.vertices, v); });
  // A distance need not be one plane's on the two triangles.

  if (own == first.input.vertices.end() || std::ranges::any_of(both.roles, is_distance))
    return true;
  both.vertices.insert(both.vertices.begin() + 1, *own);
  return !is_flat(both) || !is_convex_ring(both) ||
         images_tile(both, first.answer, second.answer, profile);
}

void scale(Vec4& p, double factor) {
  for (double& x : p) x *= factor;
}

}  // namespace

std::optional<Case> repeated(const Case& input, const Answer& /*answer*/,
                             const Profile& /*profile*/, std::size_t /*variant*/) {
  return input;
}

std::optional<Case> scaled(const Case& input, const Answer& /*answer*/, const Profile& /*profile*/,
                           std::size_t variant) {
  constexpr std::array factors{3.0, 0.1, 0x1p-24, 0x1p24};
  return moved(input, [&](Vec4& p, std::size_t) { scale(p, factors.at(variant)); });
}

std::optional<Case> each_scaled(const Case& input, const Answer& /*answer*/,
                                const Profile& /*profile*/, std::size_t variant) {
  constexpr std::array factors{1.0, 8.0, 0.25, 3.0};
  return moved(input, [&](Vec4& p, std::size_t i) { scale(p, factors[(i + variant) % 4]); });
}

// Two shears, so the determinant is one.
std::optional<Case> sheared(const Case& input, const Answer& /*answer*/, const Profile& /*profile*/,
                            std::size_t variant) {
  return moved(input, [&](Vec4& p, std::size_t) {
    p[variant] += p[(variant + 1) % 4] / 2;
    p[(variant + 2) % 4] -= p[variant] / 4;
  });
}

// These generate all 48 symmetries of the cube.
std::optional<Case> mirrored(const Case& input, const Answer& /*answer*/,
                             const Profile& /*profile*/, std::size_t variant) {
  Case next = input;
  if (variant < 3) {
    for (Vertex& vertex : next.vertices) mirror(vertex.position, variant);
    for (Vec4& plane : next.volume.planes) mirror(plane, variant);
    const auto [x0, y0, x1, y1] = input.volume.window;
    next.volume.window =
        std::array<Vec4, 3>{{{-x1, y0, -x0, y1}, {x0, -y1, x1, -y0}, {y0, x0, y1, x1}}}.at(variant);
    return next;
  }
  const std::array range = depth_range(input.volume.convention);
  const double middle = (range[0] + range[1]) / 2.0;
  const double half = (range[1] - range[0]) / 2.0;
  return moved(std::move(next), [&](Vec4& p, std::size_t) {
    const double z = (p[2] - middle * p[3]) / half;  // in the cube from -w to w
    p[2] = middle * p[3] + half * (variant == 3 ? -z : std::exchange(p[0], z));
  });
}

std::optional<Case> reordered(const Case& input, const Answer& /*answer*/,
                              const Profile& /*profile*/, std::size_t variant) {
  if (input.vertices.size() <= std::max<std::size_t>(variant, 1)) return std::nullopt;
  Case next = input;
  std::vector<Vertex>& ring = next.vertices;
  if (variant == 0) std::ranges::reverse(ring);
  std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(variant), ring.end());
  return next;
}

// The first or the last piece of the answer.
std::optional<Case> fed_back(const Case& input, const Answer& answer, const Profile& profile,
                             std::size_t variant) {
  const auto size = static_cast<std::ptrdiff_t>(std::min<std::size_t>(input.vertices.size(), 3));
  if (std::ssize(answer.vertices) < size || profile.output == Output::image) return std::nullopt;
  const auto first = variant == 0 ? answer.vertices.begin() : answer.vertices.end() - size;
  Case next = input;
  next.vertices.assign(first, first + size);
  next.primitive = primitive_of(next.vertices.size());
  for (Vertex& vertex : next.vertices)
    vertex.attributes.resize(input.vertices[0].attributes.size());
  return next;
}

// The triangle that makes a parallelogram with this one across one of its edges, which comes first.
std::optional<Case> neighbour(const Case& input, const Answer& /*answer*/,
                              const Profile& /*profile*/, std::size_t variant) {
  if (input.vertices.size() != 3) return std::nullopt;
  Case next = input;
  const auto at = [&](std::size_t i) { return input.vertices[(variant + i) % 3]; };
  next.vertices = {at(1), at(0), at(2)};
  for (std::size_t k = 0; k < 4; ++k)
    next.vertices[2].position[k] = at(0).position[k] - at(2).position[k] + at(1).position[k];
  return next;
}

std::optional<Case> other_side(const Case& input, const Answer& /*answer*/, const Profile& profile,
                               std::size_t /*variant*/) {
  Case next = input;
  if (!next.volume.planes.empty() && profile.fixed_planes.empty()) {
    scale(next.volume.planes.back(), -1);
    return next;
  }
  const auto distance = std::ranges::find(input.roles, Role::clip_distance);
  if (distance == input.roles.end()) return std::nullopt;
  for (Vertex& vertex : next.vertices)
    vertex.attributes[static_cast<std::size_t>(distance - input.roles.begin())] *= -1;
  return next;
}

bool same_bits(const Exchange& first, const Exchange& second, const Profile& /*profile*/) {
  return are_identical(first.answer, second.answer);
}

// A line that is drawn twice, once in each direction, must cover the same pixels.
bool same_ends(const Exchange& first, const Exchange& second, const Profile& profile) {
  const std::vector<Vertex>& a = first.answer.vertices;
  const std::vector<Vertex>& b = second.answer.vertices;
  if (!is_watertight(profile) || first.input.vertices.size() != 2 ||
      first.input.volume.projective || a.empty() || b.empty())
    return true;
  return (a.front().position == b.back().position && a.back().position == b.front().position) ||
         !must_be_kept(first.input, profile);
}

// Two right answers are within the tolerance of their shared edge. To be watertight, both must also
// have the very same two ends for it, wherever the edge is one that must be kept.
bool share_their_edge(const Exchange& first, const Exchange& second, const Profile& profile) {
  if (!is_watertight(profile) && profile.output != Output::image) return true;
  // The shared vertices come first.
  Case edge = second.input;
  const auto own =
      std::stable_partition(edge.vertices.begin(), edge.vertices.end(),
                            [&](const Vertex& v) { return has_position(first.input.vertices, v); });
  if (own != edge.vertices.begin() + 2 || !is_finite(first.input) || !is_finite(edge)) return true;
  if (profile.output == Output::image) return tile(first, second, std::move(edge), profile);
  std::set<Vec4> shared;
  for (const Vertex& vertex : first.answer.vertices) {
    if (has_position(second.answer.vertices, vertex)) shared.insert(vertex.position);
  }
  if (shared.size() >= 2) return true;
  for (const Exchange* side : {&first, &second}) {
    if (side->answer.vertices.empty() || outline(side->input).corners < 3) return true;
  }
  edge.primitive = Primitive::line;
  edge.vertices.pop_back();
  return !must_be_kept(edge, profile);
}

}  // namespace clipcheck::detail
