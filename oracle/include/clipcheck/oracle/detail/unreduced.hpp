// The exact answer in the six planes of clip space, in whole numbers, with no allocation and no
// gcd.
//
// The coordinates are put on one grid, where each is below 2^S. A plane's distance is then below
// 2^(S+1), a weight below 2^(2S+3), and a side test or a numerator below 3 * 2^(3S+4) < 2^(3S+6).
// So B bits of magnitude serve up to S = (B - 6) / 3. The only floating-point operation is an
// exact scaling of normal numbers, which no rounding mode or flush-to-zero can change.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <span>

#include "clipcheck/oracle/detail/dyadic.hpp"
#include "clipcheck/oracle/detail/int256.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "clipcheck/oracle/detail/signed_ring.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

using Int1024 = boost::multiprecision::int1024_t;

constexpr int widest_span(int bits) { return (bits - 6) / 3; }

/// For an exponent from -1022 to 1023.
inline double two_to(int exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52);
}

/// Whether a finite case is a point, line or triangle with just the six planes of clip space.
inline bool is_cube_case(const Case& input) {
  return has_six_planes(input.volume) && !has_parts(input.primitive) && !input.vertices.empty() &&
         Shape(input).is_simplex() && !input.volume.projective && !has_derived_vertices(input) &&
         std::ranges::none_of(input.roles, is_distance);
}

/// A point, a segment or a triangle. The last vertex is repeated to make three.
struct Simplex {
  explicit Simplex(const Case& input)
      : size(input.vertices.size()), depth(depth_range(input.volume.convention)) {
    for (std::size_t i = 0; i < 3; ++i) vertex[i] = &input.vertices[std::min(i, size - 1)].position;
  }

  std::array<const Vec4*, 3> vertex{};
  std::size_t size;
  std::array<int, 2> depth;
};

/// Which sides of the six planes the vertices are on. Bit i is for plane i.
struct PlaneSides {
  std::uint32_t any_inside = 0, any_outside = 0, all_outside = 63;

  explicit PlaneSides(const Simplex& simplex) {
    // Maps doubles to integers that compare in the same order, whatever the floating-point mode is.
    const auto ordinal = [](double x) {
      const auto bits = std::bit_cast<std::int64_t>(x);
      return ((bits & INT64_MAX) ^ bits >> 63) - (bits >> 63);
    };
    for (const Vec4* p : simplex.vertex) {
      const std::int64_t w = ordinal((*p)[3]);
      std::uint32_t outside = 0;
      for (std::size_t k = 0; k < 3; ++k) {
        const std::int64_t x = ordinal((*p)[k]);
        const std::int64_t low = k < 2 ? -w : simplex.depth[0] * w;
        const std::int64_t high = k < 2 ? w : simplex.depth[1] * w;
        outside |= (static_cast<unsigned>(x < low) | static_cast<unsigned>(x > high) << 1) << 2 * k;
        any_inside |= (static_cast<unsigned>(x > low) | static_cast<unsigned>(x < high) << 1)
                      << 2 * k;
      }
      any_outside |= outside;
      all_outside &= outside;
    }
  }
};

/// The binary grid that holds a simplex: each coordinate is a whole multiple of 2^exponent, and is
/// below 2^(exponent + span).
struct BinaryGrid {
  int exponent = 0;
  int span = 0;

  // Which coordinates are zero is unpredictable, so this is written without branches.
  explicit BinaryGrid(const Simplex& simplex) {
    int lowest = 4096;
    int top = 0;
    for (const Vec4* p : simplex.vertex) {
      for (const double x : *p) {
        const std::uint64_t size = std::bit_cast<std::uint64_t>(x) & INT64_MAX;
        const int field = std::max(static_cast<int>(size >> 52), 1);
        lowest = std::min(lowest, field + std::countr_zero(size | std::uint64_t{1} << 52) +
                                      (size == 0 ? 4096 : 0));
        top = std::max(top, field + 53);
      }
    }
    if (lowest < top) exponent = lowest - 1075;
    if (lowest < top) span = top - lowest;
  }

  /// Whether 128 bits serve, and both the coordinates and their scale are normal doubles.
  [[nodiscard]] bool is_short() const {
    return span <= widest_span(127) && std::abs(exponent) <= 1022;
  }

  /// The coordinate over 2^exponent.
  template <class Small>
  [[nodiscard]] Small whole(double x) const {
    if constexpr (std::is_same_v<Small, std::int64_t>) {
      return static_cast<std::int64_t>(x * two_to(-exponent));
    } else {
      const Dyadic exact = decompose(x);
      return exact.mantissa == 0 ? Small(0) : Small(exact.mantissa) << (exact.exponent - exponent);
    }
  }
};

/// high * 2^64 + low. With both halves signed, a product with one word takes no correction for
/// signs, and the low half is at most half of the high one, so they cannot cancel.
struct Halves {
  Halves() = default;
  Halves(Int128 x)
      : low(static_cast<std::int64_t>(x)), high(static_cast<std::int64_t>(x >> 64) - (low >> 63)) {}
  operator Int128() const { return (Int128{high} << 64) + low; }

  std::int64_t low, high;
};

/// The exact answer as fractions that are not reduced. `Small` must hold a distance from a plane,
/// and `Int` a product of three.
template <class Small, class Int>
class Unreduced {
 public:
  // Most corners are on an edge, where one weight is zero. For short numbers, a product is cheaper
  // than a test.
  static constexpr bool is_short = std::is_same_v<Int, Int128>;

  using Weights = std::array<std::conditional_t<is_short, Halves, Int>, 3>;

  /// The corner is at position * 2^exponent / total.
  struct Corner {
    Point4<Int> position;
    Int total;
  };

