// --shader, on lavapipe and on SwiftShader.
#include <fmt/format.h>

#include "shader_fixture.hpp"

namespace clipcheck::test {
namespace {

using testing::Contains;
using testing::ElementsAre;

class ShaderLanguage : public Shader, public testing::WithParamInterface<std::string> {
 protected:
  std::string file = "clipper." + GetParam();
};

TEST_P(ShaderLanguage, InitWritesClippersThatPassOnBothDrivers) {
  EXPECT_THAT(must("clipcheck init " + GetParam() + " mine"), HasSubstr(file));
  for (const std::string device : {"lavapipe", "SwiftShader"}) {
    verify("--project mine/clipcheck.json --watertight --device " + device, 0, 5000);
    EXPECT_THAT(printed, HasSubstr(device));
    EXPECT_THAT(printed, testing::ContainsRegex("line: [0-9]{4}, triangle: [0-9]{4}"));
  }
}

TEST_P(ShaderLanguage, AWrongTAndAMissingPlaneAreBothFound) {
  plant(file, "plane < 6", "plane < 5");
  must("sed -i 's/1.0 - back/back/' " + file);
  EXPECT_THAT(properties_of(verify("--device swiftshader --shader " + file, 1)),
              testing::IsSupersetOf({"containment", "attributes"}));
}

TEST_P(ShaderLanguage, AnErrorPointsAtTheUsersLine) {
  plant(file, "d_inner / (d_inner", "d_inner / (misspelt");
  const std::string line = must("grep -n misspelt " + file + " | cut -d: -f1 | tr -d '\\n'");
  verify("--shader " + file, 2);
  EXPECT_THAT(printed, testing::ContainsRegex(file + ':' + line + ": error: [^\n]*misspelt"));
}

TEST_P(ShaderLanguage, IncludesDefinesAndCommentsInBranchesWork) {
  must("mkdir lib; cp \"$SOURCE/ci/templates/" + file + "\" lib");
  write("lib/once.h", "#pragma once\n#include <" + file + ">\n");
  write("top." + GetParam(), R"(#include "once.h"
#include "once.h"
#if defined(LEVEL) && LEVEL > 1
// clipcheck: {"name": "high"}
#else
// clipcheck: {"name": "low"}
#include "absent.h"
#endif
)");
  const std::string top = "--entry clip_line --include lib --shader top." + GetParam();
  verify(top + " --define LEVEL=2", 0);
  EXPECT_THAT(printed, HasSubstr("high: pass"));
  verify(top + " --define LEVEL", 2);
  EXPECT_THAT(printed, testing::ContainsRegex("top.....:7: error: absent.h was not found"));
}

INSTANTIATE_TEST_SUITE_P(All, ShaderLanguage, testing::Values("glsl", "hlsl", "wgsl"),
                         [](const auto& one) { return one.param; });

class ShaderSignature : public ShaderSample {};

TEST_P(ShaderSignature, IsUnderstood) { verify_sample(0); }

INSTANTIATE_TEST_SUITE_P(Sound, ShaderSignature,
                         testing::Values(Sample{"AWholeVertexShader", "vert", R"(#version 300 es
precision highp float;
layout(std140) uniform Camera { mat4 view, projection; vec3 eye; } camera;
uniform sampler2D heights;
in vec3 a, b;
out vec2 uv;
float inside(vec3 p) { vec4 q = camera.projection * vec4(p, 1); return q.z + q.w; }
void trim(inout vec3 a, inout vec3 b, inout vec2 uv_a, inout vec2 uv_b, out bool culled) {
  float d_a = inside(a), d_b = inside(b);
  culled = d_a < 0.0 && d_b < 0.0;
  float t = d_a / (d_a - d_b);
  if (d_a < 0.0) { a = mix(a, b, t); uv_a = mix(uv_a, uv_b, t); }
  else if (d_b < 0.0) { b = mix(a, b, t); uv_b = mix(uv_a, uv_b, t); }
}
void main() { gl_Position = camera.view * texture(heights, a.xy); uv = b.xy; })",
                                                "--entry trim", "(f32; view)"},
                                         Sample{"TAloneAndALeftHandedCamera", "hlsl",
                                                R"(// clipcheck: {"handedness": "left"}
cbuffer Frame : register(b0) { float4x4 Projection; float Time; float NearZ; };
float2 ClipLine(float3 a, float3 b) {
  float d_a = a.z - NearZ, d_b = b.z - NearZ, t = d_a / (d_a - d_b);
  // The matrix must agree: the near plane has the depth 0, and w is z.
  float4 at_near = mul(Projection, float4(0, 0, NearZ, 1));
  if (abs(at_near.z) > 1e-5 * NearZ || at_near.w != NearZ) return float2(1, 0);
  if (d_a < 0 && d_b < 0) return float2(1, 0);
  return float2(d_a < 0 ? t : 0, d_b < 0 ? t : 1);
}
float4 PSMain(float4 p : SV_Position) : SV_Target { return ddx(p) * Time; })"},
                                         Sample{"PointersAndAUniform", "wgsl", R"(
struct Camera { view: mat4x4f, near: f32 }
alias Point = vec3<f32>;
@group(0) @binding(0) var<uniform> camera: Camera;
override sense: f32 = -1.0;
fn clip_line(a: ptr<function, Point>, b: ptr<function, Point>) -> bool {
  let d = sense * vec2f((*a).z, (*b).z) - camera.near;
  let cut = *a + d.x / (d.x - d.y) * (*b - *a);
  if d.x < 0.0 { *a = cut; }
  if d.y < 0.0 { *b = cut; }
  loop { return d.x >= 0.0 || d.y >= 0.0; }
}
@fragment fn main() -> @location(0) vec4f { return camera.view[0]; })"},
                                         Sample{"ARingInPlaceAndAPlane", "glsl",
                                                R"(// clipcheck: {"unclipped": null}
#define ROOM 4
struct Polygon { vec3 v[ROOM]; int count; };
void split(inout Polygon p, vec4 plane) {
  Polygon q = p;
  p.count = 0;
  for (int i = 0; i < q.count; i++) {
    vec3 a = q.v[i], b = q.v[(i + 1) % q.count];
    float d_a = dot(plane, vec4(a, 1)), d_b = dot(plane, vec4(b, 1));
    if (d_a >= 0.0) p.v[p.count++] = a;
    if (sign(d_a) * sign(d_b) < 0.0) p.v[p.count++] = a + d_a / (d_a - d_b) * (b - a);
  }
})",
                                                "--entry split", "(f32; planes)"},
                                         Sample{"AMarkedPositionAndAStatedMeaningOfTrue", "hlsl",
                                                R"(// clipcheck: {"true_means": "rejected"}
struct V { float3 pos : TEXCOORD0; float4 p : SV_Position; };
V cut(V a, V b) {
  float t = a.p.z / (a.p.z - b.p.z);
  V v = {lerp(a.pos, b.pos, t), lerp(a.p, b.p, t)};
  return v;
}
bool clip_line(inout V a, inout V b) {
  if (a.p.z < 0 && b.p.z < 0) return true;
  if (a.p.z < 0) a = cut(b, a);
  else if (b.p.z < 0) b = cut(a, b);
  return false;
})",
                                                "", "(f32; d3d)"},
                                         Sample{"CornersByValueAndAGivenValue", "hlsl",
                                                R"(// clipcheck: {"values": {"keep": "true"}}
uint clip_triangle(float4 a, float4 b, float4 c, bool keep, out float4 ring[4]) {
  float4 v[3] = {a, b, c};
  uint n = 0;
  [unroll] for (int i = 0; i < 3; i++) {
    float4 p = v[i], q = v[(i + 1) % 3];
    if (p.z >= 0) ring[n++] = p;
    if (sign(p.z) * sign(q.z) < 0) ring[n++] = lerp(p, q, p.z / (p.z - q.z));
  }
  return keep ? n : 0;
})",
                                                "", "triangle: 500"}),
                         name_of_sample);

