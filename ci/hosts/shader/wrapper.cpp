#include "wrapper.hpp"

#include <fmt/ranges.h>

#include <sstream>

#include "built_ins.hpp"
#include "dialects.hpp"

namespace clipcheck::shader {
namespace {

constexpr std::size_t word_at(std::size_t bytes) { return bytes / sizeof(std::uint32_t); }

const Dialect& dialect_of(Language language) {
  return language == Language::glsl   ? glsl_dialect
         : language == Language::hlsl ? hlsl_dialect
                                      : wgsl_dialect;
}

std::string spelling_of(const Type& type, Language language) {
  if (!type.is_array() || language != Language::wgsl) return type.name;
  return fmt::format("array<{}, {}>", type.name, type.length);
}

// Without a keyword before it, or a semicolon after.
std::string declaration_of(const Variable& variable, Language language) {
  const Type& type = variable.type;
  std::string text = type.name + ' ' + variable.name;
  if (type.is_array()) text += '[' + type.length + ']';
  if (language == Language::wgsl)
    text = variable.name + (type.name.empty() ? "" : ": " + spelling_of(type, language));
  return variable.initializer.empty() ? text : text + " = " + variable.initializer;
}

std::string statement_of(const Assignment& assignment, const Dialect& dialect) {
  const auto& [path, value, length] = assignment;
  if (length.empty()) return fmt::format("{} = {};", path, value);
  return fmt::format("{} clipcheck_i < {}({}); clipcheck_i++) {{ {} = {}; }}", dialect.loop,
                     dialect.integer, length, path, value);
}

// Changes the user's tokens where they are, so that every line keeps its number.
class Editor {
 public:
  Editor(const Outline& outline, const CallPlan& plan)
      : outline_(outline), plan_(plan), edited_(outline.tokens) {
    for (const Declaration& declaration : outline.declarations) edit(declaration);
  }

  void write_to(std::vector<Line>& lines) const {
    for (const Token& token : edited_) lines[token.line].text.clear();
    for (const Token& token : edited_) lines[token.line].text += token.space + token.text;
  }

 private:
  [[nodiscard]] bool is_kept(const std::string& name) const {
    return plan_.compiled.contains(name);
  }

  void edit(const Declaration& declaration) {
    const bool kept =
        declaration.names.empty() ||
        std::ranges::any_of(declaration.names, [&](const auto& name) { return is_kept(name); });
    if (!kept || declaration.kind == Declaration::Kind::external) {
      for (std::size_t i = declaration.begin; i < declaration.end; ++i) edited_[i].text.clear();
      if (kept) edited_[declaration.begin].text = plain_variables(declaration);
      return;
    }
    const bool called = std::ranges::any_of(
        plan_.calls, [&](const Call& call) { return call.function->names == declaration.names; });
    const Tokens tokens = Tokens(outline_.tokens).first(declaration.end);
    for (std::size_t i = declaration.begin; i + 1 < tokens.size(); ++i) {
      limit_loop(tokens, i, declaration.result);
      // An out parameter becomes inout, so that whatever the function leaves unset keeps the
      // wrapper's NaN.
      if (called && outline_.language != Language::wgsl && tokens[i].text != "in" &&
          tokens[i + 1].text == "out")
        edited_[i + 1].text = "inout";
    }
  }

  [[nodiscard]] std::string plain_variables(const Declaration& external) const {
    const Language language = outline_.language;
    std::string text;
    for (const Variable& member : external.block) text += declaration_of(member, language) + "; ";
    if (!text.empty()) text = "struct " + external.variables[0].type.name + " { " + text + "}; ";
    for (const Variable& variable : external.variables) {
      if (!is_kept(variable.name)) continue;
      // An override that keeps its default may be the length of an array.
      const bool constant =
          language == Language::wgsl && !variable.initializer.empty() &&
          std::ranges::count(plan_.uniforms, variable.name, &Assignment::path) == 0;
      text += fmt::format("{}{}; ", constant ? "const " : dialect_of(language).global,
                          declaration_of(variable, language));
    }
    return text;
  }