  Unreduced(const Simplex& simplex, const BinaryGrid& grid, std::uint32_t planes)
      : exponent(grid.exponent), span(grid.span), ring_(simplex.size) {
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t k = 0; k < 4; ++k) {
        vertex_[i][k] = grid.whole<Small>((*simplex.vertex[i])[k]);
      }
      points_[i] = {Int(i == 0), Int(i == 1), Int(i == 2)};
      if constexpr (is_short) lines_[i] = {i == 0, i == 1, i == 2};
    }
    for (; planes != 0; planes &= planes - 1)
      cut(static_cast<std::size_t>(std::countr_zero(planes)), simplex.depth);
  }

  /// If the primitive is not proper, some corners may be repeated or lie between others.
  [[nodiscard]] std::size_t size() const { return ring_.size(); }

  /// Which of the primitive's vertices a corner is; 3 or more for a new one.
  [[nodiscard]] std::size_t origin(std::size_t i) const { return ring_[i]; }

  /// Barycentric, not negative and not normalised.
  [[nodiscard]] const Weights& weights(std::size_t i) const { return points_[ring_[i]]; }

  [[nodiscard]] Corner corner(std::size_t i) const {
    const Weights& w = weights(i);
    const auto at = [&](std::size_t k) {
      return dot(w, vertex_[0][k], vertex_[1][k], vertex_[2][k]);
    };
    return {{at(0), at(1), at(2), at(3)}, Int(w[0]) + w[1] + w[2]};
  }

  /// Whether a segment has length, or a triangle area.
  [[nodiscard]] bool is_proper(std::size_t vertices) const {
    const auto& [a, b, c] = vertex_;
    if (vertices < 3) return vertices == 1 || a != b;
    for (std::size_t i = 1; i < 4; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (Int(b[i] - a[i]) * (c[j] - a[j]) != Int(b[j] - a[j]) * (c[i] - a[i])) return true;
      }
    }
    return false;
  }

  int exponent, span;

 private:
  static Int dot(const Weights& w, const Small& a, const Small& b, const Small& c) {
    if constexpr (is_short) {
      return (Int{w[0].high * a + w[1].high * b + w[2].high * c} << 64) + Int{w[0].low} * a +
             Int{w[1].low} * b + Int{w[2].low} * c;
    } else {
      if (w[0].is_zero()) return w[1] * b + w[2] * c;
      if (w[1].is_zero()) return w[0] * a + w[2] * c;
      return w[2].is_zero() ? w[0] * a + w[1] * b : w[0] * a + w[1] * b + w[2] * c;
    }
  }

  void cut(std::size_t plane, const std::array<int, 2>& depth) {
    std::array<Small, 3>& d = lines_[first_plane + plane];
    for (std::size_t i = 0; i < 3; ++i) {
      const Small& x = vertex_[i][plane / 2];
      const bool has_w = plane < 4 || depth[plane % 2] != 0;
      if constexpr (is_short) {
        d[i] = (1 - 2 * static_cast<int>(plane % 2)) * x + static_cast<int>(has_w) * vertex_[i][3];
      } else {
        d[i] = plane % 2 == 0 ? x : -x;
        if (has_w) d[i] += vertex_[i][3];
      }
    }
    const auto sign = [](const Int& x) {
      if constexpr (is_short) {
        return static_cast<int>(x >> 127) | static_cast<int>(x != 0);
      } else {
        return x.sign();
      }
    };
    const auto side = [&](std::size_t point) {
      return !is_short && point < 3 ? sign(d[point]) : sign(dot(points_[point], d[0], d[1], d[2]));
    };
    ring_.cut(first_plane + plane, side,
              [&](std::size_t point, std::size_t a, std::size_t b) { meet(a, b, points_[point]); });
  }

  // The cross product of two lines. An edge's line is a unit vector.
  void meet(std::size_t a, std::size_t b, Weights& w) const {
    if constexpr (!is_short) {
      if (a < first_plane || b < first_plane) {
        const std::size_t edge = std::min(a, b);
        const std::array<Small, 3>& d = lines_[std::max(a, b)];
        const std::size_t j = (edge + 1) % 3;
        const std::size_t k = (edge + 2) % 3;
        w[edge] = 0;
        w[j] = a < b ? -d[k] : d[k];
        w[k] = a < b ? d[j] : -d[j];
        return;
      }
    }
    const std::array<Small, 3>& p = lines_[a];
    const std::array<Small, 3>& q = lines_[b];
    w = {Int(p[1]) * q[2] - Int(p[2]) * q[1], Int(p[2]) * q[0] - Int(p[0]) * q[2],
         Int(p[0]) * q[1] - Int(p[1]) * q[0]};
  }

  SignedRing<6> ring_;
  std::array<Point4<Small>, 3> vertex_;
  std::array<std::array<Small, 3>, first_plane + 6> lines_;
  std::array<Weights, SignedRing<6>::most_points> points_;
};

/// Cuts a simplex by the planes whose bits are set, and calls `use` with the result. It picks the
/// narrowest integers that cannot overflow.
template <class Use>
auto with_unreduced(const Simplex& simplex, std::uint32_t planes, Use use) {
  const BinaryGrid grid(simplex);
  if (grid.is_short()) return use(Unreduced<std::int64_t, Int128>(simplex, grid, planes));
  if (grid.span <= widest_span(255)) return use(Unreduced<Int256, Int256>(simplex, grid, planes));
  if (grid.span <= widest_span(1024))
    return use(Unreduced<Int1024, Int1024>(simplex, grid, planes));
  return use(Unreduced<Integer, Integer>(simplex, grid, planes));
}

}  // namespace clipcheck::detail
