// Where a point of a volume is seen: its x and y after the divide, and its depth.
#pragma once

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {

/// The function normal . p + offset. As a plane, it keeps the points where it is not negative.
template <class N>
struct BasicForm {
  Point4<N> normal{};
  N offset{};

  N operator()(const Point4<N>& p) const {
    return normal[0] * p[0] + normal[1] * p[1] + normal[2] * p[2] + normal[3] * p[3] + offset;
  }

  BasicForm operator-() const { return BasicForm{}.plus(N(-1), *this); }

  [[nodiscard]] BasicForm plus(const N& factor, const BasicForm& other) const {
    BasicForm sum = *this;
    for (std::size_t k = 0; k < 4; ++k) sum.normal[k] += factor * other.normal[k];
    sum.offset += factor * other.offset;
    return sum;
  }
};

/// One coordinate on the screen. The divisor is not negative anywhere in the volume.
template <class N>
struct BasicAxis {
  BasicForm<N> dividend, divisor;
  /// Its range, if it is a normalised device coordinate. With depth clamp, a depth is held to this.
  std::optional<std::array<int, 2>> range{};
  bool is_depth = false;

  /// The axis that runs the other way, so that one search finds both ends of a span.
  [[nodiscard]] BasicAxis reversed() const {
    return {-dividend, divisor,
            range ? std::optional(std::array{-(*range)[1], -(*range)[0]}) : std::nullopt, is_depth};
  }

  /// The plane that keeps the points whose coordinate is at least `value`.
  [[nodiscard]] BasicForm<N> beyond(const N& value) const { return dividend.plus(-value, divisor); }
};

constexpr std::size_t depth_axis = 2;

/// The axes x, y and depth. A camera's x and y run from -1 to 1, as they do in clip space. It has
/// no projection matrix to give it a z, so its depth is the distance in front of the eye.
template <class N>
std::array<BasicAxis<N>, 3> screen_axes_of(const BasicVolume<N>& volume) {
  using Linear = BasicForm<N>;
  const Space& space = space_of(volume);
  const BasicLens<N>& lens = volume.lens;
  std::array<Linear, 4> coordinate{};
  for (std::size_t k = 0; k < 4; ++k) {
    coordinate[k].normal[k] = N(1);
    if (space.has_lens() && lens.view) coordinate[k].normal = (*lens.view)[k];
  }
  const auto& [x, y, z, w] = coordinate;
  const std::array screen{-1, 1};
  if (space.bounds == Bounds::cube)
    return {{{x, w, screen}, {y, w, screen}, {z, w, space.depth, true}}};
  if (space.has_z_min()) return {{{x, -z, screen}, {y, -z, screen}, {-z, w, {}, true}}};
  if (!space.has_lens()) return {{{x, w}, {y, w}, {z, w, {}, true}}};

  const Linear ahead = lens.left_handed ? z : -z;
  const Linear& divisor = lens.orthographic ? w : ahead;
  const auto across = [&](const Linear& along, const N& low, const N& high) {
    return Linear{}.plus(N(2) / (high - low), along).plus((low + high) / (low - high), divisor);
  };
  const std::array<N, 4> sides = sides_of(lens);
  return {{{across(x, sides[0], sides[1]), divisor, screen},
           {across(y, sides[2], sides[3]), divisor, screen},
           {ahead, w, {}, true}}};
}

}  // namespace clipcheck::detail
