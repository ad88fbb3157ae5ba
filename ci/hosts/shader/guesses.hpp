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

/// A vector has several spellings, such as vec4f and vec4<f32>.
inline bool is_same_type(const std::string& a, const std::string& b) {
  return a == b || (width_of(a) > 0 && width_of(a) == width_of(b));
}

inline bool is_matrix(const std::string& type) {
  return is_one_of(type, {"mat4", "mat4x4", "mat4x4f", "mat4x4<f32>", "float4x4", "matrix"});
}

inline bool is_whole(const Type& type) {
  return !type.is_array() && is_one_of(type.name, {"int", "uint", "i32", "u32"});
}

/// Whether a type is an integer or a bool, or a vector of those.
inline bool is_discrete(const std::string& type) {
  const std::string_view stem = trimmed(type, "234");
  return is_one_of(type, {"i32", "u32"}) ||
         is_one_of(stem, {"int", "uint", "bool", "ivec", "uvec", "bvec"}) ||
         (type.starts_with("vec") &&
          is_one_of(trimmed(type.substr(3), "234"), {"i", "u", "<i32>", "<u32>", "<bool>"}));
}

inline bool mentions(const std::string& name, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [plain = folded(name)](std::string_view part) {
    return plain.find(part) != std::string::npos;
  });
}

/// Whether a folded text has only words that say nothing of what a variable is for.
inline bool is_filler(std::string_view text) {
  const std::initializer_list<std::string_view> words{
      "z",     "camera",      "cam",      "frustum", "view",  "eye",      "scene",
      "main",  "perspective", "clipping", "clip",    "plane", "distance", "dist",
      "value", "val",         "matrix",   "mat",     "mtx"};
  return text.empty() || std::ranges::any_of(words, [&](std::string_view word) {
           return text.starts_with(word) && is_filler(text.substr(word.size()));
         });
}

/// Whether a name is one of these words, apart from case, underscores, one prefix and filler. So
/// u_zNear is "near", and nearEpsilon and fogNear are not.
inline bool is_named(const std::string& name, std::initializer_list<std::string_view> words) {
  const std::initializer_list<std::string_view> prefixes{
      "", "u", "g", "m", "f", "s", "gm", "gf", "in", "czm", "osg", "p3d", "unity"};
  const std::string plain = folded(name);
  return std::ranges::any_of(words, [&](std::string_view word) {
    const std::size_t at = plain.find(word);
    if (at == std::string::npos || !is_filler(plain.substr(at + word.size()))) return false;
    const std::string before = plain.substr(0, at);
    return std::ranges::any_of(prefixes, [&](std::string_view prefix) {
      return before.starts_with(prefix) && is_filler(before.substr(prefix.size()));
    });
  });
}

/// The built-in value of the camera that a name such as projectionMatrix or zNear stands for. It is
/// empty for any other name.
inline std::string camera_by_name(const Variable& variable) {
  const std::string& name = variable.name;
  if (variable.type.is_array()) return "";
  // In the name of a matrix, "view" is no filler: viewProj is the product of two.
  const bool is_projection =
      (is_named(name, {"projection", "proj"}) && !mentions(name, {"view"})) ||
      is_named(name, {"clipfromview", "viewtoclip"});
  if (is_matrix(variable.type.name) && is_projection) return "clipcheck_projection";
  if (width_of(variable.type.name) != 1) return "";
  if (is_named(name, {"near"})) return "clipcheck_near";
  return is_named(name, {"far"}) ? "clipcheck_far" : "";
}

/// Whether a name ends in "plane", as userPlane and clip_plane0 do. Any first word will do, because
/// a clipper is given arbitrary planes. Only the camera's own planes are not arbitrary.
inline bool is_any_plane(const Variable& variable) {
  const std::string plain = folded(variable.name);
  const std::size_t at = plain.rfind("plane");
  if (at == std::string::npos || variable.type.is_array() || width_of(variable.type.name) != 4)
    return false;
  const std::string_view rest = trimmed(std::string_view(plain).substr(at), "0123456789");
  return (is_filler(rest) || is_one_of(rest, {"planeeq", "planeequation"})) &&
         !mentions(plain, {"near", "far", "inv"});
}

inline bool is_named_count(const std::string& name) {
  return mentions(name, {"count", "num", "size", "len"}) || folded(name) == "n";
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
