// The verdicts of `clipcheck camera`. The matrices come from the usual closed forms, or from the
// library that a comment names.
#include <gmock/gmock.h>

#include "cameras/diagnosis.hpp"
#include "cameras/doubts.hpp"
#include "cameras/identify.hpp"
#include "formats/gltf_cameras.hpp"

namespace clipcheck::detail {
namespace {

using testing::HasSubstr;

CameraClaim claim_in(TextReader text) {
  CameraClaim only;
  text.warnings = Warnings::silent();
  for_each_claim(std::move(text), [&](const CameraClaim& claim, const auto&) { only = claim; });
  return only;
}

CameraClaim claim_of(const std::string& matrix, const std::string& keys = "") {
  return claim_in(TextReader("f", "{\"matrix\": " + matrix + ", " + keys + "}"));
}

CameraClaim claim_in_file(const std::string& name) {
  return claim_in(TextReader(CLIPCHECK_SOURCE_DIR "/corpus/tests/files/matrices/" + name));
}

bool is_camera(const std::string& matrix, const std::string& keys) {
  return compare_with_camera(claim_of(matrix, keys)).passes();
}

std::string mistake_in(const CameraClaim& claim) {
  return usual_mistake(claim, compare_with_camera(claim)).value_or("");
}

std::string first_camera(const CameraClaim& claim) {
  const Identification found = identify_camera(claim);
  return found.cameras.empty() ? found.objection : dump(found.cameras[0].camera);
}

const std::string square_lens = R"("fov_y_degrees": 90, "aspect": 1, )";
const std::string one_to_three = "[[1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]]";

TEST(MatrixFiles, ObliqueNear) {
  CameraClaim claim = claim_in_file("oblique-near.json");
  EXPECT_TRUE(compare_with_camera(claim).passes());
  EXPECT_EQ(compare_with_camera(claim).share_of_depth, 1);
  const Json found = identify_camera(claim).cameras.at(0).camera;
  EXPECT_EQ(found["far"], 100);
  EXPECT_NEAR(number_of(found["clip_plane"][3]) / number_of(found["clip_plane"][1]), -4, 1e-4);
  claim.camera->lens.clip_plane.reset();
  EXPECT_FALSE(compare_with_camera(claim).passes());
}

TEST(MatrixFiles, InfiniteWithEpsilon) {
  CameraClaim claim = claim_in_file("infinite-with-epsilon.json");
  EXPECT_TRUE(compare_with_camera(claim).passes());
  EXPECT_EQ(first_camera(claim), R"({"fov_y_degrees": 90, "aspect": 1, "near": 0.1, "far": "inf", )"
                                 R"("depth_epsilon": 0.0001})");
  claim.camera->depth_epsilon = 0;
  EXPECT_FALSE(compare_with_camera(claim).passes());
}

// Its depth is 0 everywhere, where it should be near / z. So it keeps points before the near plane,
// and those have z > 0.
TEST(MatrixFiles, LeftHandedWrong) {
  const CameraClaim claim = claim_in_file("left-handed-wrong.json");
  const CameraComparison comparison = compare_with_camera(claim);
  ASSERT_EQ(comparison.wrong.size(), 1);
  EXPECT_THAT(comparison.wrong[0], testing::FieldsAre(false, 2, 3, 0, 0.1));
  const auto failures = broken_viewing_properties(claim, comparison).value();
  ASSERT_EQ(failures.at(1).property->name, "plan-a-plan-b");
  EXPECT_GT(std::max(failures[1].points[0][2], failures[1].points[1][2]), 0);
  EXPECT_THAT(first_camera(claim), HasSubstr("no inverse"));
}

TEST(CameraDigits, RoundingPassesAndAWrongCameraDoesNot) {
  const auto box = [](const std::string& right) {
    return R"("orthographic": true, "left": 0, "bottom": 0, "top": 1080, "near": 0.1, "far": 1000,)"
           R"("right": )" +
           right;
  };
  const std::string six = "[[0.001042,0,0,-1],[0,0.001852,0,-1],[0,0,-0.002,-1.0002],[0,0,0,1]]";
  EXPECT_TRUE(is_camera(six, box("1920")));
  EXPECT_FALSE(is_camera(six, box("1922")));
  EXPECT_FALSE(is_camera(six, box(R"(1920, "tolerance": 1e-5)")));
  const std::string unity =
      "\"0.00104\t0.00000\t0.00000\t-1.00000\n0.00000\t0.00185\t0.00000\t-1.00000\n"
      "0.00000\t0.00000\t-0.00200\t-1.00020\n0.00000\t0.00000\t0.00000\t1.00000\"";
  EXPECT_TRUE(is_camera(unity, box("1920")));
  EXPECT_FALSE(is_camera(unity, box("1940")));
}

TEST(CameraDigits, ShortNumbersAreNotTakenForRoundedOnes) {
  EXPECT_FALSE(is_camera(one_to_three, square_lens + R"("near": 1, "far": 3.001)"));
  EXPECT_FALSE(is_camera("[[0.00125,0,0,-1],[0,0.002,0,-1],[0,0,-1,0],[0,0,0,1]]",
                         R"("orthographic": true, "left": 0, "right": 1601, "bottom": 0, )"
                         R"("top": 1000, "near": -1, "far": 1)"));
}

TEST(CameraDigits, FloatsPassAndStillShowTheFarPlane) {
  const std::string floats =
      "[[0.9742785096168518,0,0,0],[0,1.7320506572723389,0,0],"
      "[0,0,-1.0000200271606445,-0.20000199973583221],[0,0,-1,0]]";
  const std::string lens = R"("fov_y_degrees": 60, "aspect": 1.7778, "near": 0.1, "far": )";
  EXPECT_TRUE(is_camera(floats, lens + "10000"));
  EXPECT_FALSE(is_camera(floats, lens + "20000"));
  EXPECT_EQ(first_camera(claim_of(floats)),
            R"({"fov_y_degrees": 60, "aspect": 1.77778, "near": 0.1, "far": 10000})");
}

// In Vulkan, that entry is -far / (far - near): -1.00001 for a far plane at 10,000.
TEST(CameraDigits, AnInfiniteMatrixIsNotTakenForADistantFarPlane) {
  const std::string lens = square_lens + R"("convention": "vulkan", "near": 0.1, "far": )";
  EXPECT_FALSE(is_camera("[[1,0,0,0],[0,1,0,0],[0,0,-1,-0.1],[0,0,-1,0]]", lens + "10000"));
  const std::string six =
      R"("1.000000 0.000000 0.000000 0.000000; 0.000000 1.000000 0.000000 0.000000; )"
      R"(0.000000 0.000000 -1.000000 -0.100000; 0.000000 0.000000 -1.000000 0.000000")";
  EXPECT_FALSE(is_camera(six, lens + "30000"));
  EXPECT_TRUE(is_camera(six, lens + "null"));
}

