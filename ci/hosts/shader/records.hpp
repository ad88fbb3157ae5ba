// What the host and the wrapper exchange for each case, as 32-bit words.
#pragma once

#include <cstddef>
#include <cstdint>

#include "clipcheck/plugin.h"

namespace clipcheck::shader {

constexpr std::size_t most_floats_a_vertex = 4 + CLIPCHECK_MAX_ATTRIBUTES;
constexpr std::size_t most_vertices = 64;
constexpr std::size_t most_shader_planes = 8;  ///< `each_plane` has this number too

/// The total number of loop iterations that one case may take. Lavapipe would silently end a loop
/// after 65,535.
constexpr int loop_budget = 20'000;

/// What is left unset holds these bits: a NaN, or a count that is far too large.
constexpr std::uint32_t unset_bits = 0x7fc0dead;

/// The wrapper writes this as `overrun`, and the guards put the true value in its place.
constexpr std::uint32_t overrun_mark = 0x636c6970;

struct Question {
  std::uint32_t call;   ///< which of the plan's calls to make, from 1
  std::uint32_t unset;  ///< read from memory, so that no compiler can reason about it
  std::uint32_t coin;   ///< what a bool that is left unset holds
  float near_plane, far_plane;
  float planes[most_shader_planes][4];
  float projection[4][4];  ///< by columns, like the other matrices
  float vertices[3][most_floats_a_vertex];

  // The rest is for a culler.
  float view[4][4], matrix[4][4], model[4][4], mvp[4][4];
  float box_min[3], box_max[3], extents[3];
  float sphere[4];  ///< for a box, its centre
  float corners[8][4];
};

struct Reply {
  std::int32_t count;
  std::int32_t room;       ///< how many vertices the function can give back
  std::uint32_t stuck_at;  ///< 0, or 1 more than the line of the loop that used up the budget
  std::uint32_t overrun;   ///< 0, or the length of an array that was written out of bounds
  float t[2];
  float vertices[most_vertices][most_floats_a_vertex];  ///< or first, the numbers of a culler
};

}  // namespace clipcheck::shader
