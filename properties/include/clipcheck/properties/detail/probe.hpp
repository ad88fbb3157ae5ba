// Works out a clipper's volume from its answers.
#pragma once

#include <stdexcept>

#include "clipcheck/properties/detail/subject.hpp"

namespace clipcheck::detail {

/// The subject failed to answer, or answered like no clipper.
class ProbeFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether the subject answers lines, triangles or polygons in clip space with vertices.
bool can_probe(const Profile& profile);

/// The subject's profile with the depth convention, depth clamp, minimum w, guard band, slack and
/// unclipped walls that it shows.
Profile probe(Subject& subject);

}  // namespace clipcheck::detail