TEST(CameraDigits, TwoDecimalsPassAsCoarse) {
  const std::string two =
      R"("1.30 0.00 0.00 0.00; 0.00 1.73 0.00 0.00; 0.00 0.00 -1.00 -0.20; 0.00 0.00 -1.00 0.00")";
  const std::string lens = R"("aspect": 1.333333, "near": 0.1, "far": 100, "fov_y_degrees": )";
  const CameraComparison right = compare_with_camera(claim_of(two, lens + "60"));
  EXPECT_TRUE(right.passes() && right.is_coarse);
  EXPECT_FALSE(is_camera(two, lens + "61"));
}

// With near 0.1 and far 500, that entry is -1.0004.
TEST(CameraDigits, AFarPlaneThatTheyDoNotShowIsSaidToBeInDoubt) {
  const auto with = [](const std::string& depth) {
    return "\"1.000 0.000 0.000 0.000; 0.000 1.000 0.000 0.000; 0.000 0.000 " + depth +
           "; 0.000 0.000 -1.000 0.000\"";
  };
  const std::string lens = square_lens + R"("near": 0.1, "far": 500)";
  const auto only_far = testing::ElementsAre(HasSubstr("\"far\""));
  EXPECT_THAT(doubts_about(claim_of(with("-1.000 -0.200"), lens)), only_far);
  EXPECT_THAT(identify_camera(claim_of(with("-1.000 -0.200"))).doubts, only_far);
  EXPECT_THAT(doubts_about(claim_of(with("-1.000400 -0.200040"), lens)), testing::IsEmpty());
}

