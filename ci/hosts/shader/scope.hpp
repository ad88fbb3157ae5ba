// What the readers of a clipper's and a culler's signature share.
#pragma once

#include <fmt/format.h>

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
                                            std::string_view advice = "") const {
    return error(variable, fmt::format(R"(clipcheck has no value for {0}; give one in a comment: )"
                                       R"(// clipcheck: {{"values": {{"{0}": "..."}}}}{1})",
                                       variable.name, advice));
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
