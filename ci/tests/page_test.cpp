// The HTML page: its pictures, its order, and the code that it offers.
#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <numbers>

#include "cli.hpp"
#include "render/forms.hpp"
#include "render/json/report_json.hpp"

namespace clipcheck::test {
namespace {

// The texts of what an XPath selects in a page.
std::vector<std::string> texts_in(const std::string& page, const std::string& path) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(page.c_str()));
  std::vector<std::string> texts;
  for (const pugi::xpath_node& found : document.select_nodes(path.c_str()))
    texts.push_back(pugi::xpath_query(".").evaluate_string(found));
  return texts;
}

// The paths of a screen's texels: 1 is the exact picture, 2 the clipper's and 3 the difference.
std::string texels_at(int place) { return fmt::format("(//g[@shape-rendering])[{}]/path", place); }

bool shows_a_difference(const std::string& page) {
  return !texts_in(page, texels_at(3) + "[@stroke != '#d5dae0']").empty();
}

class Page : public Cli {
 protected:
  // The far plane cuts a corner off, and w differs along each edge.
  static constexpr const char* cut_triangle =
      R"({"scalar": "f32", "vertices": [[-1,-1,0,2], [3,-2,6,4], [0,0.75,0,1]],
          "attributes": [[0,0,0,0,0,1], [0,0,0,0,0,5], [0,0,0,0,0,2]]})";

  [[nodiscard]] std::string shown(const std::string& input, const std::string& clipper = "") const {
    write("case.json", input);
    return must("clipcheck show case.json " + clipper);
  }

  [[nodiscard]] detail::Report report_of_fault(const std::string& name) const {
    write("case.json", cut_triangle);
    EXPECT_EQ(report("verify --corpus case.json " + specimen(name), 1)["failed"], 1);
    return detail::read_report((folder / "report.json").string());
  }

  static std::string page_of(const detail::Report& found) {
    return detail::html_page(found, detail::verdict_on(found, {}, nullptr));
  }
};

TEST_F(Page, ARightAnswerShowsNoDifference) {
  const std::string page = shown(cut_triangle, "--impl sutherland-hodgman");
  EXPECT_THAT(texts_in(page, texels_at(1)), testing::SizeIs(2));
  EXPECT_EQ(texts_in(page, texels_at(1) + "/@d"), texts_in(page, texels_at(2) + "/@d"));
  EXPECT_FALSE(shows_a_difference(page));
  EXPECT_THAT(page, HasSubstr("no difference shows"));
}

TEST_F(Page, EachKindOfFaultShowsAndIsNamed) {
  const std::vector<std::array<const char*, 3>> faults{
      {"reversed-when-cut", cut_triangle, "winding or direction reversed"},
      {"attributes-past-four-skipped", cut_triangle, "attribute 5 (smooth) is off"},
      {"no-far-wall", cut_triangle, "extra: "},
      {"vulkan-depth-in-gl", R"({"vertices": [[0,0,-1,1], [1,0,1,1], [0,1,1,1]]})", "lost: "},
      {"guard-band", R"({"vertices": [[0,0,0,1], [1.5,0,0,1], [0,1,0,1]]})", "off the screen"},
      {"absolute-w", R"({"vertices": [[0,1,0,1], [0,0,0,1], [1,0,0,-1]]})", "from behind the eye"},
      {"twice-round", R"({"vertices": [[0,0,0,1], [1.5,0,0,1], [0,1.5,0,1]]})", "more than once"},
      {"ends-swapped", R"({"vertices": [[1,0,0,0], [0,0,0,1]]})", "direction reversed"},
      {"flat-from-last",
       R"({"vertices": [[0,0,0,1], [0,1,0,1], [1,0,0,1]], "attributes": [[1],[0],[0]],
           "roles": ["flat"]})",
       "attribute 0 (flat) is off by up to 1"}};
  for (const auto& [name, input, words] : faults) {
    const std::string page = shown(input, specimen(name));
    EXPECT_TRUE(shows_a_difference(page)) << name;
    EXPECT_THAT(texts_in(page, "//text"), testing::Contains(HasSubstr(words))) << name;
  }
}

TEST_F(Page, TheVertexThatAReportNamesIsMarked) {
  detail::Report found = report_of_fault("attributes-past-four-skipped");
  for (const std::size_t vertex : {0, 1}) {
    found.clippers.at(0).findings.at(0).reproducer->first.where = {.vertex = vertex,
                                                                   .attribute = 0};
    EXPECT_THAT(texts_in(page_of(found), "//text"),
                testing::Contains(testing::StartsWith(fmt::format("vertex {} has", vertex))));
  }
}

TEST_F(Page, FindingsComeWorstFirstAndHarmlessOnesAreFolded) {
  detail::Report found = report_of_fault("no-far-wall");
  std::vector<detail::Finding>& findings = found.clippers.at(0).findings;
  findings.resize(3, findings.at(0));
  findings[0].harm = detail::Harm::invisible;
  findings[0].condition = {.words = "<b>"};
  findings[1].harm = detail::Harm::extreme;
  findings[2].harm = detail::Harm::fatal;
  const std::string page = page_of(found);
  EXPECT_THAT(texts_in(page, "//*[@class='finding']/*[1]/span[1]"),
              testing::ElementsAre("fatal", "extreme", "invisible"));
  EXPECT_THAT(texts_in(page, "//details[@class='finding'][not(@open)]/summary/span[2]"),
              testing::ElementsAre(testing::EndsWith("<b>")));
  // The list that the page opens with comes before any picture, and leads to each finding.
  EXPECT_THAT(texts_in(page, "//ol[not(preceding::svg)]/li/a/@href"),
              testing::ElementsAre("#finding-1", "#finding-2", "#finding-3"));
  EXPECT_THAT(texts_in(page, "//*[@class='finding']/@id"),
              testing::ElementsAre("finding-1", "finding-2", "finding-3"));
}

