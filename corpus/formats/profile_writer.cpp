// Writes a profile as JSON, and describes a convention in words.
#include "formats/case_json.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "model/profile_keys.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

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

Json as_in_a_case(const Volume& volume, const char* key) {
  return detail::case_json(Case{Primitive::point, Scalar::f64, volume, {Vertex()}})[key];
}

// Gives the value of a key of the table. There is one overload for each type of value.
struct TabledKeyWriter {
  const Profile& profile;

  Json operator()(ProfileKey::PlaneNames member) const { return profile.*member; }
  Json operator()(ProfileKey::Flag member) const { return profile.*member; }
  Json operator()(const ProfileKey::Number& number) const { return profile.*number.member; }
  Json operator()(ProfileKey::Mode member) const {
    const Use use = profile.*member;
    return use == Use::sometimes ? Json("sometimes") : Json(use == Use::always);
  }
};

Json keys_that_differ(const Profile& profile, const Profile& from) {
  Json keys = Json::object();
  for (const ProfileKey& key : tabled_profile_keys()) {
    const Json value = std::visit(TabledKeyWriter{profile}, key.value);
    if (value != std::visit(TabledKeyWriter{from}, key.value)) keys[key.name] = value;
  }
  return keys;
}

}  // namespace

Json profile_json(const Profile& profile) {
  const Profile usual;
  Json hello{
      {"protocol", protocol_version},
      {"name", profile.name},
      {"scalar", one_or_list(profile.scalars)},
      {"convention", one_or_list(profile.conventions)},
      {"primitives", names_json(profile.primitives)},
      {"attributes", profile.roles.empty() ? Json(profile.attributes) : names_json(profile.roles)},
      {"output", name_of(profile.output)}};
  if (profile.output == Output::image)
    hello.update({{"image", profile.image}, {"subpixel_bits", profile.subpixel_bits}});
  if (profile.concave) hello["primitives"].push_back("concave");
  if (profile.bent) hello["primitives"].push_back("bent");
  if (profile.provoking != usual.provoking) hello["provoking"] = name(profile.provoking);
  if (profile.either_provoking) hello["provoking"] = "either";
  if (profile.viewports != usual.viewports)
    hello["viewports"] = profile.viewports == Viewports::any ? Json(true) : Json("upright");
  if (!profile.device.empty()) hello["device"] = profile.device;
  if (!profile.assumed.empty()) hello["assumed"] = profile.assumed;
  if (profile.window)
    hello["window"] = as_in_a_case({Convention::window, *profile.window}, "window");
  if (profile.lens)
    hello["camera"] =
        as_in_a_case({.convention = Convention::view, .lens = *profile.lens}, "camera");
  if (profile.any_camera) hello["camera"] = "any";
  if (profile.planes > 0) hello["planes"] = profile.planes;
  if (!profile.fixed_planes.empty()) hello["planes"] = profile.fixed_planes;
  if (!profile.excludes.empty()) hello["excludes"] = profile.excludes;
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

std::string inequalities(Convention convention) {
  const Space& space = space_of(convention);
  if (space.has_window()) return "xmin <= x <= xmax, ymin <= y <= ymax, in 2D";
  if (space.has_polygon()) return "inside the case's convex polygon or rotated rectangle, in 2D";
  if (space.has_box()) return "min <= x, y, z <= max, for the case's box, in 3D";
  if (space.has_z_min()) return "z <= x, y <= -z, -1 <= z <= z_min, in 3D";
  if (space.has_lens()) return "the frustum of the case's camera, in 3D view space";
  if (!space.has_sides()) return "a x + b y + c z + d >= 0 for each of its planes, in 3D";
  const auto [low, high] = space.depth;
  if (!space.is_clip_space())
    return fmt::format("-1 <= x, y <= 1, {} <= z <= {}, in 3D", low, high);
  const auto times_w = [](int k) {
    return k == 0 ? "0" : std::abs(k) != 1 ? fmt::format("{} w", k) : k < 0 ? "-w" : "w";
  };
  return fmt::format("-w <= x, y <= w, {} <= z <= {}", times_w(low), times_w(high));
}

}  // namespace clipcheck::detail
