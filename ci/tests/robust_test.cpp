// The robust clipper shares no code with the oracle, and must give its bits.
#include "clipcheck/impls/robust.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "clipcheck/oracle/clip.hpp"
#include "clippers/impl_bridge.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {
namespace {

// Returns how many of the answers that it compared have a new corner.
template <class T>
std::size_t compare_with_oracle(const Profile& profile, std::size_t cases, auto clip) {
  std::size_t compared = 0;
  for (const Case& input : generate_block(profile, 1, 0, cases).cases) {
    const auto round = [&](const Rational& x) { return round_to(input.scalar, x); };
    const std::vector<Vertex> wanted =
        map_numbers<double>(ExactCase{.vertices = clip_exact(input).vertices}, round).vertices;
    // Two kinds of case differ by design. The robust clipper moves a corner whose w is subnormal,
    // and it keeps the middle vertex of a triangle that has no area.
    const bool tiny = std::ranges::any_of(
        wanted, [](const Vertex& v) { return v.position[3] < std::numeric_limits<T>::min(); });
    const auto fast = wanted.empty() ? std::nullopt : fast_exact_result(input);
    const bool may_lack_area = fast ? !fast->proper : wanted.size() < 3;
    if (tiny || (!wanted.empty() && may_lack_area)) continue;
    Answer answer;
    append(clip(ring_of<T, 4>(input), input), input, answer);
    EXPECT_TRUE(answer.vertices == wanted);
    compared += wanted.size() > 3 ? 1 : 0;
  }
  return compared;
}

TEST(Robust, GivesTheCorrectlyRoundedAnswer) {
  const Profile profile{.conventions = {Convention::gl, Convention::vulkan, Convention::phigs},
                        .attributes = 4,
                        .demands = {Level::strict}};
  const auto clip = [](const auto& ring, const Case& input) {
    return impls::robust_triangle(ring[0], ring[1], ring[2], clip_space_of(input));
  };
  EXPECT_GT(compare_with_oracle<float>(profile, 5000, clip), 2000);
}

template <class T>
std::size_t compare_c_header_with_oracle(clipcheck_scalar type, Scalar scalar) {
  Profile profile{.conventions = {Convention::gl, Convention::vulkan, Convention::phigs},
                  .attributes = 4,
                  .demands = {Level::strict}};
  profile.scalars = {scalar};
  profile.depth_clamp = Use::sometimes;
  return compare_with_oracle<T>(profile, 2000, [&](const auto& ring, const Case& input) {
    using Corner = impls::Vertex<T, attribute_slots>;
    const clipcheck_span span{offsetof(Corner, attributes), attribute_slots};
    const clipcheck_layout layout{type, sizeof(Corner), offsetof(Corner, position), &span, 1};
    const clipcheck_depth depth = input.volume.depth_clamp
                                      ? CLIPCHECK_ANY_DEPTH
                                      : impls::detail::robust_depth(clip_space_of(input));
    std::vector<Corner> out(CLIPCHECK_MAX_CORNERS);
    out.resize(clipcheck_robust_triangle(&layout, depth, &ring[0], &ring[1], &ring[2], out.data(),
                                         nullptr));
    return out;
  });
}

TEST(Robust, RoundsCorrectlyInDoublesAndUnderDepthClamp) {
  EXPECT_GT(compare_c_header_with_oracle<float>(CLIPCHECK_FLOAT, Scalar::f32), 700);
  EXPECT_GT(compare_c_header_with_oracle<double>(CLIPCHECK_DOUBLE, Scalar::f64), 700);
}

}  // namespace
}  // namespace clipcheck::detail
