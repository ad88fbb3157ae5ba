#include "bridges/profile_check.hpp"

#include <algorithm>
#include <stdexcept>

#include "clipcheck/properties/detail/property_test.hpp"
#include "generate/families.hpp"
#include "judge/property.hpp"
#include "model/profile_validation.hpp"

namespace clipcheck::detail {

void check_profile(const Profile& profile) try {
  validate(profile, UnusedKeys::accept);
  // This throws for a family that does not exist, or that has no case for this clipper.
  if (!profile.demands.families.empty() || profile.demands.scene) families_for(profile);
  for (const std::string& given : profile.demands.allowed) {
    std::string word = given;
    std::ranges::replace(word, '_', '-');  // a test's name has underscores, and users copy it
    if (std::ranges::count(properties(), word, &Property::name) == 0)
      throw std::invalid_argument("demands.allowed has \"" + given +
                                  "\", which is not a property; `clipcheck list` names them");
  }
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(std::string("the profile cannot be used: ") + error.what());
}

std::string objection_to_profile(const Profile& profile) try {
  check_profile(profile);
  if (std::ranges::count(profile.primitives, Primitive::polyline) == 0) return "";
  return "a clipper that returns one list of vertices cannot give the runs of a polyline; use a "
         "plugin";
} catch (const std::invalid_argument& error) {
  return error.what();
}

}  // namespace clipcheck::detail
