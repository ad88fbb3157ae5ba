#include "settings.hpp"

#include <fmt/ranges.h>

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

// A key of a profile may hold one thing, or a list.
json list_of(const json& value) { return value.is_array() ? value : json::array({value}); }

bool reads(const CallPlan& plan, const std::string& name) {
  const auto gives = [&](const std::vector<Assignment>& assignments) {
    return std::ranges::count(assignments, name, &Assignment::value) > 0;
  };
  return plan.used.contains(name) || gives(plan.uniforms) ||
         std::ranges::any_of(plan.calls, gives, &Call::given);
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
  if (plan.calls[0].dimensions == 3 &&
      is_one_of(name, {"gl", "vulkan", "d3d", "metal", "webgpu", "phigs"}))
    throw error_at(place, "its positions have no w, which the convention " + name + " needs");
  for (const std::string camera : {"near", "far", "projection"}) {
    if (name != "view" && reads(plan, "clipcheck_" + camera))
      throw error_at(place, "it reads the camera's " + camera +
                                R"(, and only "convention": "view" has a camera)");
  }
}

// Refuses keys that would generate cases which the function cannot take.
void check_profile(const json& profile, const json& implied, const CallPlan& plan,
                   const Place& place) {
  const auto stated = [&](const char* key) { return profile.value(key, json()); };
  if (list_of(stated("scalar")) != list_of("f32"))
    throw error_at(place, R"(a shader's "scalar" is "f32")");
  if (stated("output") == "image") throw error_at(place, "a shader's answer is no image");
  for (const json& convention : list_of(stated("convention")))
    check_convention(convention, plan, place);
  for (const json& primitive : list_of(stated("primitives"))) {
    const json& taken = implied.at("primitives");
    if (std::find(taken.begin(), taken.end(), primitive) == taken.end())
      throw error_at(place, "it has no function for the primitive " + primitive.dump());
  }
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
  if (planes.is_number() && planes > (reads(plan, "clipcheck_plane") ? 1 : 0))
    throw error_at(
        place,
        R"(it can be given one plane, in a parameter named plane; any more must be listed in "planes")");
}

}  // namespace

Settings::Settings(const Source& source, const json& overrides)
    : depth(source.language == Language::glsl ? Depth::minus_one_to_one : Depth::zero_to_one) {
  std::vector<Note> notes = source.notes;
  if (overrides.is_object()) notes.push_back({overrides, {"--profile"}});
  for (const auto& [stated, place] : notes) {
    for (const auto& item : stated.items()) {
      const std::string& key = item.key();
      if (key == "projection") {
        depth = Depth(choice_in(item.value(), key, {"gl", "zero-to-one", "reversed"}, place));
        depth_stated_at = place;
      } else if (key == "true_means") {
        true_rejects = choice_in(item.value(), key, {"kept", "rejected"}, place) == 1;
      } else if (key == "handedness") {
        left_handed = choice_in(item.value(), key, {"right", "left"}, place) == 1;
      } else if (key == "values") {
        read_values(item.value(), values, place);
      } else {
        keys.merge_patch({{key, item.value()}});
      }
    }
  }
}

json Settings::profile(const Source& source, const CallPlan& plan) const {
  const bool has_camera = reads(plan, "clipcheck_near") || reads(plan, "clipcheck_far") ||
                          reads(plan, "clipcheck_projection");
  const bool has_plane = reads(plan, "clipcheck_plane");
  const bool has_w = plan.calls[0].dimensions == 4;
  const char* clip_space = source.language == Language::glsl   ? "gl"
                           : source.language == Language::hlsl ? "d3d"
                                                               : "webgpu";
  json implied{{"protocol", 1},
               {"name", std::filesystem::path(source.file).filename().string()},
               {"scalar", "f32"},
               {"convention", has_camera  ? "view"
                              : has_w     ? clip_space
                              : has_plane ? "planes"
                                          : "view"},
               {"attributes", attributes_of(source, plan)}};
  // The matrix is rounded, so it cannot tell what lies exactly in a plane of the camera.
  if (reads(plan, "clipcheck_projection")) implied["open"] = implied["after_divide"] = true;
  if (has_plane) implied["planes"] = 1;
  for (const Call& call : plan.calls)
    implied["primitives"].push_back(call.corners == 2 ? "line" : "triangle");
  json merged = implied;
  merged.merge_patch(keys);
  check_profile(merged, implied, plan, {source.file});
  if (depth_stated_at && merged.at("convention") != "view")
    throw error_at(
        *depth_stated_at,
        R"("projection" is for a function in view space. In clip space, "convention" )"
        R"(gives the depth range, and "reversed_z": true says that the depth is reversed)");
  return merged;
}

}  // namespace clipcheck::shader