class ShaderLoop : public ShaderSample {};

TEST_P(ShaderLoop, ThatNeverEndsIsAFinding) {
  for (const std::string device : {"lavapipe", "swiftshader"})
    EXPECT_THAT(properties_of(verify_sample(1, " --device " + device)), Contains("termination"));
}

// None of these loops has a side effect, so an optimiser would be free to delete them.
INSTANTIATE_TEST_SUITE_P(
    Endless, ShaderLoop,
    testing::Values(Sample{"While", "glsl", R"(bool clip_line(inout vec4 a, inout vec4 b) {
  while (a.w < 0.0) {}
  return true; })",
                           "", "a.glsl:3: it was stopped in this loop"},
                    Sample{"For", "hlsl", R"(bool clip_line(inout float4 a, inout float4 b) {
  if (a.w < 0) for (;;) {}
  return true; })",
                           "--corpus line.jsonl", "a.hlsl:3: it was stopped in this loop"},
                    Sample{"Loop", "wgsl", R"(fn clip_line(a: vec4f, b: vec4f) -> vec2f {
  loop { if a.w >= 0.0 { return vec2f(0.0, 1.0); } } })",
                           "--corpus line.jsonl", "a.wgsl:3: it was stopped in this loop"}),
    name_of_sample);

class ShaderFault : public ShaderSample {};

