#include "render/snippet.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/detail/shape.hpp"
#include "formats/literal.hpp"
#include "model/given.hpp"
#include "render/forms.hpp"
#include "render/json/json_text.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::size_t most_vertices_pasted = 100;

// In the patterns, {0} is a name, {1} a type, {2} the numbers, {3} the rows and {4} the columns.
struct Syntax {
  std::string_view title;
  std::vector<std::string_view> signs;  // words in a command that suggest this language
  std::string_view comment, brackets;
  std::string_view number, list, table, no_table;
  std::string_view nan, infinity;           // {0} is the type
  std::array<std::string_view, 4> types{};  // by Scalar; none where all numbers are doubles
  std::string_view f32_suffix{};
};

std::vector<Syntax> syntaxes() {
  return {{"C or C++",
           {"c", "c++", "cpp", "--impl"},
           "//",
           "{}",
           "const {1} {0} = {2};",
           "const {1} {0}[{4}] = {2};",
           "const int {0}_count = {3};\nconst {1} {0}[{3}][{4}] = {2};",
           "const int {0}_count = 0;",
           "NAN",
           "INFINITY",
           {"float", "double", "int", "long long"},
           "f"},
          {"Python",
           {"python", "python3", "py"},
           "#",
           "[]",
           "{0} = {2}",
           "{0} = {2}",
           "{0} = {2}",
           "{0} = []",
           "float(\"nan\")",
           "float(\"inf\")"},
          {"Rust",
           {"rust", "cargo", "rs"},
           "//",
           "[]",
           "let {0}: {1} = {2};",
           "let {0}: [{1}; {4}] = {2};",
           "let {0}: [[{1}; {4}]; {3}] = {2};",
           "let {0}: [[{1}; {4}]; 0] = [];",
           "{0}::NAN",
           "{0}::INFINITY",
           {"f32", "f64", "i32", "i64"}},
          {"JavaScript",
           {"javascript", "node", "deno", "bun", "js", "mjs", "cjs", "ts"},
           "//",
           "[]",
           "const {0} = {2};",
           "const {0} = {2};",
           "const {0} = {2};",
           "const {0} = [];",
           "NaN",
           "Infinity"}};
}

// The shortest decimal that reads back to the same bits.
std::string literal_in(const Syntax& syntax, double x, Scalar scalar) {
  const std::string_view type = syntax.types.at(static_cast<std::size_t>(scalar));
  if (!std::isfinite(x))
    return (x < 0 ? "-" : "") +
           fmt::format(fmt::runtime(std::isnan(x) ? syntax.nan : syntax.infinity), type);
  if (is_whole(scalar)) return std::to_string(std::llround(x));
  const bool single = scalar == Scalar::f32 && !type.empty();
  std::string text = single ? fmt::format("{}", static_cast<float>(x)) : fmt::format("{}", x);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return single ? text.append(syntax.f32_suffix) : text;
}

using NumberRows = std::vector<std::vector<double>>;

// The comment above the numbers, which says what they cannot.
std::string case_words(const Example& example) {
  const Case& input = example.input;
  std::string words = kind_text(input);
  for (std::size_t k = 0; k < input.roles.size(); ++k)
    words += fmt::format("{} {}", k == 0 ? "; roles" : ",", name(input.roles[k]));
  if (const std::size_t mirrored = example.exact->answer.mirrored; mirrored > 0)
    words += fmt::format("; the last {} expected are the piece with w < 0", mirrored);
  return words;
}

class Declarations {
 public:
  Declarations(const Syntax& syntax, const Case& input, std::string prefix)
      : scalar(input.scalar), syntax_(syntax), input_(input), prefix_(std::move(prefix)) {}

  void comment(std::string_view words) { text += fmt::format("{} {}\n", syntax_.comment, words); }

  void number(const std::string& name, double x) {
    define(syntax_.number, name, literal_in(syntax_, x, scalar), 0, 0);
  }

  void list(const std::string& name, std::span<const double> numbers) {
    define(syntax_.list, name, list_of(numbers), 0, numbers.size());
  }

  void table(const std::string& name, const NumberRows& rows, std::size_t columns) {
    constexpr std::size_t most_letters_a_line = 90;
    std::vector<std::string> items(rows.size());
    std::ranges::transform(rows, items.begin(), [&](const auto& row) { return list_of(row); });
    std::string all = fmt::format("{}", fmt::join(items, ", "));
    if (all.size() > most_letters_a_line)
      all = fmt::format("\n    {},\n", fmt::join(items, ",\n    "));
    define(rows.empty() ? syntax_.no_table : syntax_.table, name, in_brackets(all), rows.size(),
           columns);
  }

