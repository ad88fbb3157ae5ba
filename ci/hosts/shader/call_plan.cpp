#include "call_plan.hpp"

#include <fmt/ranges.h>

#include "built_ins.hpp"
#include "clipcheck/plugin.h"
#include "culler_guesses.hpp"
#include "culler_plan.hpp"
#include "guesses.hpp"

namespace clipcheck::shader {
namespace {

// Guesses what a clipper's parameters and uniforms are.
struct ClipperScope : Scope {
  [[nodiscard]] std::string value_for(const Variable& variable) const {
    const auto value = stated.values.find(variable.name);
    return value != stated.values.end() ? value->second : value_by_name(variable);
  }

  // Lists the vectors in a vertex, with the position first. That is the one marked as the position,
  // or else the one with the likeliest name.
  [[nodiscard]] std::vector<Slot> vectors_in(const Slot& vertex) const {
    std::vector<Slot> vectors;
    for (const Slot& member : members(vertex))
      std::ranges::move(vectors_in(member), std::back_inserter(vectors));
    if (vectors.empty()) return {vertex};
    const auto rank = [](const Slot& one) {
      const Variable& it = one.variable;
      return std::array{width_of(it.type.name) < 3, !it.is_position,
                        !mentions(it.name, {"pos"}) && folded(it.name) != "clip",
                        !mentions(it.name, {"clip"}),
                        mentions(it.name, {"world", "local", "model"})};
    };
    const auto position = std::ranges::min_element(vectors, {}, rank);
    std::rotate(vectors.begin(), position, position + 1);
    return vectors;
  }

  // Guesses the type of a vertex. It is that of the first array, or the first type that occurs
  // twice.
  [[nodiscard]] std::string vertex_type(const std::vector<Slot>& slots) const {
    for (const Slot& one : slots) {
      const Type& type = one.variable.type;
      if (one.variable.flow == Flow::out || !value_for(one.variable).empty()) continue;
      const auto alike = std::ranges::count_if(slots, [&](const Slot& other) {
        return other.variable.flow != Flow::out && other.variable.type.name == type.name;
      });
      const bool may_be = width_of(type.name) >= 3 || !outline.members_of(type.name).empty();
      if (may_be && (type.is_array() || alike > 1)) return type.name;
      if (std::string inner = vertex_type(members(one)); !inner.empty()) return inner;
    }
    return "";
  }

  // Members that are never read need no value.
  void give_uniform(const Slot& uniform, CallPlan& plan) const {
    const Variable& variable = uniform.variable;
    if (const std::string value = value_for(variable); !value.empty())
      return plan.uniforms.push_back({uniform.path, value});
    if (!variable.initializer.empty() || variable.flow == Flow::out) return;
    if (members(uniform).empty()) throw no_value(variable);
    for (const Slot& member : members(uniform))
      if (plan.used.contains('.' + member.variable.name)) give_uniform(member, plan);
  }
};

class CallReader {
 public:
  CallReader(const Scope& scope, const Declaration& function)
      : scope_{scope}, whole_{function.names[0], function.result, Flow::out, "", function.line} {
    call_.function = &function;
  }

  Call read() {
    const std::vector<Slot> slots = scope_.slots_of(*call_.function);
    vertex_ = scope_.vertex_type(slots);
    if (vertex_.empty()) throw refusal("must take the two ends of a line, or a triangle's corners");
    for (const Slot& slot : slots) sort(slot);
    read_input();
    read_output();
    call_.primitives = {call_.corners == 2 ? "line" : "triangle"};
    return std::move(call_);
  }

 private:
  [[nodiscard]] std::runtime_error refusal(const std::string& why) const {
    return scope_.error(whole_, whole_.name + ' ' + why);
  }

  [[nodiscard]] bool is_vertex(const Slot& slot) const {
    const std::string& type = slot.variable.type.name;
    return type == vertex_ || (width_of(type) > 0 && width_of(type) == width_of(vertex_));
  }

