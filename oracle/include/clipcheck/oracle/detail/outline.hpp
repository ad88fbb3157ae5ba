// What can be said of the exact answer without rationals.
#pragma once

#include <boost/container/static_vector.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

struct Outline {
  std::size_t corners = 0;       ///< the size of clip_exact's answer
  std::uint32_t planes_cut = 0;  ///< bit i: plane i has input vertices strictly on both sides
  bool wholly_inside = false;
};

/// With only the attributes that bear on where the answer is, which saves work in rationals.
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

  // With a default constructor, all the room for corners would be cleared.
  FastExactResult() {}

  Outline outline;
  bool proper = true;  ///< false for a segment without length or a triangle without area
  boost::container::static_vector<Corner, 9> corners;
};

/// A corner of a proper sketch, with its attributes.
inline Vertex vertex_at(const Case& input, const FastExactResult::Corner& corner) {
  Vertex vertex{corner.position, Attributes<double>(input.vertices[0].attributes.size())};
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    for (std::size_t k = 0; k < vertex.attributes.size(); ++k)
      vertex.attributes[k] += corner.weights[i] * input.vertices[i].attributes[k];
  }
  return vertex;
}

/// For a finite point, line or triangle in the six planes of clip space, unless its exponents are
/// too far apart for doubles. It needs the default floating-point environment.
std::optional<FastExactResult> fast_exact_result(const Case& input);

/// The outline, from the sketch if there is one. It needs that environment too.
inline Outline quick_outline(const Case& input) {
  const std::optional<FastExactResult> quick = fast_exact_result(input);
  return quick ? quick->outline : outline(input);
}

}  // namespace clipcheck::detail
