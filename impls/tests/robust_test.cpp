// The robust clipper keeps the bits of its first release, and takes a C program's own vertex.
#include "clipcheck/impls/robust.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <xmmintrin.h>

#include <bit>
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <random>
#include <vector>

namespace clipcheck::impls {
namespace {

// Integers make every input and the digest, so neither depends on the processor's mode.
class RobustDigest {
 public:
  explicit RobustDigest(bool ignores_sign_of_zero) : ignores_sign_of_zero_(ignores_sign_of_zero) {
    for (std::size_t i = 0; i < 20000; ++i)
      clip_one(i % kinds, {static_cast<Depth>(i / kinds % 3)});
  }

  [[nodiscard]] std::uint64_t value() const { return digest_; }

 private:
  using Corner = Vertex<float, 2>;
  static constexpr std::size_t kinds = 6;

  float number(std::size_t kind) {
    constexpr std::array<std::uint32_t, 4> small{0, 0x3f800000, 0x40000000, 0x40400000};  // 0 to 3
    constexpr std::array<std::uint32_t, 6> limits{0, 1, 0x7fffff, 0x800000, 0x3f800000, 0x7f7fffff};
    const auto bits = static_cast<std::uint32_t>(random_());
    const std::uint32_t sign = bits & 0x80000000;
    const std::array<std::uint32_t, kinds> choices{
        bits,                                      // anything, with NaN now and then
        sign | (0x3e800000 + (bits & 0x1ffffff)),  // from 1/4 to 4
        sign | (0x3f7ffffe + bits % 5),            // within two steps of 1
        sign | bits % 8,                           // the smallest denormals
        sign | small[bits % small.size()],
        sign | limits[bits % limits.size()]};
    return std::bit_cast<float>(choices[kind]);
  }

  // FNV-1a, a word at a time.
  void add(std::uint64_t word) { digest_ = (digest_ ^ word) * 0x100000001b3; }

  void add(const Corner& corner) {
    for (const std::uint32_t bits : std::bit_cast<std::array<std::uint32_t, 6>>(corner))
      add(ignores_sign_of_zero_ && bits == 0x80000000 ? 0 : bits);
  }

  void clip_one(std::size_t kind, const ClipSpace& space) {
    std::array<Corner, 3> v{};
    for (Corner& corner : v) {
      for (float& x : corner.position) x = number(kind);
      corner.attributes = {number(kind), number(0)};
    }
    const auto ring = robust_triangle(v[0], v[1], v[2], space);
    add(ring.size());
    for (const Corner& corner : ring) add(corner);
    add(robust_line(v[0], v[1], space) ? 1 : 0);
    add(v[0]);
    add(v[1]);
  }

  bool ignores_sign_of_zero_;
  std::mt19937 random_;
  std::uint64_t digest_ = 0xcbf29ce484222325;
};

// Both digests come from the headers of commit 78c32dd, whose arithmetic was a separate design.
TEST(Robust, GivesTheBitsOfTheFirstRelease) {
  EXPECT_EQ(RobustDigest(false).value(), 0x27611bf0f7753ab9);
}

TEST(Robust, FlushingAndTheRoundingModeChangeOnlyTheSignOfAZero) {
  constexpr unsigned flush_results_and_inputs = 0x8040;
  std::fenv_t usual;
  ASSERT_EQ(std::fegetenv(&usual), 0);
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD}) {
    std::fesetround(mode);
    _mm_setcsr(_mm_getcsr() | flush_results_and_inputs);
    const std::uint64_t digest = RobustDigest(true).value();
    std::fesetenv(&usual);
    EXPECT_EQ(digest, 0x74c1a8fdf7753ab9) << mode;
  }
}

struct OwnVertex {
  int id;
  float u;
  std::array<float, 4> position;
  float untouched;
  std::array<float, 2> color;

  bool operator==(const OwnVertex&) const = default;
};

constexpr std::array<clipcheck_span, 2> own_spans{
    {{offsetof(OwnVertex, color), 2}, {offsetof(OwnVertex, u), 1}}};
constexpr clipcheck_layout own_layout{CLIPCHECK_FLOAT, sizeof(OwnVertex),
                                      offsetof(OwnVertex, position), own_spans.data(),
                                      own_spans.size()};

// The right plane cuts ab and bc a quarter of the way from a and from c.
constexpr OwnVertex own_a{1, 0, {0, 0, 0, 1}, 10, {4, 0}};
constexpr OwnVertex own_b{2, 8, {4, 0, 0, 1}, 20, {0, 4}};
constexpr OwnVertex own_c{3, 4, {0, 1, 0, 1}, 30, {0, 0}};
constexpr OwnVertex on_ab{1, 2, {1, 0, 0, 1}, 10, {3, 1}};
constexpr OwnVertex on_bc{1, 5, {1, 0.75, 0, 1}, 10, {0, 1}};

