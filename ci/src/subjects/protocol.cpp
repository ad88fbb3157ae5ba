#include "subjects/protocol.hpp"

#include <algorithm>
#include <limits>

#include "clipcheck/corpus/detail/numbers.hpp"
#include "clipcheck/plugin.h"

namespace clipcheck::detail {
namespace {

constexpr std::size_t usual_attributes = 8;

struct Flag {
  const char* key;
  bool Profile::*member;
};
constexpr std::array flags{Flag{"after_divide", &Profile::after_divide},
                           Flag{"drops_degenerate", &Profile::drops_degenerate}};

std::string quoted(std::string_view key) { return fmt::format("\"{}\"", key); }

// One name, or a list of them.
template <class Enum>
std::vector<Enum> parse_names(const Json& hello, const char* key) {
  if (!hello.contains(key) || hello[key].empty()) throw InputError("\"{}\" is missing", key);
  std::vector<Enum> values;
  for (const Json& item : hello[key]) values.push_back(parse_name<Enum>(item, quoted(key)));
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

template <class Enum>
Json names_json(const std::vector<Enum>& values) {
  Json list = Json::array();
  for (const Enum value : values) list.push_back(name(value));
  return list;
}

std::size_t parse_attribute_count(const Json& value) {
  if (value.is_boolean()) return value == true ? usual_attributes : 0;
  if (value.is_number_unsigned() && value <= CLIPCHECK_MAX_ATTRIBUTES)
    return value.get<std::size_t>();
  throw InputError("\"attributes\" is {}, not true, false or a count up to {}", excerpt(value),
                   CLIPCHECK_MAX_ATTRIBUTES);
}

double parse_output_number(const Json& value, Scalar scalar) {
  if (const std::optional<double> number = nearest_value(value, scalar)) return *number;
  if (value.is_null()) return std::numeric_limits<double>::quiet_NaN();
  if (!value.is_string()) throw InputError("{} is not a number", excerpt(value));
  const auto& text = value.get_ref<const std::string&>();
  const std::optional<double> special = parse_non_finite(text);
  return special ? *special : round_to(scalar, parse_exact(text));
}

}  // namespace

Profile parse_profile(const Json& hello) {
  if (!hello.is_object() || !hello.contains("protocol"))
    throw InputError("\"protocol\" is missing");
  if (hello["protocol"] != protocol_version) {
    throw InputError("\"protocol\" is {}, and this clipcheck speaks protocol {}",
                     excerpt(hello["protocol"]), protocol_version);
  }
  Profile profile;
  if (hello.contains("name") && hello["name"].is_string()) {
    profile.name = printable(hello["name"].get<std::string>(), 200);
    std::ranges::replace(profile.name, '\n', ' ');
  }
  profile.scalars = parse_names<Scalar>(hello, "scalar");
  profile.conventions = parse_names<Convention>(hello, "convention");
  profile.primitives = parse_names<Primitive>(hello, "primitives");
  profile.attributes = parse_attribute_count(hello.value("attributes", Json(false)));
  profile.output = static_cast<Output>(
      choice_of(hello.value("output", Json("polygon")), {"polygon", "triangles"}, "\"output\""));
  for (const Flag& flag : flags) {
    const Json value = hello.value(flag.key, Json(false));
    if (!value.is_boolean())
      throw InputError("\"{}\" is {}, not true or false", flag.key, excerpt(value));
    profile.*flag.member = value.get<bool>();
  }
  return profile;
}

Json profile_json(const Profile& profile) {
  Json hello{{"protocol", protocol_version},
             {"name", profile.name},
             {"scalar", names_json(profile.scalars)},
             {"convention", names_json(profile.conventions)},
             {"primitives", names_json(profile.primitives)},
             {"attributes", profile.attributes},
             {"output", profile.output == Output::polygon ? "polygon" : "triangles"}};
  for (const Flag& flag : flags) {
    if (profile.*flag.member) hello[flag.key] = true;
  }
  return hello;
}

std::size_t capacity_for(const Case& input) { return 1024 + 32 * input.vertices.size(); }

Answer parse_answer(const Json& object, const Case& input) {
  const auto vertices = object.find("vertices");
  if (vertices == object.end() || !vertices->is_array())
    throw InputError("it has no list \"vertices\"");
  if (vertices->size() > capacity_for(input)) {
    return {{},
            Incident{Incident::Kind::overrun,
                     fmt::format("it answered with {} vertices", vertices->size())}};
  }
  const auto number = [&](const Json& value) { return parse_output_number(value, input.scalar); };
  const std::size_t size = dimensions(input.volume.convention);
  Answer answer;
  for (const Json& item : *vertices) {
    if (!item.is_array() || item.size() != size) {
      throw InputError("the vertex {} is not a list of {} numbers", excerpt(item), size);
    }
    Vec4& position = answer.vertices.emplace_back().position;
    position[3] = 1;
    std::ranges::transform(item, position.begin(), number);
  }

  // Attributes that are missing are a wrong answer, which the judge reports.
  const auto lists = object.find("attributes");
  const std::size_t count = input.vertices.front().attributes.size();
  if (lists == object.end() || !lists->is_array()) return answer;
  for (std::size_t i = 0; i < std::min(lists->size(), answer.vertices.size()); ++i) {
    const Json& list = (*lists)[i];
    for (std::size_t k = 0; list.is_array() && k < std::min(list.size(), count); ++k) {
      answer.vertices[i].attributes.push_back(number(list[k]));
    }
  }
  return answer;
}

}  // namespace clipcheck::detail
