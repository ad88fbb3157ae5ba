#include "outline.hpp"

#include <map>

namespace clipcheck::shader {
namespace {

using Kind = Declaration::Kind;

bool has_word(Tokens tokens, std::initializer_list<std::string_view> words) {
  return find_sign(tokens, words) < tokens.size();
}

Tokens before(Tokens tokens, std::initializer_list<std::string_view> signs) {
  return tokens.first(find_sign(tokens, signs));
}

Tokens beyond(Tokens tokens, std::initializer_list<std::string_view> signs) {
  return tokens.subspan(std::min(find_sign(tokens, signs) + 1, tokens.size()));
}

// A comma between < and > belongs to a type, unless an initializer has begun.
std::vector<Tokens> split(Tokens tokens, std::string_view sign) {
  std::vector<Tokens> parts;
  std::size_t begin = 0;
  int angles = 0;
  bool typed = true;
  for (std::size_t i = 0; i <= tokens.size(); i = std::max(after(tokens, i), i + 1)) {
    const std::string_view text = i < tokens.size() ? tokens[i].text : std::string_view();
    if (text.empty() || (text == sign && angles == 0)) {
      if (i > begin) parts.push_back(tokens.subspan(begin, i - begin));
      begin = i + 1;
      typed = true;
    }
    typed = typed && text != "=";
    if (typed) angles += text == "<" ? 1 : text == ">" && angles > 0 ? -1 : 0;
  }
  return parts;
}

// Passes over @attribute(...), [attribute] and layout(...).
Tokens without_attributes(Tokens tokens) {
  while (tokens.size() > 1 && is_one_of(tokens[0].text, {"@", "[", "layout"})) {
    std::size_t end = tokens[0].text == "@" ? 2 : after(tokens, 0);
    if (end < tokens.size() && tokens[end].text == "(") end = after(tokens, end);
    tokens = tokens.subspan(end);
  }
  return tokens;
}

std::string spelled(Tokens tokens) {
  std::string text;
  for (const Token& token : tokens) text += token.text;
  return text;
}

Type wgsl_type(Tokens tokens, int depth = 0) {
  if (tokens.size() > 3 && depth < 2 && is_one_of(tokens[0].text, {"array", "ptr"})) {
    const std::vector<Tokens> parts = split(tokens.subspan(2, tokens.size() - 3), ",");
    if (parts.size() >= 2 && tokens[0].text == "ptr") return wgsl_type(parts[1], depth + 1);
    if (parts.size() == 2) return {spelled(parts[0]), joined(parts[1])};
  }
  return {spelled(tokens)};
}

// "name: type = value", for each of a list.
std::vector<Variable> wgsl_variables(Tokens list) {
  std::vector<Variable> variables;
  for (const Tokens part : split(list, ",")) {
    const Tokens name = before(without_attributes(part), {":", "="});
    if (name.empty()) continue;
    const Tokens type = beyond(before(part, {"="}), {":"});
    variables.push_back({name.back().text, wgsl_type(type),
                         !type.empty() && type[0].text == "ptr" ? Flow::inout : Flow::in,
                         joined(beyond(part, {"="})), name.back().line,
                         spelled(part).find("@builtin(position)") != std::string::npos});
  }
  return variables;
}

// "inout vec4 a[3] : SEMANTIC = value". After a comma the type is that of the `former`.
Variable c_variable(Tokens tokens, const Variable* former = nullptr) {
  tokens = without_attributes(tokens);
  Variable variable = former != nullptr ? *former : Variable{};
  variable.initializer = joined(beyond(tokens, {"="}));
  variable.type.length.clear();
  variable.is_position = folded(spelled(beyond(tokens, {":"}))) == "svposition";
  if (has_word(tokens, {"out", "varying"})) variable.flow = Flow::out;
  if (has_word(tokens, {"inout"}) || (has_word(tokens, {"in"}) && has_word(tokens, {"out"})))
    variable.flow = Flow::inout;
  const Tokens head = before(tokens, {":", "="});
  std::vector<std::string> words;
  for (std::size_t i = 0; i < head.size(); i = after(head, i)) {
    if (is_name(head[i].text)) words.push_back(head[i].text);
    // An array of arrays, or of no stated length, gets a length that nothing here can use.
    if (head[i].text == "[")
      variable.type.length =
          variable.type.is_array() || inside(head, i).empty() ? "?" : joined(inside(head, i));
    variable.line = head[i].line;
  }
  variable.name = words.empty() ? "" : words.back();
  if (words.size() > 1) variable.type.name = words[words.size() - 2];
  // ConstantBuffer<Camera> is a Camera. Any other template is no type that is known here.
  if (has_word(head, {"<"}) && !has_word(head, {"ConstantBuffer"}))
    variable.type.name = joined(head.first(head.size() - 1));
  return variable;
}

// "vec4 a, b; int n;"
std::vector<Variable> c_variables(Tokens statements) {
  std::vector<Variable> variables;
  for (const Tokens statement : split(statements, ";")) {
    const std::size_t first = variables.size();
    for (const Tokens part : split(statement, ","))
      variables.push_back(c_variable(part, variables.size() > first ? &variables[first] : nullptr));
  }
  return variables;
}

void name_after_variables(Declaration& declaration) {
  for (const Variable& variable : declaration.variables) declaration.names.push_back(variable.name);
}

Declaration read_wgsl(Tokens tokens) {
  Declaration declaration;
  if (tokens.size() < 3) return declaration;
  const std::string& keyword = tokens[0].text;
  if (keyword == "fn") {
    declaration.kind = Kind::function;
    declaration.names = {tokens[1].text};
    declaration.line = tokens[1].line;
    declaration.variables = wgsl_variables(inside(tokens, 2));
    const Tokens result = without_attributes(beyond(before(tokens, {"{"}), {">"}));
    if (!result.empty()) declaration.result = wgsl_type(result);
  } else if (keyword == "struct") {
    declaration.kind = Kind::structure;
    declaration.names = {tokens[1].text};
    declaration.variables = wgsl_variables(inside(tokens, 2));
  } else if (keyword == "alias") {
    declaration.kind = Kind::alias;
    declaration.names = {tokens[1].text};
    declaration.variables = {{tokens[1].text, wgsl_type(before(tokens.subspan(3), {";"}))}};
  } else if (is_one_of(keyword, {"var", "override", "const"})) {
    declaration.variables = wgsl_variables(before(tokens, {";"}));
    name_after_variables(declaration);
    if (keyword != "const" && !is_one_of(tokens[2].text, {"private", "workgroup"}))
      declaration.kind = Kind::external;
  }
  return declaration;
}

// Where the parameters of a function in GLSL or HLSL begin, or 0 if it is no function.
std::size_t parameters_in(Tokens tokens) {
  const std::size_t sign = find_sign(tokens, {"(", "{", "=", ":", ";", "layout"});
  return sign >= 2 && sign < tokens.size() && tokens[sign].text == "(" ? sign : 0;
}

Declaration read_c_function(Tokens tokens, std::size_t parameters) {
  const Variable head = c_variable(tokens.first(parameters));
  // A prototype stays or goes with its function.
  Declaration declaration{tokens.back().text == ";" ? Kind::other : Kind::function};
  declaration.names = {head.name};
  declaration.result = head.type;
  declaration.line = head.line;
  for (const Tokens part : split(inside(tokens, parameters), ","))
    if (joined(part) != "void") declaration.variables.push_back(c_variable(part));
  return declaration;
}

Declaration read_c_braces(Tokens tokens, std::size_t brace) {
  const Tokens head = before(tokens, {"{", ":"});
  const Tokens tail = before(tokens.subspan(after(tokens, brace)), {";"});
  Declaration declaration;
  if (head.size() < 2) return declaration;
  declaration.variables = c_variables(inside(tokens, brace));
  if (has_word(head, {"struct"})) {
    declaration.kind = Kind::structure;
    declaration.names = {head.back().text};
    for (const Variable& variable : c_variables(tail)) declaration.names.push_back(variable.name);
  } else if (has_word(head, {"uniform", "buffer", "in", "out", "cbuffer", "tbuffer"})) {
    declaration.kind = Kind::external;
    if (!tail.empty()) {
      declaration.block = std::exchange(declaration.variables, {c_variable(tail)});
      declaration.variables[0].type.name = head.back().text;
    }
    name_after_variables(declaration);
  }
  return declaration;
}

// Any global is one that starts with its type, or with a word that only a uniform has.
bool is_hlsl_uniform(Tokens head) {
  const bool plain = head.size() < 3 || !is_name(head[1].text) || !is_name(head[2].text);
  return !has_word(head, {"static", "groupshared"}) &&
         (plain || is_one_of(head[0].text, {"uniform", "extern", "const", "shared", "row_major",
                                            "column_major", "globallycoherent"}));
}

Declaration read_c(Tokens tokens, Language language) {
  if (const std::size_t parameters = parameters_in(tokens))
    return read_c_function(tokens, parameters);
  const Tokens head = before(tokens, {"=", ";"});
  if (const std::size_t brace = find_sign(head, {"{"}); brace < head.size())
    return read_c_braces(tokens, brace);
  Declaration declaration;
  if (head.empty() || head[0].text == "precision") return declaration;
  declaration.variables = c_variables(tokens);
  name_after_variables(declaration);
  const bool constant = has_word(head, {"const"}) && has_word(tokens, {"="});
  if (head[0].text == "typedef") {
    declaration.kind = Kind::alias;
  } else if (language == Language::hlsl
                 ? is_hlsl_uniform(head) && !constant
                 : has_word(head, {"uniform", "in", "out", "attribute", "varying"})) {
    declaration.kind = Kind::external;
  }
  return declaration;
}

// A declaration ends with a semicolon, or with braces that need none.
std::size_t length_of_first(Tokens tokens, Language language) {
  const std::size_t sign = find_sign(tokens, {"{", ";"});
  const bool braces_end_it = language == Language::wgsl || parameters_in(tokens) != 0 ||
                             has_word(tokens.first(sign), {"cbuffer", "tbuffer", "namespace"});
  if (!braces_end_it) return after(tokens, find_sign(tokens, {";"}));
  const std::size_t end = after(tokens, sign);
  const bool closed = end > 0 && tokens[end - 1].text == ";";
  return !closed && language == Language::wgsl && end < tokens.size() && tokens[end].text == ";"
             ? end + 1
             : end;
}

// Whether the name at `i` is being declared, as a parameter, a member or a local variable.
bool is_declared(Tokens tokens, std::size_t i, Language language) {
  const std::string& former = tokens[i - 1].text;
  if (language != Language::wgsl)
    return is_name(former) && !is_one_of(former, {"return", "else", "case", "do"}) &&
           i + 1 < tokens.size() && is_one_of(tokens[i + 1].text, {"=", ";", ",", ")", "[", ":"}) &&
           (tokens[i + 1].text != "[" || !is_one_of(former, {"in", "out", "inout", "const"}));
  return is_one_of(former, {"let", "var", "const"}) ||
         (former != "case" && i + 1 < tokens.size() && tokens[i + 1].text == ":" &&
          !starts_path(tokens, i));
}

// Reports an unclosed bracket here, because the compiler would report it only inside the wrapper.
void check_brackets(Tokens tokens, const Source& source) {
  constexpr std::string_view opening = "([{", closing = ")]}";
  std::vector<const Token*> open;
  for (const Token& token : tokens) {
    if (opening.find(token.text) != opening.npos) open.push_back(&token);
    const std::size_t kind = closing.find(token.text);
    if (kind == closing.npos) continue;
    if (open.empty()) throw error_at(source.place_of(token.line), token.text + " closes nothing");
    if (open.back()->text[0] != opening[kind]) break;
    open.pop_back();
  }
  if (!open.empty())
    throw error_at(source.place_of(open.back()->line), open.back()->text + " is not closed");
}

}  // namespace

Outline::Outline(const Source& source) : language(source.language) {
  for (std::size_t i = 0; i < source.lines.size(); ++i) {
    if (!Directive(source.lines[i].text).name.empty()) continue;
    std::ranges::move(tokens_of(' ' + source.lines[i].text, i), std::back_inserter(tokens));
  }
  check_brackets(tokens, source);
  for (std::size_t begin = 0; begin < tokens.size(); begin = declarations.back().end) {
    const Tokens rest = without_attributes(Tokens(tokens).subspan(begin));
    const Tokens own = rest.first(length_of_first(rest, language));
    Declaration& declaration = declarations.emplace_back(
        language == Language::wgsl ? read_wgsl(own) : read_c(own, language));
    declaration.begin = begin;
    declaration.end = tokens.size() - rest.size() + own.size();
  }
}

Tokens Outline::tokens_in(const Declaration& declaration) const {
  return Tokens(tokens).subspan(declaration.begin, declaration.end - declaration.begin);
}

Type Outline::resolved(Type type) const {
  // The depth is limited, since aliases may form a cycle.
  for (int depth = 0; depth < 8; ++depth) {
    const auto alias = std::ranges::find_if(declarations, [&](const Declaration& one) {
      return one.kind == Kind::alias && one.names[0] == type.name;
    });
    if (alias == declarations.end()) break;
    const Type& meant = alias->variables[0].type;
    if (meant.is_array() && type.is_array()) break;
    type = {meant.name, meant.length + type.length};
  }
  return type;
}

std::span<const Variable> Outline::members_of(const std::string& type) const {
  for (const Declaration& one : declarations) {
    if (one.kind == Kind::structure && std::ranges::count(one.names, type) > 0)
      return one.variables;
    if (!one.block.empty() && one.variables[0].type.name == type) return one.block;
  }
  return {};
}

std::set<std::string> Outline::uses_of(const Declaration& declaration) const {
  const Tokens own = tokens_in(declaration);
  // A local name hides a global one from its declaration to the end of its braces.
  std::vector<std::set<std::string>> scopes(1);
  std::set<std::string> used;
  // In `uniform float near, far;` the first does not use the second.
  const auto is_listed = [&](std::size_t i) {
    return declaration.kind == Kind::external && own[i - 1].text == "," &&
           std::ranges::count(declaration.names, own[i].text) > 0;
  };
  for (std::size_t i = 0; i < own.size(); ++i) {
    const std::string& text = own[i].text;
    if (text == "{") scopes.emplace_back();
    if (text == "}" && scopes.size() > 1) scopes.pop_back();
    if (!is_name(text)) continue;
    if (is_condition(own, i)) {
      used.insert("@if");
    } else if (i > 0 && own[i - 1].text == ".") {
      used.insert('.' + text);
    } else if (i > 0 && (is_declared(own, i, language) || is_listed(i))) {
      scopes.back().insert(text);
    } else if (std::ranges::none_of(scopes, [&](const auto& one) { return one.contains(text); })) {
      used.insert(text);
    }
  }
  return used;
}

std::set<std::string> Outline::with_dependencies(std::set<std::string> names) const {
  std::multimap<std::string, const Declaration*> by_name;
  for (const Declaration& declaration : declarations) {
    for (const std::string& name : declaration.names) by_name.emplace(name, &declaration);
    if (declaration.names.empty()) names.merge(uses_of(declaration));
  }
  for (std::vector<std::string> waiting(names.begin(), names.end()); !waiting.empty();) {
    const auto [first, last] = by_name.equal_range(waiting.back());
    waiting.pop_back();
    for (auto one = first; one != last; ++one)
      for (const std::string& name : uses_of(*one->second))
        if (names.insert(name).second) waiting.push_back(name);
  }
  return names;
}

}  // namespace clipcheck::shader
