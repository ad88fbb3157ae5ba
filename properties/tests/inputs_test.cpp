// What the cases of a default run cover: long shapes, distant windows, shallow angles and user
// planes. It also tests the many calls in a row that find a counter that wraps.
#include <gmock/gmock.h>

#include <set>

#include "clipcheck/oracle/detail/planes.hpp"
#include "geometry/patch.hpp"
#include "geometry/valid.hpp"
#include "model/ordinary_input.hpp"
#include "run/endurance.hpp"
#include "run/examine.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail {
namespace {

Profile doubles_in(Convention convention, Primitive primitive) {
  return {.scalars = {Scalar::f64}, .conventions = {convention}, .primitives = {primitive}};
}

// The cases that one family has in a default run.
std::vector<Case> default_cases_of(std::string_view family, const Profile& profile) {
  const Schedule schedule(profile);
  std::vector<Case> cases;
  for (std::uint64_t index = 0; index < default_cases; ++index) {
    if (schedule.at(index).name == family)
      cases.push_back(generate(schedule.at(index), profile, 1, index));
  }
  return cases;
}

TEST(Inputs, LengthsAreNextToPowersOfTwoAndReachThousands) {
  for (const Profile& profile : {doubles_in(Convention::window, Primitive::polyline),
                                 doubles_in(Convention::window, Primitive::rings),
                                 doubles_in(Convention::gl, Primitive::polygon)}) {
    std::set<std::size_t> lengths;
    for (const Case& input : default_cases_of("long", profile))
      lengths.insert(input.vertices.size());
    ASSERT_THAT(lengths, testing::IsSupersetOf({255, 256, 257, 1023, 1024, 1025}));
    EXPECT_GT(*lengths.rbegin(), has_parts(profile.primitives[0]) ? 4096 : 1025);
  }
}

TEST(Inputs, ALongCaseHasUpToMaxVertices) {
  Profile profile = doubles_in(Convention::gl, Primitive::polygon);
  profile.max_vertices = 20;
  std::size_t longest = 0;
  for (const Case& input : default_cases_of("long", profile))
    longest = std::max(longest, input.vertices.size());
  EXPECT_EQ(longest, 20);
  profile.max_vertices = 4;
  EXPECT_THAT(default_cases_of("long", profile), testing::IsEmpty());
}

// The steps of an f32 are 1 at 1e7, so its window cannot be as small as the range allows.
TEST(Inputs, TheSmallestWindowComesAtTheGreatestDistance) {
  for (const auto& [scalar, smallest] :
       {std::pair{Scalar::f64, 2e-3}, {Scalar::f32, 16.0}, {Scalar::i32, 2.0}}) {
    Profile profile = doubles_in(Convention::window, Primitive::line);
    profile.scalars = {scalar};
    double least = HUGE_VAL;
    for (const Case& input : default_cases_of("far-window", profile)) {
      const auto [x0, y0, x1, y1] = input.volume.window;
      if (std::abs(x0) > 9.9e6 && is_ordinary(input, profile)) least = std::min(least, x1 - x0);
    }
    EXPECT_LE(least, smallest) << name(scalar);
  }
}

TEST(Inputs, BothEndsOfTheOrdinaryRangeAreReached) {
  using enum Convention;
  for (const Convention convention : {gl, view, planes, window}) {
    const Profile profile = doubles_in(convention, Primitive::triangle);
    std::set<double> sizes;
    for (const Case& input : default_cases_of("range-ends", profile)) {
      if (is_ordinary(input, profile)) sizes.insert(largest_coordinate(input));
    }
    ASSERT_FALSE(sizes.empty()) << name(convention);
    EXPECT_LT(*sizes.begin(), 3e-3) << name(convention);
    EXPECT_GT(*sizes.rbegin(), 9.9e6) << name(convention);
  }
}

// Whether an edge goes through a plane, and rises by under a millionth of its length.
bool crosses_at_a_shallow_angle(const Case& input, const HalfSpace& plane) {
  const Vec4& a = input.vertices[0].position;
  const Vec4& b = input.vertices[1].position;
  const Vec4 edge{b[0] - a[0], b[1] - a[1], b[2] - a[2], b[3] - a[3]};
  return dot(plane.normal, a) * dot(plane.normal, b) < 0 &&
         std::abs(dot(plane.normal, edge)) < 1e-6 * std::sqrt(dot(edge, edge));
}

TEST(Inputs, EdgesRunNearlyInEachPlaneOfEachVolume) {
  using enum Convention;
  for (const Convention convention : {gl, vulkan, phigs, window, box, frustum, planes, view}) {
    Profile profile = doubles_in(convention, Primitive::line);
    profile.planes = 2;
    std::set<std::string_view> all;
    std::set<std::string_view> met;
    for (const Case& input : default_cases_of("parallel", profile)) {
      for (const HalfSpace& plane : planes_of(input)) {
        all.insert(name_of(plane.role));
        if (crosses_at_a_shallow_angle(input, plane)) met.insert(name_of(plane.role));
      }
    }
    EXPECT_FALSE(all.empty()) << name(convention);
    EXPECT_EQ(met, all) << name(convention);
  }
}

TEST(Inputs, AProfileThatTakesPlanesGetsThemInMostCases) {
  const Block block = generate_block({.planes = 4}, 1, 0, 8192);
  const auto has_planes = [](const Case& input) { return !input.volume.planes.empty(); };
  EXPECT_GT(std::ranges::count_if(block.cases, has_planes), 4096);
  EXPECT_FALSE(std::ranges::all_of(block.cases, has_planes));
}

TEST(Inputs, UnitNormalsHoldForGeneratedAndShrunkCases) {
  using enum Convention;
  Profile profile{.conventions = {gl, window, planes, view}, .planes = 3};
  profile.unit_normals = true;
  const Block block = generate_block(profile, 1, 0, 1024);
  std::vector<Case> cases = block.cases;
  for (std::size_t i = 0; i < 8; ++i)
    std::ranges::move(simpler_cases(block.cases[i], profile), std::back_inserter(cases));
  std::size_t checked = 0;
  for (const Case& input : cases) {
    for (const auto& [a, b, c, d] : input.volume.planes) {
      ASSERT_NEAR(std::hypot(a, b, c), 1, 0x1p-21);
      ++checked;
    }
    Case again = input;
    ASSERT_EQ(admit(again, profile), Admission::admitted);
    ASSERT_EQ(again, input);
  }
  EXPECT_GT(checked, 1000);
}

Case round_ring(std::size_t size) {
  Case ring{Primitive::rings, Scalar::f64, {Convention::window, {-2, -2, 2, 2}}};
  for (std::size_t i = 0; i < size; ++i) {
    const double angle = 6.283185307179586 * static_cast<double>(i) / static_cast<double>(size);
    ring.vertices.emplace_back(Vec4{std::cos(angle), std::sin(angle), 0, 1});
  }
  return ring;
}

// The judge splits a long ring in halves recursively. It must find a missing vertex wherever that
// vertex falls, even next to a split.
TEST(Inputs, OneVertexOfALongRingMatters) {
  const Profile profile = doubles_in(Convention::window, Primitive::rings);
  const Case ring = round_ring(256);
  EXPECT_EQ(first_broken(ring, {ring.vertices}, profile), nullptr);
  for (std::ptrdiff_t lost = 0; lost < 256; lost += 4) {
    Answer answer{{ring.vertices.begin(), ring.vertices.end()}};
    answer.vertices.erase(answer.vertices.begin() + lost);
    EXPECT_EQ(first_broken(ring, answer, profile), &nothing_lost) << lost;
    Case crossed = ring;
    std::iter_swap(crossed.vertices.begin() + lost, crossed.vertices.begin() + lost + 1);
    EXPECT_FALSE(is_valid(crossed)) << lost;
  }
  EXPECT_TRUE(is_valid(ring));
}

// It gives each case back as it is, unless `fails` says to drop it, and it counts its calls.
class Echo : public ClipperUnderTest {
 public:
  using Fails = std::function<bool(const Case&, std::uint64_t call)>;
  Echo(Profile profile, Fails fails) : profile_(std::move(profile)), fails_(std::move(fails)) {}

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  std::vector<Answer> clip(std::span<const Case> cases) override {
    std::vector<Answer> answers(cases.size());
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (!fails_(cases[i], calls++)) answers[i].vertices = cases[i].vertices;
    }
    return answers;
  }

