#include "clipcheck/properties/generators.hpp"

#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>
#include <charconv>
#include <ostream>
#include <stdexcept>

#include "clipcheck/properties/detail/families.hpp"
#include "clipcheck/properties/detail/shrink.hpp"

namespace clipcheck {
namespace {

rc::Gen<Case> drawn_from(std::span<const detail::Family> families, const Profile& profile) {
  return [families, profile](rc::Random random, int /*size*/) {
    const detail::Family& family = families[random.next() % families.size()];
    return detail::shrinkable(detail::generate(family, profile, random.next(), 0), profile);
  };
}

}  // namespace

rc::Shrinkable<Case> detail::shrinkable(const Case& input, const Profile& profile) {
  return rc::shrinkable::shrinkRecur(input, [profile](const Case& larger) {
    return rc::seq::fromContainer(simpler_cases(larger, profile));
  });
}

rc::Gen<Case> cases(const Profile& profile) { return drawn_from(detail::families(), profile); }

rc::Gen<Case> cases(const Profile& profile, std::string_view family) {
  const auto all = detail::families();
  const auto found = std::ranges::find(all, family, &detail::Family::name);
  if (found == all.end()) throw std::out_of_range("no case family " + std::string(family));
  return drawn_from({found, 1}, profile);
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
