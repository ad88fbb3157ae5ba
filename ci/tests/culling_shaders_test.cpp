// --shader, for functions that cull or that give bounds, depths or an area.
#include <fmt/format.h>

#include "cli.hpp"

namespace clipcheck::test {
namespace {

// Sound code that the samples in GLSL call.
const std::string culling_library = R"(
vec4 plane_of(mat4 m, int i) {
  mat4 rows = transpose(m);
  return i % 2 == 0 ? rows[3] + rows[i / 2] : rows[3] - rows[i / 2];
}
bool box_test(vec3 a, vec3 b, mat4 m) {
  for (int i = 0; i < 6; ++i) {
    vec4 p = plane_of(m, i);
    if (dot(max(p.xyz * a, p.xyz * b), vec3(1.0)) + p.w < 0.0) return false;
  }
  return true;
}
// Returns false if the box reaches behind the eye.
bool box_range(vec3 a, vec3 b, mat4 m, out vec3 least, out vec3 most) {
  least = vec3(1e30);
  most = vec3(-1e30);
  for (int i = 0; i < 8; ++i) {
    vec4 p = m * vec4(mix(a, b, notEqual(ivec3(i) & ivec3(1, 2, 4), ivec3(0))), 1.0);
    if (p.w <= 0.0) return false;
    least = min(least, p.xyz / p.w);
    most = max(most, p.xyz / p.w);
  }
  return true;
}
// The slopes of the two tangents from the eye to a circle that is in front of it.
vec2 tangents(float x, float z, float r) {
  float t = sqrt(x * x + (z - r) * (z + r));
  return (x * z + vec2(-r, r) * t) / ((z - r) * (z + r));
}
)";

struct CullerSample {
  std::string name, ending, text;
  /// For a sound sample, a passage, a faulty one for its place, and the property that then fails.
  /// For one that is refused, only `expected` is used, and is a part of the message.
  std::string expected, sound{}, faulty{};
  std::string arguments{};
};

void PrintTo(const CullerSample& sample, std::ostream* out) { *out << sample.name; }

std::string name_of_culler_sample(const testing::TestParamInfo<CullerSample>& one) {
  return one.param.name;
}

class ShaderCuller : public Cli, public testing::WithParamInterface<CullerSample> {
 protected:
  std::string verify(const std::string& text, int status) {
    const CullerSample& sample = GetParam();
    write("a." + sample.ending, (sample.ending == "glsl" ? culling_library : "") + text);
    const CommandResult outcome =
        shell(fmt::format("NODE_PATH='{}/node_modules' clipcheck verify --jobs 1 --cases 500 "
                          "--json report.json --shader a.{} {}",
                          CLIPCHECK_NPM_FOLDER, sample.ending, sample.arguments));
    EXPECT_EQ(outcome.status, status) << outcome.out << outcome.err;
    return outcome.out + outcome.err;
  }
};

class CullerSignature : public ShaderCuller {};

TEST_P(CullerSignature, PassesAndThenFailsWithAPlantedFault) {
  const CullerSample& sample = GetParam();
  std::string text = sample.text;
  verify(text, 0);
  ASSERT_THAT(text, HasSubstr(sample.sound));
  verify(text.replace(text.find(sample.sound), sample.sound.size(), sample.faulty), 1);
  EXPECT_THAT(broken_in(json::parse(read("report.json"))), testing::Contains(sample.expected));
}

const std::string sphere_projection = R"(
bool project_sphere(vec3 c, float r, float znear, float P00, float P11, out vec4 aabb) {
  if (c.z < r + znear) return false;
  vec2 x = tangents(c.x, c.z, r) * P00, y = tangents(c.y, c.z, r) * P11;
  aabb = vec4(x[0], y[1], x[1], y[0]) * vec4(0.5, -0.5, 0.5, -0.5) + 0.5;
  return true;
})";

const std::string row_vector_culler = R"(
cbuffer Frame { float4x4 gViewProj; float3 gEyePosition; };
bool IsCulled(float3 corners[8]) {
  uint all_outside = 63;
  for (int i = 0; i < 8; ++i) {
    float4 p = mul(float4(corners[i], 1), gViewProj);
    all_outside &= (p.x < -p.w ? 1 : 0) | (p.x > p.w ? 2 : 0) | (p.y < -p.w ? 4 : 0) |
                   (p.y > p.w ? 8 : 0) | (p.z < 0 ? 16 : 0) | (p.z > p.w ? 32 : 0);
  }
  return all_outside != 0;
})";

