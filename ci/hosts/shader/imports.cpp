#include "imports.hpp"

namespace clipcheck::shader {
namespace {

constexpr const char* import_advice =
    "comes from an import, and clipcheck does not follow imports. Write a file that declares it "
    "and has an #include of this one, or copy the function";
constexpr const char* condition_advice =
    "is a condition of WESL, which clipcheck cannot evaluate. Copy the function, and keep the "
    "branch that you use";

bool starts_import(const std::string& line) {
  const std::vector<Token> tokens = tokens_of(line);
  return Directive(line).name == "import" || (!tokens.empty() && tokens[0].text == "import");
}

// A path such as engine::maths::cross needs no import statement.
void note_paths_and_conditions(Source& source, const Line& line) {
  const std::vector<Token> tokens = tokens_of(line.text);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (starts_path(tokens, i))
      source.absent.emplace(tokens[i].text, Absent{import_advice, line.place});
    if (is_condition(tokens, i))
      source.absent.emplace("@if", Absent{condition_advice, {source.file}});
  }
}

}  // namespace

void take_out_imports(Source& source) {
  std::ptrdiff_t open_braces = 0;
  Place start;
  for (Line& line : source.lines) {
    if (open_braces == 0 && !starts_import(line.text)) {
      note_paths_and_conditions(source, line);
      continue;
    }
    if (open_braces == 0) start = line.place;
    for (const Token& token : tokens_of(line.text))
      if (is_name(token.text)) source.absent.emplace(token.text, Absent{import_advice, line.place});
    open_braces += std::ranges::count(line.text, '{') - std::ranges::count(line.text, '}');
    if (open_braces < 0) throw error_at(line.place, "} closes nothing");
    line.text.clear();
  }
  if (open_braces > 0) throw error_at(start, "the { of this import is not closed");
}

std::set<std::string> absent_names(const Source& source, const Outline& outline) {
  std::set<std::string> names;
  for (const auto& [name, absent] : source.absent) names.insert(name);
  for (const Declaration& declaration : outline.declarations)
    for (const std::string& name : declaration.names) names.erase(name);
  return names;
}

void refuse_absent_names(const Source& source, const Outline& outline,
                         const std::set<std::string>& used) {
  for (const std::string& name : absent_names(source, outline)) {
    const auto& [advice, place] = source.absent.at(name);
    if (used.contains(name)) throw error_at(place, (name + ' ').append(advice));
  }
}

}  // namespace clipcheck::shader
