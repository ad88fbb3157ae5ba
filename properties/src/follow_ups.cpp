#include "follow_ups.hpp"

#include <algorithm>
#include <utility>

namespace clipcheck::detail {
namespace {

template <class Move>
Case moved(Case input, Move move) {
  for (std::size_t i = 0; i < input.vertices.size(); ++i) move(input.vertices[i].position, i);
  return input;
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
  const std::array range = depth_range(input.volume.convention);
  const double middle = (range[0] + range[1]) / 2.0;
  const double half = (range[1] - range[0]) / 2.0;
  return moved(input, [&](Vec4& p, std::size_t) {
    if (variant < 2) p[variant] = -p[variant];
    if (variant == 2) p[2] = 2 * middle * p[3] - p[2];
    if (variant == 3) std::swap(p[0], p[1]);
    if (variant == 4)
      p[0] = (std::exchange(p[2], middle * p[3] + half * p[0]) - middle * p[3]) / half;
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
std::optional<Case> fed_back(const Case& input, const Answer& answer, const Profile& /*profile*/,
                             std::size_t variant) {
  const auto size = static_cast<std::ptrdiff_t>(std::min<std::size_t>(input.vertices.size(), 3));
  if (std::ssize(answer.vertices) < size) return std::nullopt;
  const auto first = variant == 0 ? answer.vertices.begin() : answer.vertices.end() - size;
  Case next = input;
  next.vertices.assign(first, first + size);
  next.primitive = primitive_of(next.vertices.size());
  for (Vertex& vertex : next.vertices)
    vertex.attributes.resize(input.vertices[0].attributes.size());
  return next;
}

}  // namespace clipcheck::detail
