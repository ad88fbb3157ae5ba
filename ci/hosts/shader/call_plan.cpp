#include "call_plan.hpp"

#include <fmt/ranges.h>

#include "built_ins.hpp"
#include "clipper_plan.hpp"
#include "culler_guesses.hpp"
#include "culler_plan.hpp"
#include "guesses.hpp"
#include "imports.hpp"

namespace clipcheck::shader {
namespace {

bool is_default_clipper(const std::string& name) {
  return is_one_of(folded(name), {"clipline", "cliptriangle"});
}

Call read_call(const Scope& scope, const Declaration& function) {
  const std::string& name = function.names[0];
  const Guidance& stated = scope.stated;
  const auto is_solid = [](const std::string& primitive) {
    return is_one_of(primitive, {"box", "oriented-box", "sphere"});
  };
  if (is_one_of(stated.output, {"visible", "bounds", "depth_range", "area"}))
    return read_culler(scope, function);
  if (!stated.output.empty() || is_default_clipper(name)) return read_clipper(scope, function);
  // The two corners of a box could also be read as the ends of a line.
  const bool has_solid = takes_a_solid(scope, function);
  const bool only_tests = function.result.name == "bool" &&
                          std::ranges::all_of(function.variables, [](const Variable& one) {
                            return one.flow == Flow::in;
                          });
  const bool seems_so =
      (only_tests || is_named_as_culler(name)) && !mentions(name, {"clip", "line", "segment"});
  if (std::ranges::any_of(stated.primitives, is_solid) ||
      (has_solid && seems_so && stated.primitives.empty()))
    return read_culler(scope, function);
  try {
    return read_clipper(scope, function);
  } catch (const std::runtime_error&) {
    if (!has_solid && !seems_so) throw;
  }
  return read_culler(scope, function);
}

std::vector<const Declaration*> functions_to_check(const Scope& scope, const std::string& entry) {
  std::vector<const Declaration*> chosen, cullers;
  std::vector<std::string> others;
  for (const Declaration& function : scope.outline.declarations) {
    if (function.kind != Declaration::Kind::function) continue;
    const std::string& name = function.names[0];
    if (entry.empty() ? is_default_clipper(name) : name == entry) chosen.push_back(&function);
    if (entry.empty() && is_default_culler(name)) cullers.push_back(&function);
    if (others.size() < 12) others.push_back(name);
  }
  if (!chosen.empty() || !cullers.empty()) return chosen.empty() ? cullers : chosen;
  throw error_at(
      {scope.source.file},
      fmt::format(
          "it has no function {}{}{}",
          entry.empty() ? "clip_line, clip_triangle or is_visible; name one with --entry" : entry,
          others.empty() ? "" : ". It has ", fmt::join(others, ", ")));
}

std::vector<Call> find_calls(const Scope& scope, const std::string& entry) {
  std::vector<Call> calls;
  for (const Declaration* function : functions_to_check(scope, entry)) {
    refuse_absent_names(scope.source, scope.outline, scope.used_by(*function));
    Call call = read_call(scope, *function);
    const Place place = scope.source.place_of(function->line);
    const std::string& name = function->names[0];
    for (const Call& former : calls) {
      const std::string& other = former.function->names[0];
      if (former.primitives[0] != call.primitives[0] && former.answer == call.answer) continue;
      if (other != name && call.is_culler())
        throw error_at(place, fmt::format("{} cannot be checked in one run with {}; name one of "
                                          "them with --entry",
                                          name, other));
      throw error_at(place,
                     name +
                         " is a second function for its primitive; call the one to check from "
                         "a function of another name, and give that with --entry");
    }
    calls.push_back(std::move(call));
  }
  return calls;
}

// A global's initializer runs before the wrapper can set anything.
void refuse_early_reads(const Scope& scope, const CallPlan& plan) {
  std::set<std::string> late;
  for (const BuiltIn& one : all_built_ins) late.emplace(one.name);
  for (const Assignment& uniform : plan.uniforms)
    late.insert(uniform.path.substr(0, uniform.path.find_first_of(".[")));
  for (const Declaration& global : scope.outline.declarations) {
    for (const Variable& variable : global.variables) {
      if (global.kind != Declaration::Kind::other || !plan.used.contains(variable.name)) continue;
      for (const Token& token : tokens_of(variable.initializer))
        if (late.contains(token.text))
          throw scope.error(variable, token.text + " has a value only inside a function");
    }
  }
}

bool belongs_to_a_stage(const std::string& name) {
  const auto starts = [&](std::string_view start) { return name.starts_with(start); };
  return is_one_of(name,
                   {"main", "vertex", "fragment", "compute", "numthreads", "discard", "clip"}) ||
         std::ranges::any_of(std::array{"gl_", "SV_", "dFd", "ddx", "ddy", "dpd", "fwidth", "Emit",
                                        "EndPrimitive", "interpolateAt", "subgroup", "Wave"},
                             starts);
}

// The rest of the user's own file is compiled too, so that its errors are reported. Only what needs
// a graphics pipeline or an import is left out.
std::set<std::string> names_to_compile(const Scope& scope, std::set<std::string> names) {
  std::set<std::string> externals = absent_names(scope.source, scope.outline);
  for (const Declaration& one : scope.outline.declarations)
    if (one.kind == Declaration::Kind::external)
      externals.insert(one.names.begin(), one.names.end());
  const auto needs_pipeline = [&](const std::string& name) {
    return externals.contains(name) || belongs_to_a_stage(name);
  };
  for (const Declaration& one : scope.outline.declarations) {
    const Place place = scope.source.place_of(scope.outline.tokens[one.begin].line);
    if (place.file != scope.source.file || one.names.empty() || names.contains(one.names[0]))
      continue;
    std::set<std::string> needs = scope.outline.with_dependencies({one.names[0]});
    if (std::ranges::none_of(needs, needs_pipeline)) names.merge(needs);
  }
  return names;
}

}  // namespace

std::string argument_name(std::size_t index) { return fmt::format("clipcheck_argument{}", index); }

bool CallPlan::reads(std::initializer_list<std::string_view> names) const {
  return std::ranges::any_of(names, [&](std::string_view short_name) {
    const std::string name = fmt::format("clipcheck_{}", short_name);
    const auto gives = [&](const std::vector<Assignment>& assignments) {
      return std::ranges::count(assignments, name, &Assignment::value) > 0;
    };
    if (calls[0].is_culler())
      return std::ranges::any_of(calls,
                                 [&](const Call& call) { return call.reads.contains(name); });
    return used.contains(name) || gives(uniforms) ||
           std::ranges::any_of(calls, gives, &Call::given);
  });
}

CallPlan plan_calls(const Source& source, const Outline& outline, const std::string& entry,
                    const Guidance& stated) {
  const Scope scope{source, outline, stated};
  CallPlan plan{find_calls(scope, entry), {}, {}, {}};
  for (const Call& call : plan.calls) plan.used.insert(call.function->names[0]);
  for (const auto& [name, value] : stated.values)
    for (const Token& token : tokens_of(value)) plan.used.insert(token.text);
  plan.used = outline.with_dependencies(std::move(plan.used));
  for (const Call& call : plan.calls)
    plan.uniforms.insert(plan.uniforms.end(), call.uniforms.begin(), call.uniforms.end());
  refuse_early_reads(scope, plan);
  plan.compiled = names_to_compile(scope, plan.used);
  return plan;
}

}  // namespace clipcheck::shader
