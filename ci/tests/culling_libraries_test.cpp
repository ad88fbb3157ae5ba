// Cullers of engines and of math libraries, at fixed versions. docs/results/culling-libraries.md
// explains each failure here.
#include <cmath>

#include "library.hpp"

namespace clipcheck::test {
namespace {

class CullingLibrary : public LibraryTest {
 protected:
  static std::string package(const std::string& name, int cases = 3000) {
    return LibraryTest::package(name) + "--cases " + std::to_string(cases) + ' ';
  }

  [[nodiscard]] json faulty_case(const std::string& arguments, const std::string& property) const {
    return fault(arguments, property).at("case");
  }
};

TEST_F(CullingLibrary, CglmPasses) { expect_pass(plugin("cglm")); }

TEST_F(CullingLibrary, CesiumPasses) { expect_pass(package("cesium-culling")); }

TEST_F(CullingLibrary, ThreePassesBoxesAndSpheres) { expect_pass(package("three-frustum")); }

TEST_F(CullingLibrary, ThreeKeepsEveryVisibleMeshThatIsNotSheared) {
  expect_pass(package("three-frustum") + "--allow outside-culled " +
                  R"(--profile '{"primitives": ["oriented-box"], "excludes": ["sheared"]}')",
              0.8);
}

TEST_F(CullingLibrary, GeneratedCasesFindThatThreeCullsAShearedMesh) {
  const json found = faulty_case(package("three-frustum", 8000) + "--family frustum-edge " +
                                     R"(--profile '{"primitives": ["oriented-box"]}')",
                                 "visible-kept");
  EXPECT_TRUE(found.contains("model"));
}

TEST_F(CullingLibrary, BabylonHasNoVisibleFaultWithoutAModel) {
  expect_pass(package("babylon") +
              R"(--level visible --profile '{"primitives": ["box", "sphere"]}')");
}

TEST_F(CullingLibrary, GeneratedCasesFindThatBabylonCullsAStretchedMesh) {
  const json found = faulty_case(package("babylon", 8000) + "--family frustum-edge " +
                                     R"(--profile '{"primitives": ["oriented-box"]}')",
                                 "visible-kept");
  EXPECT_TRUE(found.contains("model"));
}

TEST_F(CullingLibrary, MathGlPassesWithoutAModel) {
  expect_pass(package("math-gl") + R"(--profile '{"primitives": ["box", "sphere"]}')");
}

TEST_F(CullingLibrary, GeneratedCasesFindThatMathGlCullsABoxThatItHasMoved) {
  EXPECT_TRUE(faulty_case(package("math-gl"), "visible-kept").contains("model"));
}

TEST_F(CullingLibrary, ImathHasNoVisibleFaultOnDoubles) {
  expect_pass(plugin("imath") + R"(--level visible --profile '{"scalar": "f64"}')");
}

// Under one generated case in 10,000 shows either fault, so these are the cases of the direct
// calls.
TEST_F(CullingLibrary, ImathOnFloatsCullsWhatIsInTheMiddleOfALongVolume) {
  write("long.jsonl", R"({"camera": {"x_slope": 1, "y_slope": 1, "near": 1, "far": 1e10},
                          "scalar": "f32", "box": {"min": [-1,-1,-11], "max": [1,1,-9]}}
                         {"camera": {"orthographic": true, "left": -0.5, "right": 0.5,
                                     "bottom": -0.5, "top": 0.5, "near": 1, "far": 10000,
                                     "eye": [0,0,0], "target": [6,2,-3], "up": [-3,6,-2]},
                          "scalar": "f32", "sphere": {"center": [6000,2000,-3000], "radius": 0.25}})");
  EXPECT_EQ(report(plugin("imath") + "--corpus long.jsonl", 1).at("failed"), 2);
}

// OGRE takes its planes from a matrix of floats, whose far plane is not quite the camera's. It
// refuses an orthographic camera whose near plane is not in front of the eye.
TEST_F(CullingLibrary, OgresFrustumTestPasses) { expect_pass(plugin("ogre"), 0.85); }

TEST_F(CullingLibrary, GeneratedCasesFindThatOgreBoundsASphereAsIfInPerspective) {
  const json found = faulty_case(plugin("ogre") + "--plugin-option bounds --cases 3000 " +
                                     R"(--profile '{"excludes": ["oblique", "perspective"]}')",
                                 "bounds-contain");
  EXPECT_EQ(found.at("camera").at("orthographic"), true);
}

TEST_F(CullingLibrary, GeneratedCasesFindThatOgreCutsOffASphereBesideTheEye) {
  const json found = faulty_case(plugin("ogre") + "--plugin-option bounds " +
                                     R"(--profile '{"excludes": ["oblique", "orthographic"]}')",
                                 "bounds-contain");
  const json& sphere = found.at("sphere");
  EXPECT_LT(std::abs(sphere.at("center").at(2).get<double>()), sphere.at("radius").get<double>());
}

TEST_F(CullingLibrary, GeneratedCasesFindThatGzMathCullsABoxAcrossThePicture) {
  EXPECT_TRUE(faulty_case(plugin("gz-math") + "--cases 5000", "visible-kept").contains("box"));
}

TEST_F(CullingLibrary, DirectCallsShowTheFaultsOfDebiansLibraries) {
  EXPECT_EQ(must("\"$BUILD/ci/adapters/confirm_culling\""),
            "gz-math, a pole across the picture: culled\n"
            "gz-math, its upper half: kept\n"
            "Imath on floats, a far plane at 1e10: culled\n"
            "Imath on floats, a long orthographic volume: culled\n"
            "Imath on doubles, a far plane at 1e10: kept\n"
            "Imath on doubles, a long orthographic volume: kept\n"
            "OGRE, an orthographic camera: y from -0.051 to 0.051\n"
            "OGRE, a sphere above the eye: y from 0.367 to 1\n"
            "OGRE, that sphere further on: y from 0.252 to 1\n");
}

TEST_F(CullingLibrary, DirectCallsShowTheFaultsOfNpmPackages) {
  EXPECT_EQ(must(node("confirm-culling")),
            "three.js, a ball turned by 45 degrees: culled\n"
            "three.js, a ball turned by 0 degrees: kept\n"
            "math.gl, a cube that is moved: culled\n"
            "math.gl, a cube that is made there: kept\n"
            "Babylon.js, a rod that is stretched: culled\n"
            "Babylon.js, a rod that is made long: kept\n"
            "Babylon.js, a point with no far plane: culled\n"
            "Babylon.js, a point with a far plane: kept\n"
            "Babylon.js, before WebGPU's near plane: kept\n"
            "Babylon.js, before WebGL's near plane: culled\n");
}

}  // namespace
}  // namespace clipcheck::test
