// The profile keys that can only let more answers pass, with the values that the probe tries.
#pragma once

#include <functional>

#include "run/probe/evidence.hpp"
#include "run/probe/probe.hpp"

namespace clipcheck::detail {

/// One key, which the probe turns from loose to tight.
struct Dial {
  enum class Kind {
    seen,       ///< a choice of design that the answers show directly
    design,     ///< a choice of design, which may excuse visible errors
    coarse,     ///< a tolerance that may excuse visible errors, if every answer then passes
    tolerance,  ///< a tolerance that may excuse only harmless errors
  };

  Kind kind;
  std::vector<double> values;  ///< from the tightest to the loosest
  std::function<void(Profile&, double)> set;
  /// A further condition for using the key. It is given the value, the answers that need the key,
  /// and the profile without the key.
  std::function<bool(double, const Samples&, const Profile&)> holds{};
  /// So many answers need the key that the probe can tell if only lines, or only areas, do.
  bool by_primitive = false;
  std::size_t step = values.size();  ///< the value in use, from 1; 0 for none
};

/// The dials are in order of likelihood. If two explain the same answers, the later one is kept.
std::vector<Dial> dials_for(const Profile& profile, const Samples& samples, const Samples& failures,
                            Leeway leeway);

inline bool takes_fixed_point(const Profile& profile) {
  return is_whole(profile.scalars.back()) && !space_of(profile.conventions.front()).has_window();
}

inline bool takes_only_windows(const Profile& profile) {
  return profile.conventions.size() == 1 && space_of(profile.conventions.front()).has_window();
}

inline bool has_smooth_roles(const Profile& profile) {
  return std::ranges::all_of(profile.roles, [](Role role) { return role == Role::smooth; });
}

}  // namespace clipcheck::detail