  std::uint64_t calls = 0;

 private:
  Profile profile_;
  Fails fails_;
};

TEST(Inputs, ALongCaseShrinksToItsLeastLengthInFewTries) {
  Echo clipper(doubles_in(Convention::window, Primitive::rings),
               [](const Case& input, std::uint64_t) { return input.vertices.size() > 256; });
  const Failure found{&nothing_lost, {round_ring(1500), {}}};
  const Failure small = shrink(clipper, found, Deadline(), [](const Failure&) { return true; });
  EXPECT_EQ(small.first.input.vertices.size(), 257);
  EXPECT_LT(clipper.calls, 200);
}

// With no plane to cut by, a line that comes back whole is right.
Profile uncut_lines() {
  Profile profile = doubles_in(Convention::window, Primitive::line);
  profile.unclipped = {"left", "right", "bottom", "top"};
  return profile;
}

constexpr Seconds no_hurry(1e6);

TEST(Endurance, FindsOneWrongAnswerAtTheWrap) {
  Echo clipper(uncut_lines(), [](const Case&, std::uint64_t call) { return call == 65536; });
  const Tally tally = endure(clipper, {.cases = default_cases}, no_hurry);
  ASSERT_TRUE(tally.failures.contains(&nothing_lost));
  EXPECT_EQ(tally.failures.at(&nothing_lost).index, default_cases + 65536);
  EXPECT_FALSE(tally.wrap_unchecked);
}

TEST(Endurance, IgnoresAFaultThatDoesNotDependOnEarlierCalls) {
  Echo clipper(uncut_lines(), [](const Case&, std::uint64_t) { return true; });
  const Tally tally = endure(clipper, {.cases = default_cases}, no_hurry);
  EXPECT_EQ(tally.failed, 0);
  EXPECT_GT(clipper.calls, 65536);
  EXPECT_FALSE(tally.wrap_unchecked);
}

TEST(Endurance, ReportsThatItHadNoTimeToCheck) {
  Echo clipper(uncut_lines(), [](const Case&, std::uint64_t) { return false; });
  EXPECT_TRUE(endure(clipper, {.cases = default_cases}, Seconds(0)).wrap_unchecked);
}

}  // namespace
}  // namespace clipcheck::detail
