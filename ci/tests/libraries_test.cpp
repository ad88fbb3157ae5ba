// Clippers of engines and of maps, at fixed versions. docs/results/findings.md explains each
// failure here.
#include <limits>

#include "library.hpp"

namespace clipcheck::test {
namespace {

class Library : public LibraryTest {};

TEST_F(Library, AllegroPassesOrdinaryCasesIfNaNIsAllowed) {
  expect_pass(plugin("allegro") + "--family generic,inside,bent --cases 3000 " +
              "--allow finite-output,idempotence");
}

TEST_F(Library, GeneratedCasesFindAllegrosCutsAlongASidePlane) {
  const json result = report(plugin("allegro") + "--family on-wall --cases 5000", 1);
  EXPECT_THAT(broken_in(result), testing::Contains("finite-output"));
}

TEST_F(Library, AllegrosFixedPointPassesAtSmallCoordinates) {
  expect_pass(plugin("allegro") + "--plugin-option fixed --family generic,inside --cases 2000 " +
              R"(--profile '{"max_coordinate": 262144, "camera": {"x_slope": 1, "y_slope": 1, )"
              R"("near": 16384, "far": 131072, "handedness": "left"}, "rounding": 32}')");
}

TEST_F(Library, IrrlichtPassesOrdinaryCases) {
  expect_pass(plugin("irrlicht") + "--family generic,inside,camera --cases 3000");
}

// Both faults come from Irrlicht's epsilon, on an edge that is nearly in a plane.
TEST_F(Library, GeneratedCasesFindThatIrrlichtLosesACornerOrGivesNaN) {
  const json result = report(plugin("irrlicht") + "--family on-wall --level visible", 1);
  EXPECT_THAT(broken_in(result), testing::IsSupersetOf({"finite-output", "nothing-lost"}));
  EXPECT_EQ(result.at("failures").at(0).at("harm"), "fatal");
}

TEST_F(Library, GeneratedCasesFindThatAggKeepsALineThatMissesTheWindow) {
  const json found = fault(plugin("agg") + "--family thin-window", "containment");
  EXPECT_TRUE(found.at("expected").at("exact").empty());
}

TEST_F(Library, AggHasNoVisibleFaultOnDoubles) {
  expect_pass(plugin("agg") + R"(--level visible --profile '{"scalar": "f64"}')");
}

TEST_F(Library, GeosPassesPolylines) {
  expect_pass(plugin("geos") + "--family generic,lattice --cases 2000 " +
              R"(--profile '{"primitives": ["polyline"]}')");
}

// GEOS's other wrong answers need more than four vertices, so that limit leaves only this one.
TEST_F(Library, GeneratedCasesFindThatGeosFillsANotchTwice) {
  const json found = fault(plugin("geos") + "--family lattice --cases 10000 " +
                               R"(--profile '{"primitives": ["concave"], "max_vertices": 4}')",
                           "nothing-extra");
  EXPECT_EQ(found.at("answer").at("starts").size(), 1) << "the notch is a second outer ring";
}

TEST_F(Library, GeneratedCasesFindThatD3LosesAPolygonRoundTheWindow) {
  const json found = fault(package("d3-geo") + "--family lattice --cases 1500", "nothing-lost");
  EXPECT_EQ(found.at("case").at("primitive"), "rings");
}

TEST_F(Library, D3PassesPolylines) {
  expect_pass(package("d3-geo") + "--cases 1000 " +
              R"(--profile '{"primitives": ["polyline"], "max_coordinate": 1e9}')");
}

TEST_F(Library, ThreePassesWhatTheNearPlaneAloneCuts) {
  write("near.jsonl", R"({"vertices": [[0,0,0,1],[1,2,-3,2]]}
                         {"vertices": [[0,0,0,1],[1,0,0,2],[1,2,-3,2]]})");
  expect_pass(package("three") + "--corpus near.jsonl");
}

TEST_F(Library, GeneratedCasesFindThreesFaultsAtBothDepthPlanes) {
  const json result = report(package("three") + "--family generic --cases 500", 1);
  EXPECT_THAT(broken_in(result), testing::IsSupersetOf({"containment", "nothing-lost"}));
}

TEST_F(Library, ThreesDecalGeometryPasses) { expect_pass(package("three-decal") + "--cases 2000"); }

// With more vertices, a wrong answer can overrun OpenCV's stack.
TEST_F(Library, GeneratedCasesFindThatOpenCvReturnsItsMarkerAsAVertex) {
  const json found = fault(plugin("opencv") + "--plugin-option convex --family shared-edge " +
                               R"(--cases 200 --profile '{"max_vertices": 4}')",
                           "containment");
  EXPECT_EQ(found.at("answer").at("vertices").at(0).at(0), std::numeric_limits<float>::max());
}

TEST_F(Library, OpenCvIntersectsMostPolygonsRightly) {
  const json result = report(plugin("opencv") + "--plugin-option convex --family generic " +
                                 R"(--cases 500 --profile '{"max_vertices": 4}')",
                             1);
  EXPECT_GT(result.at("passed"), 450);
}

// Nine in ten must pass, which they would not if the adapter mistook the angles.
TEST_F(Library, GeneratedCasesFindThatOpenCvLosesCornersOfRectanglesThatCoincide) {
  const json result =
      report(plugin("opencv") + "--plugin-option rotated --family coincide --level visible " +
                 R"(--cases 200 --profile '{"max_coordinate": 4096}')",
             1);
  EXPECT_THAT(broken_in(result), testing::Contains("nothing-lost"));
  EXPECT_GT(result.at("passed"), 180);
}

TEST_F(Library, LeafletPassesWithAndWithoutRounding) {
  expect_pass(package("leaflet") + R"(--cases 3000 --profile '{"scalar": ["f64", "i32"]}')");
}

TEST_F(Library, TurfPasses) { expect_pass(package("turf") + "--cases 1500"); }

TEST_F(Library, GeojsonVtPasses) { expect_pass(package("geojson-vt") + "--cases 1500"); }

TEST_F(Library, DirectCallsShowTheFaultsOfDebiansLibraries) {
  // GEOS leaks where it throws.
  const std::string out = must("ASAN_OPTIONS=detect_leaks=0 \"$BUILD/ci/adapters/confirm\"");
  for (const char* line : {
           "the diagonal: no intersection",
           "nan) (1.00006, -1.00006, 1.00006)",
           "(0, -914.785, 914.785) (1.39266, 0, 0)",
           "near plane at 65536: (32834, 0, 66000)",
           "(2936053, 4193893, 4194304) (3774848, -4194048, 4194304)",
           "Irrlicht, on the screen: (0, 0) (-0.5, 1) (-1, 0)\n",
           "a notch, valid: area 0.2875 for 0.2125",
           "along three sides, valid: area 0.25 for 0.75",
           "a hole, valid: area 0.25 for 0.75",
           "a sliver, valid: area NULL",
           "apart: area 0, (3.40282e+38, 3.40282e+38)\n",
           "small: area 0, (3.40282e+38, 3.40282e+38) (0.002, 0.002) (0.004, 0.004)\n",
           "a shared side: area 3, (-1, 0) (-1, -2) (0, 0) (-1, 4)\n",
           "a repeated vertex: area 11.625,",
           "half a turn: none\n",
           "shared sides: partial (-0.946294, -1.05097) (0.946294, 1.05097)\n",
           "unlike sizes: full (-0.5, 0.5) (0.5, -0.5)\n",
           "huge: full (-1e+06, 1e+06) (-1e+06, -1e+06)",
           "AGG: (51, 0) to (48, 0)",
           "AGG: (64, 24) to (96, 24)",
       })
    EXPECT_THAT(out, HasSubstr(line));
}

TEST_F(Library, DirectCallsShowTheFaultsOfNpmPackages) {
  const std::string out = must(node("confirm"));
  for (const char* line : {
           "through two corners: area 0,",
           "just past them: area 16,",
           "a far end: area 0, path M0,0L4,4",
           "a line through both planes: (1, 0, -1) (0.308, 0, 1.077)",
           "both planes: (0.333, 0.667, -1) (0.5, 0, 0.5) (0.167, 0, 1) (0, 0.095, 1)\n",
           "level with the eye: (NaN, NaN, NaN)",
           "with z = w: (0, 0, 1) (NaN, ",
           "round the window: [[4,0],[4,4],[4,4],[4,0]]",
       })
    EXPECT_THAT(out, HasSubstr(line));
}

}  // namespace
}  // namespace clipcheck::test
