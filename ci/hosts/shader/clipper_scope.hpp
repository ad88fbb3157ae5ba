// Guesses which of a clipper's variables are vertices, and what values the others get.
#pragma once

#include "guesses.hpp"
#include "scope.hpp"

namespace clipcheck::shader {

struct ClipperScope : Scope {
  [[nodiscard]] std::string value_for(const Variable& variable) const {
    const auto value = stated.values.find(variable.name);
    if (value != stated.values.end()) return value->second;
    if (!variable.initializer.empty()) return variable.initializer;
    return is_any_plane(variable) ? "clipcheck_plane" : camera_by_name(variable);
  }

  // An integer or a bool that travels with the vertices, such as an id, has no meaning to
  // clipcheck. So it is zero unless the user states a value.
  [[nodiscard]] Assignment passenger(const std::string& path, const Variable& variable) const {
    const auto& [type, length] = variable.type;
    const std::string zero = source.language == Language::wgsl   ? type + "()"
                             : source.language == Language::glsl ? type + "(0)"
                                                                 : "0";
    const std::string value = value_for(variable);
    return {variable.type.is_array() ? path + "[clipcheck_i]" : path, value.empty() ? zero : value,
            length};
  }

  [[nodiscard]] Binding binding_of_passenger(const Variable& variable) const {
    const std::string value = value_for(variable);
    return binding(variable, value.empty() ? "zero (not checked)" : value);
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
        return other.variable.flow != Flow::out &&
               is_same_type(other.variable.type.name, type.name);
      });
      const bool may_be = width_of(type.name) >= 3 || !outline.members_of(type.name).empty();
      if (may_be && (type.is_array() || alike > 1)) return type.name;
      if (std::string inner = vertex_type(members(one)); !inner.empty()) return inner;
    }
    return "";
  }
};

}  // namespace clipcheck::shader