  void points(const std::string& name, std::span<const Vec4> all, std::size_t size) {
    NumberRows rows;
    for (const Vec4& p : all) rows.emplace_back(p.data(), p.data() + size);
    if (!rows.empty()) table(name, rows, size);
  }

  void rectangle(const std::string& prefix, const RotatedRectangle& given) {
    list(prefix + "center", given.center);
    list(prefix + "size", given.size);
    number(prefix + "angle_degrees", given.angle_degrees);
  }

  void positions(const std::string& name, std::span<const Vertex> vertices) {
    const std::size_t size = dimensions(input_.volume.convention);
    NumberRows rows;
    for (const Vertex& v : vertices) rows.emplace_back(v.position.data(), v.position.data() + size);
    table(name, rows, size);
  }

  void parts(const std::string& name, const std::vector<Vertex>& vertices,
             const std::vector<std::size_t>& starts) {
    std::size_t number = 0;
    for (const auto part : split_at(vertices, starts))
      positions(fmt::format("{}_{}", name, number++), part);
  }

  void attributes(const std::string& name, const std::vector<Vertex>& vertices) {
    NumberRows rows;
    for (const Vertex& v : vertices) rows.emplace_back(v.attributes.begin(), v.attributes.end());
    if (const std::size_t size = input_.vertices[0].attributes.size(); size > 0)
      table(name, rows, size);
  }

  std::string text;
  Scalar scalar;  ///< of what is declared next

 private:
  [[nodiscard]] std::string in_brackets(const std::string& items) const {
    return syntax_.brackets[0] + items + syntax_.brackets[1];
  }

  [[nodiscard]] std::string list_of(std::span<const double> numbers) const {
    std::string items;
    for (const double x : numbers)
      items += (items.empty() ? "" : ", ") + literal_in(syntax_, x, scalar);
    return in_brackets(items);
  }

  void define(std::string_view pattern, const std::string& name, const std::string& value,
              std::size_t rows, std::size_t columns) {
    text += fmt::format(fmt::runtime(pattern), prefix_ + name,
                        syntax_.types.at(static_cast<std::size_t>(scalar)), value, rows, columns) +
            '\n';
  }

  const Syntax& syntax_;
  const Case& input_;
  std::string prefix_;
};

// A culler is given its camera, where a clipper's is usually built in.
void declare_lens(Declarations& out, const Lens& lens) {
  if (lens.pinhole) {
    out.list("fx_fy_cx_cy_width_height", *lens.pinhole);
  } else if (lens.sides) {
    out.list("left_right_bottom_top", *lens.sides);
  } else {
    out.number("x_slope", lens.x_slope);
    out.number("y_slope", lens.y_slope);
  }
  out.number("near_distance", lens.near_plane);
  if (has_far_plane(lens)) out.number("far_distance", lens.far_plane);
  if (lens.clip_plane) out.list("clip_plane", *lens.clip_plane);
  if (lens.view) out.points("view_rows", *lens.view, 4);
}

void declare_solid(Declarations& out, const Case& solid) {
  if (solid.model) out.points("model_rows", *solid.model, 4);
  if (const auto& sphere = solid.sphere) {
    out.list("center", sphere->center);
    return out.number("radius", sphere->radius);
  }
  out.list("box_min", solid.box.value().min);
  out.list("box_max", solid.box->max);
}

// A case that no clipper was asked gets every kind of summary.
void declare_summary(Declarations& out, const Example& example) {
  const ExactSummary& right = example.exact->summary.value();
  const auto is_asked = [&](Output output) { return example.summary.value_or(output) == output; };
  out.scalar = Scalar::i32;
  if (example.summary != Output::area) out.number("expected_visible", right.visible ? 1 : 0);
  out.scalar = scalar_of_ratios(example.input.scalar);
  if (is_asked(Output::bounds) && right.rounded_bounds) {
    out.comment("A right answer contains this xmin, ymin, xmax and ymax, to within rounding.");
    out.list("expected_bounds", *right.rounded_bounds);
  }
  if (is_asked(Output::depth_range) && right.rounded_depth_range) {
    out.comment("A right answer contains this range, to within rounding.");
    out.list("expected_depth_range", *right.rounded_depth_range);
  }
  if (!is_asked(Output::area)) return;
  if (!right.area && right.visible) return out.comment("The area of a sphere has no exact value.");
  out.number("expected_area", round_to(out.scalar, right.area.value_or(0)));
}

