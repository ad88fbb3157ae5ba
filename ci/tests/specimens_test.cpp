// The two things that trust rests on: every planted fault is caught, and no sound clipper is
// blamed.
#include "specimens.hpp"

#include "cli.hpp"
#include "in_process.hpp"

namespace clipcheck::planted {

void PrintTo(const Specimen& specimen, std::ostream* out) { *out << specimen.name; }

}  // namespace clipcheck::planted

namespace clipcheck::test {
namespace {

using planted::Specimen;

std::vector<Specimen> specimens(bool faulty) {
  std::vector<Specimen> chosen = planted::specimens();
  std::erase_if(chosen, [&](const Specimen& specimen) { return specimen.is_sound() == faulty; });
  return chosen;
}

Specimen planted_fault(const std::string& name) {
  for (const Specimen& fault : specimens(true)) {
    if (fault.name == name) return fault;
  }
  throw std::invalid_argument(name + " is not among the faults that PlantedFault tries");
}

std::string name_of(const testing::TestParamInfo<Specimen>& info) {
  return identifier(info.param.name);
}

class PlantedFault : public Cli, public testing::WithParamInterface<Specimen> {};
class SubtleFault : public Cli, public testing::WithParamInterface<Specimen> {};
class SoundClipper : public Cli, public testing::WithParamInterface<Specimen> {};

class WrongAnswer : public Cli, public testing::WithParamInterface<Specimen> {};
class RareFault : public Cli, public testing::WithParamInterface<Specimen> {};

// The shipped corpora have no viewports, point sizes or line widths, so they cannot show these.
bool draws_more_than_plain_triangles(const Specimen& specimen) {
  const std::array more{"primitives", "viewports",     "depth_clamp", "convention",
                        "flat",       "noperspective", "distance"};
  return specimen.draws() && std::ranges::any_of(more, [&](const char* word) {
           return specimen.keys.find(word) != std::string::npos;
         });
}

std::vector<Specimen> wrong_answers() {
  std::vector<Specimen> chosen = specimens(true);
  std::erase_if(chosen, [](const Specimen& specimen) {
    return !specimen.shows_in_one_case() || draws_more_than_plain_triangles(specimen);
  });
  return chosen;
}

// The tests use one seed. The measurements of docs/results/evidence.md set more.
int seeds() {
  const char* given = std::getenv("CLIPCHECK_SEEDS");
  return given == nullptr ? 1 : std::stoi(given);
}

// How many binary digits a number needs.
int digits_of(double x) {
  int exponent = 0;
  int digits = 0;
  for (x = std::frexp(x, &exponent); x != std::round(x); x *= 2) ++digits;
  return digits;
}

// A shrunk case has few vertices, and nearly all of its coordinates are round numbers. Two may be
// long, because some faults need a number that is one ulp off.
bool is_small(const json& input) {
  constexpr std::size_t most_vertices = 6;  // a triangle with a triangular hole
  constexpr int round_digits = 6;
  const json rings = input.contains("rings") ? input["rings"] : json::array({input.at("vertices")});
  std::size_t vertices = 0;
  int long_numbers = 0;
  for (const json& ring : rings) {
    vertices += ring.size();
    for (const json& vertex : ring) {
      for (const json& x : vertex)
        long_numbers += x.is_number() && digits_of(x) > round_digits ? 1 : 0;
    }
  }
  return vertices <= most_vertices && long_numbers <= 2;
}

// A finding that rests on a count of scenes, or on the clipper's state, has no one case to shrink.
// It explains itself in a "detail" instead.
bool is_shrunk(const json& failure, const Specimen& fault) {
  return is_small(failure.at("case")) || (!fault.shows_in_one_case() && failure.contains("detail"));
}

TEST(ShrunkCase, HasNeitherLongNumbersNorManyVerticesInAnyShape) {
  EXPECT_TRUE(is_small(R"({"vertices": [[0,0], [0.1,1], [1,0.1]]})"_json));
  EXPECT_FALSE(is_small(R"({"vertices": [[0.1,0], [0.1,1], [1,0.1]]})"_json));
  EXPECT_TRUE(is_small(R"({"rings": [[[0,0], [9,0], [0,9]], [[1,1], [1,2], [2,1]]]})"_json));
  EXPECT_FALSE(is_small(R"({"rings": [[[0,0], [9,0], [0,9]], [[1.1,1], [1.1,2], [2.1,1]]]})"_json));
  EXPECT_FALSE(
      is_small(R"({"rings": [[[0,0], [9,0], [9,9], [0,9]], [[1,1], [1,2], [2,1]]]})"_json));
}

TEST_P(PlantedFault, IsCaughtShrunkAndReplayed) {
  const Specimen& fault = GetParam();
  // A virtual machine can take longer than the time limit to hand out a gigabyte.
  const std::string quick = fault.breaks == "termination" ? " --timeout 0.5"
                            : fault.breaks == "memory"    ? " --memory 100 --timeout 60"
                                                          : "";
  // A short run is the start of a default run, so a default run catches whatever it catches.
  json failure;
  std::vector<const char*> runs{" --cases 1500", ""};
  if (fault.draws()) runs.insert(runs.begin(), " --cases 300");
  for (const char* cases : runs) {
    const CommandResult outcome = shell("clipcheck verify --json - " + specimen(fault.name) +
                                        quick + ' ' + fault.flags + cases);
    const json found = json::parse(outcome.out);
    // One fault may break several properties, and its finding names the most harmful. If only
    // follow-ups meet the fault, then its property is in the finding but not among the broken ones.
    const bool is_named = std::ranges::count(broken_in(found), fault.breaks) > 0 ||
                          std::ranges::count(properties_of(found), fault.breaks) > 0;
    if (outcome.status == 1 && is_named) failure = found["failures"].at(0);
    if (!failure.is_null() && is_shrunk(failure, fault)) break;
  }
  ASSERT_FALSE(failure.is_null());
  EXPECT_TRUE(is_shrunk(failure, fault)) << failure["case"];

  const CommandResult again = shell(failure["replay"]);
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.out, HasSubstr("FAILED " + failure["property"].get<std::string>()));
}

// PlantedFault has tried seed 1.
TEST_P(SubtleFault, IsCaughtOnEachSeed) {
  const Specimen& fault = GetParam();
  for (int seed = 2; seed < 2 + seeds(); ++seed) {
    if (fault.shows_in_one_case()) {
      EXPECT_TRUE(fails_within(spec_of(fault), 20000, seed)) << seed;
    } else {
      said("verify --seed " + std::to_string(seed) + ' ' + specimen(fault.name) + ' ' + fault.flags,
           1);
    }
  }
}

TEST_P(SoundClipper, RaisesNoAlarm) {
  const bool image = GetParam().draws();
  // These leave more cases inconclusive. Rounding decides which side of a slanted plane a vertex
  // is on, and fixed point has few digits near the eye.
  const std::string& keys = GetParam().keys;
  const bool coarse = keys.find(R"("convention": "planes")") != std::string::npos ||
                      keys.find("fraction_bits") != std::string::npos;
  for (int seed = 1; seed <= seeds(); ++seed) {
    const json found =
        report("verify " + specimen(GetParam().name) + (image ? " --cases 3000" : "") + " --seed " +
                   std::to_string(seed),
               0);
    EXPECT_EQ(found["cases"], image ? 3000 : 20000);
    // In an image of real size, the same rounding error covers sixty times as many pixels.
    const bool tiled = image && found["subjects"][0]["profile"]["image"][0] > 256;
    const double share = tiled ? 0.07 : image ? 0.05 : coarse ? 0.03 : 0.02;
    EXPECT_LT(found["inconclusive"].get<double>(), share * found["cases"].get<double>()) << seed;
  }
}

using Hits = std::map<std::pair<int, int>, int>;

Hits drawn_by(const std::string& name, const std::vector<std::array<double, 4>>& positions,
              double size = 1) {
  planted::Input input;
  for (const auto& position : positions) input.vertices.push_back({position, {}});
  input.viewport = input.window = {0, 0, 32, 32};
  input.size = size;
  const std::vector<Specimen> all = planted::raster_specimens();
  Hits hits;
  for (const auto& fragment : std::ranges::find(all, name, &Specimen::name)->clip(input))
    ++hits[{static_cast<int>(fragment.position[0]), static_cast<int>(fragment.position[1])}];
  return hits;
}

// The judge lets a line be a pixel off, so it would not notice if these rules were drawn wrongly.
TEST(ConformingRasteriser, DrawsEachKindOfLineByItsRule) {
  const auto line = [](const char* name, double x0, double y0, double x1, double y1, double width) {
    std::string text;
    for (const auto& [at, count] : drawn_by(
             name, {{x0 / 16 - 1, y0 / 16 - 1, 0, 1}, {x1 / 16 - 1, y1 / 16 - 1, 0, 1}}, width))
      text += std::to_string(at.first) + std::to_string(at.second) + std::string(count, ' ');
    return text;
  };
  // The diamond-exit rule leaves out the last pixel, and one whose diamond is behind the start.
  EXPECT_EQ(line("snapped-fan", 1.5, 1.5, 4.5, 2.5, 1), "11 21 32 ");
  EXPECT_EQ(line("snapped-fan", 1.875, 1.875, 3.875, 1.875, 1), "21 31 ");
  EXPECT_EQ(line("homogeneous", 1.875, 1.875, 3.875, 1.875, 1), "11 21 ");
  EXPECT_EQ(line("snapped-fan", 2.5, 1.5, 2.5, 3.5, 3), "11 12 21 22 31 32 ");
  // A parallelogram has upright ends, and a rectangle square ones.
  EXPECT_EQ(line("unclipped-values", 3, 3.25, 5, 5.25, 3), "32 33 34 43 44 45 ");
  for (const char* strict : {"guard-band-planes", "split-at-each-plane"})
    EXPECT_EQ(line(strict, 3, 3.25, 5, 5.25, 3), "24 33 34 35 43 44 45 54 ");
}

// Snapping turns one triangle of each fan over, on top of two others.
TEST_F(Cli, AFoldedFanHitsAPixelThreeTimesAndPasses) {
  const std::map<std::string, std::vector<std::array<double, 4>>> folded{
      {"rasteriser",
       {{1.25, 1, 1.0625, 1}, {0, 0, 0, 1}, {-1.16015625, -0.68359375, 0.9921875, 1}}},
      {"snapped-fan",
       {{-1, 1, 0, -1.625},
        {1.3671875, -1.02197265625, 0, 1.7119140625},
        {-1.2861328125, -0.502685546875, 0, 1.2880859375}}}};
  for (const auto& [name, positions] : folded) {
    EXPECT_THAT(drawn_by(name, positions), testing::Contains(testing::Pair(testing::_, 3))) << name;
    write("fold.jsonl", json{{"vertices", positions}}.dump());
    EXPECT_EQ(report("verify --corpus fold.jsonl " + specimen(name), 0)["passed"], 1) << name;
  }
}

TEST_P(WrongAnswer, IsCaughtByTheShippedCorporaAlone) {
  // The outcode corpora are thousands of lines, which a clipper of triangles would only skip.
  const bool lines = GetParam().keys.find("line") != std::string::npos;
  const std::string files = lines ? "$(ls *.jsonl)" : "$(ls *.jsonl | grep -v outcodes)";
  must("(cd \"$SOURCE/corpus/data\" && cat " + files + ") > all.jsonl");
  EXPECT_NE(first_broken_in(folder / "all.jsonl", spec_of(GetParam())), "");
}

TEST_P(RareFault, IsFoundByTheFuzzerAndSaved) {
  said("fuzz --first --jobs 1 --cases 1000000 " + specimen(GetParam().name), 1);
  EXPECT_NE(first_broken_in(folder / "clipcheck-findings.jsonl", spec_of(GetParam())), "");
}

// corpus/data/reported.jsonl has the inputs of public bug reports. For each one, a planted clipper
// must fail on that input as the real one did. PlantedFault shows that generated cases catch that
// clipper too, and so would have found the real fault.
TEST_F(Cli, EachReportedFaultHasAPlantedOneOfItsKind) {
  struct Model {
    std::string specimen;
    std::string keys{};
    // Three specimens round differently from the real clipper, so they need other numbers.
    std::string similar_input{};
  };
  const std::map<std::string, Model> models{
      {"corner-ping-pong", {"corner-ping-pong"}},
      {"outcode-never-clears",
       {"outcode-never-clears", "",
        R"({"window": [-0.5,-2,1,-1], "vertices": [[1,-0.96875], [-2,-2]]})"}},
      {"long-line", {"product-wraps"}},
      {"huge-line",
       {"saturates-first", "",
        R"({"window": [0,0,400,400], "vertices": [[-1e10,-1e9], [10000,1200]]})"}},
      {"float-window-minus-one", {"real-window-one-short"}},
      {"along-the-edge", {"divides-along-the-edge"}},
      {"either-direction",
       {"rounds-from-first-end", "",
        R"({"window": [0,0,319,239], "vertices": [[-30,20], [30,41]]})"}},
      {"concave-around-a-side", {"leaves-bridges"}},
      {"diagonal-dropped", {"product-wraps"}},
      {"huge-full-screen", {"loses-huge-triangles"}},
      {"apex-vertex", {"divides-and-multiplies-back"}},
      {"noperspective-at-w-zero", {"noperspective-over-zero-w", R"({"convention": "vulkan"})"}},
      {"noperspective-vertical-edge", {"noperspective-from-x", R"({"convention": "vulkan"})"}},
      {"tiny-w-inside", {"cuts-at-minimum-w"}}};
  const std::vector<json> reported =
      json_lines(must(R"(cat "$SOURCE/corpus/data/reported.jsonl")"));
  EXPECT_EQ(reported.size(), models.size());
  for (const json& record : reported) {
    const Model& model = models.at(record["id"]);
    const Specimen fault = planted_fault(model.specimen);
    write("case.jsonl", model.similar_input.empty() ? record.dump() : model.similar_input);
    EXPECT_EQ(first_broken_in(folder / "case.jsonl", spec_of(fault, model.keys)), fault.breaks)
        << record["id"];
  }
}

INSTANTIATE_TEST_SUITE_P(Each, WrongAnswer, testing::ValuesIn(wrong_answers()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, RareFault, testing::ValuesIn(planted::rare_faults()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, PlantedFault, testing::ValuesIn(specimens(true)), name_of);
INSTANTIATE_TEST_SUITE_P(Each, SubtleFault, testing::ValuesIn(planted::subtle_faults()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, SoundClipper, testing::ValuesIn(specimens(false)), name_of);

}  // namespace
}  // namespace clipcheck::test
