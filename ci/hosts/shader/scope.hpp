// What the readers of a clipper's and a culler's signature share.
#pragma once

#include <fmt/format.h>

#include "built_ins.hpp"
#include "call_plan.hpp"

namespace clipcheck::shader {

struct Scope {
  const Source& source;
  const Outline& outline;
  const Guidance& stated;

  [[nodiscard]] std::runtime_error error(const Variable& variable, const std::string& why) const {
    return error_at(source.place_of(variable.line), why);
  }

  [[nodiscard]] std::runtime_error no_value(const Variable& variable,
                                            std::span<const BuiltIn> offered) const {
    std::string text = fmt::format(R"(clipcheck has no value for {0}; give one in a comment: )"
                                   R"(// clipcheck: {{"values": {{"{0}": "..."}}}})",
                                   variable.name);
    for (const auto& [name, value] : stated.values) {
      if (name != variable.name && folded(name) == folded(variable.name))
        text += fmt::format("\n\"values\" has {}, but the spelling must be exact.", name);
    }
    text += "\nAn expression may use:";
    for (const BuiltIn& one : offered) text += fmt::format("\n  {:<22}{}", one.name, one.words);
    return error(variable, text);
  }

  /// Describes a variable that is given this expression.
  [[nodiscard]] Binding binding(const Variable& variable, const std::string& value) const {
    if (stated.values.contains(variable.name)) return {variable.name, value + " (stated)", true};
    if (value == variable.initializer) return {variable.name, value + " (its default)"};
    for (const BuiltIn& one : all_built_ins)
      if (has_token(value, one.name)) return {variable.name, std::string(one.words)};
    return {variable.name, value};
  }

  /// The names that a function and the stated values use, directly or not.
  [[nodiscard]] std::set<std::string> used_by(const Declaration& function) const {
    std::set<std::string> used = outline.uses_of(function);
    // An overload of the same name may be for another primitive.
    used.erase(function.names[0]);
    for (const auto& [name, value] : stated.values)
      for (const Token& token : tokens_of(value))
        if (!token.text.starts_with("clipcheck_")) used.insert(token.text);
    return outline.with_dependencies(std::move(used));
  }

  [[nodiscard]] Slot slot(std::string path, Variable variable) const {
    variable.type = outline.resolved(variable.type);
    return {std::move(path), std::move(variable)};
  }

  /// The parameters, and then the result, which has no name.
  [[nodiscard]] std::vector<Slot> slots_of(const Declaration& function) const {
    std::vector<Slot> slots;
    for (const Variable& parameter : function.variables)
      slots.push_back(slot(argument_name(slots.size()), parameter));
    if (function.result.name != "void")
      slots.push_back(
          slot(std::string(result_name), {"", function.result, Flow::out, "", function.line}));
    return slots;
  }

  [[nodiscard]] std::vector<Slot> members(const Slot& whole) const {
    constexpr int deepest_structure = 6;
    std::vector<Slot> slots;
    if (whole.variable.type.is_array() || std::ranges::count(whole.path, '.') > deepest_structure)
      return slots;
    for (Variable member : outline.members_of(whole.variable.type.name)) {
      member.flow = whole.variable.flow;
      slots.push_back(slot(whole.path + '.' + member.name, member));
    }
    return slots;
  }

  /// The pipeline's variables that have one of these names.
  [[nodiscard]] std::vector<Slot> uniforms_among(const std::set<std::string>& names) const {
    std::vector<Slot> slots;
    for (const Declaration& declaration : outline.declarations) {
      if (declaration.kind != Declaration::Kind::external) continue;
      for (const Variable& variable : declaration.variables)
        if (names.contains(variable.name)) slots.push_back(slot(variable.name, variable));
    }
    return slots;
  }
};

}  // namespace clipcheck::shader