const std::vector<CullerSample> sound_cullers{
    {"ASphereAndPlanes", "glsl", R"(
bool cull_sphere(vec4 sphere, vec4 planes[10]) {
  for (int i = 0; i < 10; ++i)
    if (dot(planes[i].xyz, sphere.xyz) + planes[i].w < -sphere.w) return true;
  return false;
})",
     "outside-culled", "i < 10", "i < 3"},
    {"PlanesByNameAndASolidInUniforms", "glsl", R"(
struct Plane { vec3 normal; float d; };
struct Frustum { Plane leftFace, rightFace, bottomFace, topFace, nearFace, farFace; };
uniform vec3 u_center, u_cameraPosition;
uniform float u_radius;
bool reaches(Plane p) { return dot(p.normal, u_center) - p.d >= -u_radius; }
bool check(Frustum f) {
  return reaches(f.leftFace) && reaches(f.rightFace) && reaches(f.bottomFace) &&
         reaches(f.topFace) && reaches(f.nearFace) && reaches(f.farFace);
})",
     "outside-culled", "reaches(f.topFace) &&", "",
     R"(--entry check --profile '{"inside": "dot - w >= 0"}')"},
    {"AnOrientedBoxAndAUniform", "glsl", R"(
layout(binding = 3) uniform Camera { mat4 viewProj, invViewProj; vec3 position; } camera;
bool visible(vec3 center, vec3 extents, mat4 model) {
  for (int i = 0; i < 6; ++i) {
    vec4 p = plane_of(camera.viewProj, i) * model;
    if (dot(p.xyz, center) + p.w < -dot(abs(p.xyz), extents)) return false;
  }
  return true;
})",
     "visible-kept", " * model", ""},
    {"StatedValuesInViewSpace", "glsl", R"(
// clipcheck: {"true_means": "kept", "values": {"size": "2.0 * clipcheck_extents"}}
bool test(vec3 center, vec3 size, mat4 view, mat4 proj) {
  return box_test(center - 0.5 * size, center + 0.5 * size, proj * view);
})",
     "visible-kept", "+ 0.5", "+ 0.4", "--entry test"},
    {"ASphereInViewSpace", "glsl",
     R"(// clipcheck: {"true_means": "bounded", "handedness": "left", "screen": "flipped-uv"})" +
         sphere_projection,
     "bounds-contain", "tangents(c.x, c.z, r)", "(c.x + vec2(-r, r)) / c.z"},
    {"TwoCornersOfARectangle", "glsl", R"(
// clipcheck: {"true_means": "kept"}
bool screen_bounds(vec3 lo, vec3 hi, mat4 mvp, out vec2 rect_min, out vec2 rect_max) {
  vec3 a, b;
  bool in_front = box_range(lo, hi, mvp, a, b);
  rect_min = in_front ? a.xy : vec2(-1.0);
  rect_max = in_front ? b.xy : vec2(1.0);
  return box_test(lo, hi, mvp);
})",
     "bounds-contain", "vec2(1.0)", "vec2(0.0)"},
    {"ADepthRange", "glsl", R"(
vec2 depth_range(vec3 lo, vec3 hi, mat4 m) {
  vec3 a, b;
  return box_range(lo, hi, m, a, b) ? vec2(a.z, b.z) : vec2(-1.0, 1.0);
})",
     "depth-range-contains", "-1.0, 1.0", "0.0, 1.0"},
    {"TheAreaOfATriangle", "glsl", R"(
float area(vec3 a, vec3 b, vec3 c, vec4 plane) {
  vec3 p[3] = vec3[](a, b, c), ring[4];
  int n = 0;
  for (int i = 0; i < 3; ++i) {
    vec3 from = p[i], to = p[(i + 1) % 3];
    float d = dot(plane, vec4(from, 1.0)), e = dot(plane, vec4(to, 1.0));
    if (d >= 0.0) ring[n++] = from;
    if ((d >= 0.0) != (e >= 0.0))
      ring[n++] = d >= 0.0 ? from + d / (d - e) * (to - from) : to + e / (e - d) * (from - to);
  }
  float sum = 0.0;
  for (int i = 2; i < n; ++i) sum += cross(ring[i - 1] - ring[0], ring[i] - ring[0]).z;
  return abs(sum) / 2.0;
})",
     "area", "i < n", "i < min(n, 3)"},
    {"ATriangleInClipSpace", "hlsl", R"(
bool cull(float4 p[3]) {
  float3 below = -1, above = -1;
  for (int i = 0; i < 3; ++i) {
    below = max(below, p[i].xyz + float3(p[i].ww, 0));
    above = max(above, p[i].w - p[i].xyz);
  }
  return any(below < 0) || any(above < 0);
})",
     "visible-kept", "p[i].ww, 0", "p[i].w, 0, 0"},
    {"CornersAndRowVectors", "hlsl", R"(// clipcheck: {"vectors": "rows"})" + row_vector_culler,
     "visible-kept", "i < 8", "i < 7"},
    {"OverloadsAndAStructureOfPlanes", "hlsl", R"(
static const int PLANES = 5;
struct Plane { float3 normal; float distance; };
struct Frustum { Plane sides[PLANES]; };
struct Aabb { float4 minimum, maximum; uint id; };
struct Sphere { float3 center; float radius; };
bool is_visible(Aabb box, Frustum f) {
  for (int i = 0; i < PLANES; ++i) {
    float3 n = f.sides[i].normal;
    if (dot(n, n > 0 ? box.maximum.xyz : box.minimum.xyz) + f.sides[i].distance < 0) return false;
  }
  return true;
}
bool is_visible(Sphere s, Frustum f) {
  for (int i = 0; i < PLANES; ++i)
    if (dot(f.sides[i].normal, s.center) + f.sides[i].distance < -s.radius) return false;
  return true;
})",
     "visible-kept", "-s.radius", "-0.5 * s.radius"},
    {"PointersAndAStructureAsTheResult", "wgsl", R"(
struct View { clip_from_world: mat4x4f, world_from_clip: mat4x4f, frustum: array<vec4f, 6> }
@group(0) @binding(0) var<uniform> view: View;
struct Aabb { center: vec3f, half_extents: vec3f }
struct Verdict { culled: bool }
fn test(aabb: ptr<function, Aabb>, world_from_local: mat4x4f) -> Verdict {
  for (var i = 0; i < 6; i++) {
    let p = view.frustum[i] * world_from_local;
    if dot(p, vec4f((*aabb).center, 1.0)) < -dot(abs(p.xyz), (*aabb).half_extents) {
      return Verdict(true);
    }
  }
  return Verdict(false);
})",
     "visible-kept", "abs(p.xyz)", "abs(view.frustum[i].xyz)", "--entry test"}};

