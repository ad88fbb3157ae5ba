// The wrapper's text in each language. A $name is filled in by wrapper.cpp.
#pragma once

#include <string_view>

namespace clipcheck::shader {

struct Dialect {
  std::string_view head;  ///< goes before the user's text
  std::string_view main;
  std::string_view function, integer, global, local, loop;
  std::string_view scalar, vector3, vector4, matrix;
  std::string_view from_columns;  ///< a format for the expression that makes a matrix
};

constexpr Dialect glsl_dialect{
    R"(layout(local_size_x = 1) in;
layout(std430, binding = 0) readonly buffer ClipcheckQuestions { uint clipcheck_questions[]; };
layout(std430, binding = 1) buffer ClipcheckReplies { uint clipcheck_replies[]; };
$globals
int clipcheck_case, clipcheck_turns = 0, clipcheck_stuck = 0;
int clipcheck_word(int i) { return int(clipcheck_questions[clipcheck_case * $Question + i]); }
float clipcheck_float(int i) { return intBitsToFloat(clipcheck_word(i)); }
vec4 clipcheck_vector(int i) {
  return vec4(clipcheck_float(i), clipcheck_float(i + 1), clipcheck_float(i + 2),
              clipcheck_float(i + 3));
}
void clipcheck_put_word(int i, int x) { clipcheck_replies[clipcheck_case * $Reply + i] = uint(x); }
void clipcheck_put(int i, float x) { clipcheck_put_word(i, floatBitsToInt(x)); }
bool clipcheck_turn(int loop) {
  if (++clipcheck_turns == $budget) clipcheck_stuck = loop;
  return clipcheck_stuck == 0;
})",
    R"(void main() {
  clipcheck_case = int(gl_WorkGroupID.x);
  $body
  clipcheck_replies[clipcheck_case * $Reply + $overrun] = $mark;
})",
    "void",
    "int",
    "",
    "",
    "for (int clipcheck_i = 0;",
    "float",
    "vec3",
    "vec4",
    "mat4",
    "mat4({})"};

constexpr Dialect hlsl_dialect{
    R"([[vk::binding(0)]] StructuredBuffer<uint> clipcheck_questions;
[[vk::binding(1)]] RWStructuredBuffer<uint> clipcheck_replies;
$globals
static int clipcheck_case, clipcheck_turns = 0, clipcheck_stuck = 0;
int clipcheck_word(int i) { return int(clipcheck_questions[clipcheck_case * $Question + i]); }
float clipcheck_float(int i) { return asfloat(clipcheck_word(i)); }
float4 clipcheck_vector(int i) {
  return float4(clipcheck_float(i), clipcheck_float(i + 1), clipcheck_float(i + 2),
                clipcheck_float(i + 3));
}
void clipcheck_put_word(int i, int x) { clipcheck_replies[clipcheck_case * $Reply + i] = uint(x); }
void clipcheck_put(int i, float x) { clipcheck_put_word(i, asint(x)); }
bool clipcheck_turn(int loop) {
  if (++clipcheck_turns == $budget) clipcheck_stuck = loop;
  return clipcheck_stuck == 0;
})",
    R"([numthreads(1, 1, 1)] void main(uint3 clipcheck_group : SV_GroupID) {
  clipcheck_case = int(clipcheck_group.x);
  $body
  clipcheck_replies[clipcheck_case * $Reply + $overrun] = $mark;
})",
    "void",
    "int",
    "static ",
    "",
    "for (int clipcheck_i = 0;",
    "float",
    "float3",
    "float4",
    "float4x4",
    "transpose(float4x4({}))"};

// In WGSL, directives must come first and declarations may be in any order. So the whole wrapper
// goes after the user's text.
constexpr Dialect wgsl_dialect{
    "",
    R"(@group(0) @binding(0) var<storage> clipcheck_questions: array<u32>;
@group(0) @binding(1) var<storage, read_write> clipcheck_replies: array<u32>;
$globals
var<private> clipcheck_case: i32;
var<private> clipcheck_turns: i32;
var<private> clipcheck_stuck: i32;
fn clipcheck_word(i: i32) -> i32 { return i32(clipcheck_questions[clipcheck_case * $Question + i]); }
fn clipcheck_float(i: i32) -> f32 { return bitcast<f32>(clipcheck_word(i)); }
fn clipcheck_vector(i: i32) -> vec4<f32> {
  return vec4(clipcheck_float(i), clipcheck_float(i + 1), clipcheck_float(i + 2),
              clipcheck_float(i + 3));
}
fn clipcheck_put_word(i: i32, x: i32) { clipcheck_replies[clipcheck_case * $Reply + i] = u32(x); }
fn clipcheck_put(i: i32, x: f32) { clipcheck_put_word(i, bitcast<i32>(x)); }
fn clipcheck_turn(at: i32) -> bool {
  clipcheck_turns++;
  if clipcheck_turns == $budget { clipcheck_stuck = at; }
  return clipcheck_stuck == 0;
}
@compute @workgroup_size(1) fn main(@builtin(workgroup_id) clipcheck_group: vec3<u32>) {
  clipcheck_case = i32(clipcheck_group.x);
  $body
  clipcheck_replies[clipcheck_case * $Reply + $overrun] = $mark;
})",
    "fn",
    "i32",
    "var<private> ",
    "var ",
    "for (var clipcheck_i = 0;",
    "f32",
    "vec3<f32>",
    "vec4<f32>",
    "mat4x4<f32>",
    "mat4x4<f32>({})"};

}  // namespace clipcheck::shader
