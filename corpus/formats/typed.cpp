#include "formats/typed.hpp"

#include <algorithm>

#include "formats/json.hpp"
#include "formats/numbers.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::string_view json_spaces = " \t\r\n";
constexpr std::string_view json_marks = "[]{},:\" \t\r\n";

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  const bool found = !text.empty() && characters.find(text[0]) != std::string_view::npos;
  text.remove_prefix(found ? 1 : 0);
  return found;
}

// The length of the string, word or mark at the start of some text.
std::size_t token_length(std::string_view text) {
  if (text[0] != '"')
    return std::clamp<std::size_t>(text.find_first_of(json_marks), 1, text.size());
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

std::string json_word(std::string_view word, std::string_view before) {
  if (std::optional<std::string> number = json_decimal(word)) return *number;
  if (parse_non_finite(word)) return fmt::format("\"{}\"", word);
  std::string folded = lower_case(word);
  if (folded == "true" || folded == "false" || folded == "null") return folded;
  const bool quoted = word.starts_with('\'') || word.starts_with("“");
  throw JsonSyntaxError(
      static_cast<std::size_t>(std::ranges::count(before, '\n')),
      fmt::format("{} {}", printable(word, 40),
                  quoted ? "needs plain double quotes"
                  : word.starts_with('(')
                      ? "starts a list, which needs square brackets"
                      : "is not a decimal; keys, names and fractions need double quotes"));
}

// Pasted text has tabs and line breaks of its own. The breaks are also put after the string.
std::string json_string(std::string_view token) {
  std::string json;
  for (const char c : token) json += c == '\t' ? "\\t" : c == '\n' ? "\\n" : std::string(1, c);
  return json.append(static_cast<std::size_t>(std::ranges::count(token, '\n')), '\n');
}

// Rewrites typed JSON as strict JSON. It keeps the line breaks, so that an error names the right
// line.
std::string as_json(std::string_view text) {
  std::string json;
  bool after_value = false;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    const char first = token[0];
    const bool is_word = json_marks.find(first) == std::string_view::npos;
    const std::string made = is_word        ? json_word(token, json)
                             : first == '"' ? json_string(token)
                                            : std::string(token);
    if (after_value && (is_word || first == '"' || first == '[' || first == '{')) {
      throw JsonSyntaxError(static_cast<std::size_t>(std::ranges::count(json, '\n')),
                            "a comma or a colon is missing before " + printable(token, 40));
    }
    const std::size_t next = first == ',' ? text.find_first_not_of(json_spaces) : text.size();
    const bool trails =
        after_value && next < text.size() && (text[next] == ']' || text[next] == '}');
    if (!trails) json += made;
    if (json_spaces.find(first) == std::string_view::npos)
      after_value = is_word || first == '"' || first == ']' || first == '}';
  }
  return json;
}

}  // namespace

std::optional<std::string> json_decimal(std::string_view text) {
  std::string json = take_minus(text) ? "-" : "";
  const std::string_view whole = take_digits(text);
  const bool has_point = take_one_of(text, ".");
  const std::string_view fraction = take_digits(text);
  if (whole.empty() && fraction.empty()) return std::nullopt;
  const std::size_t first = whole.find_first_not_of('0');
  json += first == std::string_view::npos ? "0" : whole.substr(first);
  if (has_point) (json += '.') += fraction.empty() ? "0" : fraction;
  if (take_one_of(text, "eE")) {
    json += take_minus(text) ? "e-" : "e";
    const std::string_view power = take_digits(text);
    if (power.empty()) return std::nullopt;
    json += power;
  }
  if (text.empty()) return json;
  if (text != "f" && text != "F") return std::nullopt;
  const double single = round_to(Scalar::f32, parse_exact(json));
  if (std::isinf(single)) throw InputError("{}f is beyond the range of f32", printable(json));
  return single == 0 && json[0] == '-' ? "-0.0" : dump(single);
}

Json parse_typed_json(std::string_view text) try {
  return parse_json(text);
} catch (const JsonSyntaxError&) {
  return parse_json(as_json(text));
}

}  // namespace clipcheck::detail
