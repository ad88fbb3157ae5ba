// A clipper's recorded answers, and what they show of each plane.
#pragma once

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "judge/judge.hpp"

namespace clipcheck::detail {

struct Sample : Exchange {
  bool generic = false;  ///< it is in general position, so only a cut puts a vertex on a plane
};
using Samples = std::vector<Sample>;

/// The answers to hard cases of each family in turn. Throws ProbeFailure.
Samples record_answers(ClipperUnderTest& clipper, const Profile& profile, std::size_t count,
                       Deadline deadline);

inline bool passes_under(const Exchange& exchange, const Profile& profile) {
  return first_broken(exchange.input, exchange.answer, profile) == nullptr;
}

/// The first answers, up to `most`, that pass or else that fail.
Samples those_that(bool pass, const Samples& samples, const Profile& profile,
                   std::size_t most = SIZE_MAX);

constexpr bool is_linear(Primitive primitive) {
  return primitive == Primitive::line || primitive == Primitive::polyline;
}

struct UncutPlane {
  PlaneRole role;
  bool leaks = false;  ///< answers go beyond it
};

/// The planes that it never cuts lines by, or never areas. None for a clipper that cuts nothing.
std::vector<UncutPlane> uncut_planes(const Samples& samples);

/// Whether it drops every primitive that has a vertex outside this plane. Lines are held to that
/// only if one of the `dropped` is a line, and areas likewise.
bool always_rejects_by(PlaneRole role, const Samples& samples, const Samples& dropped);

/// Whether it leaves whole what crosses only the sides, and stays within this guard band.
bool spares_guard_band(const Samples& samples, double band);

/// Whether the answer turns in a corner of the window, and touches no side that the input is clear
/// of. A ring that does go to such a side has a spike, and no bridge.
bool is_bridged(const Exchange& exchange);

}  // namespace clipcheck::detail