INSTANTIATE_TEST_SUITE_P(All, CullerSignature, testing::ValuesIn(sound_cullers),
                         name_of_culler_sample);

using CullerReport = Cli;

TEST_F(CullerReport, SaysWhatEachVariableIsBoundToAndWhichKeysAreAssumed) {
  write("a.hlsl", R"(// clipcheck: {"vectors": "columns", "values": {"b": "clipcheck_radius"}}
float4x4 vp;
bool check(float3 c, float b, float margin = 1.5) {
  float4 left = vp[3] + vp[0];
  return dot(left, float4(c, 1)) >= -margin * b * length(left.xyz);
})");
  const json found =
      report(R"(verify --jobs 1 --cases 100 --shader a.hlsl --entry check )"
             R"(--profile '{"unclipped": ["left", "right", "bottom", "top", "near", "far"]}')",
             0);
  EXPECT_EQ(found["subjects"][0]["profile"]["assumed"],
            "For check: c = the centre; b = clipcheck_radius (stated); margin = 1.5 (its default); "
            R"(vp = the world-to-clip matrix; its result = whether anything is left; )"
            R"("true_means": "kept"; "output": "visible".)");
}

// The far plane of this camera's projection, rounded to the nearest floats, is in front of the box.
TEST_F(CullerReport, TheRoundingOfTheProjectionIsNotBlamedOnTheShader) {
  write("a.glsl",
        culling_library +
            "bool visible(vec3 lo, vec3 hi, mat4 proj) { return box_test(lo, hi, proj); }");
  write(
      "case.jsonl",
      R"({"scalar": "f32", "convention": "view", "camera": {"x_slope": 1, "y_slope": 1, )"
      R"("near": 0.001953125, "far": 19.53125}, "box": {"min": [0, 0, -32], "max": [4, 4, -19.5302734375]}})");
  EXPECT_THAT(said("verify --shader a.glsl --corpus case.jsonl", 0), HasSubstr("PASS: 1 case"));
}

