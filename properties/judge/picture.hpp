// Compares what a viewer would see of an answer with the exact picture, in pixels.
#pragma once

#include "judge/judge.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// A depth or an attribute that is off by one part in this many counts as one pixel of error. The
/// part is of the value's own size, but of at least 1. For an attribute that is smaller than 1 at
/// every vertex, it is of the largest of those sizes.
constexpr double depth_steps = 512;
constexpr double attribute_steps = 1024;

PictureError picture_error(const Contract& contract, const std::vector<Vertex>& output,
                           const FastExactResult* exact_result,
                           const std::vector<std::size_t>& starts = {});

/// Whether it shows if a line along the window's edge is lost. In whole numbers that edge is a row
/// of pixels, so it does. Otherwise the edge also belongs to the next window, which may draw the
/// line.
bool loss_on_edge_shows(const Contract& contract);

/// The error of coverage, for an answer that is compared segment by segment.
PictureError error_of_runs(const Contract& contract, const Few<Patch>& pieces);

}  // namespace clipcheck::detail
