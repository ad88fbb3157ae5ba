// The classic clippers, on the textbook's worked example and at their limits.
#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "clipcheck/impls/cohen_sutherland.hpp"
#include "clipcheck/impls/cyrus_beck.hpp"
#include "clipcheck/impls/liang_barsky.hpp"
#include "clipcheck/impls/robust.hpp"
#include "clipcheck/impls/sutherland_hodgman.hpp"

// This program counts its allocations, so that a test can show that a clipper makes none.
namespace {
thread_local std::size_t allocations = 0;
}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(std::max<std::size_t>(size, 1));
}
void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

namespace clipcheck::impls {
namespace {

template <class T>
class WorkedExample : public testing::Test {
 protected:
  using V = Vertex<T, 1>;
  V a{{T{5} / 10, T{2} / 10, T{6} / 10, 1}, {0}};
  V b{{4, 6, -4, 2}, {1}};
  const V start = a;

  // The printed listing has z = -0.2682; 0.6 + (-4 - 0.6) / 6 is -1/6.
  void expect_exit(const V& exit) {
    const std::array expected{13.0 / 12, 7.0 / 6, -1.0 / 6, 7.0 / 6};
    for (std::size_t i = 0; i < 4; ++i) EXPECT_NEAR(exit.position[i], expected.at(i), tolerance);
    EXPECT_NEAR(exit.attributes[0], 1.0 / 6, tolerance);
  }
  static constexpr double tolerance = 8 * std::numeric_limits<T>::epsilon();
};

using Scalars = testing::Types<float, double>;
TYPED_TEST_SUITE(WorkedExample, Scalars, );

TYPED_TEST(WorkedExample, HasTheTextbookBoundaryCoordinatesAndOutcodes) {
  const std::array at_a{1.5, 0.5, 1.2, 0.8, 1.6, 0.4};
  const std::array at_b{6.0, -2.0, 8.0, -4.0, -2.0, 6.0};
  for (std::size_t plane = 0; plane < 6; ++plane) {
    EXPECT_NEAR(ClipSpace{}.boundary(plane, this->a.position), at_a.at(plane), this->tolerance);
    EXPECT_EQ(ClipSpace{}.boundary(plane, this->b.position), at_b.at(plane));
  }
  EXPECT_EQ(outcode(ClipSpace{}, this->a.position), 0);
  EXPECT_EQ(outcode(ClipSpace{}, this->b.position), 0b011010);
}

// The first planes of clip space, to watch the interval narrow.
struct FirstPlanes : ClipSpace {
  std::size_t count;
  [[nodiscard]] std::size_t walls() const { return count; }
};

TYPED_TEST(WorkedExample, NarrowsToOneFifthAndThenOneSixth) {
  const std::array t_out{1.0, 1.0 / 5, 1.0 / 5, 1.0 / 6, 1.0 / 6, 1.0 / 6};
  for (std::size_t planes = 1; planes <= 6; ++planes) {
    const auto interval =
        visible_interval(this->a.position, this->b.position, FirstPlanes{{}, planes});
    ASSERT_TRUE(interval);
    EXPECT_EQ(interval->t_in, 0);
    EXPECT_NEAR(interval->t_out, t_out.at(planes - 1), this->tolerance);
  }
}

TYPED_TEST(WorkedExample, ByLiangBarsky) {
  ASSERT_TRUE(liang_barsky(this->a, this->b));
  EXPECT_EQ(this->a, this->start);
  this->expect_exit(this->b);
}

TYPED_TEST(WorkedExample, ByCohenSutherland) {
  ASSERT_TRUE(cohen_sutherland(this->a, this->b));
  EXPECT_EQ(this->a, this->start);
  this->expect_exit(this->b);
}

TYPED_TEST(WorkedExample, BySutherlandHodgman) {
  const auto ring = sutherland_hodgman(this->a, this->b, this->a);
  ASSERT_EQ(ring.size(), 4);
  EXPECT_EQ(ring[0], this->start);
  this->expect_exit(ring[1]);
}

TEST(Clippers, LinesAndTrianglesNeedNoHeap) {
  using V = Vertex<float>;
  const V a{{7, -7, 0, 4}, {}}, b{{0, 7, -7, 4}, {}}, c{{-7, 0, 7, 4}, {}};
  const std::array<Plane<float>, 1> left{{{1, 0, 0, 1}}};
  const auto keeps_part_of_an_edge = [&](auto clip) {
    V from = a, to = b;
    return clip(from, to);
  };
  const std::size_t before = allocations;
  const std::size_t corners = sutherland_hodgman(a, b, c).size() + robust_triangle(a, b, c).size();
  const bool kept = keeps_part_of_an_edge([](V& p, V& q) { return cohen_sutherland(p, q); }) &&
                    keeps_part_of_an_edge([](V& p, V& q) { return liang_barsky(p, q); }) &&
                    keeps_part_of_an_edge([&](V& p, V& q) { return cyrus_beck(p, q, left); }) &&
                    keeps_part_of_an_edge([](V& p, V& q) { return robust_line(p, q); });
  EXPECT_EQ(allocations, before);
  EXPECT_EQ(corners, 9 + 9);
  EXPECT_TRUE(kept);
  // A polygon does allocate, which shows that the count works.
  EXPECT_EQ(sutherland_hodgman(std::vector{a, b, c}, ClipSpace{}).size(), 9);
  EXPECT_GT(allocations, before);
}

TEST(Clippers, RunAtCompileTime) {
  using V = Vertex<float>;
  constexpr std::size_t corners =
      sutherland_hodgman(V{{7, -7, 0, 4}, {}}, V{{0, 7, -7, 4}, {}}, V{{-7, 0, 7, 4}, {}}).size();
  EXPECT_EQ(corners, 9);
  constexpr float z = [] {
    V a{{0, 0, -2, 1}, {}};
    V b{{0, 0, 2, 1}, {}};
    cohen_sutherland(a, b, ClipSpace{Depth::zero_to_one});
    liang_barsky(a, b, ClipSpace{Depth::minus_one_to_zero});
    return b.position[2];
  }();
  EXPECT_EQ(z, 0);
}

TEST(Clippers, CohenSutherlandEndsOnNonFiniteInput) {
  Vertex<float> a{{std::numeric_limits<float>::infinity(), 0, 0, 1}, {}};
  Vertex<float> b{{0, 0, 0, 1}, {}};
  EXPECT_TRUE(cohen_sutherland(a, b));
  EXPECT_EQ(b.position[3], 1);
}

}  // namespace
}  // namespace clipcheck::impls