TEST_F(CullerReport, ALineClipperWithTheNamesOfACullerIsStillAClipper) {
  copy_template("clipper.glsl", "s/clip_line/cull_by_depth/");
  EXPECT_THAT(
      said("verify --jobs 1 --cases 100 --verbose --shader clipper.glsl --entry cull_by_depth", 0),
      HasSubstr("line: 100"));
}

class CullerRefusal : public ShaderCuller {};

TEST_P(CullerRefusal, SaysWhatToState) {
  EXPECT_THAT(verify(GetParam().text, 2), HasSubstr(GetParam().expected));
}

const std::vector<CullerSample> unclear_cullers{
    {"ABoolOfNoKnownMeaning", "glsl", sphere_projection, R"(or "bounded")"},
    {"AnotherHandednessAndScreen", "glsl",
     R"(// clipcheck: {"true_means": "bounded"})" + sphere_projection,
     R"({"handedness":"left","screen":"flipped-uv"})"},
    {"RowVectors", "hlsl", row_vector_culler, R"({"vectors":"rows"})"},
    {"ACullThatIsTrueForWhatIsKept", "glsl",
     "bool frustum_cull(vec3 lo, vec3 hi, mat4 m) { return box_test(lo, hi, m); }",
     R"({"true_means":"kept"})"},
    {"VulkansDepth", "glsl", R"(
bool is_visible(vec3 lo, vec3 hi, mat4 m) {
  return box_test(lo, hi, mat4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 0, -1, 1) * m);
})",
     R"({"convention":"vulkan"})"},
    {"PlanesThatSubtractTheirDistance", "glsl", R"(
bool cull(vec3 c, float r, vec4 planes[2]) {
  return min(dot(planes[0].xyz, c) - planes[0].w, dot(planes[1].xyz, c) - planes[1].w) < -r;
})",
     R"({"inside":"dot - w >= 0"})"},
    {"ASizeThatMayBeHalf", "glsl", "bool cull(vec3 center, vec3 size, mat4 m) { return false; }",
     "no value for size"},
    {"AnInverse", "glsl", "bool cull(vec4 sphere, mat4 world_from_clip) { return false; }",
     "no value for world_from_clip"},
    {"TwoMatricesForOne", "glsl", "bool cull(vec4 sphere, mat4 vp, mat4 m) { return false; }",
     "no value for m"},
    {"AnExtraPoint", "glsl", "bool cull(vec3 lo, vec3 hi, vec3 pos, mat4 m) { return false; }",
     "must take one box, one sphere or one triangle"},
    {"PlanesThatOnlyMainFillsIn", "glsl", R"(// clipcheck: {"convention": "gl"}
shared vec4 planes[1];
bool cull(vec4 sphere) { return dot(planes[0], sphere) < 0.0; })",
     "nothing to cull by"},
    {"TwoVolumes", "glsl", "bool cull(vec4 sphere, mat4 vp, float near) { return false; }",
     "a value of view space"},
    {"TooManyPlanes", "glsl",
     "// clipcheck: {\"planes\": 6}\nbool cull(vec4 sphere, vec4 planes[4]) { return false; }",
     "more than the 4 that it takes"},
    {"ANumberAsTheAnswer", "glsl", "int cull(vec4 sphere, mat4 m) { return 0; }",
     "gives back nothing that clipcheck can read"},
    {"TwoOutputs", "glsl",
     "bool cull(vec4 sphere, mat4 m) { return false; }\n"
     "vec4 screen_bounds(vec3 lo, vec3 hi, mat4 m) { return vec4(0); }",
     "name one of them with --entry"},
    {"AMatrixForAClipper", "glsl",
     "// clipcheck: {\"matrix\": true}\nbool clip_line(inout vec4 a, inout vec4 b) { return true; "
     "}",
     "cannot pass on a matrix to a clipper"}};

INSTANTIATE_TEST_SUITE_P(All, CullerRefusal, testing::ValuesIn(unclear_cullers),
                         name_of_culler_sample);

}  // namespace
}  // namespace clipcheck::test