TEST_P(ShaderFault, IsAFinding) { verify_sample(1); }

INSTANTIATE_TEST_SUITE_P(
    Undefined, ShaderFault,
    testing::Values(
        Sample{"AWritePastTheArray", "glsl", R"(int clip_triangle(inout vec4 v[3], int n) {
  v[n] = v[2];
  return n; })",
               "--corpus triangle.jsonl", "wrote outside an array of 3"},
        Sample{"AWritePastALocalArray", "wgsl", R"(fn clip_line(a: vec4f, b: vec4f) -> vec2f {
  var t: array<f32, 2>;
  for (var i = 0; i <= 2; i++) { t[i] = min(f32(i), 1.0); }
  return vec2f(t[0], t[1]); })",
               "--corpus line.jsonl", "wrote outside an array of 2"},
        Sample{"ACountPastTheArray", "hlsl", "int clip_triangle(inout float4 v[3]) { return 4; }",
               "--corpus triangle.jsonl", "counted 4 vertices, and has room for 3"},
        Sample{"AnUnsetCount", "glsl", "void clip_triangle(inout vec4 v[3], out int n) {}",
               "--corpus triangle.jsonl", "left its count unset"},
        Sample{"AnUnsetEnd", "hlsl",
               "void clip_line(float4 a, float4 b, out float4 p, out float4 q) { p = a; }",
               "--corpus line.jsonl", "FAILED finite-output"},
        Sample{"AnUnsetLocal", "glsl",
               "void clip_line(inout vec4 a, inout vec4 b) { float shift; a.x += shift; }",
               "--corpus line.jsonl", "FAILED finite-output"},
        Sample{"AnUnsetFlag", "glsl",
               "void clip_line(inout vec4 a, inout vec4 b, out bool culled) {}", "--family inside",
               "FAILED nothing-lost"}),
    name_of_sample);

class ShaderMistake : public ShaderSample {};

TEST_P(ShaderMistake, IsExplained) { verify_sample(2); }

INSTANTIATE_TEST_SUITE_P(
    Input, ShaderMistake,
    testing::Values(
        Sample{"Ending", "txt", "", "", "must end in .glsl, .hlsl or .wgsl"},
        Sample{"Comment", "wgsl", "// clipcheck: {convention: gl}", "",
               "a.wgsl:2: error: a JSON object must follow"},
        Sample{"OpenCondition", "wgsl", "#ifdef A\n", "",
               "a.wgsl:2: error: this #if has no #endif"},
        Sample{"Define", "wgsl", "", "--define '$(touch x)'", "must be NAME or NAME=VALUE"},
        Sample{"NoFunction", "wgsl", "fn trim() {}", "", "name one with --entry. It has trim"},
        Sample{"SyntaxThatHidesTheFunction", "glsl",
               "const float e = 1.0\nvoid clip_line(inout vec4 a, inout vec4 b) {}", "",
               "a.glsl:3: error: syntax error"},
        Sample{"OpenBrace", "hlsl", "void clip_line(inout float4 a, inout float4 b) {\n", "",
               "a.hlsl:2: error: { is not closed"},
        Sample{"ErrorInAnUnusedFunction", "glsl",
               "void clip_line(inout vec4 a, inout vec4 b) {}\nvoid f() { g = 1; }", "",
               "a.glsl:3: error: 'g'"},
        Sample{"TypeError", "wgsl",
               "fn clip_line(a: vec4f, b: vec4f) -> vec2f {\n\n  return a.xy + b.xyz;\n}", "",
               "a.wgsl:4: error: "},
        Sample{"NoAnswer", "wgsl", "fn clip_line(a: vec4f, b: vec4f) -> bool { return true; }", "",
               "a.wgsl:2: error: clip_line gives no vertices back"},
        Sample{"UnknownUniform", "glsl",
               "uniform float bias;\nvoid clip_line(inout vec4 a, inout vec4 b) { a += bias; }", "",
               "a.glsl:2: error: clipcheck has no value for bias"},
        Sample{"CameraInClipSpace", "glsl",
               "void clip_line(inout vec4 a, inout vec4 b, float near) {}",
               R"(--profile '{"convention": "gl"}')", R"(only "convention": "view" has a camera)"},
        Sample{"AFlagWithAnAmbiguousName", "glsl",
               "void clip_line(inout vec4 a, inout vec4 b, out bool clipped) {}", "",
               "a.glsl:2: error: clipcheck cannot tell what clipped means"},
        Sample{"ProjectionInClipSpace", "glsl", "void clip_line(inout vec4 a, inout vec4 b) {}",
               R"(--profile '{"projection": "reversed"}')", "is for a function in view space"},
        Sample{"Device", "glsl", "void clip_line(inout vec4 a, inout vec4 b) {}", "--device abacus",
               "lavapipe"}),
    name_of_sample);

