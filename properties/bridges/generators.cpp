#include "clipcheck/properties/generators.hpp"

#include <rapidcheck/Random.h>

#include "bridges/profile_check.hpp"
#include "generate/families.hpp"
#include "run/shrink.hpp"

namespace clipcheck {

rc::Gen<Case> cases(const Profile& profile) {
  detail::check_profile(profile);
  return [families = detail::families_for(profile), profile](rc::Random random, int /*size*/) {
    const detail::Family& family = *families[random.next() % families.size()];
    return detail::shrinkable(detail::generate(family, profile, random.next(), 0), profile);
  };
}

rc::Gen<Case> cases(Profile profile, std::string_view family) {
  profile.demands.families = {std::string(family)};
  return cases(profile);
}

}  // namespace clipcheck
