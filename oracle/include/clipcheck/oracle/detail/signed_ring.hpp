// Clipping by signs alone, in a triangle's barycentric plane. There the edges and the walls are
// lines, and each corner of the answer is where two of them meet.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace clipcheck::detail {

/// Lines 0 to 2 are the edges opposite vertices 0 to 2. The walls follow.
constexpr std::size_t first_wall = 3;

/// The points are numbered as they are made. Points 0 to 2 are the vertices, and a cut adds two at
/// most. A ring of two corners is a segment, and has only its first corner's edge.
template <std::size_t Walls>
class SignedRing {
 public:
  static constexpr std::size_t most_points = 3 + 2 * Walls;

  explicit SignedRing(std::size_t vertices) : size_(vertices) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  std::size_t operator[](std::size_t i) const { return corners_[i].point; }

  /// `side(point)` is the sign of the wall's line there. `meet(point, a, b)` says that a new point
  /// is where lines a and b meet; the inside turns left from a to b.
  template <class Side, class Meet>
  void cut(std::size_t line, Side side, Meet meet) {
    std::array<int, 4 + Walls> sides{};
    bool some_outside = false;
    for (std::size_t i = 0; i < size_; ++i) {
      sides[i] = side(corners_[i].point);
      some_outside |= sides[i] < 0;
    }
    if (!some_outside) return;
    sides[size_] = sides[0];

    const auto wall = static_cast<std::uint8_t>(line);
    const Corners old = corners_;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const auto [point, edge] = old[i];
      const int here = sides[i];
      const int there = sides[i + 1];
      if (here >= 0) corners_[kept++] = {point, here == 0 && there < 0 ? wall : edge};
      if (here * there >= 0 || (size_ == 2 && i == 1)) continue;
      const std::uint8_t leaves_along = here > 0 ? wall : edge;
      meet(points_, here > 0 ? edge : wall, leaves_along);
      corners_[kept++] = {points_++, leaves_along};
    }
    size_ = kept;
  }

 private:
  struct Corner {
    std::uint8_t point;
    std::uint8_t edge;  // the line that the ring leaves along
  };
  using Corners = std::array<Corner, 3 + Walls>;

  Corners corners_{{{0, 2}, {1, 0}, {2, 1}}};
  std::size_t size_;
  std::uint8_t points_ = 3;
};

}  // namespace clipcheck::detail
