// Guesses what a shader's variable is for from its type and its name, so that most functions can be
// checked without any annotation.
#pragma once

#include <fmt/format.h>

#include <optional>

#include "outline.hpp"

namespace clipcheck::shader {

/// How many floats a scalar or vector type has, or 0 for any other.
inline std::size_t width_of(const std::string& type) {
  if (is_one_of(type, {"float", "f32"})) return 1;
  for (const std::size_t n : {2, 3, 4}) {
    const std::string vector = fmt::format("vec{}", n);
    if (is_one_of(type, {vector, vector + 'f', vector + "<f32>", fmt::format("float{}", n)}))
      return n;
  }
  return 0;
}

inline bool is_matrix(const std::string& type) {
  return is_one_of(type, {"mat4", "mat4x4", "mat4x4f", "mat4x4<f32>", "float4x4", "matrix"});
}

inline bool is_whole(const Type& type) {
  return !type.is_array() && is_one_of(type.name, {"int", "uint", "i32", "u32"});
}

inline bool mentions(const std::string& name, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [plain = folded(name)](std::string_view part) {
    return plain.find(part) != std::string::npos;
  });
}

/// The built-in value that a name such as projectionMatrix, zNear or clip_plane stands for. It is
/// empty for any other name.
inline std::string value_by_name(const Variable& variable) {
  const auto& [type, length] = variable.type;
  const std::string& name = variable.name;
  if (!length.empty() || !variable.initializer.empty() || mentions(name, {"inv", "linear"}))
    return "";
  if (is_matrix(type))
    return mentions(name, {"proj"}) && !mentions(name, {"view", "model", "world"})
               ? "clipcheck_projection"
               : "";
  if (width_of(type) == 4 && mentions(name, {"plane"}) && !mentions(name, {"near", "far"}))
    return "clipcheck_plane";
  if (width_of(type) != 1 || mentions(name, {"near"}) == mentions(name, {"far"})) return "";
  return mentions(name, {"near"}) ? "clipcheck_near" : "clipcheck_far";
}

/// Whether a name suggests the parameter along a line, as t, t0, t_in and tMax do. A function's
/// result has no name, and counts too.
inline bool is_named_t(const std::string& name) {
  return name.empty() || is_one_of(name, {"t", "ts", "tmin", "tmax"}) ||
         (name[0] == 't' && std::islower(static_cast<unsigned char>(name[1])) == 0);
}

/// Whether a bool of this name says that nothing is left. "Clipped" could mean either.
inline std::optional<bool> rejects_by_name(const std::string& name) {
  const bool negated = mentions(name, {"not", "uncull", "invisible", "invalid"});
  if (mentions(name, {"cull", "reject", "discard", "outside", "hidden"})) return !negated;
  if (name.empty() || mentions(name, {"visible", "valid", "keep", "kept", "accept"}))
    return negated;
  return std::nullopt;
}

}  // namespace clipcheck::shader
