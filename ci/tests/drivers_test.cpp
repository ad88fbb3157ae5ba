// The pixel adapters on Debian 12's software drivers. docs/guide/check-a-driver.md explains each
// failure here.
#include <algorithm>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

using testing::Contains;
using testing::ElementsAre;

class Driver : public Cli {
 protected:
  /// `options` is the plugin's option, and begins with the name of the driver.
  static std::string command(const std::string& options) {
    const bool vulkan = options.starts_with("lavapipe") || options.starts_with("swiftshader");
    return std::string("verify --jobs 1 --plugin \"$PLUGINS/") + (vulkan ? "vulkan" : "gl") +
           ".so\" --plugin-option '" + options + "' ";
  }

  [[nodiscard]] json verified(const std::string& options, const std::string& arguments,
                              int status) const {
    return report(command(options) + arguments, status);
  }

  [[nodiscard]] json profile(const std::string& options) const {
    return verified(options, "--family inside --cases 1", 0)["subjects"][0]["profile"];
  }

  /// The error of a run that cannot start. SwiftShader leaks memory, so leaks are not reported.
  [[nodiscard]] std::string refusal(const std::string& arguments) const {
    const CommandResult outcome = shell("ASAN_OPTIONS=detect_leaks=0 clipcheck " + arguments);
    EXPECT_EQ(outcome.status, 2) << outcome.out;
    return outcome.err;
  }

  /// Runs with a stand-in of tests/devices in front of the driver.
  [[nodiscard]] CommandResult on_device(const std::string& kind,
                                        const std::string& arguments) const {
    return shell("LD_PRELOAD=\"$BUILD/ci/hosts/drivers/lib" + kind + "_device.so\" clipcheck " +
                 arguments);
  }

  [[nodiscard]] std::string direct_calls(const std::string& environment, const char* api) const {
    // The drivers keep their contexts to the end.
    return must("ASAN_OPTIONS=detect_leaks=0 LIBGL_ALWAYS_SOFTWARE=1 " + environment +
                " \"$BUILD/ci/hosts/drivers/confirm_pixels\" " + api);
  }
};

TEST_F(Driver, LlvmpipeAndLavapipeDrawTheRightTriangles) {
  for (const char* options : {"llvmpipe", "lavapipe"}) {
    const json run = verified(options, "--cases 2000", 0);
    EXPECT_GT(run["passed"], 1850) << options;
  }
}

TEST_F(Driver, OrdinaryCasesPassWithEveryFeature) {
  for (const char* options :
       {"llvmpipe all no-noperspective eight-distances", "zink all no-noperspective",
        "lavapipe all no-noperspective no-points"}) {
    const json run = verified(options, "--family generic,inside,camera --cases 500", 0);
    EXPECT_GT(run["passed"], 450) << options;
  }
}

TEST_F(Driver, TheOptionAllSelectsWhatTheDeviceOffers) {
  const json all = profile("lavapipe all");
  EXPECT_THAT(all["primitives"], ElementsAre("point", "line", "triangle"));
  EXPECT_THAT(all["attributes"], ElementsAre("smooth", "noperspective", "flat", "clip_distance",
                                             "clip_distance", "cull_distance", "cull_distance"));
  EXPECT_EQ(all["convention"].size(), 2);
  EXPECT_EQ(all["provoking"], "either");
  EXPECT_EQ(all["depth_clamp"], "sometimes");
  EXPECT_EQ(all["line_width"], 255);
  for (const char* key : {"viewports", "strict_lines", "batched"}) EXPECT_EQ(all[key], true) << key;
  EXPECT_THAT(all["device"], HasSubstr("lavapipe Mesa"));
  EXPECT_THAT(all["device"], Not(HasSubstr(";")));
}

TEST_F(Driver, OptionsAddFeaturesOrSwitchThemOff) {
  json plain = profile("llvmpipe noperspective alone");
  EXPECT_THAT(plain["device"], HasSubstr("the option all checks more"));
  plain.erase("device");
  EXPECT_EQ(plain, json::parse(R"({"protocol": 1, "name": "OpenGL on llvmpipe", "scalar": "f32",
      "convention": "gl", "primitives": ["triangle"], "attributes": ["smooth", "noperspective"],
      "output": "image", "image": [32, 32], "subpixel_bits": 8})"));
  const json lines = profile("llvmpipe wide-lines,clip-distance no-triangles eight-distances");
  EXPECT_THAT(lines["primitives"], ElementsAre("line"));
  EXPECT_EQ(lines["attributes"].size(), 10);
  const json fewer = profile("llvmpipe all no-points no-flat no-flipped");
  EXPECT_THAT(fewer["primitives"], ElementsAre("line", "triangle"));
  EXPECT_EQ(fewer["viewports"], "upright");
  EXPECT_FALSE(fewer.contains("provoking"));
}