// The row of depth is s (0, 0.5, -1, -2) - w, and Lengyel's s is 2 / 1.48.
TEST(CameraClaims, AnObliqueRowMayWasteDepthButNotCutTheVolume) {
  const auto with = [](double s, const std::string& plane = "[0, 5, -10, -20]") {
    return claim_of(
        fmt::format("[[1,0,0,0],[0,1,0,0],[0,{},{},{}],[0,0,-1,0]]", s / 2, 1 - s, -2 * s),
        square_lens + R"("near": 1, "far": 100, "clip_plane": )" + plane);
  };
  EXPECT_TRUE(compare_with_camera(with(1)).passes());
  EXPECT_NEAR(compare_with_camera(with(1)).share_of_depth, 0.74, 1e-4);
  EXPECT_THAT(mistake_in(with(1.36)), HasSubstr("cuts off"));
  for (const CameraClaim& wrong : {with(1.36), with(0), with(-1), with(1, "[0, 0.5, -1, -2.01]")})
    EXPECT_FALSE(compare_with_camera(wrong).passes());
}

// x / w is 2 (cx + fx x / z) / width - 1, and y / w runs the other way.
TEST(CameraClaims, Intrinsics) {
  EXPECT_TRUE(is_camera("[[2,0,-0.5,0],[0,-4,0.5,0],[0,0,2,-3],[0,0,1,0]]",
                        R"("fx": 400, "fy": 400, "cx": 100, "cy": 50, "width": 400, "height": 200,)"
                        R"("near": 1, "far": 3, "aspect": 2)"));
}

// From (5, 0, 0), a camera that looks at the origin has -z to its right.
TEST(CameraClaims, APose) {
  const std::string lens = square_lens + R"("near": 1, "far": 3, )";
  const std::string pose = R"("eye": [5,0,0], "target": [0,0,0], "up": [0,1,0])";
  const std::string view = R"("view": [[0,0,-1,0],[0,1,0,0],[1,0,0,-5]])";
  const std::string product = "[[0,0,-1,0],[0,1,0,0],[-2,0,0,7],[-1,0,0,5]]";
  EXPECT_TRUE(is_camera(product, lens + pose));
  EXPECT_TRUE(is_camera(product, "\"camera\": {" + lens + view + "}"));
  EXPECT_THAT(mistake_in(claim_of(one_to_three, lens + pose)), HasSubstr("leaves out the pose"));
  EXPECT_THAT(mistake_in(claim_of(product, lens + pose + R"(, "left_handed": true)")),
              HasSubstr("is right-handed"));
  EXPECT_EQ(parse_json(first_camera(claim_of(product))), parse_json("{" + lens + pose + "}"));

  const auto apart = [&](const std::string& keys) {
    return claim_in(TextReader("f", "{\"projection\": " + one_to_three + ", " + lens + keys + "}"));
  };
  EXPECT_TRUE(compare_with_camera(apart(view + ", " + pose)).passes());
  EXPECT_THAT(mistake_in(apart(R"("view": [[0,0,-1,0],[0,1,0,0],[1,0,0,5]], )" + pose)),
              HasSubstr("\"view\" is not this pose"));
}

// This is a look-at and a product in float32, by NumPy. The camera looks almost straight down.
TEST(CameraClaims, ASteepLookAtMayRoundItsRightAxis) {
  const std::string product =
      "[[-0.89545476,0,-0.094277322,76.127029],[-0.094095282,0.055925854,0.89372569,-90.512001],"
      "[-0.0072260746,-1.1089656,0.068633929,-6.4721727],"
      "[-0.0065034674,-0.99806911,0.06177054,-5.8149557]]";
  const std::string keys =
      R"("convention": "vulkan", "fov_y_degrees": 96, "aspect": 1, "near": 0.01,)"
      R"("far": 0.1, "eye": [73.54,0.44,108.99], "up": [0,1,0], "target": )";
  EXPECT_TRUE(is_camera(product, keys + "[73.52,-2.63,109.18]"));
  EXPECT_FALSE(is_camera(product, keys + "[73.521,-2.63,109.18]"));
}

