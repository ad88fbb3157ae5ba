// A clipper in the same process, for the GoogleTest and libFuzzer bridges.
#pragma once

#include <functional>
#include <iosfwd>
#include <vector>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck {

/// Returns the clipped vertices, as the profile's `output` says; none for a rejected primitive. An
/// exception counts as a crash.
using Clipper = std::function<std::vector<Vertex>(const Case&)>;

/// The answers for the outputs `visible`, `bounds`, `depth_range` and `area`. For each of those, an
/// empty list says that nothing is visible.
inline std::vector<Vertex> visible_answer(bool is_visible) {
  return std::vector<Vertex>(is_visible ? 1 : 0);
}
inline std::vector<Vertex> bounds_answer(double xmin, double ymin, double xmax, double ymax) {
  return {Vertex(Vec4{xmin, ymin, xmax, ymax})};
}
inline std::vector<Vertex> depth_range_answer(double low, double high) {
  return bounds_answer(low, high, 0, 0);
}
inline std::vector<Vertex> area_answer(double area) { return bounds_answer(area, 0, 0, 0); }

/// Writes one line of a case file. RapidCheck prints its counterexamples with this.
void showValue(const Case& input, std::ostream& out);

}  // namespace clipcheck
