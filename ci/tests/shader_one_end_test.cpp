// --shader, for a function that moves one end of a line, and for the imports of Bevy's WGSL.
#include <fmt/format.h>

#include "shader_fixture.hpp"

namespace clipcheck::test {
namespace {

struct OneEndSample {
  std::string name, ending, text;
  std::string sound, faulty, broken;  ///< a passage, one for its place, and what then fails
};

void PrintTo(const OneEndSample& sample, std::ostream* out) { *out << sample.name; }

class OneEnd : public Shader, public testing::WithParamInterface<OneEndSample> {};

TEST_P(OneEnd, PassesAndThenFailsWithAPlantedFault) {
  const OneEndSample& sample = GetParam();
  const std::string file = "a." + sample.ending;
  std::string text = sample.text;
  write(file, text);
  verify("--entry pull_in --shader " + file, 0, 1000);
  ASSERT_THAT(text, HasSubstr(sample.sound));
  write(file, text.replace(text.find(sample.sound), sample.sound.size(), sample.faulty));
  EXPECT_THAT(broken_in(verify("--entry pull_in --shader " + file, 1, 200)),
              testing::Contains(sample.broken));
}

const std::string reversed_pull = R"(
fn pull_in(end: vec4f, other: vec4f) -> vec4f {
  let d = vec2f(end.w - end.z, other.w - other.z);
  if d.x >= 0.0 || d.y < 0.0 { return end; }
  return other + d.y / (d.y - d.x) * (end - other);
}
)";

const std::string reversed_note = R"(// clipcheck: {"reversed_z": true})";

const std::vector<OneEndSample> one_end_samples{
    {"ReturnedAmongImports", "wgsl", reversed_note + R"(
#define_import_path game::lines
#import engine::view::View
#import engine::{
    maths::{widen, narrow},
    fog,
}
#import "shaders/palette.wgsl"::RED
@group(#{VIEW_GROUP}) @binding(0) var<uniform> view: View;
const LIGHTS = #{LIGHT_COUNT}u;
fn tint(p: vec4f) -> vec4f { return fog::apply(widen(p)) * RED + engine::noise::at(p); }
#define SCALE 2
#ifdef ABSENT
#error not this branch
#else ifdef ALSO_ABSENT
#error nor this one
#else if SCALE == 2
const TWO = #{SCALE}u;
#else
#error nor the last
#endif
const_assert TWO == 2u;)" + reversed_pull,
     "d.y / (d.y - d.x)", "(d.y / (d.y - d.x) - 0.001)", "nothing-lost"},
    {"InWesl", "wesl",
     reversed_note + R"(
import engine::{view::View,
                maths::widen};
struct Style { width: f32, @if(PADDED) padding: vec3f })" +
         reversed_pull,
     "d.x >= 0.0", "d.x >= 0.0 || end.w < -10.0", "containment"},
    {"TheSecondInPlaceInViewSpace", "glsl", R"(
uniform float cameraNear;
void pull_in(vec3 other, inout vec3 end, vec2 other_uv, inout vec2 uv) {
  float d_end = -end.z - cameraNear, d_other = -other.z - cameraNear;
  if (d_end >= 0.0 || d_other < 0.0) return;
  float t = d_other / (d_other - d_end);
  end = other + t * (end - other);
  uv = other_uv + t * (uv - other_uv);
})",
     "t * (uv", "0.5 * (uv", "attributes"},
    {"AStructureAndAFlagAndAPlane", "hlsl", R"(// clipcheck: {"moves": "second"}
struct V { float3 position; float shade; };
V pull_in(V other, V end, float4 plane, out bool culled) {
  float d_end = dot(plane, float4(end.position, 1)), d_other = dot(plane, float4(other.position, 1));
  culled = d_end < 0 && d_other < 0;
  if (d_end >= 0 || culled) return end;
  float t = d_other / (d_other - d_end);
  other.position += t * (end.position - other.position);
  other.shade += t * (end.shade - other.shade);
  return other;
})",
     "d_end < 0 &&", "d_end < 0 ||", "nothing-lost"},
    // An end that is moved though the whole line is hidden must not be taken for a rejection.
    {"ThatBringsAHiddenLineIntoView", "glsl", R"(
vec4 pull_in(vec4 end, vec4 other) {
  float d_end = end.z + end.w, d_other = other.z + other.w;
  if (d_end >= 0.0) return end;
  if (d_other < 0.0) return end;
  return other + d_other / (d_other - d_end) * (end - other);
})",
     "(d_other < 0.0) return end", "(d_other < 0.0) return vec4(end.xy, -end.w, end.w)",
     "plane-preservation"}};