// The camera is at y = 100 and looks down. Its target is moved by 0.001, so that "up" is of use.
TEST(CameraClaims, ALookAtStraightDownLeavesOnlyItsRollInDoubt) {
  const auto from = [](const std::string& eye) {
    return claim_of(
        "[[-1,0,0,1000],[0,0.00001,1,-1000.001],[0,-2,0.00002,196.98],[0,-1,0.00001,99.99]]",
        square_lens +
            R"("near": 1, "far": 3, "target": [1000,0,1000.001], "up": [0,1,0], "eye": )" + eye);
  };
  EXPECT_TRUE(compare_with_camera(from("[1000,100,1000]")).passes());
  EXPECT_THAT(doubts_about(from("[1000,100,1000]")), testing::Contains(HasSubstr("the pose")));
  EXPECT_FALSE(compare_with_camera(from("[1000,150,1000]")).passes());
}

// The camera looks along -z from z = 10,000, so w = 10,000 - z, and the depth is 2 w - 3.
TEST(CameraClaims, ADistantEyeHidesNoWrongPlane) {
  const auto passes_with = [](const std::string& keys) {
    return is_camera(
        "[[1,0,0,0],[0,1,0,0],[0,0,-2,19997],[0,0,-1,10000]]",
        square_lens + R"("eye": [0,0,10000], "target": [0,0,9999], "up": [0,1,0], )" + keys);
  };
  EXPECT_TRUE(passes_with(R"("near": 1, "far": 3)"));
  EXPECT_FALSE(passes_with(R"("near": 2, "far": 6)"));
  EXPECT_FALSE(passes_with(R"("near": 1, "far": 2, "convention": "vulkan")"));
}

// The same from z = 1,000,000, where a float's step is a sixteenth of the near distance.
TEST(CameraClaims, AVeryDistantEyeIsSaidToLeaveTheNearPlaneInDoubt) {
  const CameraClaim claim = claim_of(
      "[[1,0,0,0],[0,1,0,0],[0,0,-2,1999997],[0,0,-1,1000000]]",
      square_lens +
          R"("eye": [0,0,1000000], "target": [0,0,0], "up": [0,1,0], "near": 1, "far": 3)");
  EXPECT_THAT(doubts_about(claim), testing::Contains(HasSubstr("\"near\"")));
}

TEST(CameraClaims, MayStandBesideTheElementsOfAMatrix4) {
  const auto passes_with = [](const std::string& far) {
    const std::string elements = R"({"elements": [1,0,0,0, 0,1,0,0, 0,0,-2,-1, 0,0,-3,0], )";
    const std::string text = elements + square_lens + R"("near": 1, "far": )" + far + '}';
    return compare_with_camera(claim_in(TextReader("f", text))).passes();
  };
  EXPECT_TRUE(passes_with("3"));
  EXPECT_FALSE(passes_with("4"));
}

TEST(CameraClaims, OlderFilesKeepTheirMeaning) {
  const std::string planes = R"("near": 1, "far": 3, )";
  for (const char* extra : {R"("view": "main")", R"("projection": "perspective")", R"("width": 9)",
                            R"("eye": [1,2,3])", R"("left": 7)", R"("camera": 2)", R"("views": 2)"})
    EXPECT_TRUE(is_camera(one_to_three, square_lens + planes + extra)) << extra;
  EXPECT_TRUE(is_camera("[[2,0,0,0],[0,-2,0,0],[0,0,4,-6],[0,0,2,0]]",
                        square_lens + planes + R"("flip_y": true, "left_handed": true)"));
  EXPECT_TRUE(is_camera("[[-1,0,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]]",
                        planes + R"("fov_y_degrees": 90, "aspect": -1)"));
  EXPECT_TRUE(is_camera("[[0.25,0,0,0],[0,0.25,0,0],[0,0,1,3],[0,0,0,1]]",
                        square_lens + R"("orthographic": true, "near": 4, "far": 2)"));
  EXPECT_THROW(claim_of(one_to_three, square_lens + planes + R"("reverse_z": true)"), InputError);
}

