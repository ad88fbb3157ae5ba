#include "precision.hpp"

namespace clipcheck::shader {
namespace {

bool is_narrow_qualifier(std::string_view word) { return is_one_of(word, {"mediump", "lowp"}); }

// A type such as half3x3 with `wide` in place of `narrow`, or else the word as it is.
std::string with_stem(const std::string& word, std::string_view narrow, std::string_view wide) {
  if (!word.starts_with(narrow)) return word;
  const std::string size = word.substr(narrow.size());
  return trimmed(size, "1234x").empty() && !size.starts_with('x') ? std::string(wide) + size : word;
}

std::string wide_glsl(const std::string& word) {
  if (is_narrow_qualifier(word)) return "highp";
  if (word == "float16_t") return "float";
  if (is_digit(word[0]) && folded(word).ends_with("hf")) return word.substr(0, word.size() - 2);
  return with_stem(with_stem(word, "f16vec", "vec"), "f16mat", "mat");
}

std::string wide_hlsl(std::string word) {
  for (const std::string_view narrow : {"half", "min16float", "min10float", "float16_t"})
    word = with_stem(word, narrow, "float");
  return word;
}

// The h of vec3h, mat4x4h and 1.5h becomes an f.
std::string wide_wgsl(const std::string& word) {
  if (word == "f16") return "f32";
  if (word.size() < 2 || !word.ends_with('h')) return word;
  const std::string stem = word.substr(0, word.size() - 1);
  const bool is_type =
      stem.size() > 3 && is_digit(stem[3]) && is_one_of(trimmed(stem, "234x"), {"vec", "mat"});
  return is_type || is_digit(word[0]) ? stem + 'f' : word;
}

// `mediump int` and `lowp sampler2D` make no arithmetic less exact.
bool qualifies_no_float(Tokens tokens, std::size_t i) {
  if (!is_narrow_qualifier(tokens[i].text) || i + 1 == tokens.size()) return false;
  const std::string& type = tokens[i + 1].text;
  return type.find("sampler") != std::string::npos ||
         is_one_of(trimmed(type, "234"), {"int", "uint", "ivec", "uvec"});
}

}  // namespace

std::optional<NarrowUse> narrow_default(const Source& source) {
  for (const Line& line : source.lines) {
    const std::vector<Token> tokens = tokens_of(line.text);
    for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
      if (tokens[i].text == "precision" && is_narrow_qualifier(tokens[i + 1].text) &&
          tokens[i + 2].text == "float")
        return NarrowUse{tokens[i + 1].text, line.place};
    }
  }
  return std::nullopt;
}

void widen_floats(Source& source) {
  for (Line& line : source.lines) {
    std::vector<Token> tokens = tokens_of(line.text);
    if (tokens.empty() || is_one_of(tokens[0].text, {"#", "enable"})) continue;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      std::string& word = tokens[i].text;
      const std::string wide = source.language == Language::glsl   ? wide_glsl(word)
                               : source.language == Language::hlsl ? wide_hlsl(word)
                                                                   : wide_wgsl(word);
      if (wide == word || qualifies_no_float(tokens, i)) continue;
      if (line.narrow.empty()) line.narrow = word;
      word = wide;
    }
    if (!line.narrow.empty()) line.text = joined(tokens);
  }
}

std::optional<NarrowUse> first_narrow_use(const Source& source, const Outline& outline,
                                          const CallPlan& plan) {
  const auto is_used = [&](const std::string& name) { return plan.used.contains(name); };
  for (const Declaration& declaration : outline.declarations) {
    // A default may be set by a macro, in a statement that has no name.
    const Tokens tokens = outline.tokens_in(declaration);
    const bool is_default = !tokens.empty() && tokens[0].text == "precision";
    if (!is_default && std::ranges::none_of(declaration.names, is_used)) continue;
    for (const Token& token : tokens) {
      const Line& line = source.lines[token.line];
      if (!line.narrow.empty()) return NarrowUse{line.narrow, line.place};
    }
  }
  return std::nullopt;
}

}  // namespace clipcheck::shader
