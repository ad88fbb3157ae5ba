// --shader, for floats of 16 bits and for the arithmetic that Vulkan and WGSL leave open.
#include <fmt/format.h>

#include "shader_fixture.hpp"

namespace clipcheck::test {
namespace {

class NarrowFloats : public ShaderSample {};

// Each sample fails if it is really run with 16 bits.
TEST_P(NarrowFloats, AreRunWith32BitsAndGetAWarning) {
  const json found = verify_sample(0);
  EXPECT_THAT(printed, HasSubstr("clipcheck: warning: "));
  EXPECT_THAT(found["subjects"][0]["profile"]["assumed"].get<std::string>(),
              HasSubstr("16 were not checked"));
}

// A line clipper for GLSL and HLSL, with these types and this distance from the plane.
std::string clipper_in(const std::string& vector, const std::string& scalar, const char* w) {
  return fmt::format(R"(bool clip_line(inout {0} a, inout {0} b) {{
  {1} d_a = a.z + {2} * a.w, d_b = b.z + {2} * b.w;
  if (d_a < 0.0 && d_b < 0.0) return false;
  if (d_a < 0.0) a = b + d_b / (d_b - d_a) * (a - b);
  else if (d_b < 0.0) b = a + d_a / (d_a - d_b) * (b - a);
  return true;
}})",
                     vector, scalar, w);
}

const std::vector<Sample> narrow_samples{
    {"ADefaultForPhonesAlone", "glsl",
     "#ifdef GL_ES\nprecision mediump float;\n#endif\n" + clipper_in("vec4", "float", "1.0"), "",
     "a.glsl:3: mediump lets a GPU, such as a phone's, use 16 bits"},
    {"AQualifier", "glsl", clipper_in("vec4", "lowp float", "1.0"), "", "a.glsl:3: lowp lets"},
    {"ExplicitTypes", "glsl", clipper_in("f16vec4", "float16_t", "1.0hf"), "", "a.glsl:2: f16vec4"},
    {"Half", "hlsl", clipper_in("half4", "min16float", "0"), "", "a.hlsl:2: half4 lets"},
    {"F16", "wgsl", R"(enable f16;
fn clip_line(a: vec4h, b: vec4<f16>) -> vec2h {
  if a.z < 0.0h && b.z < 0.0h { return vec2h(1, 0); }
  let t = a.z / (a.z - b.z);
  return vec2h(select(0.0h, t, a.z < 0.0h), select(1.0h, t, b.z < 0.0h));
})",
     "", "a.wgsl:3: vec4h lets"}};

INSTANTIATE_TEST_SUITE_P(All, NarrowFloats, testing::ValuesIn(narrow_samples), name_of_sample);

TEST_F(Shader, NarrowIntegersAndUnusedCodeGetNoWarning) {
  write("a.glsl", std::string(near_plane_alone) +
                      "precision mediump int;\nlowp vec4 tint(lowp vec4 c) { return c; }\n" +
                      clipper_in("vec4", "mediump int unused; highp float", "1.0"));
  verify("--shader a.glsl", 0, 100);
  EXPECT_THAT(printed, Not(HasSubstr("16")));
}

// Vulkan lets a quotient be 2.5 ulps off. This one is moved by 3, up or down.
TEST_F(Shader, ASoundClipperPassesWithTheWorstDivisionThatVulkanAllows) {
  plant("clipper.glsl", "Vertex b, float t) {", R"(Vertex b, float quotient) {
      int bits = floatBitsToInt(quotient);
      float t = bits < 0x800003 ? 0.0 : intBitsToFloat(bits + (bits % 3 == 0 ? 3 : -3));)");
  verify("--shader clipper.glsl --entry clip_triangle --device swiftshader", 0, 10000);
}

// Each operation of the triangle clipper is done in doubles, and its result is rounded upward.
// With this many cases, a clipper that always starts a cut at the inside end fails `reach`.
TEST_F(Shader, TheTriangleClipperPassesIfTheGpuRoundsUpward) {
  copy_template("clipper.glsl",
                R"(s/return Vertex(a.position + t.*/return Vertex(UP4(position), UP2(uv));/
      s/? p.w + x : p.w - x/? up(double(p.w) + x) : up(double(p.w) - x)/
      s|\(d_[a-z]*\) / (d_[a-z]* - \(d_[a-z]*\))|up(double(\1) / up(double(\1) - \2))|)");
  const std::string rounded = R"(
float up(double x) {
  float f = float(x);
  return double(f) >= x ? f : intBitsToFloat(floatBitsToInt(f) + (x > 0.0 ? 1 : -1));
}
#define UP(k) up(double(a.k) + up(double(t) * up(double(b.k) - a.k)))
#define UP2(v) vec2(UP(v.x), UP(v.y))
#define UP4(v) vec4(UP2(v), UP(v.z), UP(v.w))
)" + read("clipper.glsl");
  write("clipper.glsl", rounded);
  verify("--shader clipper.glsl --entry clip_triangle --device lavapipe", 0, 10000);
}

}  // namespace
}  // namespace clipcheck::test
