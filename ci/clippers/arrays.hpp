// The binary protocol, which is protocol 2 of docs/reference/protocols.md. It sends batches of
// cases as arrays of doubles.
#pragma once

#include "clippers/isolated.hpp"

namespace clipcheck::detail {

constexpr int arrays_protocol = 2;

std::unique_ptr<Wire> arrays_wire();

}  // namespace clipcheck::detail
