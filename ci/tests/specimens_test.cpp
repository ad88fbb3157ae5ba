// The two things that trust rests on: every planted fault is caught, and no sound clipper is
// blamed.
#include "specimens.hpp"

#include "cli.hpp"

namespace clipcheck::planted {

void PrintTo(const Specimen& specimen, std::ostream* out) { *out << specimen.name; }

}  // namespace clipcheck::planted

namespace clipcheck::test {
namespace {

using planted::Specimen;

std::vector<Specimen> specimens(bool faulty) {
  std::vector<Specimen> chosen = planted::specimens();
  std::erase_if(chosen,
                [&](const Specimen& specimen) { return specimen.breaks.empty() == faulty; });
  return chosen;
}

std::string name_of(const testing::TestParamInfo<Specimen>& info) {
  return identifier(info.param.name);
}

class PlantedFault : public Cli, public testing::WithParamInterface<Specimen> {};
class SubtleFault : public Cli, public testing::WithParamInterface<Specimen> {};
class SoundClipper : public Cli, public testing::WithParamInterface<Specimen> {};

class WrongAnswer : public Cli, public testing::WithParamInterface<Specimen> {};
class RareFault : public Cli, public testing::WithParamInterface<Specimen> {};

bool draws(const Specimen& specimen) { return specimen.keys.find("image") != std::string::npos; }

// The corpora hold no viewports or sizes, and images are slow to judge.
bool draws_more_than_plain_triangles(const Specimen& specimen) {
  const std::array more{"primitives", "viewports",     "depth_clamp", "convention",
                        "flat",       "noperspective", "distance"};
  return draws(specimen) && std::ranges::any_of(more, [&](const char* word) {
           return specimen.keys.find(word) != std::string::npos;
         });
}

std::vector<Specimen> wrong_answers() {
  std::vector<Specimen> chosen = specimens(true);
  std::erase_if(chosen, [](const Specimen& specimen) {
    return !specimen.stateless || specimen.breaks == "reach" ||
           draws_more_than_plain_triangles(specimen);
  });
  return chosen;
}

// docs/results/evidence.md asks for more than the one of a default run.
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

// Some faults need a number an ulp off, or two. A fault of counts, or of state, is not shrunk.
bool is_shrunk(const json& failure) {
  int long_numbers = 0;
  for (const json& vertex : failure["case"].value("vertices", json())) {
    for (const json& x : vertex) long_numbers += x.is_number() && digits_of(x) > 6 ? 1 : 0;
  }
  return long_numbers <= 2 || failure.contains("detail");
}

TEST_P(PlantedFault, IsCaughtShrunkAndReplayed) {
  const Specimen& fault = GetParam();
  // A virtual machine can take longer than the time limit to hand out a gigabyte.
  const std::string quick = fault.breaks == "termination" ? " --timeout 0.5"
                            : fault.breaks == "memory"    ? " --memory 100 --timeout 60"
                                                          : "";
  // What the first cases of a default run catch, the whole run does.
  json failure;
  std::vector<const char*> runs{" --cases 1500", ""};
  if (draws(fault)) runs.insert(runs.begin(), " --cases 300");
  for (const char* cases : runs) {
    const CommandResult outcome = shell("clipcheck verify --json - " + specimen(fault.name) +
                                        quick + ' ' + fault.flags + cases);
    const json found = json::parse(outcome.out);
    // One fault may break several properties, and is reported under the one that does most harm.
    // If only follow-ups meet it, the finding alone has its property.
    const bool is_named = std::ranges::count(broken_in(found), fault.breaks) > 0 ||
                          std::ranges::count(properties_of(found), fault.breaks) > 0;
    if (outcome.status == 1 && is_named) failure = found["failures"].at(0);
    if (!failure.is_null() && is_shrunk(failure)) break;
  }
  ASSERT_FALSE(failure.is_null());
  EXPECT_TRUE(is_shrunk(failure)) << failure["case"];

  const CommandResult again = shell(failure["replay"]);
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.out, HasSubstr("FAILED " + failure["property"].get<std::string>()));
}

// These are under 32 ulps, or need scenes, meshes or varied attributes.
TEST_P(SubtleFault, IsCaughtOnEachSeed) {
  for (int seed = 2; seed < 2 + seeds(); ++seed) {
    const std::string run =
        specimen(GetParam().name) + ' ' + GetParam().flags + " --seed " + std::to_string(seed);
    EXPECT_EQ(shell("clipcheck verify " + run).status, 1) << seed;
  }
}

TEST_P(SoundClipper, RaisesNoAlarm) {
  const bool image = draws(GetParam());
  // Rounding decides what lies in a slanted plane, and fixed point has few digits near the eye.
  const std::string& keys = GetParam().keys;
  const bool coarse = keys.find(R"("convention": "planes")") != std::string::npos ||
                      keys.find("fraction_bits") != std::string::npos;
  for (int seed = 1; seed <= seeds(); ++seed) {
    const json found =
        report("verify " + specimen(GetParam().name) + (image ? " --cases 3000" : "") + " --seed " +
                   std::to_string(seed),
               0);
    EXPECT_EQ(found["cases"], image ? 3000 : 20000);
    // At real size the same rounding is sixty times as many pixels.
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

// The judge allows a line a pixel either way, so it would not see these go wrong.
TEST(LawfulRasteriser, DrawsEachKindOfLineByItsRule) {
  const auto line = [](const char* name, double x0, double y0, double x1, double y1, double width) {
    std::string text;
    for (const auto& [at, count] : drawn_by(
             name, {{x0 / 16 - 1, y0 / 16 - 1, 0, 1}, {x1 / 16 - 1, y1 / 16 - 1, 0, 1}}, width))
      text += std::to_string(at.first) + std::to_string(at.second) + std::string(count, ' ');
    return text;
  };
  // Diamond exit: not the pixel of the end, nor one whose diamond is behind the start.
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
  // The many lines would only be passed over by a clipper of triangles.
  const bool lines = GetParam().keys.find("line") != std::string::npos;
  const std::string files = lines ? "$(ls *.jsonl)" : "$(ls *.jsonl | grep -v outcodes)";
  const CommandResult outcome =
      shell("cd \"$SOURCE/corpus/data\" && cat " + files + " | clipcheck verify --corpus - " +
            specimen(GetParam().name) + ' ' + GetParam().flags);
  EXPECT_EQ(outcome.status, 1) << outcome.out << outcome.err;
}

TEST_P(RareFault, IsFoundByTheFuzzer) {
  EXPECT_EQ(
      shell("clipcheck fuzz --first --jobs 1 --cases 1000000 " + specimen(GetParam().name)).status,
      1);
  EXPECT_EQ(shell("clipcheck verify --corpus clipcheck-findings.jsonl " + specimen(GetParam().name))
                .status,
            1);
}

// Generated cases catch each of these, as PlantedFault shows.
TEST_F(Cli, EachReportedFaultHasAPlantedOneOfItsKind) {
  const std::map<std::string, std::string> planted_as{
      {"corner-ping-pong", "corner-ping-pong"},
      {"outcode-never-clears", "outcode-never-clears"},
      {"long-line", "product-wraps"},
      {"huge-line", "saturates-first"},
      {"float-window-minus-one", "real-window-one-short"},
      {"along-the-edge", "divides-along-the-edge"},
      {"either-direction", "rounds-from-first-end"},
      {"concave-around-a-side", "leaves-bridges"},
      {"diagonal-dropped", "product-wraps"},
      {"huge-full-screen", "loses-huge-triangles"},
      {"apex-vertex", "divides-and-multiplies-back"},
      {"noperspective-at-w-zero", "noperspective-over-zero-w"},
      {"noperspective-vertical-edge", "noperspective-from-x"},
      {"tiny-w-inside", "cuts-at-minimum-w"}};
  const std::vector<json> reported =
      json_lines(shell(R"(cat "$SOURCE/corpus/data/reported.jsonl")").out);
  EXPECT_EQ(reported.size(), planted_as.size());
  for (const json& record : reported)
    EXPECT_EQ(std::ranges::count(specimens(true), planted_as.at(record["id"]), &Specimen::name), 1)
        << record["id"];
}

INSTANTIATE_TEST_SUITE_P(Each, WrongAnswer, testing::ValuesIn(wrong_answers()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, RareFault, testing::ValuesIn(planted::rare_faults()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, PlantedFault, testing::ValuesIn(specimens(true)), name_of);
INSTANTIATE_TEST_SUITE_P(Each, SubtleFault, testing::ValuesIn(planted::subtle_faults()), name_of);
INSTANTIATE_TEST_SUITE_P(Each, SoundClipper, testing::ValuesIn(specimens(false)), name_of);

}  // namespace
}  // namespace clipcheck::test
