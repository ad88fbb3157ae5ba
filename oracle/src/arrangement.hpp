// The edges of a triangle and the planes of a volume, as lines in the triangle's barycentric plane.
//
// A line is the three values that its function takes at the triangle's vertices. Two lines meet at
// their cross product, and the side of a third is the sign of one 3x3 determinant, so the degree
// does not grow with the number of cuts.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <optional>
#include <span>

#include "clipcheck/oracle/detail/planes.hpp"
#include "clipcheck/oracle/detail/signed_ring.hpp"
#include "clipcheck/oracle/rational.hpp"

namespace clipcheck::detail {

/// Whether products of up to six such numbers stay far from overflow and underflow. It reads the
/// bits, since a comparison takes a denormal for zero under denormals-are-zero.
inline bool is_tame(double x) {
  const std::uint64_t magnitude = std::bit_cast<std::uint64_t>(x) << 1;
  const std::uint64_t field = magnitude >> 53;
  return magnitude == 0 || (field >= 1023 - 100 && field <= 1023 + 100);
}

class Arrangement {
 public:
  using ExactLine = std::array<Integer, 3>;

  /// A point or a segment repeats its last vertex.
  Arrangement(std::span<const Vertex> vertices, const HalfSpaces<double>& planes)
      : vertices_(vertices), planes_(planes) {
    lines_.reserve(first_plane + planes.size());
    for (std::size_t edge = 0; edge < first_plane; ++edge) {
      Line& line = lines_.emplace_back();
      line.value[edge] = line.size[edge] = 1;
    }
    for (const Vertex& vertex : vertices) tame_ &= std::ranges::all_of(vertex.position, is_tame);
    for (const HalfSpace& plane : planes) {
      tame_ &= std::ranges::all_of(plane.normal, is_tame);
      Line& line = lines_.emplace_back();
      for (std::size_t i = 0; i < 3; ++i) {
        tame_ &= is_tame(constant(plane, i));
        estimate(plane, i, line);
      }
    }
  }

  /// The sign of line c at the point where lines a and b meet. The ring must turn left from a to b.
  int side(std::size_t a, std::size_t b, std::size_t c) {
    // Each value is within 6e of its size (see estimate), where e = 2^-52 covers every rounding
    // mode. A product of three is then within 18e, and forming the determinant adds five roundings:
    // under 24e of the same sum taken over sizes. Non-zero values are multiples of 2^-304 below
    // 2^205, so nothing underflows or overflows, and a bound of zero means that every term is zero.
    constexpr double error = 32 * std::numeric_limits<double>::epsilon();
    if (tame_) {
      const Line& p = lines_[a];
      const Line& q = lines_[b];
      const Line& r = lines_[c];
      double det = 0;
      double size = 0;
      for (std::size_t i = 0; i < 3; ++i) {
        const std::size_t j = (i + 1) % 3;
        const std::size_t k = (i + 2) % 3;
        det += r.value[i] * (p.value[j] * q.value[k] - p.value[k] * q.value[j]);
        size += r.size[i] * (p.size[j] * q.size[k] + p.size[k] * q.size[j]);
      }
      if (size == 0) return 0;
      if (std::abs(det) > error * size) return det > 0 ? 1 : -1;
    }
    const ExactLine weights = meet(a, b);
    const ExactLine& r = exact(c);
    return (r[0] * weights[0] + r[1] * weights[1] + r[2] * weights[2]).sign();
  }

  /// The barycentric weights, not normalised, of the point where two lines meet.
  ExactLine meet(std::size_t a, std::size_t b) {
    const ExactLine& p = exact(a);
    const ExactLine& q = exact(b);
    return {p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]};
  }

 private:
  [[nodiscard]] const Vertex& vertex(std::size_t i) const {
    return vertices_[std::min(i, vertices_.size() - 1)];
  }

  struct Line {
    std::array<double, 3> value{};
    std::array<double, 3> size{};  // at least |value|, and the scale of its error
    std::optional<ExactLine> exact;
  };

  // The term that does not depend on the position.
  [[nodiscard]] double constant(const HalfSpace& plane, std::size_t i) const {
    return plane.attribute ? vertex(i).attributes[*plane.attribute] : plane.offset;
  }

  // A sum of five products has five roundings on any path, each relative to the sum of magnitudes.
  // The usual plane adds two coordinates, which is one rounding relative to the result.
  void estimate(const HalfSpace& plane, std::size_t i, Line& line) const {
    double value = constant(plane, i);
    double size = std::abs(value);
    int roundings = value == 0 ? 0 : 1;
    for (std::size_t k = 0; k < 4; ++k) {
      const double term = plane.normal[k] * vertex(i).position[k];
      value += term;
      size += std::abs(term);
      if (term != 0)
        roundings += std::abs(plane.normal[k]) == 1 || vertex(i).position[k] == 1 ? 1 : 3;
    }
    line.value[i] = value;
    line.size[i] = roundings <= 2 ? std::abs(value) : size;
  }

  // The exact line, multiplied by a power of two so that its three values are integers.
  const ExactLine& exact(std::size_t index) {
    std::optional<ExactLine>& line = lines_[index].exact;
    if (line) return *line;
    line.emplace();
    if (index < first_plane) {
      (*line)[index] = 1;
      return *line;
    }
    const HalfSpace& plane = planes_[index - first_plane];
    const auto for_each_term = [&](auto visit) {
      for (std::size_t k = 0; k < 5; ++k) {
        const Dyadic factor = decompose(k < 4 ? plane.normal[k] : 1);
        for (std::size_t i = 0; i < 3 && factor.mantissa != 0; ++i) {
          const Dyadic x = decompose(k < 4 ? vertex(i).position[k] : constant(plane, i));
          if (x.mantissa != 0) visit(i, factor.mantissa, x.mantissa, factor.exponent + x.exponent);
        }
      }
    };
    int lowest = std::numeric_limits<int>::max();
    for_each_term(
        [&](std::size_t, auto, auto, int exponent) { lowest = std::min(lowest, exponent); });
    for_each_term([&](std::size_t i, std::int64_t factor, std::int64_t x, int exponent) {
      (*line)[i] += (Integer(factor) * x) << (exponent - lowest);
    });
    return *line;
  }

  std::span<const Vertex> vertices_;
  const HalfSpaces<double>& planes_;
  boost::container::small_vector<Line, first_plane + 8> lines_;
  bool tame_ = true;
};

}  // namespace clipcheck::detail
