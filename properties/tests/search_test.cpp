// The parts of the fuzzer: the traits of a case, its mutations, and cases made from bytes.
#include "run/search.hpp"

#include <gmock/gmock.h>

#include "clipcheck/properties/fuzz.hpp"
#include "model/admission.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {
namespace {

std::vector<std::string_view> named_traits(const std::vector<Vertex>& vertices) {
  const Case input{primitive_of(vertices.size()), Scalar::f32, {}, vertices};
  std::vector<std::string_view> found;
  for (std::size_t i = 0; i < trait_names().size(); ++i) {
    if (traits_of(input, outline(input)).named[i]) found.push_back(trait_names()[i].name);
  }
  return found;
}

TEST(Traits, NameTheCoincidences) {
  using testing::ElementsAre;
  EXPECT_THAT(named_traits({{{1, 2, 3, 5}}}), ElementsAre("inside"));
  EXPECT_THAT(named_traits({{{5, -5, 3, 5}}}), ElementsAre("inside", "on-edge"));
  EXPECT_THAT(named_traits({{{1 + 0x1p-23, 0.5, 0.5, 1}}}), ElementsAre("outside", "ulp-outside"));
  EXPECT_THAT(named_traits({{{1, 1, 1, 2}}, {{7, 7, 7, 4}}}),
              ElementsAre("through-edge", "through-corner"));
  EXPECT_THAT(named_traits({{{1, 2, 3, 5}}, {{-1, -2, -3, -5}}}),
              testing::IsSupersetOf({"w-negative", "opposite-vertices", "halved-twice"}));
}

TEST(Mutate, GivesAdmittedCasesAndReachesEveryTrait) {
  const Profile profile{.conventions = {Convention::gl, Convention::window}};
  const Case plain{
      Primitive::triangle,
      Scalar::f32,
      {},
      {{{0.3F, 0.1F, 0.7F, 0.9F}}, {{2.3F, -0.2F, 0.4F, 1.1F}}, {{-0.6F, 1.9F, -0.8F, 1.3F}}}};
  Random random(1, 0);
  std::bitset<64> reached;
  for (int i = 0; i < 5000; ++i) {
    Case input = plain;
    for (int step = 0; step < 4; ++step) input = mutate(input, plain, profile, random);
    Case again = input;
    ASSERT_EQ(admit(again, profile), Admission::admitted);
    ASSERT_EQ(again, input);
    reached |= traits_of(input, outline(input)).named;
  }
  for (std::size_t i = 0; i < trait_names().size(); ++i) {
    const std::string_view name = trait_names()[i].name;
    EXPECT_EQ(reached[i], name != "non-finite" && name != "concave" && name != "user-planes")
        << name;
  }
}

TEST(FuzzBytes, AnyBytesAreACaseAndAMutationStaysWithinItsBuffer) {
  std::vector<std::uint8_t> bytes(22);
  std::size_t size = 0;
  std::size_t changed = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Case before = case_from_bytes(std::span(bytes).first(size), {});
    size = mutate_bytes(bytes, size, seed);
    ASSERT_LE(size, bytes.size());
    changed += case_from_bytes(std::span(bytes).first(size), {}) != before ? 1 : 0;
  }
  EXPECT_GT(changed, 150);
}

}  // namespace
}  // namespace clipcheck::detail
