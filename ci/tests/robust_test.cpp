// The robust clipper shares no code with the oracle, and must give its bits.
#include "clipcheck/impls/robust.hpp"

#include <gtest/gtest.h>

#include "clipcheck/oracle/clip.hpp"
#include "clippers/impl_bridge.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {
namespace {

TEST(Robust, GivesTheCorrectlyRoundedAnswer) {
  const Profile profile{.conventions = {Convention::gl, Convention::vulkan, Convention::phigs},
                        .attributes = 4,
                        .demands = {Level::strict}};
  std::size_t compared = 0;
  for (const Case& input : generate_block(profile, 1, 0, 5000).cases) {
    const auto round = [](const Rational& x) { return round_to(Scalar::f32, x); };
    const std::vector<Vertex> wanted =
        map_numbers<double>(ExactCase{.vertices = clip_exact(input).vertices}, round).vertices;
    // Two kinds of case differ by design. The robust clipper moves a corner whose w is subnormal,
    // and it keeps the middle vertex of a triangle that has no area.
    const bool tiny =
        std::ranges::any_of(wanted, [](const Vertex& v) { return v.position[3] < 0x1p-126; });
    if (tiny || (!wanted.empty() && !fast_exact_result(input)->proper)) continue;
    const auto ring = ring_of<float, 4>(input);
    Answer answer;
    append(impls::robust_triangle(ring[0], ring[1], ring[2], clip_space_of(input)), input, answer);
    ASSERT_TRUE(answer.vertices == wanted);
    compared += wanted.size() > 3 ? 1 : 0;
  }
  EXPECT_GT(compared, 2000);
}

}  // namespace
}  // namespace clipcheck::detail
