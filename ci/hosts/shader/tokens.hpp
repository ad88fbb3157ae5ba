// Splits shader source into tokens, which are much the same in GLSL, HLSL and WGSL.
#pragma once

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clipcheck::shader {

/// A name, a number or one character of anything else. It keeps the space before it, so that "<="
/// is whole again when tokens are joined.
struct Token {
  std::string space, text;
  std::size_t line = 0;
};

using Tokens = std::span<const Token>;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// WGSL's names may be in any script.
inline bool is_letter(char c) {
  return c == '_' || static_cast<unsigned char>(c) >= 0x80 || std::isalpha(c) != 0;
}

inline bool is_name(std::string_view text) {
  return !text.empty() && is_letter(text[0]) &&
         std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c); });
}

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, text) != words.end();
}

inline std::string_view trimmed(std::string_view text, std::string_view blanks = " \t\r\f\v") {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Folds a name, so that clipLine, ClipLine and clip_line are equal.
inline std::string folded(std::string_view name) {
  std::string plain;
  for (const unsigned char c : name)
    if (c != '_') plain += static_cast<char>(std::tolower(c));
  return plain;
}

inline std::vector<Token> tokens_of(std::string_view text, std::size_t line = 0) {
  std::vector<Token> tokens;
  while (!trimmed(text).empty()) {
    const auto begin = static_cast<std::size_t>(trimmed(text).data() - text.data());
    const bool number = is_digit(text[begin]);
    const auto goes_on = [&](char c) {
      return is_letter(c) || is_digit(c) || (number && c == '.');
    };
    std::size_t end = begin + 1;
    while (goes_on(text[begin]) && end < text.size() && goes_on(text[end])) ++end;
    tokens.push_back(
        {std::string(text.substr(0, begin)), std::string(text.substr(begin, end - begin)), line});
    text.remove_prefix(end);
  }
  return tokens;
}

inline bool has_token(std::string_view text, std::string_view token) {
  return std::ranges::count(tokens_of(text), token, &Token::text) > 0;
}

inline std::string joined(Tokens tokens) {
  std::string text;
  for (const Token& token : tokens) text += token.space + token.text;
  return std::string(trimmed(text));
}

/// The place after the token at `i`, or after the whole bracket that opens there.
inline std::size_t after(Tokens tokens, std::size_t i) {
  for (int depth = 0; i < tokens.size();) {
    if (is_one_of(tokens[i].text, {"(", "[", "{"})) ++depth;
    if (is_one_of(tokens[i].text, {")", "]", "}"})) --depth;
    ++i;
    if (depth <= 0) break;
  }
  return i;
}

/// The first of some signs that is in no bracket, or the size if there is none.
inline std::size_t find_sign(Tokens tokens, std::initializer_list<std::string_view> signs,
                             std::size_t from = 0) {
  while (from < tokens.size() && !is_one_of(tokens[from].text, signs)) from = after(tokens, from);
  return std::min(from, tokens.size());
}

/// What the bracket that opens at `i` holds.
inline Tokens inside(Tokens tokens, std::size_t i) {
  const std::size_t end = after(tokens, i);
  return end < i + 2 ? Tokens{} : tokens.subspan(i + 1, end - i - 2);
}

/// Whether the token at `i` is followed by "::", as a module's name is.
inline bool starts_path(Tokens tokens, std::size_t i) {
  return i + 2 < tokens.size() && tokens[i + 1].text == ":" && tokens[i + 2].text == ":";
}

/// Whether the token at `i` is the name of WESL's @if, @elif or @else.
inline bool is_condition(Tokens tokens, std::size_t i) {
  return i > 0 && tokens[i - 1].text == "@" && is_one_of(tokens[i].text, {"if", "elif", "else"});
}

/// A line such as "#define N 9".
struct Directive {
  explicit Directive(std::string_view line) {
    line = trimmed(line);
    if (!line.starts_with('#')) return;
    line = trimmed(line.substr(1));
    name = line.substr(0, std::ranges::find_if_not(line, is_letter) - line.begin());
    rest = trimmed(line.substr(name.size()));
  }

  std::string name;  ///< empty for any other line
  std::string rest;
};

}  // namespace clipcheck::shader
