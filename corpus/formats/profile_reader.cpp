// Reads a profile from JSON. This file checks the type and the range of each key, and leaves the
// question of whether the keys fit together to model/profile_validation.hpp.
#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "formats/points_json.hpp"
#include "formats/profile_json.hpp"
#include "formats/record.hpp"
#include "model/admission.hpp"
#include "model/profile_keys.hpp"
#include "model/profile_validation.hpp"
#include "model/rules.hpp"
#include "model/solid_camera.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

// What "attributes": true stands for.
constexpr std::size_t usual_attributes = 8;

// The keys that are not in tabled_profile_keys(), because each needs code of its own.
constexpr std::array untabled_keys{
    "protocol", "name",          "scalar",       "convention", "primitives",   "attributes",
    "output",   "provoking",     "window",       "planes",     "image",        "subpixel_bits",
    "camera",   "fraction_bits", "max_vertices", "direction",  "by_primitive", "viewports",
    "device",   "pixel_size",    "excludes",     "assumed"};

std::string quoted(std::string_view key) { return fmt::format("\"{}\"", key); }

// Takes one name or a list of names. The JSON library iterates over a lone value as a list of one.
template <class Enum>
std::vector<Enum> parse_names(const Json& list, const char* key) {
  if (list.empty()) throw InputError("\"{}\" is missing", key);
  std::vector<Enum> values;
  for (const Json& item : list) values.push_back(parse_name<Enum>(item, quoted(key)));
  return values;
}