  // Makes a loop count its iterations. The count is part of the reply, so no optimiser can remove
  // the loop.
  void limit_loop(Tokens tokens, std::size_t i, const Type& result) {
    const std::string& keyword = tokens[i].text;
    if (!is_one_of(keyword, {"for", "while", "loop"})) return;
    const bool wgsl = outline_.language == Language::wgsl;
    const std::string turn = fmt::format("clipcheck_turn({})", tokens[i].line + 1);
    const auto limit_between = [&](std::size_t first, std::size_t last) {
      if (last >= tokens.size()) return;
      const bool empty = last == first + 1;
      edited_[first].text += ' ' + turn + (empty ? "" : " && (");
      if (!empty) edited_[last].text.insert(0, ") ");
    };
    if (keyword == "for") {
      const std::size_t first = find_sign(tokens, {";"}, i + 2);
      limit_between(first, find_sign(tokens, {";"}, first + 1));
    } else if (keyword == "while") {
      if (wgsl) limit_between(i, find_sign(tokens, {"{"}, i));
      if (!wgsl) limit_between(i + 1, after(tokens, i + 1) - 1);
    } else if (wgsl && tokens[i + 1].text == "{") {
      // The loop ends with a return. A break could lead to the end of a function that has no return
      // there.
      const std::string zero =
          result.name == "void" ? "" : spelling_of(result, Language::wgsl) + "()";
      edited_[i + 1].text += fmt::format(" if !{} {{ return {}; }}", turn, zero);
      // Naga wants a return at the end, even after a loop that has no break.
      if (after(tokens, i + 1) + 1 == tokens.size())
        edited_[tokens.size() - 1].text.insert(0, fmt::format("return {}; ", zero));
    }
  }

  const Outline& outline_;
  const CallPlan& plan_;
  std::vector<Token> edited_;
};

// A function that fills in the arguments, makes the call, and writes the reply.
class CallWriter {
 public:
  CallWriter(const Call& call, Language language)
      : call_(call), language_(language), dialect_(dialect_of(language)) {}

  std::string write(std::size_t number) {
    say("{} clipcheck_call{}() {{", dialect_.function, number);
    const Declaration& function = *call_.function;
    std::vector<std::string> arguments;
    for (const Variable& parameter : function.variables) {
      const std::string name = argument_name(arguments.size());
      declare({name, parameter.type});
      arguments.push_back(language_ == Language::wgsl && parameter.flow != Flow::in ? '&' + name
                                                                                    : name);
    }
    const bool returns = function.result.name != "void";
    if (returns) declare({std::string(result_name), function.result});
    declare({"clipcheck_count", {std::string(dialect_.integer)}});
    // A function that moves one end is called again with the ends swapped.
    for (std::size_t turn = 0; turn < (call_.moves_one_end ? 2 : 1); ++turn) {
      unset_output();
      give_input(turn);
      say("{}{}{}({});", returns ? result_name : "", returns ? " = " : "", function.names[0],
          fmt::join(arguments, ", "));
      take_count(turn);
      take_output(turn);
    }
    return text_ + '}';
  }

 private:
  template <class... Arguments>
  void say(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    text_ += fmt::format(format, std::forward<Arguments>(arguments)...) + '\n';
  }

  void declare(const Variable& variable) {
    say("{}{};", dialect_.local, declaration_of(variable, language_));
  }

  [[nodiscard]] std::string room_of(const Column& column) const {
    if (!column.type().is_array()) return std::to_string(column.slots.size());
    return fmt::format("{}({})", dialect_.integer, column.type().length);
  }

  // Has `write(vertex, index)` say what to do with each of a column's first `count` vertices.
  void for_each_vertex(const Column& column, const std::string& count, const auto& write) {
    if (column.type().is_array()) {
      say("{} clipcheck_i < {} && clipcheck_i < {}; clipcheck_i++) {{", dialect_.loop, count,
          room_of(column));
      write(column.slots[0].path + "[clipcheck_i]", "clipcheck_i");
      return say("}}");
    }
    for (std::size_t i = 0; i < column.slots.size(); ++i)
      write(column.slots[i].path, std::to_string(i));
  }

