// Works out a clipper's profile from its answers. docs/reference/profiles.md gives the rules.
#pragma once

#include <stdexcept>

#include "model/clipper_under_test.hpp"

namespace clipcheck::detail {

/// The clipper failed to answer, or took too long.
class ProbeFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Which tolerances the probe may add to a profile.
enum class Leeway {
  harmless,  ///< only those that excuse no visible error
  measured,  ///< wider ones too, if every answer then passes
};

struct ProbedProfile {
  Profile profile;
  Profile design;  ///< the same without the tolerances that were added
  std::size_t cases = 0;
  std::size_t failures = 0;  ///< of those cases, under the profile
  bool coarse = false;       ///< it has a tolerance that covers visible errors
};

/// Adds the fewest and smallest keys to `start` that explain the clipper's answers. The cases
/// depend on nothing but the profile.
ProbedProfile probe(ClipperUnderTest& clipper, const Profile& start, Leeway leeway,
                    Deadline deadline);

/// The same case in the convention and modes of another profile, if that profile admits it.
std::optional<Case> restated(Case input, const Profile& profile);

}  // namespace clipcheck::detail