template <class Enum>
std::vector<Enum> parse_set(const Json& list, const char* key) {
  std::vector<Enum> values = parse_names<Enum>(list, key);
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

void parse_primitives(Json list, Profile& profile) {
  if (!list.is_array() && !list.is_null()) list = Json::array({list});
  for (Json& item : list) {
    if (item != "concave" && item != "bent") continue;
    (item == "bent" ? profile.bent : profile.concave) = true;
    item = "polygon";
  }
  profile.primitives = parse_set<Primitive>(list, "primitives");
}

void parse_attributes(const Json& value, Profile& profile) {
  if (value.is_array() && !value.empty()) profile.roles = parse_names<Role>(value, "attributes");
  const Json count = value.is_array()     ? Json(value.size())
                     : value.is_boolean() ? Json(value == true ? usual_attributes : 0)
                                          : value;
  if (!count.is_number_unsigned() || count > max_clipper_attributes) {
    throw InputError("\"attributes\" is {}, not true, false, or a count or list of roles up to {}",
                     excerpt(value), max_clipper_attributes);
  }
  profile.attributes = count.get<std::size_t>();
}

Vec4 parse_four_in_range(const Json& list, Scalar scalar, const char* key) {
  Vec4 numbers{};
  for (std::size_t k = 0; k < 4; ++k) {
    const std::optional<double> x =
        list.is_array() && list.size() == 4 ? nearest_value(list[k], scalar) : std::nullopt;
    if (!x || !range_of(scalar).holds(*x))
      throw InputError("\"{}\" has {}, not four numbers in range", key, excerpt(list));
    numbers[k] = *x;
  }
  return numbers;
}

// A profile gives a window or a camera as a case does, so this reads a case that is made round it.
Volume parse_as_in_a_case(const Json& hello, const std::string& key, Scalar scalar) {
  const Json vertex = key == "window" ? Json{0, 0} : Json{0, 0, 0};
  const Convention convention = key == "window" ? Convention::window : Convention::view;
  return parse_case({{"vertices", Json::array({vertex})}, {key, hello[key]}}, {scalar, convention})
      .nearest.volume;
}

void parse_fixed_volume(const Json& hello, Profile& profile) {
  const Scalar scalar = profile.scalars.front();
  if (hello.contains("window")) {
    profile.window =
        std::ranges::all_of(hello["window"],
                            [](const Json& x) { return nearest_value(x, Scalar::f64).has_value(); })
            ? parse_four_in_range(hello["window"], scalar, "window")
            : parse_as_in_a_case(hello, "window", scalar).window;
  }
  profile.any_camera = hello.value("camera", Json()) == "any";
  if (hello.contains("camera") && !profile.any_camera)
    profile.lens = parse_as_in_a_case(hello, "camera", scalar).lens;
  const Json planes = hello.value("planes", Json(0U));
  const Json count = planes.is_array() ? Json(planes.size()) : planes;
  if (!count.is_number_unsigned() || count > max_user_planes) {
    throw InputError("\"planes\" is {}, not a count or a list of up to {}", excerpt(planes),
                     max_user_planes);
  }
  if (!planes.is_array()) profile.planes = planes.get<std::size_t>();
  for (Json plane : planes.is_array() ? planes : Json()) {
    const std::size_t size = space_of(profile.conventions.front()).is_2d() ? 2 : 3;
    if (plane.is_object() || plane.size() == 3)
      plane = mapped<double>(parse_plane(plane, size, scalar), nearest_double);
    profile.fixed_planes.push_back(parse_four_in_range(plane, scalar, "planes"));
  }
}

std::optional<int> parse_count(const Json& hello, const char* key, int least, int most) {
  if (!hello.contains(key)) return std::nullopt;
  const Json& value = hello[key];
  if (!value.is_number_integer() || value < least || value > most)
    throw InputError("\"{}\" is {}, not a whole number from {} to {}", key, excerpt(value), least,
                     most);
  return value.get<int>();
}

std::optional<double> parse_size(const Json& hello, const char* key, double least, double most) {
  if (!hello.contains(key)) return std::nullopt;
  const std::optional<double> value = nearest_value(hello[key], Scalar::f64);
  if (!value || *value < least || *value > most)
    throw InputError("\"{}\" is {}, not a number from {} to {}", key, excerpt(hello[key]), least,
                     most);
  return value;
}

void parse_image(const Json& hello, Profile& profile) {
  const auto is_within = [](const Json& value, int least, int most) {
    return value.is_number_integer() && value >= least && value <= most;
  };
  const Json size = hello.value("image", Json(profile.image));
  if (!size.is_array() || size.size() != 2 || !is_within(size[0], 1, most_image_side) ||
      !is_within(size[1], 1, most_image_side)) {
    throw InputError("\"image\" is {}, not a width and a height from 1 to {}", excerpt(size),
                     most_image_side);
  }
  profile.image = size.get<std::array<std::size_t, 2>>();
  profile.subpixel_bits =
      parse_count(hello, "subpixel_bits", 0, most_subpixel_bits).value_or(profile.subpixel_bits);
  const Json viewports = hello.value("viewports", Json(false));
  if (!viewports.is_boolean() && viewports != "upright")
    throw InputError(R"("viewports" is {}, not true, false or "upright")", excerpt(viewports));
  profile.viewports = viewports == true    ? Viewports::any
                      : viewports == false ? Viewports::whole
                                           : Viewports::upright;
}

std::string parse_text(const Json& hello, const char* key, std::string usual, std::size_t most) {
  if (!hello.contains(key) || !hello[key].is_string()) return usual;
  std::string text = printable(hello[key].get<std::string>(), most);
  std::ranges::replace(text, '\n', ' ');
  return text;
}

// Reads a key of the table that the profile has. There is one overload for each type of value.
struct TabledKeyReader {
  const Json& hello;
  const char* key;
  Profile& profile;

  void operator()(ProfileKey::PlaneNames member) const {
    const std::vector<std::string_view> known = frustum_plane_names();
    for (const Json& plane : hello[key])
      (profile.*member).emplace_back(known[choice_of(plane, known, quoted(key))]);
  }

  void operator()(ProfileKey::Flag member) const {
    if (!hello[key].is_boolean())
      throw InputError("\"{}\" is {}, not true or false", key, excerpt(hello[key]));
    profile.*member = hello[key].get<bool>();
  }

  void operator()(ProfileKey::Mode member) const {
    const Json& value = hello[key];
    if (!value.is_boolean() && value != "sometimes")
      throw InputError(R"("{}" is {}, not true, false or "sometimes")", key, excerpt(value));
    profile.*member = value == true ? Use::always : value == false ? Use::never : Use::sometimes;
  }

  void operator()(const ProfileKey::Number& number) const {
    profile.*number.member = parse_size(hello, key, number.least, number.most).value_or(0);
  }
};

// A solid has no other way into clip space than a matrix, so it need not ask for one.
void parse_keys_of_solids(const Json& hello, Profile& profile) {
  profile.matrix = takes_solids(profile) && space_of(profile.conventions.front()).is_clip_space();
  const std::vector<std::string_view> known = camera_trait_names();
  for (const Json& kind : hello.value("excludes", Json::array()))
    profile.excludes.emplace_back(known[choice_of(kind, known, "a name in \"excludes\"")]);
}

KeyNames keys_by_primitive() {
  KeyNames keys;
  for (const ProfileKey& key : tabled_profile_keys()) {
    if (key.scope == ProfileKey::Scope::primitive) keys.emplace_back(key.name);
  }
  return keys;
}

void parse_by_primitive(Json hello, Profile& profile) {
  const Json all = hello.value("by_primitive", Json::object());
  if (!all.is_object()) throw InputError("\"by_primitive\" is {}, not an object", excerpt(all));
  hello.erase("by_primitive");
  for (const auto& entry : all.items()) {
    const auto primitive = parse_name<Primitive>(entry.key(), "a key of \"by_primitive\"");
    if (!entry.value().is_object())
      throw InputError("\"by_primitive\" has {}, not an object", excerpt(entry.value()));
    Json own = hello;
    for (const auto& item : entry.value().items()) {
      choice_of(item.key(), keys_by_primitive(), "a key that differs by primitive");
      own[item.key()] = item.value();
    }
    profile.by_primitive.emplace_back(parse_profile(own)).primitives = {primitive};
  }
}

}  // namespace

