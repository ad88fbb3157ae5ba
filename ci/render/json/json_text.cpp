#include "render/json/json_text.hpp"

#include "formats/case_json.hpp"
#include "formats/case_keys.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {

std::string number_text(double x) { return text_of(number_json(x)); }

std::string kind_text(const Case& input) {
  const Json keys = case_json(input);
  std::string volume = keys.contains("window") ? "window " + dump(keys["window"])
                                               : std::string(name(input.volume.convention));
  for (const auto& [key, group, value] : case_keys()) {
    if ((group == FieldGroup::volume || group == FieldGroup::raster) && keys.contains(key))
      volume += fmt::format(", {}{}", key, keys[key] == true ? "" : ' ' + dump(keys[key]));
  }
  if (!input.roles.empty() && input.provoking == Provoking::last)
    volume += ", last vertex provokes";
  return fmt::format("{} {} in {}", name(input.scalar), name(input.primitive), volume);
}

std::string profile_text(const Profile& profile) { return dump(profile_json(profile)); }

}  // namespace clipcheck::detail
