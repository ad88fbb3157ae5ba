#pragma once

#include "judge/property.hpp"

namespace clipcheck::detail {

/// A case with each vertex moved by a map of clip space. That means nothing where w must stay 1.
template <class Move>
std::optional<Case> moved(Case input, Move move) {
  if (dimensions(input.volume.convention) < 4) return std::nullopt;
  for (std::size_t i = 0; i < input.vertices.size(); ++i) move(input.vertices[i].position, i);
  return input;
}

}  // namespace clipcheck::detail
