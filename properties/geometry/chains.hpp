// Chains of segments: what one leaves uncovered of another, and the order of points along one.
#pragma once

#include <optional>
#include <vector>

#include "geometry/patch.hpp"

namespace clipcheck::detail {

/// A part of a segment, as the parameters of its two ends. The whole segment is from 0 to 1.
template <class N>
using Stretch = std::array<N, 2>;

/// The range of a region's first parameter, or nothing if the region is empty.
template <class N>
std::optional<Stretch<N>> stretch_of(const Region<N>& region) {
  if (region.empty()) return std::nullopt;
  const auto [low, high] = std::minmax_element(region.corners.begin(), region.corners.end());
  return Stretch<N>{(*low)[0], (*high)[0]};
}

/// The part of a segment that is within delta of another.
template <class N>
std::optional<Stretch<N>> stretch_near(const Patch& segment, const Patch& other, const N& delta) {
  const auto place = [](const Vertex* v) -> const Vec4& { return v->position; };
  if (std::ranges::equal(segment.vertex, other.vertex, {}, place, place)) return Stretch<N>{0, 1};
  const Wide clear = 2 * static_cast<double>(delta);
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [a, b] = std::minmax(segment.vertex[0]->position[k], segment.vertex[1]->position[k]);
    const auto [c, d] = std::minmax(other.vertex[0]->position[k], other.vertex[1]->position[k]);
    if (Wide{a} - d > clear || Wide{c} - b > clear) return std::nullopt;
  }
  Region<N> pairs{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  for (std::size_t k = 0; k < 4; ++k) {
    const Affine<N> here = segment.coordinate<N>(k);
    const Affine<N> there = other.coordinate<N>(k);
    pairs.keep_within({here.c - there.c, here.s, -there.s}, delta);
  }
  return stretch_of(pairs);
}

/// The parts of a stretch of a segment that are farther than delta from all of `others`. The search
/// spreads out from the index `from`, and leaves there the last index that it tried. A caller that
/// goes along a chain should pass it in again, since long chains otherwise take quadratic time.
template <class N>
std::vector<Stretch<N>> gaps_in(const Patch& segment, const Stretch<N>& whole,
                                const Few<Patch>& others, const N& delta, std::size_t& from) {
  std::vector<Stretch<N>> gaps{whole};
  const std::size_t n = others.size();
  const std::size_t next = from + 1;
  for (std::size_t tried = 0; tried < n && !gaps.empty(); ++tried) {
    from = (tried % 2 == 0 ? next + tried / 2 : next + n - (tried + 1) / 2) % n;
    const std::optional<Stretch<N>> covered = stretch_near(segment, others[from], delta);
    if (!covered) continue;
    std::vector<Stretch<N>> left;
    for (const auto& [low, high] : gaps) {
      if (low < covered->front()) left.push_back({low, std::min(high, covered->front())});
      if (high > covered->back()) left.push_back({std::max(low, covered->back()), high});
    }
    gaps = std::move(left);
  }
  return gaps;
}

/// Tests whether points come in order along a path. It moves only forward, and stops at the first
/// place that is close enough to each point, which leaves the most room for later points.
template <class N>
class Walk {
 public:
  explicit Walk(const Few<Patch>& path) : path_(path) {}

  /// Moves forward to within delta of a point. Returns false if the rest of the path never comes
  /// that close.
  bool advances_to(const Point4<N>& point, const N& delta) {
    for (; at_ < path_.size(); ++at_, share_ = 0) {
      const std::optional<Stretch<N>> close = stretch_of(part_near(path_[at_], point, delta));
      if (!close || close->back() < share_) continue;
      share_ = std::max(share_, close->front());
      return true;
    }
    return false;
  }

 private:
  const Few<Patch>& path_;
  std::size_t at_ = 0;
  N share_ = 0;
};

}  // namespace clipcheck::detail
