// A rough parse of the top-level declarations of a preprocessed shader. Whatever it does not
// understand is left to the compiler.
#pragma once

#include <set>

#include "source.hpp"
#include "tokens.hpp"

namespace clipcheck::shader {

struct Type {
  std::string name;      ///< as it is spelled, such as "vec4<f32>"; for an array, of its elements
  std::string length{};  ///< an array's, as an expression

  [[nodiscard]] bool is_array() const { return !length.empty(); }
};

enum class Flow { in, out, inout };

struct Variable {
  std::string name;
  Type type;
  Flow flow = Flow::in;
  std::string initializer{};
  std::size_t line = 0;
  bool is_position = false;  ///< by SV_Position or @builtin(position)
};

struct Declaration {
  enum class Kind {
    function,
    structure,
    alias,     ///< its one variable has the type that it stands for
    external,  ///< uniforms and the like, which a pipeline would fill in
    other
  };

  Kind kind = Kind::other;
  std::size_t begin = 0, end = 0;     ///< its tokens
  std::vector<std::string> names{};   ///< none if it is not understood
  std::vector<Variable> variables{};  ///< its parameters, its members, or what it declares
  std::vector<Variable> block{};      ///< the members, if its one variable is a uniform block
  Type result{"void"};
  std::size_t line = 0;  ///< of a function's name
};

struct Outline {
  explicit Outline(const Source& source);

  [[nodiscard]] Tokens tokens_in(const Declaration& declaration) const;

  /// Follows aliases.
  [[nodiscard]] Type resolved(Type type) const;

  /// The members of a structure or a block. Other types have none.
  [[nodiscard]] std::span<const Variable> members_of(const std::string& type) const;

  /// The global names that a declaration uses. A member's name starts with its dot.
  [[nodiscard]] std::set<std::string> uses_of(const Declaration& declaration) const;

  /// These names, and all that their declarations use in turn.
  [[nodiscard]] std::set<std::string> with_dependencies(std::set<std::string> names) const;

  Language language;
  std::vector<Token> tokens;  ///< without the lines that start with #
  std::vector<Declaration> declarations;
};

}  // namespace clipcheck::shader
