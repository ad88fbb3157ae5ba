// Polylines and rings, by way of the answers for their segments and for each ring alone.
#include "clipcheck/oracle/clip.hpp"
#include "rings.hpp"

namespace clipcheck {
namespace {

using detail::Ring;

void add_runs(std::span<const ExactVertex> chain, const ExactCase& input, std::vector<Ring>& runs) {
  ExactCase segment{Primitive::line, input.scalar, input.volume, {}, input.roles, input.provoking};
  bool goes_on = false;  // the last run has reached this segment's start
  for (std::size_t i = 0; i == 0 || i + 1 < chain.size(); ++i) {
    const ExactVertex& end = chain[std::min(i + 1, chain.size() - 1)];
    if (goes_on && end.position == chain[i].position) continue;
    segment.vertices = {chain[i], end};
    const Ring piece = clip_reference(segment).vertices;
    if (!piece.empty() && !goes_on) runs.push_back({piece.front()});
    if (piece.size() == 2) runs.back().push_back(piece.back());
    goes_on = !piece.empty() && piece.back().position == end.position;
  }
}

}  // namespace

std::vector<Ring> exact_parts(const ExactCase& input) {
  std::vector<Ring> parts;
  if (!has_parts(input.primitive)) {
    Ring ring = clip_reference(input).vertices;
    if (!ring.empty()) parts.push_back(std::move(ring));
    return parts;
  }
  const detail::HalfSpaces<Rational> planes = detail::planes_of(input);
  for (const std::span<const ExactVertex> part : detail::split_at(input.vertices, input.starts)) {
    if (input.primitive == Primitive::polyline) {
      add_runs(part, input, parts);
    } else {
      parts.push_back(detail::reference_ring({part.begin(), part.end()}, planes));
    }
  }
  return input.primitive == Primitive::polyline ? parts : detail::untangled(parts);
}

}  // namespace clipcheck
