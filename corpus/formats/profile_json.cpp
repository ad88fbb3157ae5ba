#include "formats/profile_json.hpp"

#include <algorithm>
#include <cmath>

#include "formats/record.hpp"
#include "model/admission.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t usual_attributes = 8;

template <class T>
struct Key {
  const char* name;
  T Profile::*member;
};

struct NumberKey : Key<double> {
  double least, greatest;
};

constexpr std::array<Key<bool>, 12> flag_keys{{{"after_divide", &Profile::after_divide},
                                               {"drops_degenerate", &Profile::drops_degenerate},
                                               {"simple", &Profile::simple},
                                               {"no_z", &Profile::no_z},
                                               {"unbounded", &Profile::unbounded},
                                               {"open", &Profile::open},
                                               {"cuts_at_eye", &Profile::cuts_at_eye},
                                               {"up_to_scale", &Profile::up_to_scale},
                                               {"strict_lines", &Profile::strict_lines},
                                               {"batched", &Profile::batched},
                                               {"unit_normals", &Profile::unit_normals},
                                               {"reversed_z", &Profile::reversed_z}}};
constexpr std::array<Key<std::vector<std::string>>, 2> plane_keys{
    {{"unclipped", &Profile::unclipped}, {"rejects_by", &Profile::rejects_by}}};
constexpr std::array<Key<Use>, 4> mode_keys{{{"half_open", &Profile::half_open},
                                             {"depth_clamp", &Profile::depth_clamp},
                                             {"projective", &Profile::projective},
                                             {"bridges", &Profile::bridges}}};
constexpr std::array<NumberKey, 10> number_keys{
    {{{"guard_band", &Profile::guard_band}, 1, 0x1p31},
     {{"min_w", &Profile::min_w}, 0, 0x1p31},
     {{"slack", &Profile::slack}, -1, 1},
     {{"relative_slack", &Profile::relative_slack}, -0.5, 1},
     {{"band", &Profile::band}, 0, 0x1p31},
     {{"rounding", &Profile::rounding}, 0.5, 0x1p20},
     {{"max_coordinate", &Profile::max_coordinate}, 16, 1e308},
     {{"point_size", &Profile::point_size}, 1, 0x1p31},
     {{"line_width", &Profile::line_width}, 1, 0x1p31},
     {{"min_size", &Profile::min_size}, 0, 0x1p53}}};
constexpr std::array other_keys{"protocol",     "name",          "scalar",       "convention",
                                "primitives",   "attributes",    "output",       "provoking",
                                "window",       "planes",        "image",        "subpixel_bits",
                                "camera",       "fraction_bits", "max_vertices", "direction",
                                "by_primitive", "viewports",     "device",       "pixel_size"};
// The keys that move planes, which may differ by primitive.
constexpr std::array own_keys{"guard_band", "unclipped", "rejects_by",       "cuts_at_eye",
                              "min_w",      "slack",     "relative_slack",   "band",
                              "open",       "rounding",  "drops_degenerate", "bridges"};
constexpr std::array<std::string_view, 4> direction_names{"same", "ccw", "cw", "any"};
constexpr std::array<std::string_view, 3> output_names{"polygon", "triangles", "image"};

std::string quoted(std::string_view key) { return fmt::format("\"{}\"", key); }

// One name, or a list of them.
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

template <class Enum>
Json names_json(const std::vector<Enum>& values) {
  Json list = Json::array();
  for (const Enum value : values) list.push_back(name(value));
  return list;
}

