// What a viewer would see of an answer, against the exact picture.
#pragma once

#include "judge/judge.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// A depth, or an attribute, that is off by one part in this many counts as a pixel. The whole is
/// the value's own size, and at least 1, or the attribute's largest size if that is less.
constexpr double depth_steps = 512;
constexpr double attribute_steps = 1024;

PictureError picture_error(const Contract& contract, const std::vector<Vertex>& output,
                           const FastExactResult* exact_result,
                           const std::vector<std::size_t>& starts = {});

/// Whether a line that is lost along the window's edge is missed. Between whole numbers that edge
/// is a row of pixels. Elsewhere it belongs as much to the next window, which may draw the line.
bool loss_on_edge_shows(const Contract& contract);

/// The coverage alone, of an answer that is compared segment by segment.
PictureError error_of_runs(const Contract& contract, const Few<Patch>& pieces);

}  // namespace clipcheck::detail
