// Works out from a function's signature how to pass it a primitive, and where to read its answer.
#pragma once

#include <map>
#include <optional>

#include "outline.hpp"

namespace clipcheck::shader {

/// Expressions for parameters and uniforms, by name.
using Values = std::map<std::string, std::string>;

/// A parameter, the result, or a member of one.
struct Slot {
  std::string path;  ///< the wrapper's expression for it
  Variable variable;
};

/// The positions of all vertices, or one attribute of all: an array, or a slot for each vertex.
struct Column {
  std::vector<Slot> slots;
  std::vector<std::string> floats;  ///< how to reach each number of one vertex, such as ".uv.x"

  [[nodiscard]] const Type& type() const { return slots[0].variable.type; }
};

struct Assignment {
  std::string path, value;
};

struct Call {
  const Declaration* function = nullptr;
  std::size_t corners = 0;     ///< 2 for a line, 3 for a triangle
  std::size_t dimensions = 0;  ///< of a position
  std::size_t attributes = 0;
  /// Positions come first; there is no output if the function returns only t.
  std::vector<Column> input{}, output{};
  std::vector<Assignment> given{};  ///< the camera, a plane, and the user's values
  std::optional<Slot> input_count{}, count{}, flag{};
  bool flag_rejects = false;
  std::vector<Slot> t{};  ///< where the two ends are on the input line
};

struct CallPlan {
  std::vector<Call> calls;           ///< one, or a line's and a triangle's
  std::vector<Assignment> uniforms;  ///< those that the calls read
  std::set<std::string> used;        ///< all names that the calls use
  /// Those names, and others whose compile errors the user should see.
  std::set<std::string> compiled;
};

/// The wrapper's names for a call's argument and its result.
std::string argument_name(std::size_t index);
constexpr std::string_view result_name = "clipcheck_result";

/// `entry` is a function's name, or empty for clip_line and clip_triangle. `true_rejects` says what
/// a returned bool means. Without it, that is guessed from the bool's name.
CallPlan plan_calls(const Source& source, const Outline& outline, const std::string& entry,
                    const Values& values, std::optional<bool> true_rejects);

}  // namespace clipcheck::shader
