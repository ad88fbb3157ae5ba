// A profile can let an answer omit z, use another direction, or scale its vertices. This converts
// such an answer to the plain form, so that no property needs to know of those keys.
#pragma once

#include "model/clipper_under_test.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The answer with a z, in the input's direction, and with each vertex at the input's scale. It is
/// null if the answer is in that form already. If a scale is uncertain, the contract's tolerance
/// grows by that much.
std::shared_ptr<const Answer> plainly_read(const Answer& answer, Contract& contract);

/// Moves each vertex that is a positive multiple of a point of the input to that point.
std::vector<Vertex> at_scale_of_input(std::vector<Vertex> vertices, const Contract& contract);

}  // namespace clipcheck::detail
