#include "trial.hpp"

#include <fmt/format.h>

#include "assumptions.hpp"
#include "clipper_trial.hpp"
#include "culler_trial.hpp"

namespace clipcheck::shader {
namespace {

using nlohmann::json;

// Every combination of values for the open keys. Those that change the fewest come first.
std::vector<json> readings_of(const OpenKeys& keys) {
  std::vector<json> readings{json::object()};
  for (const auto& [key, values] : keys) {
    for (json reading : std::vector(readings)) {
      for (const json& value : std::span(values).subspan(1)) {
        reading[key] = value;
        readings.push_back(reading);
      }
    }
  }
  std::ranges::stable_sort(readings, {}, &json::size);
  return readings;
}

bool can_be_tried(const Call& call, const Trial& trial) {
  const CallPlan& plan = trial.plan;
  if (!call.is_culler())
    return has_easy_primitives(trial.profile) &&
           (call.moves_one_end || plan.reads({"projection", "near", "far"}));
  return first_convention(trial.profile).is_string() &&
         plan.reads(
             {"matrix", "mvp", "projection", "near", "far", "p00", "p11", "plane", "planes"});
}

bool gets_easy_cases_right(const Call& call, const Trial& trial) {
  return call.is_culler() ? culls_easy_solids(call, trial)
                          : keeps_easy_primitive(call, trial) && cuts_easy_primitive(call, trial);
}

// The fewest keys under which a test holds, if there are any.
std::optional<json> reading_for(bool (*test)(const Call&, const Trial&), const Call& call,
                                const Trial& trial, const Place& place) {
  OpenKeys keys = open_keys(call, trial.plan, trial.settings, first_convention(trial.profile));
  // The wrapper does not pass on the vertices of a primitive that it takes to be rejected.
  if (!call.is_culler()) keys.erase("true_means");
  for (const json& reading : readings_of(keys)) {
    Trial other = trial;
    other.settings.take(reading, place);
    other.profile.merge_patch(other.settings.keys);
    if (test(call, other)) return std::make_optional(reading);
  }
  return std::nullopt;
}

// A helper that always moves its end onto the plane is right if its caller tests the ends first.
void refuse_mere_helper(const Call& call, const Trial& trial, const Place& place) {
  if (trial.settings.moves_second || reading_for(keeps_easy_primitive, call, trial, place)) return;
  throw error_at(
      place,
      fmt::format("{} moves or rejects an end of a line that is wholly visible. If its caller "
                  "decides when to use it, write a clip_line that does the same. If not, add this "
                  "comment to see the fault:\n    // clipcheck: {{\"moves\": \"{}\"}}",
                  call.function->names[0], call.moves_second.value_or(false) ? "second" : "first"));
}

}  // namespace

std::vector<std::string> try_guesses(const Trial& trial, const Place& place) {
  std::vector<std::string> warnings;
  for (const Call& call : trial.plan.calls) {
    if (!can_be_tried(call, trial)) continue;
    const std::optional<json> reading = reading_for(gets_easy_cases_right, call, trial, place);
    if (!reading && call.moves_one_end) refuse_mere_helper(call, trial, place);
    if (!reading || reading->empty()) continue;
    std::string advice = fmt::format(
        "{} gets an easy {} wrong, unless it is read with this comment:"
        "\n    // clipcheck: {}\nAdd that comment if it describes your code.",
        call.function->names[0], call.primitives[0], reading->dump());
    const bool stops = call.is_culler() || call.moves_one_end;
    if (stops)
      advice += " If it does not, state each of its keys as you mean it, to see the fault.";
    if (reading->contains("vectors"))
      advice += R"( "rows" is for v * m or mul(v, m), and transposes each matrix.)";
    if (stops) throw error_at(place, advice);
    warnings.push_back(advice);
  }
  return warnings;
}

}  // namespace clipcheck::shader