  void sort(const Slot& slot) {
    const Variable& variable = slot.variable;
    const std::size_t width = width_of(variable.type.name);
    const std::string value = variable.flow == Flow::out ? "" : scope_.value_for(variable);
    const bool written = variable.flow != Flow::in;
    if (variable.type.length == "?")
      throw scope_.error(variable, "an array must have one stated length");
    if (!value.empty()) {
      call_.given.push_back({slot.path, value});
    } else if (written && is_named_t(variable.name) && !variable.type.is_array() &&
               (width == 1 || width == 2)) {
      call_.t.push_back({slot.path + (width == 2 ? ".x" : ""), variable});
      if (width == 2) call_.t.push_back({slot.path + ".y", variable});
    } else if (is_vertex(slot) || width > 0) {
      data_[variable.flow].push_back(slot);
    } else if (is_whole(variable.type)) {
      counts_.push_back(slot);
    } else if (variable.type.name == "bool" && written && !variable.type.is_array()) {
      flags_.push_back(slot);
    } else if (const std::vector<Slot> members = scope_.members(slot); !members.empty()) {
      for (const Slot& member : members) sort(member);
    } else if (written) {
      throw scope_.error(variable, fmt::format("clipcheck cannot read an answer of the type {}",
                                               variable.type.name));
    } else {
      throw scope_.no_value(variable);
    }
  }

  [[nodiscard]] bool has_vertices(Flow flow) {
    return std::ranges::any_of(data_[flow], [&](const Slot& slot) { return is_vertex(slot); });
  }

  // Returns 2 for a line and 3 for a triangle. The number of vertex parameters decides if it can,
  // and otherwise the function's name or the length of the array.
  [[nodiscard]] std::size_t corners_of(const std::vector<Slot>& slots) const {
    const Type& first = slots[0].variable.type;
    const auto run =
        std::ranges::find_if_not(slots, [&](const Slot& slot) { return is_vertex(slot); }) -
        slots.begin();
    if (!first.is_array() && run % 6 != 0) return run % 3 == 0 ? 3 : 2;
    if (mentions(whole_.name, {"triangle"})) return 3;
    return is_one_of(first.length, {"2", "2u"}) || mentions(whole_.name, {"line", "segment"}) ? 2
                                                                                              : 3;
  }

  // The error for a run of like parameters that is too short to have one for each vertex.
  [[nodiscard]] std::runtime_error stray(const Slot& slot, std::size_t run) const {
    const Variable& variable = slot.variable;
    const bool is_position =
        is_vertex(slot) &&
        (call_.input.empty() || (variable.flow == Flow::out && call_.output.empty()));
    if (is_position)
      return refusal(fmt::format("{} {} of {} vertices; all must be passed in the same way",
                                 call_.input.empty() ? "takes" : "gives back", run, call_.corners));
    if (variable.flow != Flow::out) return scope_.no_value(variable);
    return refusal(fmt::format("gives back {}, which is no vertex, attribute or t", variable.name));
  }

  // Takes an array, or `count` slots of one type, from the front.
  Column take_column(std::vector<Slot>& slots, std::size_t count) const {
    const Variable first = slots[0].variable;
    const auto alike = [&](const Slot& slot) {
      const Type& type = slot.variable.type;
      return !type.is_array() && width_of(type.name) == width_of(first.type.name);
    };
    if (first.type.is_array()) count = 1;
    const std::size_t run = std::ranges::find_if_not(slots, alike) - slots.begin();
    if (!first.type.is_array() && run < count) throw stray(slots[0], run);
    Column column{{slots.begin(), slots.begin() + count}, {}};
    slots.erase(slots.begin(), slots.begin() + count);
    for (const Slot& vector : scope_.vectors_in({"", {first.name, {first.type.name}}})) {
      const std::size_t width = width_of(vector.variable.type.name);
      if (width == 0 || vector.variable.type.is_array())
        throw scope_.error(vector.variable, "a vertex may hold only floats and vectors of floats");
      for (std::size_t k = 0; k < width; ++k)
        column.floats.push_back(width == 1 ? vector.path : vector.path + '.' + "xyzw"[k]);
    }
    return column;
  }

  void put_vertices_first(std::vector<Slot>& slots) const {
    std::stable_partition(slots.begin(), slots.end(),
                          [&](const Slot& slot) { return is_vertex(slot); });
  }