TEST_F(Shader, AnErrorInAnIncludedFileNamesThatFile) {
  write("a.glsl", "#include \"b.glsl\"\nvoid clip_line(inout vec4 a, inout vec4 b) { f(); }\n");
  write("b.glsl", "/* one\n   two */\nvoid f() { g(); }\n");
  verify("--shader a.glsl", 2);
  EXPECT_THAT(printed, testing::ContainsRegex("b.glsl:3: error: [^\n]*\n +void f"));
}

TEST_F(Shader, SaysWhatToInstall) {
  for (const auto& [language, advice] :
       {std::pair{"glsl", "glslang-tools"}, std::pair{"wgsl", "npm install naga-wasm"}}) {
    const CommandResult outcome = shell(
        with_only("") + "clipcheck verify --shader \"$SOURCE\"/ci/templates/clipper." + language);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(advice));
  }
}

TEST_F(Shader, GlslcCanStandInForGlslang) {
  const std::string command = with_only("glslc") + "clipcheck verify --jobs 1 --cases 500 ";
  must(command + "--device swiftshader --shader \"$SOURCE/ci/templates/clipper.hlsl\"");
  plant("clipper.glsl", "return true;", "return maybe;");
  EXPECT_THAT(shell(command + "--shader clipper.glsl").err,
              testing::ContainsRegex("clipper.glsl:[0-9]+: error: 'maybe'"));
}

// The stand-in takes naga's arguments, and compiles with the same library.
TEST_F(Shader, NagaOnThePathCanStandInForThePackage) {
  must(R"sh(mkdir bin; printf '#!/bin/sh\nexec "%s" "%s" "$@"\n' "$(command -v node)" \
                "$SOURCE/ci/hosts/shader/naga.mjs" > bin/naga; chmod +x bin/naga)sh");
  must(with_npm(with_only("") + "clipcheck verify --jobs 1 --cases 100 --entry clip_line " +
                "--shader \"$SOURCE/ci/templates/clipper.wgsl\""));
}

TEST_F(Shader, ThreeJsCutsTooLateWithReversedDepthUntilItIsFixed) {
  for (const std::string package : {"three", "three-0.178"})
    must(with_npm(fmt::format(
        R"(node "$SOURCE/ci/adapters/three-line.mjs" "$NODE_PATH/{0}" > {0}.glsl)", package)));
  verify("--level visible --shader three-0.178.glsl", 0);
  const std::string reversed = "--level visible --define REVERSED_DEPTH --shader ";
  EXPECT_THAT(broken_in(verify(reversed + "three-0.178.glsl", 1)), Contains("nothing-lost"));
  EXPECT_THAT(broken_in(verify(reversed + "three.glsl", 0)), Not(Contains("nothing-lost")));
}

TEST_F(Shader, CesiumGivesNaNForASegmentOfNoLength) {
  const json result = verify(R"(--shader "$SOURCE/ci/adapters/cesium.glsl" )"
                             R"(--include "$NODE_PATH/@cesium/engine/Source/Shaders")",
                             1, 2000);
  EXPECT_THAT(properties_of(result), ElementsAre("finite-output"));
  EXPECT_THAT(printed, HasSubstr("two vertices are the same"));
}

}  // namespace
}  // namespace clipcheck::test
