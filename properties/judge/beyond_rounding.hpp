// How far off a picture is, once all that rounding could explain is taken away.
#pragma once

#include "judge/judge.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail {

/// The contract has been loosened. An error that is surely over `limit` pixels is not refined, so
/// it may be larger than this says.
PictureError error_beyond_rounding(const Contract& contract, const std::vector<Vertex>& output,
                                   const std::vector<std::size_t>& starts, double limit);

}  // namespace clipcheck::detail