std::string declarations(const Syntax& syntax, const Example& example, const std::string& prefix,
                         bool with_attributes) {
  const Case& input = example.input;
  const Volume& volume = input.volume;
  const Shape shape(input);
  Declarations out(syntax, input, prefix);
  out.comment(case_words(example));
  // An unbounded window is left out, because an integer type has no infinity.
  if (space_of(volume).has_window() && !is_unbounded(volume))
    out.list("clip_window", volume.window);
  if (space_of(volume).has_z_min()) out.number("z_min", volume.z_min);
  out.points("planes", volume.planes, 4);
  if (volume.clip_rectangle) out.rectangle("clip_", *volume.clip_rectangle);
  out.points(space_of(volume).name.data(), volume.corners, dimensions(volume.convention));
  if (example.exact->summary && space_of(volume).has_lens()) declare_lens(out, volume.lens);
  if (input.matrix) out.points("matrix_rows", *input.matrix, 4);
  if (input.rectangle) out.rectangle("", *input.rectangle);
  shape.is_solid()   ? declare_solid(out, input)
  : shape.is_rings() ? out.parts("ring", input.vertices, input.starts)
  : input.matrix     ? out.points("vertices", input.world, 3)
                     : out.positions("vertices", input.vertices);
  if (example.exact->summary) {
    declare_summary(out, example);
    return out.text;
  }
  if (with_attributes) out.attributes("attributes", input.vertices);
  const std::vector<Vertex> expected = example.rounded();
  shape.has_parts() ? out.parts("expected", expected, example.exact->answer.starts)
                    : out.positions("expected", expected);
  if (shape.has_parts() && expected.empty()) out.comment("Nothing is expected.");
  if (with_attributes) out.attributes("expected_attributes", expected);
  return out.text;
}

std::string snippet_in(const Syntax& syntax, const Reproducer& reproducer, bool with_attributes) {
  std::string text = declarations(syntax, reproducer.first, "", with_attributes);
  if (reproducer.second)
    text += declarations(syntax, *reproducer.second, "second_", with_attributes);
  if (syntax.nan == "NAN" &&
      (text.find("NAN") != std::string::npos || text.find("INFINITY") != std::string::npos))
    text = "// Needs <math.h>.\n" + text;
  return text;
}

// Splits the clipper's command into words and file extensions. Folder names are dropped, since they
// say nothing about the language.
std::vector<std::string> language_signs(const std::string& replay) {
  if (replay.find(" verify --impl ") != std::string::npos) return {"--impl"};
  const std::size_t flag = replay.find(" --exec ");
  if (flag == std::string::npos) return {};
  const std::size_t start = flag + 8;
  const bool quoted = replay[start] == '\'';
  std::vector<std::string> words(1);
  for (const char c : replay.substr(start, replay.find(quoted ? "' --" : " ", start) - start)) {
    if (c == '/') {
      words.back().clear();
    } else if (std::string_view(" .'\"").find(c) != std::string_view::npos) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  return words;
}

}  // namespace

void add_snippets(pugi::xml_node parent, const Reproducer& reproducer, bool with_attributes) {
  if (reproducer.first.input.vertices.size() > most_vertices_pasted) return;
  const std::vector<Syntax> all = syntaxes();
  const std::vector<std::string> words = language_signs(reproducer.replay);
  const auto own = std::ranges::find_if(all, [&](const Syntax& syntax) {
    return std::ranges::find_first_of(words, syntax.signs) != words.end();
  });
  const auto add = [&](const Syntax& syntax, bool open) {
    pugi::xml_node details = add_element(parent, "details", {{"class", "snippet"}});
    if (open) details.append_attribute("open") = "";
    add_element(details, "summary", {}, fmt::format("For your own test, in {}", syntax.title));
    add_element(details, "pre", {}, snippet_in(syntax, reproducer, with_attributes));
  };
  const Syntax& first = own == all.end() ? all[0] : *own;
  add(first, true);
  for (const Syntax& syntax : all) {
    if (&syntax != &first && (own == all.end() || &syntax == all.data())) add(syntax, false);
  }
}

}  // namespace clipcheck::detail