  void unset_output() {
    constexpr std::size_t unset = word_at(offsetof(Question, unset));
    for (const Column& column : call_.output)
      for_each_vertex(column, room_of(column), [&](const std::string& vertex, const std::string&) {
        for (const std::string& number : column.floats)
          say("{}{} = clipcheck_float({});", vertex, number, unset);
      });
    for (const std::string& number : call_.numbers) say("{} = clipcheck_float({});", number, unset);
    // A t that the function may also read starts with the value that a real caller would give it.
    for (std::size_t i = 0; i < call_.t.size(); ++i) {
      if (call_.t[i].variable.flow == Flow::inout) say("{} = {}.0;", call_.t[i].path, i);
      if (call_.t[i].variable.flow == Flow::out)
        say("{} = clipcheck_float({});", call_.t[i].path, unset);
    }
    if (const std::optional<Slot>& count = call_.count)
      say("{} = {}({});", count->path, count->variable.type.name,
          count->variable.flow == Flow::out ? fmt::format("clipcheck_word({})", unset) : "0");
    if (const std::optional<Slot>& flag = call_.flag) {
      if (flag->variable.flow == Flow::inout) say("{} = {};", flag->path, !call_.flag_rejects);
      if (flag->variable.flow == Flow::out)
        say("{} = clipcheck_word({}) != 0;", flag->path, word_at(offsetof(Question, coin)));
    }
  }

  void give_input(std::size_t turn) {
    std::size_t first = word_at(offsetof(Question, vertices));
    for (const Column& column : call_.input) {
      for_each_vertex(column, std::to_string(call_.corners),
                      [&](const std::string& vertex, const std::string& index) {
                        for (std::size_t k = 0; k < column.floats.size(); ++k)
                          say("{}{} = clipcheck_float({} + ({} ^ {}) * {});", vertex,
                              column.floats[k], first + k, index, turn, most_floats_a_vertex);
                      });
      first += column.floats.size();
    }
    if (const std::optional<Slot>& count = call_.input_count)
      say("{} = {}({});", count->path, count->variable.type.name, call_.corners);
    for (const Assignment& given : call_.given) say("{}", statement_of(given, dialect_));
  }

  void take_count(std::size_t turn) {
    if (turn == 0)
      say("clipcheck_count = {}({});", dialect_.integer,
          call_.count ? call_.count->path : std::to_string(call_.corners));
    if (call_.flag)
      say("if ({}{}) {{ clipcheck_count = 0; }}", call_.flag_rejects ? "" : "!", call_.flag->path);
    if (!call_.flag && !call_.count && !call_.t.empty())
      say("if ({} > {}) {{ clipcheck_count = 0; }}", call_.t[0].path, call_.t[1].path);
    say("clipcheck_put_word({}, clipcheck_count);", word_at(offsetof(Reply, count)));
    std::string room = call_.output.empty() ? "2" : std::to_string(most_vertices);
    for (const Column& column : call_.output)
      room = fmt::format("min({}, {})", room, call_.moves_one_end ? "2" : room_of(column));
    say("clipcheck_put_word({}, {});", word_at(offsetof(Reply, room)), room);
  }

  void take_output(std::size_t turn) {
    for (std::size_t i = 0; i < call_.t.size(); ++i)
      say("clipcheck_put({}, {});", word_at(offsetof(Reply, t)) + i, call_.t[i].path);
    std::size_t first = word_at(offsetof(Reply, vertices)) + turn * most_floats_a_vertex;
    for (const std::string& number : call_.numbers) say("clipcheck_put({}, {});", first++, number);
    for (const Column& column : call_.output) {
      for_each_vertex(column, fmt::format("min(clipcheck_count, {})", most_vertices),
                      [&](const std::string& vertex, const std::string& index) {
                        for (std::size_t k = 0; k < column.floats.size(); ++k)
                          say("clipcheck_put({} + {} * {}, {}{});", first + k, index,
                              most_floats_a_vertex, vertex, column.floats[k]);
                      });
      first += column.floats.size();
    }
  }

