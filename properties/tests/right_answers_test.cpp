// The exact answer, correctly rounded, passes under each kind of profile.
#include <gtest/gtest.h>

#include "clipcheck/properties/clipper.hpp"
#include "oracle_clipper.hpp"
#include "run/examine.hpp"

namespace clipcheck::detail {
namespace {

std::vector<Profile> profiles_of_each_kind() {
  using enum Primitive;
  using enum Convention;
  const std::vector floats{Scalar::f32, Scalar::f64};
  const std::vector whole{Scalar::i32, Scalar::i64};
  const std::vector convex{point, line, triangle, polygon};
  return {{.scalars = floats,
           .conventions = {view, planes},
           .primitives = convex,
           .concave = true,
           .attributes = 3,
           .planes = 8,
           .max_vertices = 20},
          {.scalars = floats,
           .conventions = {gl, view, planes, box},
           .primitives = convex,
           .bent = true},
          {.scalars = whole,
           .conventions = {gl, d3d, view, planes},
           .primitives = convex,
           .planes = 2,
           .rounding = 0.5,
           .bent = true},
          {.scalars = floats,
           .conventions = {window},
           .primitives = {polyline, rings},
           .planes = 1,
           .half_open = Use::sometimes,
           .unbounded = true},
          {.scalars = whole,
           .conventions = {window},
           .primitives = {line, polyline, rings},
           .rounding = 0.5,
           .unbounded = true,
           .direction = Direction::any},
          {.scalars = floats,
           .conventions = {gl, d3d},
           .primitives = convex,
           .attributes = 3,
           .no_z = true,
           .up_to_scale = true}};
}

TEST(RightAnswers, PassUnderEachKindOfProfile) {
  const char* given = std::getenv("CLIPCHECK_SEEDS");
  const std::uint64_t seeds = given == nullptr ? 1 : std::stoul(given);
  for (const Profile& profile : profiles_of_each_kind()) {
    Oracle clipper(profile);
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      const Tally tally = examine(clipper, generate_block(profile, seed, thorough_cases, 400));
      EXPECT_GT(tally.cases - tally.inconclusive, 360) << "too few cases were decided";
      for (const auto& [property, failure] : tally.failures) {
        const Failure& finding = failure.smallest;
        showValue(finding.second.value_or(finding.first).input, std::cerr);
        ADD_FAILURE() << property->name << " on seed " << seed;
      }
    }
  }
}

}  // namespace
}  // namespace clipcheck::detail
