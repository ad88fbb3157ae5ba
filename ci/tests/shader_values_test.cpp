// --shader: what a clipper's parameters, uniforms and members are bound to, and what is said of it.
#include <fmt/format.h>

#include "shader_fixture.hpp"

namespace clipcheck::test {
namespace {

class ShaderValues : public Shader {
 protected:
  static std::string assumed_in(const json& report) {
    return report.at("subjects").at(0).at("profile").at("assumed");
  }

  /// Writes a line clipper that keeps the points p where `distance` is not negative.
  void write_hlsl(const std::string& globals, const std::string& distance) {
    write("a.hlsl", fmt::format(R"({}{}
float inside(float3 p) {{ return {}; }}
bool clip_line(inout float3 a, inout float3 b) {{
  float d_a = inside(a), d_b = inside(b);
  if (d_a < 0 && d_b < 0) return false;
  if (d_a < 0) a = b + d_b / (d_b - d_a) * (a - b);
  else if (d_b < 0) b = a + d_a / (d_a - d_b) * (b - a);
  return true;
}})",
                                near_plane_alone, globals, distance));
  }
};

TEST_F(ShaderValues, KeepTheirCaseInAProfileAndInAProject) {
  write_hlsl("float Cut, cut;", "cut * p.z - Cut");
  const std::string keys =
      R"({"values": {"Cut": "clipcheck_near", "cut": -1, "CUT": 0}, "true_means": "kept"})";
  write("clipcheck.json",
        R"({"clipcheck_project": 1, "shader": "a.hlsl", "profile": )" + keys + "}");
  for (const std::string& arguments :
       {"--shader a.hlsl --profile '" + keys + "'", std::string("--project clipcheck.json")}) {
    EXPECT_THAT(assumed_in(verify(arguments, 0)),
                HasSubstr("Cut = clipcheck_near (stated); cut = -1 (stated)"));
    EXPECT_THAT(printed, HasSubstr(R"(clipcheck: warning: CUT in "values" is ignored)"));
    EXPECT_THAT(printed, Not(HasSubstr(R"(ut in "values")")));
  }
}

TEST_F(ShaderValues, AreKeptInTheProfileOfAHint) {
  write_hlsl("float Cut;", "-p.z - Cut");
  verify(R"(--shader a.hlsl --profile '{"values": {"Cut": "clipcheck_near"}, "unclipped": []}')", 1,
         100);
  EXPECT_THAT(printed,
              testing::ContainsRegex(R"(the whole profile: [^@]*"Cut": "clipcheck_near")"));
  EXPECT_THAT(printed, Not(HasSubstr(R"("assumed")")));
}

TEST_F(ShaderValues, ThatDifferOnlyInCaseArePointedOut) {
  write_hlsl("float Cut;", "-p.z - Cut");
  verify(R"(--shader a.hlsl --profile '{"values": {"cut": 1}}')", 2);
  EXPECT_THAT(printed, HasSubstr(R"("values" has cut, but the spelling must be exact)"));
}

TEST_F(ShaderValues, AreGivenToANameThatMatchesAsAWhole) {
  write_hlsl(
      "float near, u_zNear, viewCameraNear, NEAR_PLANE, nearclipdistance, g_fNear, zFar;"
      "float4x4 uProjectionMatrix, matProj, clip_from_view; float4 waterPlane0;",
      "-p.z - min(min(min(near, u_zNear), min(viewCameraNear, NEAR_PLANE)), "
      "min(min(nearclipdistance, g_fNear), zFar)) + 0 * (uProjectionMatrix[0][0] + matProj[0][0] + "
      "clip_from_view[0][0] + waterPlane0.x)");
  EXPECT_THAT(
      assumed_in(verify(R"(--shader a.hlsl --profile '{"planes": 0}')", 0)),
      HasSubstr("near, u_zNear, viewCameraNear, NEAR_PLANE, nearclipdistance, g_fNear = the "
                "near distance; zFar = the far distance; uProjectionMatrix, matProj, "
                "clip_from_view = the projection; waterPlane0 = the plane;"));
}

TEST_F(ShaderValues, AreNotGivenToANameThatOnlyContainsTheWord) {
  for (const std::string uniform :
       {"float nearEpsilon", "float fogNear", "float minNear", "float bilinear", "float farFade",
        "float4x4 prevProj", "float4x4 viewProj", "float4 planeColor", "float4 nearPlane"}) {
    const std::string name = uniform.substr(uniform.find(' ') + 1);
    write_hlsl(uniform + ';', "p.z + (float)" + name);
    verify("--shader a.hlsl", 2);
    EXPECT_THAT(printed, HasSubstr("has no value for " + name));
  }
}

TEST_F(ShaderValues, RowVectorsAreSuggestedAndCanBeStated) {
  write_hlsl("float4x4 Proj;", "mul(float4(p, 1), Proj).z");
  verify("--shader a.hlsl", 1, 100);
  EXPECT_THAT(printed, testing::AllOf(HasSubstr(R"({"vectors":"rows"})"), HasSubstr("transposes")));
  verify(R"(--shader a.hlsl --profile '{"vectors": "rows"}')", 0);
  EXPECT_THAT(printed, Not(HasSubstr("warning")));
}

TEST_F(ShaderValues, AFaultThatNoKeyExplainsGetsNoSuggestion) {
  write_hlsl("float4x4 Proj;", "mul(Proj, float4(p, 1)).z - 2");
  verify("--shader a.hlsl", 1, 100);
  EXPECT_THAT(printed, Not(HasSubstr("warning")));
}

class ShaderBinding : public ShaderSample {};

TEST_P(ShaderBinding, IsInTheReport) {
  const Sample& sample = GetParam();
  write("a." + sample.ending, std::string(near_plane_alone) + sample.text);
  const json found = verify("--shader a." + sample.ending, 0);
  EXPECT_THAT(found["subjects"][0]["profile"]["assumed"].get<std::string>(),
              HasSubstr(sample.expected));
}

const std::vector<Sample> bound_samples{
    {"DefaultArgumentsAndIntegersInAVertex", "hlsl", R"(
static const float SCALE = 2.0;
struct V { uint id; float4 p : SV_Position; int2 cell; bool lit; int bones[2]; float2 uv; };
V cut(V a, V b, float scale) {
  float t = scale * a.p.z / (2.0 * (a.p.z - b.p.z)) + a.id + b.cell.y + b.bones[1] + (a.lit ? 1 : 0);
  a.p += t * (b.p - a.p);
  a.uv += t * (b.uv - a.uv);
  return a;
}
bool clip_line(inout V a, inout V b, float near = SCALE, float4 gain = float4(1, 1, 1, 1)) {
  if (a.p.z < 0 && b.p.z < 0) return false;
  if (a.p.z < 0) a = cut(b, a, near * gain.x);
  else if (b.p.z < 0) b = cut(a, b, near * gain.x);
  return true;
})",
     "",
     "a, b = the output (position in .p); its result = whether anything is left; near = SCALE (its "
     "default); gain = float4(1, 1, 1, 1) (its default); id, cell, lit, bones = zero (not "
     "checked)"},
    {"AnIdBesideTheEndsAndUnreadOptions", "glsl", R"(
// clipcheck: {"values": {"mode": 3}}
struct Line { vec4 a, b; uint id; };
struct Options { int mode, layer; bool dashed; float width; };
bool clip_line(inout Line l, Options options) {
  float d_a = l.a.z + l.a.w, d_b = l.b.z + l.b.w;
  if (options.mode != 3 || (d_a < 0.0 && d_b < 0.0)) return false;
  if (d_a < 0.0) l.a = l.b + d_b / (d_b - d_a) * (l.a - l.b);
  else if (d_b < 0.0) l.b = l.a + d_a / (d_a - d_b) * (l.b - l.a);
  return true;
})",
     "", "id = zero (not checked); mode = 3 (stated);"},
    {"AnIdBesideACount", "wgsl", R"(
struct Vertex { position: vec4f, flags: vec2<u32>, selected: bool }
struct Ring { material: u32, vertices: array<Vertex, 4>, count: i32 }
fn clip_triangle(corners: array<Vertex, 3>) -> Ring {
  var ring: Ring;
  for (var i = 0; i < 3; i++) {
    var a = corners[i];
    let p = a.position;
    let q = corners[(i + 1) % 3].position;
    if p.z >= 0.0 { ring.vertices[ring.count] = a; ring.count++; }
    if sign(p.z) * sign(q.z) >= 0.0 { continue; }
    a.position = p + p.z / (p.z - q.z) * (q - p);
    ring.vertices[ring.count] = a;
    ring.count++;
  }
  return ring;
})",
     "", "count = the output's count; material = not checked; flags, selected = zero"}};

INSTANTIATE_TEST_SUITE_P(All, ShaderBinding, testing::ValuesIn(bound_samples), name_of_sample);

}  // namespace
}  // namespace clipcheck::test
