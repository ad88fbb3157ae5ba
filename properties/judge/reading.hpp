// Undoes the liberties that a profile lets an answer take, so that no property need know of them.
#pragma once

#include "model/clipper_under_test.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The answer with a z, in the input's direction, and with each vertex at the input's scale; or
/// null if it is so already. Where a scale is in doubt, the contract's tolerance grows by that
/// much.
std::shared_ptr<const Answer> plainly_read(const Answer& answer, Contract& contract);

/// The vertices, with each one that is a positive multiple of a point of the input put at that
/// point.
std::vector<Vertex> at_scale_of_input(std::vector<Vertex> vertices, const Contract& contract);

}  // namespace clipcheck::detail