template <class Enum>
Json one_or_list(const std::vector<Enum>& values) {
  return values.size() == 1 ? Json(name(values[0])) : names_json(values);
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

Vec4 parse_four(const Json& list, Scalar scalar, const char* key) {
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

// A window or a camera is written as it is in a case.
Volume parse_as_in_a_case(const Json& hello, const std::string& key, Scalar scalar) {
  const Json vertex = key == "window" ? Json{0, 0} : Json{0, 0, 0};
  const Convention convention = key == "window" ? Convention::window : Convention::view;
  return parse_case({{"vertices", Json::array({vertex})}, {key, hello[key]}}, {scalar, convention})
      .nearest.volume;
}

Json as_in_a_case(const Volume& volume, const char* key) {
  return detail::case_json(Case{Primitive::point, Scalar::f64, volume, {Vertex()}})[key];
}

void parse_volume(const Json& hello, Profile& profile) {
  const Scalar scalar = profile.scalars.front();
  if (hello.contains("window")) {
    profile.window =
        std::ranges::all_of(hello["window"],
                            [](const Json& x) { return nearest_value(x, Scalar::f64).has_value(); })
            ? parse_four(hello["window"], scalar, "window")
            : parse_as_in_a_case(hello, "window", scalar).window;
  }
  if (hello.contains("camera")) profile.lens = parse_as_in_a_case(hello, "camera", scalar).lens;
  const Json planes = hello.value("planes", Json(0U));
  const Json count = planes.is_array() ? Json(planes.size()) : planes;
  if (!count.is_number_unsigned() || count > max_user_planes) {
    throw InputError("\"planes\" is {}, not a count or a list of up to {}", excerpt(planes),
                     max_user_planes);
  }
  if (!planes.is_array()) profile.planes = planes.get<std::size_t>();
  for (const Json& plane : planes.is_array() ? planes : Json())
    profile.fixed_planes.push_back(parse_four(plane, scalar, "planes"));
  const std::vector<std::string_view> names{"left", "right", "bottom", "top", "near", "far"};
  for (const auto& [key, member] : plane_keys) {
    for (const Json& plane : hello.value(key, Json()))
      (profile.*member).emplace_back(names[choice_of(plane, names, quoted(key))]);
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
      parse_count(hello, "subpixel_bits", 0, 16).value_or(profile.subpixel_bits);
  if (profile.primitives.back() > Primitive::triangle ||
      dimensions(profile.conventions.back()) != 4 || profile.projective != Use::never) {
    throw InputError("an image is of a point, line or triangle in clip space, and not projective");
  }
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

void parse_tabled_keys(const Json& hello, Profile& profile) {
  for (const auto& [key, member] : flag_keys) {
    const Json value = hello.value(key, Json(false));
    if (!value.is_boolean())
      throw InputError("\"{}\" is {}, not true or false", key, excerpt(value));
    profile.*member = value.get<bool>();
  }
  for (const auto& [key, member] : mode_keys) {
    if (!hello.contains(key)) continue;
    const Json& value = hello[key];
    if (!value.is_boolean() && value != "sometimes")
      throw InputError(R"("{}" is {}, not true, false or "sometimes")", key, excerpt(value));
    profile.*member = value == true ? Use::always : value == false ? Use::never : Use::sometimes;
  }
  for (const NumberKey& key : number_keys)
    profile.*key.member =
        parse_size(hello, key.name, key.least, key.greatest).value_or(profile.*key.member);
  profile.pixel_size = parse_size(hello, "pixel_size", 1e-30, 1e30);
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
      choice_of(item.key(), {own_keys.begin(), own_keys.end()}, "a key that differs by primitive");
      own[item.key()] = item.value();
    }
    profile.by_primitive.emplace_back(parse_profile(own)).primitives = {primitive};
  }
}

void check_combination(const Profile& profile) {
  const auto need = [](bool given, bool met, const char* message) {
    if (given && !met) throw InputError("{}", message);
  };
  const auto all_have = [&](std::size_t size) {
    return std::ranges::all_of(profile.conventions,
                               [&](Convention c) { return dimensions(c) == size; });
  };
  const auto goes = [&](Convention convention) {
    return go_together(profile.scalars.front(), convention, profile);
  };
  const bool floats = std::ranges::none_of(profile.scalars, is_whole);
  const bool one_cone = profile.projective == Use::never;
  const bool smooth = std::ranges::all_of(profile.roles, [](Role r) { return r == Role::smooth; });
  need(true, std::ranges::any_of(profile.conventions, goes),
       R"(whole numbers cannot fill "box" or "frustum"; use "view" or "planes")");
  need(!one_cone, smooth, "a projective clipper has only smooth attributes");
  need(profile.fraction_bits.has_value(), !floats,
       R"("fraction_bits" is for the scalars i32 and i64)");
  need(profile.lens.has_value(), has(profile.conventions, Convention::view),
       R"(a "camera" is for the convention "view")");
  need(has_parts(profile.primitives.back()), has(profile.conventions, Convention::window),
       R"(polylines and rings are for the convention "window")");
  need(profile.bent, one_cone && !all_have(2), "a bent polygon is not in 2D, and not projective");
  need(profile.pixel_size.has_value(), has(profile.conventions, Convention::window),
       R"("pixel_size" is for the convention "window"; elsewhere, --viewport sets the screen)");
  need(profile.reversed_z, dimensions(profile.conventions.front()) == 4,
       R"("reversed_z" is for clip space)");
  need(profile.no_z, all_have(4), R"("no_z" is for clip space)");
  need(profile.up_to_scale,
       all_have(4) && floats && one_cone && !profile.concave && !profile.bent &&
           profile.bridges != Use::always,
       R"("up_to_scale" is for convex primitives of floats in clip space, and not projective)");
  need(profile.direction == Direction::ccw || profile.direction == Direction::cw, all_have(2),
       R"(a "direction" of "ccw" or "cw" is for the convention "window")");
  need(profile.direction != Direction::same, smooth,
       R"(with a "direction", attributes are all smooth)");
  need(profile.output == Output::image, floats && !profile.no_z && profile.rejects_by.empty(),
       R"(an image is drawn from floats with a z, and has no "rejects_by")");
  need(profile.strict_lines || profile.point_size > 1 || profile.line_width > 1,
       profile.output == Output::image,
       R"("point_size", "line_width" and "strict_lines" are for the output "image")");
}

// Every key of the tables, at its default too.
Json tabled_keys_json(const Profile& profile) {
  Json keys;
  for (const auto& [key, member] : plane_keys) keys[key] = profile.*member;
  for (const auto& [key, member] : flag_keys) keys[key] = profile.*member;
  for (const auto& [key, member] : mode_keys)
    keys[key] = profile.*member == Use::sometimes ? Json("sometimes")
                                                  : Json(profile.*member == Use::always);
  for (const NumberKey& key : number_keys) keys[key.name] = profile.*key.member;
  return keys;
}

Json keys_that_differ(const Profile& profile, const Profile& from) {
  const Json base = tabled_keys_json(from);
  const Json all = tabled_keys_json(profile);
  Json keys = Json::object();
  for (const auto& item : all.items()) {
    if (item.value() != base[item.key()]) keys[item.key()] = item.value();
  }
  return keys;
}

}  // namespace

KeyNames profile_keys() {
  KeyNames keys(other_keys.begin(), other_keys.end());
  for (const auto& key : plane_keys) keys.emplace_back(key.name);
  for (const auto& key : flag_keys) keys.emplace_back(key.name);
  for (const auto& key : mode_keys) keys.emplace_back(key.name);
  for (const auto& key : number_keys) keys.emplace_back(key.name);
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
  profile.output =
      static_cast<Output>(choice_of(hello.value("output", Json("polygon")),
                                    {output_names.begin(), output_names.end()}, "\"output\""));
  parse_volume(hello, profile);
  parse_tabled_keys(hello, profile);
  if (profile.output == Output::image) parse_image(hello, profile);
  profile.direction = static_cast<Direction>(
      choice_of(hello.value("direction", Json("same")),
                {direction_names.begin(), direction_names.end()}, "\"direction\""));
  profile.fraction_bits =
      parse_count(hello, "fraction_bits", 0, has(profile.scalars, Scalar::i32) ? 30 : 52);
  if (const std::optional<int> most = parse_count(hello, "max_vertices", 3, INT32_MAX))
    profile.max_vertices = static_cast<std::size_t>(*most);
  parse_by_primitive(hello, profile);
  check_combination(profile);
  return profile;
}

Json profile_json(const Profile& profile) {
  const Profile usual;
  Json hello{
      {"protocol", protocol_version},
      {"name", profile.name},
      {"scalar", one_or_list(profile.scalars)},
      {"convention", one_or_list(profile.conventions)},
      {"primitives", names_json(profile.primitives)},
      {"attributes", profile.roles.empty() ? Json(profile.attributes) : names_json(profile.roles)},
      {"output", output_names.at(static_cast<std::size_t>(profile.output))}};
  if (profile.output == Output::image)
    hello.update({{"image", profile.image}, {"subpixel_bits", profile.subpixel_bits}});
  if (profile.concave) hello["primitives"].push_back("concave");
  if (profile.bent) hello["primitives"].push_back("bent");
  if (profile.provoking != usual.provoking) hello["provoking"] = name(profile.provoking);
  if (profile.either_provoking) hello["provoking"] = "either";
  if (profile.viewports != usual.viewports)
    hello["viewports"] = profile.viewports == Viewports::any ? Json(true) : Json("upright");
  if (!profile.device.empty()) hello["device"] = profile.device;
  if (profile.window)
    hello["window"] = as_in_a_case({Convention::window, *profile.window}, "window");
  if (profile.lens)
    hello["camera"] =
        as_in_a_case({.convention = Convention::view, .lens = *profile.lens}, "camera");
  if (profile.planes > 0) hello["planes"] = profile.planes;
  if (!profile.fixed_planes.empty()) hello["planes"] = profile.fixed_planes;
  if (profile.pixel_size) hello["pixel_size"] = *profile.pixel_size;
  if (profile.fraction_bits) hello["fraction_bits"] = *profile.fraction_bits;
  if (profile.max_vertices != usual.max_vertices) hello["max_vertices"] = profile.max_vertices;
  if (profile.direction != usual.direction)
    hello["direction"] = direction_names.at(static_cast<std::size_t>(profile.direction));
  hello.update(keys_that_differ(profile, usual));
  for (const Profile& own : profile.by_primitive)
    hello["by_primitive"][std::string(name(own.primitives.front()))] =
        keys_that_differ(own, profile);
  return hello;
}

Json changed_keys(const Profile& from, const Profile& to) {
  const Json before = profile_json(from);
  const Json after = profile_json(to);
  Json keys = Json::object();
  for (const auto& item : before.items()) {
    if (!after.contains(item.key())) keys[item.key()] = nullptr;
  }
  for (const auto& item : after.items()) {
    if (before.value(item.key(), Json()) != item.value()) keys[item.key()] = item.value();
  }
  return keys;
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

std::string inequalities(Convention convention) {
  if (convention == Convention::window) return "xmin <= x <= xmax, ymin <= y <= ymax, in 2D";
  if (convention == Convention::box) return "-1 <= x, y <= 1, -1 <= z <= 0, in 3D";
  if (convention == Convention::frustum) return "z <= x, y <= -z, -1 <= z <= z_min, in 3D";
  if (convention == Convention::planes)
    return "a x + b y + c z + d >= 0 for each of its planes, in 3D";
  if (convention == Convention::view) return "the frustum of the case's camera, in 3D view space";
  const auto [low, high] = depth_range(convention);
  return fmt::format("-w <= x, y <= w, {} <= z <= {}", low == 0 ? "0" : "-w",
                     high == 0 ? "0" : "w");
}

}  // namespace clipcheck::detail