TEST(RobustInC, ANewCornerTakesItsOtherMembersFromTheFirstVertex) {
  std::array<OwnVertex, CLIPCHECK_MAX_CORNERS> out{};
  std::array<int, CLIPCHECK_MAX_CORNERS> edges{};
  ASSERT_EQ(clipcheck_robust_triangle(&own_layout, CLIPCHECK_MINUS_ONE_TO_ONE, &own_a, &own_b,
                                      &own_c, out.data(), edges.data()),
            4);
  EXPECT_EQ(out, (decltype(out){own_a, on_ab, on_bc, own_c}));
  EXPECT_EQ(edges, (decltype(edges){0, -1, 1, 2}));
}

TEST(RobustInC, ALineHasTwoEndsEvenIfItOnlyTouches) {
  const auto clipped = [](const OwnVertex& a, const OwnVertex& b) {
    std::vector<OwnVertex> ends(2);
    ends.resize(
        clipcheck_robust_line(&own_layout, CLIPCHECK_MINUS_ONE_TO_ONE, &a, &b, ends.data()));
    return ends;
  };
  EXPECT_THAT(clipped(own_a, own_b), testing::ElementsAre(own_a, on_ab));
  EXPECT_THAT(clipped(own_b, on_ab), testing::ElementsAre(on_ab, on_ab));
  EXPECT_THAT(clipped(own_b, own_b), testing::IsEmpty());
}

TEST(RobustInC, AVertexNeedsNoAlignmentAndNoAttributes) {
  constexpr std::size_t stride = 1 + 4 * sizeof(double);
  constexpr clipcheck_layout packed{CLIPCHECK_DOUBLE, stride, 1, nullptr, 0};
  using Bytes = std::array<char, stride>;
  const auto pack = [](const std::array<double, 4>& position) {
    Bytes bytes{};
    std::memcpy(&bytes[1], position.data(), sizeof position);
    return bytes;
  };
  const std::array in{pack({0, 0, 0, 1}), pack({3, 1, 0, 1})};
  std::array<Bytes, 2> out{};
  ASSERT_EQ(clipcheck_robust_line(&packed, CLIPCHECK_ZERO_TO_ONE, &in[0], &in[1], out.data()), 2);
  EXPECT_EQ(out, (std::array{in[0], pack({1, 1.0 / 3, 0, 1})}));
}

TEST(RobustInC, AnOutcodeNamesEachReasonToClip) {
  const auto code = [](const std::array<double, 4>& p,
                       clipcheck_depth depth = CLIPCHECK_MINUS_ONE_TO_ONE) {
    return clipcheck_robust_outcode(CLIPCHECK_DOUBLE, depth, p.data());
  };
  EXPECT_EQ(code({1, -1, 1, 1}), 0);
  EXPECT_EQ(code({-2, 2, -2, 1}), CLIPCHECK_X_LOW | CLIPCHECK_Y_HIGH | CLIPCHECK_Z_LOW);
  EXPECT_EQ(code({2, -2, 2, 1}), CLIPCHECK_X_HIGH | CLIPCHECK_Y_LOW | CLIPCHECK_Z_HIGH);
  EXPECT_EQ(code({0, 0, -0.0, 1}, CLIPCHECK_ZERO_TO_ONE), 0);
  EXPECT_EQ(code({0, 0, -0.5, 1}, CLIPCHECK_ZERO_TO_ONE), CLIPCHECK_Z_LOW);
  EXPECT_EQ(code({0, 0, 0.5, 1}, CLIPCHECK_MINUS_ONE_TO_ZERO), CLIPCHECK_Z_HIGH);
  EXPECT_EQ(code({0, 0, 9, 1}, CLIPCHECK_ANY_DEPTH), 0);
  EXPECT_EQ(code({0, 0, 0, 0}), CLIPCHECK_NOT_IN_FRONT);
  EXPECT_EQ(code({0, 0, std::nan(""), 1}, CLIPCHECK_ANY_DEPTH), CLIPCHECK_NOT_FINITE);
}

// The line leaves by the top plane, where z = 1/2 and w = 2^-140. So z / w is too large for a
// float.
TEST(RobustInC, ACornerThatIsMovedKeepsItsDepthUnderDepthClamp) {
  const OwnVertex a{0, 0, {0, 0, 0, 0x1p-140F}, 0, {}},
      b{0, 0, {0, 0x1p-139F, 1, 0x1p-140F}, 0, {}};
  std::array<OwnVertex, 2> out{};
  ASSERT_EQ(clipcheck_robust_line(&own_layout, CLIPCHECK_ANY_DEPTH, &a, &b, out.data()), 2);
  EXPECT_EQ(out[1].position, (std::array{0.0F, 0x1p-126F, 0x1p13F, 0x1p-126F}));
}

TEST(RobustInC, AnEndAtInfiniteDepthStaysBeyondTheFarPlaneUnderDepthClamp) {
  const OwnVertex a{0, 0, {1, 0, 0, 2}, 0, {}}, b{0, 0, {0, 0, 1, 0}, 0, {}};
  std::array<OwnVertex, 2> out{};
  ASSERT_EQ(clipcheck_robust_line(&own_layout, CLIPCHECK_ANY_DEPTH, &a, &b, out.data()), 2);
  EXPECT_EQ(out[1].position, (std::array{0x1p-127F, 0.0F, 1.0F, 0x1p-126F}));
}

}  // namespace
}  // namespace clipcheck::impls
