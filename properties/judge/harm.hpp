// How much a wrong answer matters to a viewer. docs/theory/harm.md gives the rules and their
// reasons.
#pragma once

#include <cstdint>

#include "judge/judge.hpp"

namespace clipcheck::detail {

enum class Harm : std::uint8_t { invisible, extreme, visible, fatal };

inline constexpr std::array<std::string_view, 4> harm_names{"invisible", "extreme", "visible",
                                                            "fatal"};
constexpr std::string_view name_of(Harm harm) {
  return harm_names.at(static_cast<std::size_t>(harm));
}

/// Whether a fault of this harm fails a run.
constexpr bool gates(Harm harm, Level level) {
  return level != Level::visible || harm >= Harm::visible;
}

struct Symptom {
  /// The broken property that does the harm. An earlier one may be broken too, and do none.
  const Property* property = nullptr;
  Harm harm = Harm::invisible;
  double pixels = 0;                 ///< how far off the picture is, beyond what rounding could do
  unsigned aspects = 0;              ///< a bit for each aspect that does as much harm
  std::optional<Primitive> drawn{};  ///< for an image, what it is of
  Role role = Role::smooth;          ///< for an image, of the attribute that is wrong
  bool not_finite = false;           ///< for an image, that value is NaN or infinite

  // `pixels` is for one aspect. These are the largest errors among all the aspects that do as much
  // harm.
  double shape = 0;                   ///< of what is lost, extra or turned round
  double values = 0;                  ///< of the attributes
  const Property* largest = nullptr;  ///< the property that the larger of those two breaks

  [[nodiscard]] bool shows(Aspect aspect) const {
    return (aspects >> static_cast<unsigned>(aspect) & 1) != 0;
  }
};

/// How a wrong answer looks to a viewer. `broken` is the first property that it breaks.
Symptom symptom_of(const Exchange& exchange, const Profile& profile, const Property& broken);

/// Where in an answer a property is broken. Indices count from 0.
struct Locus {
  std::string words{};
  std::optional<std::size_t> vertex{};  ///< of the answer
  std::optional<std::size_t> corner{};  ///< of the exact answer
  std::optional<std::size_t> attribute{};
  std::string plane{};
};

std::optional<Locus> locate(const Exchange& exchange, const Profile& profile,
                            const Property& broken);

}  // namespace clipcheck::detail
