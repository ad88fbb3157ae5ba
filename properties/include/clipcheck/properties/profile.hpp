// What a clipper says of itself: the cases that it takes, and how to read its answers.
#pragma once

#include <string>
#include <vector>

#include "clipcheck/oracle/case.hpp"

namespace clipcheck {

enum class Output {
  polygon,    ///< one ring, or a segment's two ends
  triangles,  ///< three vertices a piece
};

struct Profile {
  std::string name = "unnamed";
  std::vector<Scalar> scalars{Scalar::f32};
  std::vector<Convention> conventions{Convention::gl};
  std::vector<Primitive> primitives{Primitive::triangle};
  Output output = Output::polygon;

  /// The most attributes that a vertex is sent with.
  std::size_t attributes = 0;

  /// Answers are rebuilt from window coordinates. They carry the rounding of the divide and the
  /// viewport, and a vertex at w = 0 has none to be rebuilt from.
  bool after_divide = false;

  /// A triangle or polygon whose visible part has no area may be dropped.
  bool drops_degenerate = false;
};

}  // namespace clipcheck
