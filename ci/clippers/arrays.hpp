// The binary protocol, which is protocol 2 of docs/reference/protocols.md. It sends batches of
// cases as arrays of doubles.
#pragma once

#include "clippers/wire.hpp"

namespace clipcheck::detail {

constexpr int arrays_protocol = 2;

/// With `whole_camera`, a plain lens is spelled out too, so that a row can be read without knowing
/// the profile.
std::unique_ptr<Wire> arrays_wire(bool whole_camera);

}  // namespace clipcheck::detail
