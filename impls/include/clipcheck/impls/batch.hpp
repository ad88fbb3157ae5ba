// Many lines or triangles at a time, on the processor's vector unit. Unlike the other clippers this
// one is a library, clipcheck::batch, since it picks its instruction set at run time.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "clipcheck/impls/vertex.hpp"
#include "clipcheck/impls/volumes.hpp"

namespace clipcheck::impls {

/// One vertex of every primitive, as four arrays: x, y, z and w. They need no alignment or padding.
using Columns = std::array<const float*, 4>;

struct ClippedLines {
  /// The visible interval of each line, as Liang-Barsky has it. If t_in > t_out, nothing is left.
  std::vector<float> t_in, t_out;
  /// The ends of what is left. An end that is inside keeps its bits.
  std::array<std::vector<float>, 4> a, b;
};

struct ClippedTriangles {
  /// A new corner's attributes are its weights on the triangle's three vertices.
  using Corner = Vertex<float, 3>;
  struct Cut {
    std::uint32_t triangle, first, count;  ///< its ring is `count` corners from `first`
  };

  std::vector<std::uint32_t> inside;  ///< the triangles that need no cut, in order
  std::vector<Cut> cuts;              ///< in order; a triangle in neither list is rejected
  std::vector<Corner> corners;
};

/// The two clippers for one instruction set. Each overwrites its result, and reuses its memory.
/// Coordinates must be finite, and `count` below 2^28.
struct BatchClipper {
  std::string_view instruction_set;
  void (*lines)(const std::array<Columns, 2>& ends, std::size_t count, ClipSpace space,
                ClippedLines& out);
  void (*triangles)(const std::array<Columns, 3>& vertices, std::size_t count, ClipSpace space,
                    ClippedTriangles& out);
};

/// Those that this machine can run, the fastest first. All give the same bits.
std::vector<BatchClipper> batch_clippers();

}  // namespace clipcheck::impls
