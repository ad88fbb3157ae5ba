// The exact answer to a case.
//
// A convex answer lists the corners of the visible part, once each, in the input's direction. A
// touch gives one or two vertices and a rejected primitive none. A concave or self-crossing polygon
// gives one ring that winds round each visible point as often as the input does; separate parts are
// joined along the planes by bridges of no area. A polygon that is not flat gives the ring that
// cutting plane by plane, in outcode order, leaves. A polyline or rings give the vertices of their
// exact_parts, one part after another. A solid has no such answer, and summary.hpp is for it.
#pragma once

#include <vector>

#include "clipcheck/oracle/rational.hpp"

namespace clipcheck {

struct ExactAnswer {
  std::vector<ExactVertex> vertices{};
  /// In projective mode, how many of the last vertices are the piece in the mirrored cone.
  std::size_t mirrored = 0;
  /// For a polyline or rings: the place in `vertices` where each part after the first begins.
  std::vector<std::size_t> starts{};

  bool operator==(const ExactAnswer&) const = default;
};

/// Sutherland-Hodgman on rationals: slow, and short enough to audit.
ExactAnswer clip_reference(const ExactCase& input);

/// The same answer as clip_reference, from whole numbers and filtered signs. A primitive with a
/// non-finite coordinate is rejected. Attributes must be finite.
ExactAnswer clip_exact(const Case& input);

/// The visible parts of a polyline or of rings. Any other primitive has its answer as one part.
///
/// A polyline gives its runs in order, without repeated points; a touch is a run of one vertex.
/// Rings give the corners of what has area, with no bridges: each outer ring turns left, and its
/// holes follow it and turn right. Valid input gives simple rings that meet only at points. Other
/// input gives rings that wind round each visible point as often as it does.
std::vector<std::vector<ExactVertex>> exact_parts(const ExactCase& input);

/// Twice the area of a ring in x and y: positive if it turns left.
Rational twice_area(std::span<const ExactVertex> ring);

/// A finite case in rationals. What follows from a matrix or a rectangle is worked out exactly.
ExactCase to_exact(const Case& input);

namespace detail {

/// Writes the vertices of clip_exact at the start of `buffer`, and returns them. It reuses the
/// buffer's rationals, since to allocate them costs more than to clip.
std::span<const ExactVertex> clip_into(const Case& input, std::vector<ExactVertex>& buffer);

}  // namespace detail

}  // namespace clipcheck
