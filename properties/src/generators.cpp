#include "clipcheck/properties/generators.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <charconv>
#include <ostream>

#include "clipcheck/properties/detail/families.hpp"
#include "clipcheck/properties/detail/shrink.hpp"

namespace clipcheck {

rc::Shrinkable<Case> detail::shrinkable(const Case& input, const Profile& profile) {
  return rc::shrinkable::shrinkRecur(input, [profile](const Case& larger) {
    return rc::seq::fromContainer(simpler_cases(larger, profile));
  });
}

rc::Gen<Case> cases(const Profile& profile) {
  return
      [families = detail::families_for(profile.demands), profile](rc::Random random, int /*size*/) {
        const detail::Family& family = *families[random.next() % families.size()];
        return detail::shrinkable(detail::generate(family, profile, random.next(), 0), profile);
      };
}

rc::Gen<Case> cases(Profile profile, std::string_view family) {
  profile.demands.families = {std::string(family)};
  return cases(profile);
}

void showValue(const Case& input, std::ostream& out) {
  out << name(input.scalar) << ' ' << name(input.volume.convention) << ' ' << name(input.primitive);
  for (const Vertex& vertex : input.vertices) {
    const char* separator = " (";
    for (const double x : vertex.position) {
      std::array<char, 32> text{};
      std::to_chars(text.data(), &text.back(), x);
      out << separator << text.data();
      separator = ", ";
    }
    out << ')';
  }
}

}  // namespace clipcheck
