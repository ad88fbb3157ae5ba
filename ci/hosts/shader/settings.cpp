#include "settings.hpp"

#include <fmt/ranges.h>

#include "culler_profile.hpp"

namespace clipcheck::shader {
namespace {

using nlohmann::json;

std::size_t choice_in(const json& value, const std::string& key,
                      const std::vector<std::string>& choices, const Place& place) {
  const auto chosen = std::ranges::find(choices, value.is_string() ? value.get<std::string>() : "");
  if (chosen == choices.end())
    throw error_at(place,
                   fmt::format(R"("{}" must be "{}")", key, fmt::join(choices, R"(" or ")")));
  return chosen - choices.begin();
}

void read_values(const json& stated, Values& values, const Place& place) {
  if (!stated.is_object()) throw error_at(place, R"("values" must be an object)");
  for (const auto& item : stated.items()) {
    const json& value = item.value();
    if (value.is_structured() || value.is_null())
      throw error_at(place, "the value of " + item.key() + " must be a number or an expression");
    values[item.key()] = value.is_string() ? value.get<std::string>() : value.dump();
  }
}

void take_habit(Settings& settings, const std::string& key, std::size_t choice) {
  const auto set = [&](std::string_view name, bool& first, bool& second) {
    if (key != name) return;
    first = choice % 2 == 1;
    second = choice >= 2;
  };
  if (key == "handedness") settings.left_handed = choice == 1;
  if (key == "vectors") settings.row_vectors = choice == 1;
  set("inside", settings.outward_normals, settings.subtracts_w);
  set("screen", settings.screen_is_uv, settings.screen_is_flipped);
  set("depths", settings.depth_is_negated, settings.depth_is_window);
}

// If a line's function returns t, any number of extra attributes can be interpolated with it.
std::size_t attributes_of(const Source& source, const CallPlan& plan) {
  std::size_t most = 0;
  for (const Call& call : plan.calls)
    most = std::max(most, call.attributes + (call.t.empty() ? 0 : 1));
  for (const Call& call : plan.calls) {
    if ((call.attributes < most && call.t.empty()) || call.dimensions != plan.calls[0].dimensions)
      throw error_at(source.place_of(call.function->line),
                     "the line and the triangle differ in their positions or attributes; check "
                     "one at a time with --entry");
  }
  return most;
}

void check_convention(const json& convention, const CallPlan& plan, const Place& place) {
  const std::string name = convention.is_string() ? convention.get<std::string>() : "";
  if (is_one_of(name, {"window", "frustum"}))
    throw error_at(place, "a shader cannot be checked in the convention " + name);
  if (plan.calls[0].dimensions == 3 && is_clip_space(name))
    throw error_at(place, "its positions have no w, which the convention " + name + " needs");
  for (const std::string camera : {"near", "far", "projection"}) {
    if (name != "view" && plan.reads({camera}))
      throw error_at(place, "it reads the camera's " + camera +
                                R"(, and only "convention": "view" has a camera)");
  }
}

// Refuses keys that would generate cases which the function cannot take.
void check_profile(const json& profile, const json& implied, const Place& place) {
  const auto stated = [&](const char* key) { return profile.value(key, json()); };
  if (list_of(stated("scalar")) != list_of("f32"))
    throw error_at(place, R"(a shader's "scalar" is "f32")");
  if (stated("output") == "image") throw error_at(place, "a shader's answer is no image");
  for (const json& primitive : list_of(stated("primitives"))) {
    const json& taken = implied.at("primitives");
    if (std::find(taken.begin(), taken.end(), primitive) == taken.end())
      throw error_at(place, "it has no function for the primitive " + primitive.dump());
  }
}

void check_clipper(const json& profile, const json& implied, const CallPlan& plan,
                   const Place& place) {
  const auto stated = [&](const char* key) { return profile.value(key, json()); };
  if (stated("matrix") == true)
    throw error_at(place, "--shader cannot pass on a matrix to a clipper; use --plugin or --exec");
  for (const json& convention : list_of(stated("convention")))
    check_convention(convention, plan, place);
  const json attributes = stated("attributes");
  const json count = attributes.is_array() ? json(attributes.size())
                     : attributes == true  ? json(8)
                                           : attributes;
  const bool has_room =
      std::ranges::all_of(plan.calls, [](const Call& call) { return !call.t.empty(); });
  if (count.is_number() && count > implied.at("attributes") && !has_room)
    throw error_at(place,
                   fmt::format(R"("attributes" asks for {} floats, and its vertices have {})",
                               count.dump(), implied.at("attributes").dump()));
  const json planes = stated("planes");
  if (planes.is_number() && planes > (plan.reads({"plane"}) ? 1 : 0))
    throw error_at(
        place,
        R"(it can be given one plane, in a parameter named plane; any more must be listed in "planes")");
}

json clipper_profile(json implied, const Source& source, const Settings& settings,
                     const CallPlan& plan) {
  const bool has_plane = plan.reads({"plane"});
  if (plan.reads({"near", "far", "projection"})) {
    implied["convention"] = "view";
  } else if (plan.calls[0].dimensions == 3) {
    implied["convention"] = has_plane ? "planes" : "view";
  }
  implied["attributes"] = attributes_of(source, plan);
  // The matrix is rounded, so it cannot tell what lies exactly in a plane of the camera.
  if (plan.reads({"projection"})) implied["open"] = implied["after_divide"] = true;
  if (has_plane) implied["planes"] = 1;
  // A function that moves one end is written for one plane: the one it is given, or else near.
  if (plan.calls[0].moves_one_end && plan.calls.size() == 1 && implied["convention"] != "planes") {
    implied["unclipped"] = {"left", "right", "bottom", "top", "far"};
    if (has_plane) implied["unclipped"].push_back("near");
  }
  json merged = implied;
  merged.merge_patch(settings.keys);
  check_clipper(merged, implied, plan, {source.file});
  if (settings.false_is_unbounded)
    throw error_at({source.file}, R"(a clipper's "true_means" must be "kept" or "rejected")");
  return merged;
}

}  // namespace

json list_of(const json& value) { return value.is_array() ? value : json::array({value}); }

json first_convention(const json& profile) {
  const json conventions = list_of(profile.value("convention", json()));
  return conventions.empty() ? json() : conventions[0];
}

Depth depth_in_clip_space(const json& profile) {
  if (profile.value("reversed_z", json()) == true) return Depth::reversed;
  return first_convention(profile) == "gl" ? Depth::minus_one_to_one : Depth::zero_to_one;
}

json key_for(const json& profile, const std::string& primitive, const std::string& key) {
  const json::json_pointer own("/by_primitive/" + primitive + '/' + key);
  return profile.contains(own) ? profile[own] : profile.value(key, json());
}

bool is_unclipped(const json& profile, const std::string& primitive, std::string_view plane) {
  const json planes = list_of(key_for(profile, primitive, "unclipped"));
  return std::find(planes.begin(), planes.end(), plane) != planes.end();
}

bool is_clip_space(std::string_view convention) {
  return is_one_of(convention, {"gl", "vulkan", "d3d", "metal", "webgpu", "phigs"});
}

const std::vector<std::string>& habit_choices(const std::string& key) {
  static const std::vector<std::string> none;
  static const std::map<std::string, std::vector<std::string>> choices{
      {"handedness", {"right", "left"}},
      {"vectors", {"columns", "rows"}},
      {"inside", {"dot + w >= 0", "dot + w <= 0", "dot - w >= 0", "dot - w <= 0"}},
      {"screen", {"ndc", "uv", "flipped-ndc", "flipped-uv"}},
      {"depths", {"plain", "negated", "window"}}};
  return choices.contains(key) ? choices.at(key) : none;
}

Settings::Settings(const Source& source, const json& overrides)
    : depth(source.language == Language::glsl ? Depth::minus_one_to_one : Depth::zero_to_one) {
  for (const auto& [stated, place] : source.notes) take(stated, place);
  if (overrides.is_object()) take(overrides, {"--profile"});
  if (const json stated = keys.value("output", json()); stated.is_string()) output = stated;
  for (const json& primitive : list_of(keys.value("primitives", json())))
    if (primitive.is_string()) primitives.push_back(primitive);
}

void Settings::take(const json& stated, const Place& place) {
  for (const auto& item : stated.items()) {
    const std::string& key = item.key();
    stated_keys.insert(key);
    if (key == "projection") {
      depth = Depth(choice_in(item.value(), key, {"gl", "zero-to-one", "reversed"}, place));
      depth_stated_at = place;
    } else if (key == "true_means") {
      const std::size_t choice =
          choice_in(item.value(), key, {"kept", "rejected", "bounded"}, place);
      true_rejects = choice == 1;
      false_is_unbounded = choice == 2;
    } else if (key == "moves") {
      moves_second = choice_in(item.value(), key, {"first", "second"}, place) == 1;
    } else if (!habit_choices(key).empty()) {
      take_habit(*this, key, choice_in(item.value(), key, habit_choices(key), place));
    } else if (key == "values") {
      read_values(item.value(), values, place);
    } else {
      keys.merge_patch({{key, item.value()}});
    }
  }
}

json Settings::profile(const Source& source, const CallPlan& plan) const {
  const char* clip_space = source.language == Language::glsl   ? "gl"
                           : source.language == Language::hlsl ? "d3d"
                                                               : "webgpu";
  json implied{{"protocol", 1},
               {"name", std::filesystem::path(source.file).filename().string()},
               {"scalar", "f32"},
               {"convention", clip_space}};
  for (const Call& call : plan.calls)
    for (const std::string& primitive : call.primitives) implied["primitives"].push_back(primitive);
  json merged = plan.calls[0].is_culler() ? culler_profile(implied, *this, plan, {source.file})
                                          : clipper_profile(implied, source, *this, plan);
  check_profile(merged, implied, {source.file});
  if (depth_stated_at && merged.at("convention") != "view")
    throw error_at(
        *depth_stated_at,
        R"("projection" is for a function in view space. In clip space, "convention" )"
        R"(gives the depth range, and "reversed_z": true says that the depth is reversed)");
  return merged;
}

}  // namespace clipcheck::shader
