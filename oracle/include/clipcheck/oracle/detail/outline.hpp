// Two cheap forms of the exact answer: a summary, and its corners in doubles. This header needs no
// rationals, so it is quick to compile.
#pragma once

#include <boost/container/static_vector.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

struct Outline {
  /// How many planes a mask has bits for. A clip polygon can have more.
  static constexpr std::size_t masked_planes = 32;

  std::size_t corners = 0;       ///< the size of clip_exact's answer
  std::uint32_t planes_cut = 0;  ///< bit i: plane i has input vertices strictly on both sides
  bool wholly_inside = false;
};

/// Drops the attributes of a case unless some of them are clip or cull distances. The shape of the
/// answer stays the same, and takes less work to find.
Case without_attributes(Case input);

/// The case must be finite.
Outline outline(const Case& input);

/// The exact answer in doubles. Each number is within 7 * 2^-53 of its own size, and a corner that
/// is an input vertex is exact.
struct FastExactResult {
  struct Corner {
    Vec4 position;
    std::array<double, 3> weights;  ///< on the input's vertices, if it is proper
  };

  // The constructor is written out so that the storage for the corners is not zeroed for each case.
  FastExactResult() {}

  Outline outline;
  bool proper = true;  ///< false for a segment without length or a triangle without area
  boost::container::static_vector<Corner, 9> corners;
};

/// The vertex at a corner of a proper result, with its attributes interpolated.
inline Vertex vertex_at(const Case& input, const FastExactResult::Corner& corner) {
  Vertex vertex{corner.position, Attributes<double>(input.vertices[0].attributes.size())};
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    for (std::size_t k = 0; k < vertex.attributes.size(); ++k)
      vertex.attributes[k] += corner.weights[i] * input.vertices[i].attributes[k];
  }
  return vertex;
}

/// The result for a finite point, line or triangle in the six planes of clip space. There is none
/// for other cases, or if the exponents are too far apart for doubles. It needs the default
/// floating-point environment.
std::optional<FastExactResult> fast_exact_result(const Case& input);

/// The outline, by way of fast_exact_result where that applies. It also needs the default
/// floating-point environment.
inline Outline quick_outline(const Case& input) {
  const std::optional<FastExactResult> quick = fast_exact_result(input);
  return quick ? quick->outline : outline(input);
}

}  // namespace clipcheck::detail