TEST_F(Driver, BadOptionsAreRefused) {
  EXPECT_THAT(refusal(command("lavapipe line")),
              HasSubstr("\"line\". The options are lavapipe, swiftshader"));
  EXPECT_THAT(refusal(command("llvmpipe softpipe")), HasSubstr("each pick a device"));
  EXPECT_THAT(refusal(command("llvmpipe wide-lines no-lines")),
              HasSubstr("wide-lines is both selected and switched off"));
  EXPECT_THAT(refusal(command("llvmpipe no-triangles")),
              HasSubstr("every primitive is switched off"));
}

TEST_F(Driver, ADeviceIsPickedByTextAndAnUnknownOneListsTheOthers) {
  for (const std::string api : {"gl", "vulkan"}) {
    const std::string plugin =
        "verify --plugin \"$PLUGINS/" + api + ".so\" --family inside --cases 1 ";
    EXPECT_THAT(refusal(plugin + "--device 'no such'"), HasSubstr(": llvmpipe (LLVM"));
    EXPECT_THAT(must("clipcheck " + plugin + "--device 'LLVMpipe (llvm'"),
                HasSubstr("on llvmpipe"));
  }
}

TEST_F(Driver, WhatADeviceLacksIsNamed) {
  const CommandResult gl =
      shell("MESA_EXTENSION_OVERRIDE='-GL_ARB_clip_control -GL_ARB_cull_distance' clipcheck " +
            command("llvmpipe all no-noperspective") + "--family generic --cases 200");
  EXPECT_EQ(gl.status, 0) << gl.out << gl.err;
  EXPECT_THAT(gl.out, HasSubstr("GL_ARB_clip_control)"));
  const CommandResult bare = on_device(
      "bare", command("lavapipe all no-noperspective no-points") + "--family generic --cases 200");
  EXPECT_EQ(bare.status, 0) << bare.out << bare.err;
  EXPECT_THAT(bare.out, HasSubstr("shaderClipDistance)"));
  EXPECT_THAT(refusal(command("swiftshader wide-lines")), HasSubstr("has no wideLines"));
}

TEST_F(Driver, ADriverOfPartOfVulkanIsFound) {
  // This is how MoltenVK describes itself to the loader.
  write("driver.json", R"({"file_format_version": "1.0.1", "ICD": {"api_version": "1.2.0",
    "library_path": "libvulkan_lvp.so", "is_portability_driver": true}})");
  const CommandResult outcome = shell("VK_ICD_FILENAMES=$PWD/driver.json clipcheck " +
                                      command("lavapipe") + "--family inside --cases 1");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST_F(Driver, AnErrorOrALostDeviceIsAFinding) {
  // This case is already minimal. Shrinking another would start the driver again at each step.
  write("least.jsonl",
        R"({"vertices": [[0,0,0,1],[0,1,0,1],[1,0,0,1]], "attributes": [[0,0],[0,0],[0,0]]})");
  for (const auto& [options, words] : {std::pair{"lavapipe", "the device was lost"},
                                       {"llvmpipe", "failed to draw: GL_INVALID_VALUE"}}) {
    const CommandResult outcome = on_device("failing", command(options) + "--corpus least.jsonl");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("FAILED no-crash"));
    EXPECT_THAT(outcome.out, HasSubstr(words));
  }
}

// Each process of a run would truncate a log file, so the log is a pipe. The layer's greeting shows
// that the layer was loaded.
TEST_F(Driver, VulkansValidationLayerHasNoComplaint) {
  write(
      "vk_layer_settings.txt",
      "khronos_validation.report_flags = error,warn,perf,info\n"
      "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG\n"
      "khronos_validation.log_filename = pipe\n"
      "khronos_validation.disables = VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT\n"
      "khronos_validation.enables = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT\n");
  for (const char* options :
       {"lavapipe all no-noperspective", "swiftshader all no-cull-distance eight-distances"}) {
    const CommandResult outcome = shell(
        "rm -f pipe; mkfifo pipe; exec 3<>pipe 4<pipe; cat <&4 3>&- >layer.log &\n"
        "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation clipcheck " +
        command(options) +
        "--family inside --cases 300 3>&-; status=$?; exec 3>&-; wait; exit $status");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(read("layer.log"), HasSubstr("Khronos Validation Layer Active"));
    EXPECT_EQ(must("grep msgNum layer.log | grep -v 'Layer Active' || true"), "");
  }
}

