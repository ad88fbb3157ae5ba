#include "assumptions.hpp"

#include <fmt/ranges.h>

namespace clipcheck::shader {
namespace {

// Variables that have the same meaning share a phrase, such as "a, b = the input".
std::vector<std::string> phrases_of_bindings(const Call& call) {
  std::vector<std::string> meanings;
  std::map<std::string, std::vector<std::string>> names;
  for (const Binding& binding : call.bindings) {
    // Only a box is ever given a model.
    const bool is_identity = binding.meaning == "the model" && call.primitives[0] != "box";
    const std::string meaning = is_identity ? "the identity" : binding.meaning;
    const std::string name = binding.name.empty() ? "its result" : binding.name;
    if (!names.contains(meaning)) meanings.push_back(meaning);
    if (std::ranges::count(names[meaning], name) == 0) names[meaning].push_back(name);
  }
  for (std::string& meaning : meanings)
    meaning = fmt::format("{} = {}", fmt::join(names[meaning], ", "), meaning);
  return meanings;
}

}  // namespace

OpenKeys open_keys(const Call& call, const CallPlan& plan, const Settings& settings,
                   const nlohmann::json& convention) {
  OpenKeys keys;
  const auto add = [&](bool matters, const std::string& key,
                       const std::vector<nlohmann::json>& values = {}) {
    if (!matters || settings.stated_keys.contains(key)) return;
    keys[key] = values;
    if (values.empty()) keys[key].assign(habit_choices(key).begin(), habit_choices(key).end());
  };
  add(call.flag && call.flag_rejects, "true_means", {"rejected", "kept"});
  add(call.flag && !call.flag_rejects, "true_means", {"kept", "rejected"});
  add(plan.reads({"matrix", "mvp", "projection", "model"}), "vectors");
  add(convention == "view", "handedness");
  add(convention == "planes", "inside");
  add(convention == "gl", "convention", {"gl", "vulkan"});
  const bool projects = convention == "view" && plan.reads({"projection"});
  add(projects && settings.depth == Depth::minus_one_to_one, "projection", {"gl", "zero-to-one"});
  add(projects && settings.depth == Depth::zero_to_one, "projection", {"zero-to-one", "gl"});
  // Reversing the depth leaves the volume as it is, so it matters only to the name of a plane.
  if (!call.is_culler() && keys.contains("projection")) keys["projection"].emplace_back("reversed");
  add(call.moves_one_end && convention != "view" && convention != "planes", "reversed_z",
      {false, true});
  add(call.moves_one_end && !call.moves_second, "moves", {"first", "second"});
  add(call.answer == "bounds", "screen");
  add(call.answer == "depth_range", "depths");
  return keys;
}

std::string assumptions_text(const CallPlan& plan, const Settings& settings,
                             const nlohmann::json& profile) {
  std::vector<std::string> sentences;
  for (const Call& call : plan.calls) {
    std::vector<std::string> phrases = phrases_of_bindings(call);
    for (const auto& [key, values] : open_keys(call, plan, settings, first_convention(profile)))
      phrases.push_back(fmt::format(R"("{}": {})", key, values[0].dump()));
    for (const char* key : {"output", "unclipped"}) {
      if (profile.contains(key) && !settings.stated_keys.contains(key))
        phrases.push_back(fmt::format(R"("{}": {})", key, profile[key].dump()));
    }
    sentences.push_back(
        fmt::format("For {}: {}.", call.function->names[0], fmt::join(phrases, "; ")));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<std::string> unused_statements(const CallPlan& plan, const Settings& settings) {
  Values unused = settings.values;
  for (const Call& call : plan.calls) {
    for (const Binding& binding : call.bindings)
      if (binding.is_stated) unused.erase(binding.name);
  }
  std::vector<std::string> warnings;
  for (const auto& [name, value] : unused)
    warnings.push_back(fmt::format(
        R"({} in "values" is ignored, because the function reads no parameter or uniform )"
        "with exactly that name",
        name));
  const auto warn_unless = [&](bool is_read, const char* key, const char* reader) {
    if (!is_read && settings.stated_keys.contains(key))
      warnings.push_back(fmt::format(R"("{}" is ignored, because it is for {})", key, reader));
  };
  warn_unless(std::ranges::any_of(plan.calls, &Call::moves_one_end), "moves",
              "a function that gives back one end of a line");
  warn_unless(plan.calls[0].is_culler(), "screen", "a culler");
  warn_unless(plan.calls[0].is_culler(), "depths", "a culler");
  return warnings;
}

}  // namespace clipcheck::shader