  const Call& call_;
  Language language_;
  const Dialect& dialect_;
  std::string text_;
};

std::string declarations_of_built_ins(const CallPlan& plan, Language language) {
  const Dialect& dialect = dialect_of(language);
  std::string text;
  for (const auto& [name, floats, offset, words, length] :
       built_ins_for(plan.calls[0].is_culler())) {
    const std::string_view element = floats == 1   ? dialect.scalar
                                     : floats == 3 ? dialect.vector3
                                     : floats == 4 ? dialect.vector4
                                                   : dialect.matrix;
    const Type type{std::string(element), length == 0 ? "" : std::to_string(length)};
    text +=
        fmt::format("{}{};\n", dialect.global, declaration_of({std::string(name), type}, language));
  }
  return text;
}

Assignment loading_of(const BuiltIn& built_in, const Dialect& dialect) {
  const std::string name(built_in.name);
  const std::size_t first = word_at(built_in.offset);
  if (built_in.length > 0)
    return {name + "[clipcheck_i]", fmt::format("clipcheck_vector({} + 4 * clipcheck_i)", first),
            std::to_string(built_in.length)};
  if (built_in.floats == 1) return {name, fmt::format("clipcheck_float({})", first)};
  std::vector<std::string> vectors;
  for (std::size_t k = 0; k < built_in.floats; k += 4)
    vectors.push_back(fmt::format("clipcheck_vector({})", first + k));
  if (vectors.size() == 1) return {name, vectors[0] + (built_in.floats == 3 ? ".xyz" : "")};
  return {name, fmt::format(fmt::runtime(dialect.from_columns), fmt::join(vectors, ", "))};
}

std::string body_of_main(const CallPlan& plan, const Dialect& dialect) {
  std::string text;
  for (const BuiltIn& built_in : built_ins_for(plan.calls[0].is_culler()))
    text += statement_of(loading_of(built_in, dialect), dialect) + '\n';
  for (const Assignment& uniform : plan.uniforms) text += statement_of(uniform, dialect) + '\n';
  for (std::size_t number = 1; number <= plan.calls.size(); ++number)
    text += fmt::format("if (clipcheck_word({0}) == {1}) {{ clipcheck_call{1}(); }}\n",
                        word_at(offsetof(Question, call)), number);
  return text + fmt::format("clipcheck_put_word({}, clipcheck_stuck);",
                            word_at(offsetof(Reply, stuck_at)));
}

std::string filled_in(std::string_view pattern, const CallPlan& plan, Language language) {
  const Values fields{{"$Question", std::to_string(word_at(sizeof(Question)))},
                      {"$Reply", std::to_string(word_at(sizeof(Reply)))},
                      {"$overrun", std::to_string(word_at(offsetof(Reply, overrun)))},
                      {"$mark", fmt::format("{}u", overrun_mark)},
                      {"$budget", std::to_string(loop_budget)},
                      {"$body", body_of_main(plan, dialect_of(language))},
                      {"$globals", declarations_of_built_ins(plan, language)}};
  std::string text(pattern);
  for (const auto& [name, value] : fields)
    for (std::size_t at = text.find(name); at != text.npos; at = text.find(name, at + value.size()))
      text.replace(at, name.size(), value);
  return text;
}

std::vector<Line> wrapper_lines(const std::string& text, const Place& place) {
  std::vector<Line> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back({line, place, true});
  return lines;
}

}  // namespace

Source wrap(const Source& source, const Outline& outline, const CallPlan& plan) {
  Source wrapped = source;
  std::vector<Line>& lines = wrapped.lines;
  Editor(outline, plan).write_to(lines);
  const Dialect& dialect = dialect_of(source.language);
  const auto add = [&](std::size_t at, const std::string& text, const Place& place) {
    const std::vector<Line> more = wrapper_lines(text, place);
    lines.insert(lines.begin() + static_cast<std::ptrdiff_t>(at), more.begin(), more.end());
  };
  std::size_t number = 0;
  for (const Call& call : plan.calls)
    add(lines.size(), CallWriter(call, source.language).write(++number),
        source.place_of(call.function->line));
  add(lines.size(), filled_in(dialect.main, plan, source.language), {source.file});
  // After #version and #extension.
  add(outline.tokens.front().line, filled_in(dialect.head, plan, source.language), {source.file});
  return wrapped;
}

}  // namespace clipcheck::shader
