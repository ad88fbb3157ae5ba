#include "run/plan.hpp"

#include "model/admission.hpp"

namespace clipcheck::detail {
namespace {

bool has_seed(const RunPlan& plan) {
  return plan.source == CaseSource::generated || plan.source == CaseSource::search;
}

}  // namespace

Profile outside_stated_scene(Profile profile) {
  if (profile.demands.scene) profile.demands.pixel_limit.reset();
  return profile;
}

std::string_view first_difference(const RunPlan& a, const RunPlan& b) {
  const Demands& x = a.demands;
  const Demands& y = b.demands;
  const std::initializer_list<std::pair<std::string_view, bool>> options{
      {"the source of their cases", a.source == b.source},
      {"seed", a.seed == b.seed || !has_seed(a)},
      {"cases", a.cases == b.cases},
      {"families", x.families == y.families || !has_seed(a)},
      {"edition", x.edition == y.edition},
      {"level", x.level == y.level},
      {"allow", x.allowed == y.allowed},
      {"watertight", x.watertight == y.watertight},
      {"viewport", x.viewport == y.viewport},
      {"max_pixel_error", x.pixel_limit == y.pixel_limit},
      {"scene", x.scene == y.scene}};
  for (const auto& [name, same] : options) {
    if (!same) return name;
  }
  return {};
}

bool repeats(const RunPlan& run, const RunPlan& recorded) {
  const auto is_allowed_now = [&](const std::string& name) {
    return has(run.demands.allowed, name);
  };
  RunPlan alike = run;
  alike.cases = recorded.cases;
  alike.demands.level = recorded.demands.level;
  alike.demands.allowed = recorded.demands.allowed;
  return run.source != CaseSource::search && run.is_strict() == recorded.is_strict() &&
         std::ranges::all_of(recorded.demands.allowed, is_allowed_now) &&
         first_difference(alike, recorded).empty();
}

}  // namespace clipcheck::detail
