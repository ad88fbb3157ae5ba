// Compares the area of an answer with that of its input, by winding numbers in the input's plane.
// This is how the judge treats an answer that need not be convex.
#pragma once

#include "geometry/overlay.hpp"
#include "judge/fill_rules.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

/// The edges of the input and of the answer, in the contract's chart.
Edges edges_of(const Trial& trial, Count count);

/// The `finds` of fill_rules.hpp. N is double, Wide or Rational.
template <class N>
struct AreaSearch {
  const Trial& trial;
  N delta;

  /// Whether some point has the fault. Only points count that are at least delta inside the planes,
  /// and as far from every edge of the input and of the answer.
  bool operator()(Count count, WindingFault is_fault) const;
};

/// Whether the visible part of a polygon has an area that rounding cannot remove. It can have one
/// although each triangle of its fan is too thin to.
bool has_sure_area(const Trial& trial);

}  // namespace clipcheck::detail