KeyNames profile_keys() {
  KeyNames keys(untabled_keys.begin(), untabled_keys.end());
  for (const ProfileKey& key : tabled_profile_keys()) keys.emplace_back(key.name);
  return keys;
}

Profile parse_profile(const Json& hello) {
  if (!hello.is_object() || !hello.contains("protocol"))
    throw InputError("\"protocol\" is missing");
  if (hello["protocol"] != protocol_version) {
    throw InputError("\"protocol\" is {}, and this clipcheck speaks protocol {}, and 2 with --exec",
                     excerpt(hello["protocol"]), protocol_version);
  }
  Profile profile;
  profile.name = parse_text(hello, "name", profile.name, 200);
  profile.device = parse_text(hello, "device", "", 1000);
  profile.assumed = parse_text(hello, "assumed", "", 2000);
  profile.scalars = parse_set<Scalar>(hello.value("scalar", Json()), "scalar");
  const char* implied = hello.contains("window")   ? "window"
                        : hello.contains("camera") ? "view"
                                                   : "gl";
  profile.conventions =
      parse_set<Convention>(hello.value("convention", Json(implied)), "convention");
  parse_primitives(hello.value("primitives", Json()), profile);
  parse_attributes(hello.value("attributes", Json(false)), profile);
  const std::size_t provoking = choice_of(hello.value("provoking", Json("first")),
                                          {"first", "last", "either"}, "\"provoking\"");
  profile.provoking = provoking == 1 ? Provoking::last : Provoking::first;
  profile.either_provoking = provoking == 2;
  profile.output = static_cast<Output>(
      choice_of(hello.value("output", Json(takes_solids(profile) ? "visible" : "polygon")),
                {output_names.begin(), output_names.end()}, "\"output\""));
  parse_fixed_volume(hello, profile);
  parse_keys_of_solids(hello, profile);
  for (const ProfileKey& key : tabled_profile_keys()) {
    if (hello.contains(key.name)) std::visit(TabledKeyReader{hello, key.name, profile}, key.value);
  }
  profile.pixel_size = parse_size(hello, "pixel_size", 1e-30, 1e30);
  if (profile.output == Output::image) parse_image(hello, profile);
  profile.direction = static_cast<Direction>(
      choice_of(hello.value("direction", Json("same")),
                {direction_names.begin(), direction_names.end()}, "\"direction\""));
  profile.fraction_bits = parse_count(hello, "fraction_bits", 0, most_fraction_bits(profile));
  if (const std::optional<int> most = parse_count(hello, "max_vertices", 3, INT32_MAX))
    profile.max_vertices = static_cast<std::size_t>(*most);
  parse_by_primitive(hello, profile);
  try {
    validate(profile, UnusedKeys::refuse);
  } catch (const std::invalid_argument& error) {
    throw InputError("{}", error.what());
  }
  return profile;
}

Json parse_overrides(std::string_view text) try {
  Json overrides = parse_json(text);
  if (!overrides.is_object()) throw InputError("it is not a JSON object");
  KeyNames known = profile_keys();
  known.insert(known.end(), shader_keys.begin(), shader_keys.end());
  for (const auto& item : overrides.items()) {
    if (std::ranges::find(known, item.key()) != known.end()) continue;
    throw InputError("a profile has no key \"{}\"{}", printable(item.key()),
                     did_you_mean(item.key(), known));
  }
  return overrides;
} catch (const InputError& error) {
  throw InputError("--profile: {}", error.what());
}

}  // namespace clipcheck::detail
