// Works out from a function's signature how to pass it a primitive, and where to read its answer.
#pragma once

#include <map>
#include <optional>

#include "outline.hpp"

namespace clipcheck::shader {

/// Expressions for parameters and uniforms, by name.
using Values = std::map<std::string, std::string>;

/// What the user has stated about how to call the function.
struct Guidance {
  Values values;
  std::optional<bool> true_rejects;  ///< without it, that is guessed from the bool's name
  bool false_is_unbounded = false;   ///< the bool says only whether there are bounds
  std::optional<bool> moves_second;  ///< which end a function moves, if it moves only one
  std::string output;
  std::vector<std::string> primitives;
};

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
  std::string length{};  ///< if there is one, it is done for each `clipcheck_i` below this
};

/// What a variable is given or is taken for, in the words of the report.
struct Binding {
  std::string name, meaning;
  bool is_stated = false;  ///< in "values"
};

struct Call {
  const Declaration* function = nullptr;
  std::size_t corners = 0;     ///< 2 for a line, 3 for a triangle, and 1 for any culler
  std::size_t dimensions = 0;  ///< of a position
  std::size_t attributes = 0;
  /// Positions come first; there is no output if the function returns only t.
  std::vector<Column> input{}, output{};
  std::vector<Assignment> given{};  ///< the camera, a plane, and the user's values
  std::optional<Slot> input_count{}, count{}, flag{};
  bool flag_rejects = false;
  std::vector<Slot> t{};  ///< where the two ends are on the input line
  std::vector<std::string> primitives{};
  std::vector<Assignment> uniforms{};
  std::vector<Binding> bindings{};
  /// It gives back one end of a line, and so is called once for each end.
  bool moves_one_end = false;
  std::optional<bool> moves_second{};  ///< if the signature shows which end that is

  // The rest is for a culler, by which is meant any function whose answer is not vertices.
  std::string answer{};                ///< the profile's "output"
  std::vector<std::string> numbers{};  ///< the wrapper's expressions for the numbers of the answer
  std::set<std::string> reads{};       ///< the built-in values
  std::size_t planes = 0;              ///< the length of its array of planes, if that is known

  [[nodiscard]] bool is_culler() const { return !answer.empty(); }
};

struct CallPlan {
  std::vector<Call> calls;           ///< each is for different primitives
  std::vector<Assignment> uniforms;  ///< those that the calls read
  std::set<std::string> used;        ///< all names that the calls use
  /// Those names, and others whose compile errors the user should see.
  std::set<std::string> compiled;

  /// Whether any call reads one of these built-in values, which are named without their prefix.
  [[nodiscard]] bool reads(std::initializer_list<std::string_view> names) const;
};

/// The wrapper's names for a call's argument and its result.
std::string argument_name(std::size_t index);
constexpr std::string_view result_name = "clipcheck_result";

/// `entry` is a function's name, or empty for the default names.
CallPlan plan_calls(const Source& source, const Outline& outline, const std::string& entry,
                    const Guidance& stated);

}  // namespace clipcheck::shader