// Llvmpipe draws the odd triangle out far outside its scissor, where the others' tiles would be.
TEST_F(Driver, ACaseThroughTheEyeLeavesItsNeighboursClean) {
  std::string cases;
  for (int i = 0; i < 64; ++i) {
    cases += i == 32
                 ? R"({"vertices": [[-2.125,0.75,-0.25,-3],[0.75,0.75,-1.5,2],[1.375,-1.5,1.75,1]])"
                 : R"({"vertices": [[0,0,0,1],[0.5,0,0,1],[0,0.5,0,1]])";
    cases += R"(, "attributes": [[0,0],[0,1],[1,0]]})"
             "\n";
  }
  write("eye.jsonl", cases);
  EXPECT_GE(verified("llvmpipe", "--corpus eye.jsonl", 0)["passed"], 63);
}

// Two corners of the clipped ring are a hundredth of a pixel apart, and a diagonal's pixels are
// between them.
TEST_F(Driver, InterpolationAcrossASliverRaisesNoAlarm) {
  write(
      "sliver.jsonl",
      R"({"vertices": [[-2,1,0,-1],[0,-1,0,1],[1,0.99951171875,0,1]], "attributes": [[0,0],[0,1],[0,0]]})");
  EXPECT_EQ(verified("lavapipe", "--corpus sliver.jsonl", 0)["passed"], 1);
}

TEST_F(Driver, SoftpipePassesOrdinaryCasesAndHasHolesOnExactTies) {
  EXPECT_GT(verified("softpipe all no-noperspective no-depth-range",
                     "--family generic,camera --cases 1000", 0)["passed"],
            950);
  EXPECT_THAT(broken_in(verified("softpipe alone", "--family grid --cases 1000", 1)),
              Contains("no-holes"));
}

TEST_F(Driver, GeneratedCasesFindThatSoftpipeClampsDepthToMinusOne) {
  EXPECT_THAT(
      broken_in(verified("softpipe depth-clamp depth-range", "--family generic --cases 200", 1)),
      Contains("pixel-depth"));
}

TEST_F(Driver, GeneratedCasesFindMesasFaults) {
  EXPECT_THAT(broken_in(verified("llvmpipe", "--level strict --family wide --cases 500", 1)),
              Contains("no-holes"));
  EXPECT_THAT(broken_in(verified("llvmpipe noperspective", "--family generic --cases 100", 1)),
              Contains("pixel-attributes"));
  EXPECT_THAT(broken_in(verified("lavapipe wide-points no-triangles", "--cases 300", 1)),
              Contains("no-stray-pixels"));
}

// SwiftShader also has a harmless fault at huge coordinates. No condition separates its failures
// from these, so it gets no finding of its own.
TEST_F(Driver, SwiftShadersTwoVisibleFaultsAreTwoFindings) {
  EXPECT_THAT(causes_of(verified("swiftshader", "", 1)),
              testing::UnorderedElementsAre(HasSubstr("w = 0"), HasSubstr("behind the eye")));
}

TEST_F(Driver, GeneratedCasesFindThatSwiftShaderMixesUpCullDistances) {
  EXPECT_THAT(broken_in(verified("swiftshader cull-distance", "--family inside --cases 500", 1)),
              Contains("no-holes"));
}

TEST_F(Driver, DirectCallsShowEachFinding) {
  const auto expect = [](const std::string& out, std::initializer_list<const char*> lines) {
    for (const char* line : lines) EXPECT_THAT(out, HasSubstr(line));
  };
  expect(direct_calls("GALLIUM_DRIVER=llvmpipe", "gl"),
         {"grazes the eye: 279 for 0", "1e8 across: 384 for 1024", "is upright: nan for 1",
          "every w is 1: 0.0483156 for 0.046875", "with a vertex at w = 0: nan for 1",
          "clamped depth: 0 for 0"});
  expect(
      direct_calls("GALLIUM_DRIVER=softpipe", "gl"),
      {"clipped triangle: 0 for 1", "clipped triangle: 0.415287 for", "clamped depth: -0.5 for 0"});
  expect(direct_calls("VK_ICD_FILENAMES=$(echo /usr/share/vulkan/icd.d/lvp_icd.*json)", "vulkan"),
         {"clips points by all planes", "point that is outside: 16 for 0"});
  expect(
      direct_calls("VK_ICD_FILENAMES=/usr/lib/chromium/vk_swiftshader_icd.json", "vulkan"),
      {"clips points by all planes", "point that is outside: 16 for 0", "behind the eye: 0 for 512",
       "at w = 0: 0 for 120", "behind the eye: 0 for 15", "rejects: 0 for 1024",
       "2^-23: 0.375 for 0.5", "short line: nan for 0", "2^40: 0.680851 for 0.53125"});
}

}  // namespace
}  // namespace clipcheck::test
