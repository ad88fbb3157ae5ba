#include "assumptions.hpp"

#include <fmt/ranges.h>

#include "built_ins.hpp"

namespace clipcheck::shader {

OpenKeys open_keys(const Call& call, const CallPlan& plan, const Settings& settings,
                   const nlohmann::json& convention) {
  OpenKeys keys;
  const auto add = [&](bool matters, const std::string& key,
                       const std::vector<std::string>& values = {}) {
    if (matters && !settings.stated_keys.contains(key))
      keys[key] = values.empty() ? habit_choices(key) : values;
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
  add(call.answer == "bounds", "screen");
  add(call.answer == "depth_range", "depths");
  return keys;
}

std::string assumptions_text(const CallPlan& plan, const Settings& settings,
                             const nlohmann::json& profile) {
  std::vector<std::string> sentences;
  for (const Call& call : plan.calls) {
    std::vector<std::string> phrases;
    for (const BuiltIn& one : all_built_ins) {
      const auto variables = call.guessed.find(std::string(one.name));
      if (variables == call.guessed.end()) continue;
      // Only a box is ever given a model.
      const bool is_identity = one.name == "clipcheck_model" && call.primitives[0] != "box";
      phrases.push_back(fmt::format("{} = {}", fmt::join(variables->second, ", "),
                                    is_identity ? "the identity" : one.words));
    }
    for (const auto& [key, values] : open_keys(call, plan, settings, first_convention(profile)))
      phrases.push_back(fmt::format(R"("{}": "{}")", key, values[0]));
    for (const char* key : {"output", "unclipped"}) {
      if (profile.contains(key) && !settings.stated_keys.contains(key))
        phrases.push_back(fmt::format(R"("{}": {})", key, profile[key].dump()));
    }
    if (!phrases.empty())
      sentences.push_back(
          fmt::format("For {}: {}.", call.function->names[0], fmt::join(phrases, "; ")));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace clipcheck::shader