INSTANTIATE_TEST_SUITE_P(All, OneEnd, testing::ValuesIn(one_end_samples),
                         [](const auto& one) { return one.param.name; });

class OneEndRefusal : public ShaderSample {};

TEST_P(OneEndRefusal, SaysWhatToDo) { verify_sample(2, " --entry pull_in"); }

const std::string unconditional_pull =
    "void pull_in(vec4 a, inout vec4 b) { b = mix(a, b, (a.z + a.w) / (a.z + a.w - b.z - b.w)); }";

const std::vector<Sample> unclear_one_ends{
    {"ReversedDepth", "wgsl", reversed_pull, "", R"(// clipcheck: {"reversed_z":true})"},
    {"TheOtherEnd", "hlsl",
     "float4 pull_in(float4 a, float4 b) { return b.z < 0 && a.z >= 0 ? "
     "lerp(a, b, a.z / (a.z - b.z)) : b; }",
     "", R"(// clipcheck: {"moves":"second"})"},
    {"AHelperWhoseCallerTestsTheEnds", "glsl", unconditional_pull, "",
     "If its caller decides when to use it"},
    {"AnImportThatIsUsed", "wgsl",
     "#import engine::{\n maths::lerp }\nfn pull_in(a: vec4f, b: vec4f) -> vec4f { return lerp(a, "
     "b); }",
     "", "a.wgsl:3: error: lerp comes from an import"},
    {"AModuleThatIsUsed", "wgsl",
     "fn pull_in(a: vec4f, b: vec4f) -> vec4f { return maths::lerp(a, b); }", "",
     "a.wgsl:2: error: maths comes from an import"},
    {"AnImportWithNoEnd", "wgsl", "#import engine::{\n" + reversed_pull, "",
     "a.wgsl:2: error: the { of this import is not closed"},
    {"AShaderDefThatIsUsed", "wgsl",
     "fn pull_in(a: vec4f, b: vec4f) -> vec4f { return a * f32(#SCALE); }", "",
     "SCALE has no value; give it one with --define"},
    {"AConditionOfWesl", "wesl", "fn pull_in(a: vec4f, b: vec4f) -> vec4f { @if(A) return a; }", "",
     "@if is a condition of WESL"}};

INSTANTIATE_TEST_SUITE_P(All, OneEndRefusal, testing::ValuesIn(unclear_one_ends), name_of_sample);

// In floats, 2^24 + 1 is 2^24. So the function takes an end that is just inside to be hidden,
// and leaves the line alone.
TEST_F(Shader, ALineThatOnlyRoundingHidesMayBeLeftAlone) {
  write("a.glsl", R"(vec3 pull_in(vec3 a, vec3 b, vec4 plane) {
  precise float d_a = plane.x * a.x + plane.y * a.y + plane.w;
  precise float d_b = plane.x * b.x + plane.y * b.y + plane.w;
  return d_a < 0.0 && d_b > 0.0 ? b + d_b / (d_b - d_a) * (a - b) : a;
})");
  write("case.jsonl", R"({"convention": "planes", "planes": [[1,1,0,-16777216]], )"
                      R"("vertices": [[0,0,0], [16777216,1,0]]})");
  verify("--shader a.glsl --entry pull_in --corpus case.jsonl", 0);
}

TEST_F(Shader, AFunctionThatMovesAVisibleEndFailsOnceItsEndIsStated) {
  write("a.glsl", unconditional_pull);
  verify(R"(--shader a.glsl --entry pull_in --profile '{"moves": "second"}')", 1, 100);
}

TEST_F(Shader, AnImportedNameCanBeDeclaredInAnotherFile) {
  write("theirs.wgsl", "#import engine::maths::{inside, unused}\n" + reversed_note + R"(
fn pull_in(a: vec4f, b: vec4f) -> vec4f {
  if inside(a) >= 0.0 || inside(b) < 0.0 { return a; }
  return b + inside(b) / (inside(b) - inside(a)) * (a - b);
})");
  write("mine.wgsl", "fn inside(p: vec4f) -> f32 { return p.w - p.z; }\n#include \"theirs.wgsl\"");
  verify("--shader mine.wgsl --entry pull_in", 0);
}

}  // namespace
}  // namespace clipcheck::test
