// The answers that the probe records, and what they show about each plane.
#pragma once

#include "clipcheck/oracle/detail/plane_role.hpp"
#include "judge/judge.hpp"

namespace clipcheck::detail {

struct Sample : Exchange {
  bool generic = false;  ///< it is in general position, so only a cut puts a vertex on a plane
};
using Samples = std::vector<Sample>;

/// Asks at least `count` hard cases, from each family in turn. Throws ProbeFailure.
Samples record_answers(ClipperUnderTest& clipper, const Profile& profile, std::size_t count,
                       Deadline deadline);

inline bool passes_under(const Exchange& exchange, const Profile& profile) {
  return first_broken(exchange.input, exchange.answer, profile) == nullptr;
}

/// The first `most` samples that pass under the profile, or if `pass` is false, that fail.
Samples those_that(bool pass, const Samples& samples, const Profile& profile,
                   std::size_t most = SIZE_MAX);

constexpr bool is_linear(Primitive primitive) {
  return primitive == Primitive::line || primitive == Primitive::polyline;
}

struct UncutPlane {
  PlaneRole role;
  bool leaks = false;  ///< answers go beyond it
};

/// The planes by which the clipper never cuts lines, or never cuts areas. The list is empty for a
/// clipper that cuts nothing at all.
std::vector<UncutPlane> uncut_planes(const Samples& samples);

/// Whether the clipper drops every primitive that has a vertex outside this plane. Lines are
/// checked only if `dropped` has a line, and areas only if it has an area.
bool always_rejects_by(PlaneRole role, const Samples& samples, const Samples& dropped);

/// Whether the clipper leaves a primitive uncut if it crosses only the sides and stays within this
/// guard band.
bool spares_guard_band(const Samples& samples, double band);

/// Whether the answer has a bridge: it turns in a corner of the window, and touches only sides that
/// the input meets. A ring that goes to any other side has a spike.
bool is_bridged(const Exchange& exchange);

}  // namespace clipcheck::detail
