// How far off a picture is, once all that rounding could explain is taken away.
#pragma once

#include "judge/judge.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The contract must have been loosened. Once an error is known to be over `limit` pixels it is not
/// refined, so the true error may be larger than the result.
PictureError error_beyond_rounding(const Contract& contract, const std::vector<Vertex>& output,
                                   const std::vector<std::size_t>& starts, double limit);

}  // namespace clipcheck::detail