TEST_F(Page, TheChartAddsUpTheScenesOfEachSize) {
  detail::Report found = report_of_fault("no-far-wall");
  for (const std::uint64_t wrong : {10, 64}) {
    found.clippers.at(0).totals.scenes[{.decade = 4, .reversed_z = wrong == 10}] = {
        .cases = 100, .wrong = wrong, .pixels = 25};
  }
  EXPECT_THAT(texts_in(page_of(found), "//text"), testing::Contains("37%"));
}

TEST_F(Page, AHugeRingMakesASmallPage) {
  json star{{"window", {-1, -1, 1, 1}}};
  for (int i = 0; i < 3000; ++i) {
    const double angle = std::numbers::pi * i / 1500;
    const double radius = i % 2 == 0 ? 0.3 : 0.9;
    star["vertices"].push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  EXPECT_LT(shown(star.dump()).size(), 60000);
}

TEST_F(Page, TheCaseIsOfferedInTheClippersLanguageAndInC) {
  detail::Report found = report_of_fault("no-far-wall");
  detail::Finding& finding = found.clippers.at(0).findings.at(0);
  finding.most_harmful.reset();
  finding.your_case.reset();
  finding.camera.reset();
  const auto languages = [&](const std::string& clipper) {
    finding.reproducer->replay = "clipcheck verify " + clipper + " --corpus -";
    std::string names;
    for (const std::string& title : texts_in(page_of(found), "//details[@class='snippet']/summary"))
      names += title.substr(title.rfind(' '));
    return names;
  };
  EXPECT_EQ(languages("--exec 'python3 clipper.py'"), " Python C++");
  EXPECT_EQ(languages("--exec python/clipper.mjs"), " JavaScript C++");
  EXPECT_EQ(languages("--exec 'cargo run -q'"), " Rust C++");
  EXPECT_EQ(languages("--plugin clipper.so"), " C++ Python Rust JavaScript");
}

TEST_F(Page, PastedCasesKeepTheirBitsInEachLanguage) {
  const std::vector<std::pair<const char*, std::array<double, 4>>> cases{
      {R"({"scalar": "f32", "vertices": [["nan", "-inf", -0.0, 1e-45]]})",
       {NAN, -HUGE_VAL, -0.0, 0x1p-149}},
      {R"({"scalar": "f32", "vertices": [[0.1, 16777216, 1e30, 3.4028235e38]],
           "attributes": [["inf"]], "planes": [[0,0,0,1]]})",
       {0.1F, 0x1p24, 1e30F, 0x1.fffffep127}},
      {R"({"vertices": [[0.1, 5e-324, -0.0, 1e300]]})", {0.1, 0x1p-1074, -0.0, 1e300}},
      {R"({"scalar": "i32", "window": [0,0,9,9], "vertices": [[-2147483648, 2147483647], [1, 2]]})",
       {-0x1p31, 0x1p31 - 1, 1, 2}}};
  struct Program {
    const char *language, *file, *block, *whole, *command;
  };
  constexpr const char* c_block =
      "{{\n{}for (unsigned i = 0; i < 4; ++i) {{ const unsigned n = sizeof *vertices / sizeof "
      "**vertices; put(vertices[i / n][i % n]); }} }}\n";
  constexpr const char* c_whole =
      "#include <math.h>\n#include <stdio.h>\n#include <string.h>\n"
      "static void put(double x) {{ unsigned long long b; memcpy(&b, &x, 8); "
      "printf(\"%016llx\\n\", b); }}\nint main(void) {{\n{}}}\n";
  const std::vector<Program> programs{
      {"C or", "a.c", c_block, c_whole, "cc -std=c99 -pedantic-errors a.c -o a && ./a"},
      {"C or", "a.cpp", c_block, c_whole, "c++ -pedantic-errors a.cpp -o a && ./a"},
      {"Python", "a.py", "{}for x in sum(vertices, []): print(struct.pack('>d', x).hex())\n",
       "import struct\n{}", "python3 a.py"},
      {"Rust", "a.rs",
       "{}for x in vertices.concat() {{ println!(\"{{:016x}}\", (x as f64).to_bits()); }}\n",
       "fn main() {{\n{}}}\n", "rustc a.rs -o a && ./a"},
      {"JavaScript", "a.mjs",
       "{{\n{}for (const x of vertices.flat()) {{ b.writeDoubleBE(x); "
       "console.log(b.toString('hex')); }} }}\n",
       "const b = Buffer.alloc(8);\n{}", "node a.mjs"}};
  std::vector<std::string> pages;
  std::string bits;
  for (const auto& [input, numbers] : cases) {
    pages.push_back(shown(input));
    for (const double x : numbers)
      bits += fmt::format("{:016x}\n", std::bit_cast<std::uint64_t>(x));
  }
  for (const Program& program : programs) {
    const std::string path =
        fmt::format("//details[contains(summary, '{}')]/pre", program.language);
    std::string blocks;
    for (const std::string& page : pages)
      blocks += fmt::format(fmt::runtime(program.block), texts_in(page, path).at(0));
    write(program.file, fmt::format(fmt::runtime(program.whole), blocks));
    EXPECT_EQ(must(program.command), bits) << blocks;
  }
}

}  // namespace
}  // namespace clipcheck::test