TEST(CameraClaims, UsualMistakesAreNamed) {
  const std::string planes = R"("aspect": 1, "near": 1, "far": 3, "fov_y_degrees": )";
  EXPECT_THAT(mistake_in(claim_of(one_to_three, planes + R"(90, "layout": "columns")")),
              HasSubstr("is transposed"));
  EXPECT_THAT(mistake_in(claim_of(one_to_three, planes + "1.57")), HasSubstr("is in radians"));
  // The cotangent of 45 radians is 0.61737.
  EXPECT_THAT(mistake_in(claim_of("[[0.61737,0,0,0],[0,0.61737,0,0],[0,0,-2,-3],[0,0,-1,0]]",
                                  planes + "90")),
              HasSubstr("takes radians"));
}

TEST(CameraIdentity, EachRangeOfDepthThatFitsHasItsCamera) {
  const Identification both =
      identify_camera(claim_in(TextReader("f", "# pasted\n" + one_to_three)));
  ASSERT_EQ(both.cameras.size(), 2);
  EXPECT_EQ(both.cameras[0].camera["near"], 1);
  EXPECT_EQ(both.cameras[1].camera["near"], 1.5);

  const Identification one =
      identify_camera(claim_of("[[1,0,0,0],[0,-1,0,0],[0,0,0,0.1],[0,0,1,0]]"));
  ASSERT_EQ(one.cameras.size(), 1);
  EXPECT_EQ(one.cameras[0].convention, Convention::vulkan);
  EXPECT_EQ(describe_camera(one.cameras[0].camera),
            "a left-handed perspective camera with y flipped, reversed Z and no far plane");
}

TEST(CameraIdentity, OddMatrices) {
  EXPECT_EQ(
      first_camera(claim_of("[[0.5,0,0,-1],[0,1,0,0],[0,0,-1,-2],[0,0,0,1]]")),
      R"({"orthographic": true, "left": 0, "right": 4, "bottom": -1, "top": 1, "near": 1, "far": 3})");
  EXPECT_TRUE(identify_camera(claim_of(one_to_three, R"("layout": "columns")")).is_transposed);
  EXPECT_THAT(first_camera(claim_of("[[1,0.5,0,0],[0,1,0,0],[0,0,-2,-3],[0,0,-1,0]]")),
              HasSubstr("shear"));
  const std::string transposed_view = R"(, "view": [[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,-5,1]]})";
  EXPECT_THAT(
      first_camera(claim_in(TextReader("f", "{\"projection\": " + one_to_three + transposed_view))),
      HasSubstr("swapped?"));
}

// The quaternion turns a quarter about y, which takes the child's shift along z to one along x.
TEST(GltfCameras, FollowTheirNodes) {
  const std::string json = R"({"scene": 1, "scenes": [{"nodes": [3]}, {"nodes": [0, 2]}],
    "nodes": [{"rotation": [0, 1, 0, 1], "scale": [2, 2, 2], "children": [1, 0]},
              {"name": "Hero", "translation": [0, 0, 3], "camera": 0},
              {"matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 7,8,9,1], "camera": 0}, {"camera": 0}],
    "cameras": [{"type": "perspective", "perspective": {"yfov": 1.5707963267948966, "znear": 2}}]})";
  std::string binary = "glTF" + std::string(16, '\0') + json + "more";
  binary[12] = static_cast<char>(json.size() % 256);
  binary[13] = static_cast<char>(json.size() / 256);
  for (const std::string& bytes : {json, binary}) {
    const std::vector<SceneCamera> cameras = parse_gltf_cameras(bytes);
    ASSERT_EQ(cameras.size(), 2);
    EXPECT_EQ(cameras[0].name, "node \"Hero\"");
    EXPECT_EQ(cameras[0].to_world,
              (Matrix{{{0, 0, 2, 6}, {0, 2, 0, 0}, {-2, 0, 0, 0}, {0, 0, 0, 1}}}));
    EXPECT_THAT(cameras[1], testing::FieldsAre("node 2", translation(7, 8, 9), false, 90, 0,
                                               std::nullopt, 2, HUGE_VAL));
  }
  EXPECT_THROW(parse_gltf_cameras(R"({"cameras": [], "scenes": [{"nodes": [4]}]})"), InputError);
}

}  // namespace
}  // namespace clipcheck::detail
