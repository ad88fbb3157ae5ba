#include "macros.hpp"

#include <map>

#include "tokens.hpp"

namespace clipcheck::shader {
namespace {

// Whole numbers, compared, and joined by !, && and ||. As in C, a name that is no macro is 0.
long value_of_condition(Tokens tokens, int depth = 0) {
  if (tokens.empty() || depth > 200) throw std::invalid_argument("this condition cannot be read");
  const auto value = [&](Tokens part) { return value_of_condition(part, depth + 1); };
  for (const std::string_view sign : {"||", "&&", "==", "!=", "<=", ">=", "<", ">"}) {
    for (std::size_t i = 0; i + sign.size() <= tokens.size(); i = after(tokens, i)) {
      if (joined(tokens.subspan(i, sign.size())) != sign) continue;
      const long a = value(tokens.first(i));
      const long b = value(tokens.subspan(i + sign.size()));
      if (sign == "||") return a != 0 || b != 0;
      if (sign == "&&") return a != 0 && b != 0;
      return a < b   ? is_one_of(sign, {"<", "<=", "!="})
             : a > b ? is_one_of(sign, {">", ">=", "!="})
                     : is_one_of(sign, {"<=", ">=", "=="});
    }
  }
  const std::string& first = tokens[0].text;
  if (first == "!") return value(tokens.subspan(1)) == 0;
  if (first == "-") return -value(tokens.subspan(1));
  if (first == "(" && tokens.back().text == ")") return value(inside(tokens, 0));
  if (tokens.size() > 1 || !(is_name(first) || is_digit(first[0])))
    throw std::invalid_argument("a condition may compare whole numbers, and use !, && and ||");
  return first == "true" ? 1 : std::strtol(first.c_str(), nullptr, 0);
}

// Bevy writes #elif as "#else if", and also has "#else ifdef" and "#else ifndef".
Directive condition_of(const Directive& directive) {
  const bool goes_on = directive.name == "else" && directive.rest.starts_with("if");
  return goes_on ? Directive('#' + directive.rest) : directive;
}

class Preprocessor {
 public:
  explicit Preprocessor(std::map<std::string, Absent>& absent) : absent_(absent) {}

  void run(Line& line) {
    const Directive directive(line.text);
    const std::string& name = directive.name;
    if (name.empty() || name == "import") {
      line.text = is_active() ? expanded(with_shader_defs(line)) : "";
      return;
    }
    line.text.clear();
    if (name.starts_with("if")) {
      const bool outer = is_active();
      const bool taken = outer && holds(directive);
      branches_.push_back({taken, taken || !outer, line.place});
    } else if (is_one_of(name, {"elif", "else", "endif"})) {
      end_branch(directive, line.place);
    } else if (is_active()) {
      obey(directive);
    }
  }

  void finish() const {
    if (!branches_.empty()) throw error_at(branches_.back().place, "this #if has no #endif");
  }

 private:
  struct Branch {
    bool active, settled;
    Place place;
  };

  [[nodiscard]] bool is_active() const { return branches_.empty() || branches_.back().active; }

  void end_branch(const Directive& directive, const Place& place) {
    // A condition with no line is a file's include guard, which only the file's end closes.
    if (branches_.empty() || (branches_.back().place.line == 0 && place.line != 0))
      throw std::invalid_argument("this #" + directive.name + " has no #if");
    if (branches_.back().place.line != 0 && place.line == 0) finish();
    if (directive.name == "endif") return branches_.pop_back();
    Branch& branch = branches_.back();
    const Directive condition = condition_of(directive);
    branch.active = !branch.settled && (condition.name == "else" || holds(condition));
    branch.settled = branch.settled || branch.active;
  }

  // Bevy pastes a macro's value in place of #{NAME} or #NAME, as in #{COUNT}u.
  std::string with_shader_defs(const Line& line) {
    if (!Directive(line.text).name.empty()) return line.text;
    const std::vector<Token> tokens = tokens_of(line.text);
    std::string text;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      text += tokens[i].space;
      if (tokens[i].text != "#" || i + 1 == tokens.size()) {
        text += tokens[i].text;
        continue;
      }
      const std::string name =
          tokens[i + 1].text == "{" ? joined(inside(tokens, i + 1)) : tokens[i + 1].text;
      i = after(tokens, i + 1) - 1;
      text += macros_.contains(name) ? macros_.at(name) : name + ' ';
      if (!macros_.contains(name))
        absent_.emplace(name, Absent{"has no value; give it one with --define", line.place});
    }
    return text;
  }

  void obey(const Directive& directive) {
    if (directive.name == "define_import_path") return;
    if (directive.name == "error")
      throw std::invalid_argument(std::string(trimmed(directive.rest, "\"")));
    if (!is_one_of(directive.name, {"define", "undef"}))
      throw std::invalid_argument("#" + directive.name + " is not known");
    const std::vector<Token> tokens = tokens_of(directive.rest);
    if (tokens.empty() || !is_name(tokens[0].text))
      throw std::invalid_argument("a macro needs a name");
    if (tokens.size() > 1 && tokens[1].text == "(" && tokens[1].space.empty())
      throw std::invalid_argument("in WGSL a macro takes no parameters");
    macros_.erase(tokens[0].text);
    if (directive.name == "define") macros_[tokens[0].text] = joined(Tokens(tokens).subspan(1));
  }

  bool holds(const Directive& directive) {
    if (directive.name == "ifdef") return macros_.contains(directive.rest);
    if (directive.name == "ifndef") return !macros_.contains(directive.rest);
    std::vector<Token> tokens = tokens_of(directive.rest);
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      if (tokens[i].text != "defined") continue;
      tokens[i].text.clear();
      Token& macro = tokens[std::min(i + (tokens[i + 1].text == "(" ? 2 : 1), tokens.size() - 1)];
      macro.text = macros_.contains(macro.text) ? "1" : "0";
    }
    return value_of_condition(tokens_of(expanded(joined(tokens)))) != 0;
  }

  std::string expanded(const std::string& text) {
    std::string result;
    for (const Token& token : tokens_of(text)) {
      // A macro is out of the table while it is expanded, so that it cannot call itself.
      auto macro = macros_.extract(token.text);
      if (macro && ++expansions_ > 1'000'000) throw std::invalid_argument("macros grow too large");
      result += token.space + (macro ? expanded(macro.mapped()) : token.text);
      macros_.insert(std::move(macro));
    }
    return result;
  }

  std::map<std::string, Absent>& absent_;
  std::map<std::string, std::string> macros_;
  std::vector<Branch> branches_;
  std::size_t expansions_ = 0;
};

}  // namespace

void expand_macros(Source& source) {
  Preprocessor preprocessor(source.absent);
  for (Line& line : source.lines) {
    try {
      preprocessor.run(line);
    } catch (const std::invalid_argument& error) {
      throw error_at(line.place, error.what());
    }
  }
  preprocessor.finish();
}

}  // namespace clipcheck::shader
