// The keys that only ever let more answers pass, each with the values that the probe tries.
#pragma once

#include <functional>

#include "run/probe/evidence.hpp"
#include "run/probe/probe.hpp"

namespace clipcheck::detail {

struct Dial {
  enum class Kind {
    seen,       ///< a design that the answers show directly
    design,     ///< it may cover what is visible
    coarse,     ///< a tolerance that may, if no failure is left
    tolerance,  ///< it may not
  };

  Kind kind;
  std::vector<double> values;  ///< from the tightest to the loosest
  std::function<void(Profile&, double)> set;
  /// What must hold besides, of the value, the answers that need it and the profile without it.
  std::function<bool(double, const Samples&, const Profile&)> holds{};
  bool by_primitive = false;  ///< it is needed so often that lines or areas can be seen not to
  std::size_t step = values.size();  ///< 0 leaves the key out
};

/// Of two that explain the same answers, the later is the likelier.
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