  // If vertices are passed by value, all that can be written is output.
  void read_input() {
    const bool by_value = has_vertices(Flow::in);
    std::vector<Slot> slots = data_[by_value ? Flow::in : Flow::inout];
    if (!by_value && !data_[Flow::in].empty()) throw scope_.no_value(data_[Flow::in][0].variable);
    if (by_value || !has_vertices(Flow::out))
      data_[Flow::out].insert(data_[Flow::out].begin(), data_[Flow::inout].begin(),
                              data_[Flow::inout].end());
    put_vertices_first(slots);
    call_.corners = corners_of(slots);
    while (!slots.empty()) {
      call_.input.push_back(take_column(slots, call_.corners));
      call_.attributes += call_.input.back().floats.size();
    }
    call_.dimensions = width_of(scope_.vectors_in({"", {"", {vertex_}}})[0].variable.type.name);
    if (call_.dimensions < 3) throw refusal("must have positions of three or four floats");
    call_.attributes -= call_.dimensions;
    if (call_.attributes + (call_.t.empty() ? 0 : 1) > CLIPCHECK_MAX_ATTRIBUTES)
      throw refusal(fmt::format("has over {} floats of attributes", CLIPCHECK_MAX_ATTRIBUTES));
  }

  void read_output() {
    if (!call_.t.empty() && (call_.t.size() != 2 || call_.corners != 2))
      throw refusal("may give t only for a line, and for both of its ends");
    read_count_and_flag();
    std::vector<Slot>& slots = data_[Flow::out];
    if (slots.empty() && !call_.t.empty() && call_.attributes == 0) return;
    if (!has_vertices(Flow::out)) throw refusal("gives no vertices back");
    put_vertices_first(slots);
    // An attribute may have the same type as the positions, so the outputs of that type are divided
    // equally among the columns.
    const auto columns = std::ranges::count_if(
        call_.input, [&](const Column& column) { return is_vertex(column.slots[0]); });
    const auto count =
        std::ranges::count_if(slots, [&](const Slot& slot) { return is_vertex(slot); }) / columns;
    while (!slots.empty())
      call_.output.push_back(take_column(slots, std::max<std::size_t>(count, call_.corners)));
    if (!std::ranges::equal(call_.input, call_.output, {}, &Column::floats, &Column::floats))
      throw refusal("must give back the attributes that it takes, in the same order");
    if (!call_.count && call_.corners == 3 && call_.output[0].type().is_array())
      throw refusal("must say how many vertices it gives back");
  }

  // The last integer that can be written is the number of vertices in the answer. Any other is the
  // number in the input.
  void read_count_and_flag() {
    std::stable_partition(counts_.begin(), counts_.end(),
                          [](const Slot& slot) { return slot.variable.flow != Flow::out; });
    for (const Slot& slot : counts_) {
      const Variable& variable = slot.variable;
      const bool wanted = call_.input[0].type().is_array() && !call_.input_count &&
                          variable.flow == call_.input[0].slots[0].variable.flow;
      const bool read_only = variable.flow == Flow::in;
      if (read_only && (call_.input_count || !call_.input[0].type().is_array()))
        throw scope_.no_value(variable);
      if (wanted || read_only) call_.input_count = slot;
      if (call_.count && call_.count->variable.flow == Flow::out)
        throw refusal("gives two whole numbers back, and only one can be the count");
      if (!read_only) call_.count = slot;
    }
    if (flags_.size() > 1)
      throw refusal("gives two bools back, and only one can say whether anything is left");
    if (flags_.empty()) return;
    call_.flag = flags_[0];
    const std::optional<bool> rejects = scope_.stated.true_rejects
                                            ? scope_.stated.true_rejects
                                            : rejects_by_name(flags_[0].variable.name);
    if (!rejects)
      throw scope_.error(flags_[0].variable,
                         fmt::format(R"(clipcheck cannot tell what {} means; say so in a comment: )"
                                     R"(// clipcheck: {{"true_means": "kept"}}, or "rejected")",
                                     flags_[0].variable.name));
    call_.flag_rejects = *rejects;
  }

  ClipperScope scope_;
  Variable whole_;
  std::string vertex_;
  std::map<Flow, std::vector<Slot>> data_;
  std::vector<Slot> counts_, flags_;
  Call call_;
};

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
  if (!stated.output.empty() || is_default_clipper(name)) return CallReader(scope, function).read();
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
    return CallReader(scope, function).read();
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
// a graphics pipeline is left out.
std::set<std::string> names_to_compile(const Scope& scope, std::set<std::string> names) {
  std::set<std::string> externals;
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
  if (!plan.calls[0].is_culler()) {
    for (const Slot& uniform : scope.uniforms_among(plan.used))
      ClipperScope{scope}.give_uniform(uniform, plan);
  }
  refuse_early_reads(scope, plan);
  plan.compiled = names_to_compile(scope, plan.used);
  return plan;
}

}  // namespace clipcheck::shader
