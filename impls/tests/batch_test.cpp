#include "clipcheck/impls/batch.hpp"

#include <gtest/gtest.h>

#include <random>

#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"

namespace clipcheck::impls {
namespace {

// Each column is a heap block of just its size, so that the sanitizers see a read past a tail.
struct Primitives {
  Primitives(std::size_t count, std::mt19937& random) {
    for (std::size_t i = 0; i < 12; ++i) {
      numbers[i].resize(count);
      for (float& x : numbers[i])
        x = static_cast<float>(random() % 17) / 4 - (i % 4 == 3 ? 0.5F : 2);
      columns[i / 4][i % 4] = numbers[i].data();
    }
  }
  [[nodiscard]] Vertex<float> at(std::size_t v, std::size_t i) const {
    return {{columns[v][0][i], columns[v][1][i], columns[v][2][i], columns[v][3][i]}, {}};
  }
  std::array<std::vector<float>, 12> numbers;
  std::array<Columns, 3> columns{};
};

void expect_lines(const BatchClipper& clipper, const Primitives& in, std::size_t count,
                  ClipSpace space) {
  ClippedLines out;
  clipper.lines({in.columns[0], in.columns[1]}, count, space, out);
  for (std::size_t i = 0; i < count; ++i) {
    Vertex<float> a = in.at(0, i);
    Vertex<float> b = in.at(1, i);
    const bool visible = liang_barsky(a, b, space);
    ASSERT_EQ(out.t_in[i] <= out.t_out[i], visible);
    for (std::size_t k = 0; k < 4 && visible; ++k) {
      ASSERT_EQ(std::pair(out.a[k][i], out.b[k][i]), std::pair(a.position[k], b.position[k]));
    }
  }
}

void expect_triangles(const BatchClipper& clipper, const Primitives& in, std::size_t count,
                      ClipSpace space) {
  ClippedTriangles out;
  clipper.triangles(in.columns, count, space, out);
  std::vector<std::vector<std::array<float, 4>>> rings(count);
  for (const std::uint32_t i : out.inside)
    rings.at(i) = {in.at(0, i).position, in.at(1, i).position, in.at(2, i).position};
  for (const auto& [i, first, size] : out.cuts) {
    for (std::size_t k = 0; k < size; ++k)
      rings.at(i).push_back(out.corners.at(first + k).position);
  }
  for (std::size_t i = 0; i < count; ++i) {
    // The batch clipper cuts only by the planes that a vertex is outside.
    std::vector ring{in.at(0, i), in.at(1, i), in.at(2, i)};
    const std::array codes{outcode(space, ring[0].position), outcode(space, ring[1].position),
                           outcode(space, ring[2].position)};
    if ((codes[0] & codes[1] & codes[2]) != 0) ring.clear();
    for (std::size_t plane = 0; plane < 6; ++plane) {
      if (((codes[0] | codes[1] | codes[2]) >> plane & 1) != 0)
        detail::cut_ring(std::vector(ring), space, plane, ring);
    }
    ASSERT_TRUE(std::ranges::equal(ring, rings[i], {}, &Vertex<float>::position));
  }
}

TEST(Batch, EveryInstructionSetGivesTheScalarBitsAtEveryLength) {
  std::mt19937 random(1);
  ASSERT_FALSE(batch_clippers().empty());
  for (const BatchClipper& clipper : batch_clippers()) {
    SCOPED_TRACE(clipper.instruction_set);
    for (std::size_t count = 0; count < 70; ++count) {
      for (const Depth depth :
           {Depth::minus_one_to_one, Depth::zero_to_one, Depth::minus_one_to_zero}) {
        const Primitives in(count, random);
        expect_lines(clipper, in, count, {depth});
        expect_triangles(clipper, in, count, {depth});
      }
    }
  }
}

}  // namespace
}  // namespace clipcheck::impls
