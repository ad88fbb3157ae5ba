#include "render/json/json_text.hpp"

#include "formats/case_json.hpp"
#include "formats/case_keys.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {

// A clip polygon can have 1,000 corners. The saved case has them all.
constexpr std::size_t most_items_shown = 24;

std::string number_text(double x) { return text_of(number_json(x)); }

std::string kind_text(const Case& input) {
  const Json keys = case_json(input);
  std::string volume(name(input.volume.convention));
  for (const auto& [key, group, value] : case_keys()) {
    const bool is_part = group == FieldGroup::volume || group == FieldGroup::raster;
    if (!keys.contains(key) || (!is_part && key != volume)) continue;
    // A window, a clip polygon and a clip box have the name of their convention.
    if (key != volume) volume += fmt::format(", {}", key);
    const Json& given = keys[key];
    const bool is_long = given.is_array() && given.size() > most_items_shown;
    if (given != true)
      volume += is_long ? fmt::format(" (a list of {})", given.size()) : ' ' + dump(given);
  }
  if (!input.roles.empty() && input.provoking == Provoking::last)
    volume += ", last vertex provokes";
  return fmt::format("{} {} in {}", name(input.scalar), name(input.primitive), volume);
}

std::string profile_text(const Profile& profile) { return dump(profile_json(profile)); }

}  // namespace clipcheck::detail
