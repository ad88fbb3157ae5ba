// JSON as clipcheck reads and writes it. The type Json is only declared here, because the library
// takes seconds to compile. A file that looks inside a value includes formats/json.hpp.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "clipcheck/oracle/case.hpp"
#include "formats/error.hpp"

namespace clipcheck::detail {

using Json = nlohmann::ordered_json;

constexpr std::size_t max_nesting = 32;
constexpr std::size_t max_keys = 256;

class JsonSyntaxError : public InputError {
 public:
  JsonSyntaxError(std::size_t lines_before, std::string_view cause)
      : InputError("not valid JSON: {}", cause), line_offset(lines_before) {}
  std::size_t line_offset;
};

/// Keys are folded to lower case, and may not repeat. With `lenient`, bare NaN and Infinity and
/// numbers past the largest double are read as null.
Json parse_json(std::string_view text, bool lenient = false);

/// The value of the scalar type that is nearest to a JSON number, rounded once from its digits.
/// Returns nothing if the value is not a number.
std::optional<double> nearest_value(const Json& value, Scalar scalar);

/// Writes a value on one line. Each float is the shortest decimal that reads back as the same
/// double.
std::string dump(const Json& value);

/// These append what dump() gives for number_json(x), and for a string.
void write_number(double x, std::string& out);
void write_string(std::string_view text, std::string& out);

/// As write_number, for a finite number, but 1 is written as 1.0.
void write_number_with_point(double x, std::string& out);

/// As dump(), over several lines, for people.
std::string dump_pretty(const Json& value);

/// A number, or "nan", "inf" or "-inf".
Json number_json(double value);

/// A string as it is, and any other value as JSON.
std::string text_of(const Json& value);

/// The nearest double to a number. Throws InputError for any other value.
double number_of(const Json& value);

/// A short form of a value for an error message.
std::string excerpt(const Json& value);

/// What an exception says, without the JSON library's own number for it.
std::string cause_in(const std::exception& error);

/// The index of a name in `choices`, in any letter case. Otherwise it throws an InputError that
/// starts with `what` and lists the choices.
std::size_t choice_of(const Json& value, const std::vector<std::string_view>& choices,
                      std::string_view what);

template <class Enum>
Enum parse_name(const Json& value, std::string_view what) {
  return static_cast<Enum>(choice_of(value, names(Enum{}), what));
}

}  // namespace clipcheck::detail
