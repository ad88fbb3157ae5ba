// Clipping by signs alone, in a triangle's barycentric plane. There the edges and the planes are
// lines, and each corner of the answer is where two of them meet.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace clipcheck::detail {

/// Lines 0 to 2 are the edges opposite vertices 0 to 2. The planes follow.
constexpr std::size_t first_plane = 3;

/// A convex ring that is cut by one line after another. Its points are numbered as they are made: 0
/// to 2 are the vertices, and each cut adds at most two. A ring of two corners is a segment, whose
/// one edge leaves the first corner.
template <std::size_t HalfSpaces>
class SignedRing {
 public:
  static constexpr std::size_t most_points = 3 + 2 * HalfSpaces;

  explicit SignedRing(std::size_t vertices) : size_(vertices) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  std::size_t operator[](std::size_t i) const { return corners_[i].point; }

  /// `side(point)` is the sign of the plane's line there. `meet(point, a, b)` says that a new point
  /// is where lines a and b meet; the inside turns left from a to b.
  template <class Side, class Meet>
  void cut(std::size_t line, Side side, Meet meet) {
    // The signs are unpredictable, so branches on them would be slow. They are collected as bits,
    // one for each corner.
    std::uint32_t inside = 0;
    std::uint32_t outside = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const int sign = side(corners_[i].point);
      inside |= static_cast<std::uint32_t>(sign > 0) << i;
      outside |= (static_cast<std::uint32_t>(sign) >> 31) << i;
    }
    if (outside == 0) return;

    // The ring is convex, so one edge at most leaves, and one enters.
    const auto of_next = [&](std::uint32_t bits) { return bits >> 1 | (bits & 1) << (size_ - 1); };
    const std::uint32_t edges = size_ == 2 ? 1 : ~0U;
    const std::uint32_t leaving = inside & of_next(outside) & edges;
    const std::uint32_t entering = outside & of_next(inside) & edges;

    const auto plane = static_cast<std::uint8_t>(line);
    if (const std::uint32_t turning = ~(inside | outside) & of_next(outside); turning != 0)
      corners_[static_cast<std::size_t>(std::countr_zero(turning))].edge = plane;
    const Corners old = corners_;
    const auto edge_of = [&](std::uint32_t bit) {
      return old[static_cast<std::size_t>(std::countr_zero(bit))].edge;
    };
    std::array<Corner, 2> made{};
    if (entering != 0) {
      made[0] = {points_++, edge_of(entering)};
      meet(made[0].point, plane, made[0].edge);
    }
    if (leaving != 0) {
      made[1] = {points_++, plane};
      meet(made[1].point, edge_of(leaving), plane);
    }

    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      corners_[kept] = old[i];
      kept += ~outside >> i & 1;
      corners_[kept] = made[leaving >> i & 1];
      kept += (leaving | entering) >> i & 1;
    }
    size_ = kept;
  }

 private:
  struct Corner {
    std::uint8_t point;
    std::uint8_t edge;  // the line that the ring leaves along
  };
  using Corners = std::array<Corner, 4 + HalfSpaces>;  // one is written past the last

  Corners corners_{{{0, 2}, {1, 0}, {2, 1}}};
  std::size_t size_;
  std::uint8_t points_ = 3;
};

}  // namespace clipcheck::detail
