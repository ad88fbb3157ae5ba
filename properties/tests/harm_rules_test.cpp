// The rules of docs/theory/harm.md, as properties over every shape and profile key, and as the
// cases that once broke them. That a plainly wrong picture is visible is for the audits to check.
#include <gmock/gmock.h>

#include "audit/damaged.hpp"
#include "generate/families.hpp"
#include "geometry/matrix.hpp"
#include "model/given.hpp"
#include "model/ordinary_input.hpp"
#include "verdict/report.hpp"

namespace clipcheck::detail::harm_rules_test {

using testing::HasSubstr;
using enum Primitive;

struct Sample {
  Profile profile;
  Exchange exchange;
};

// The shapes, volumes and keys that the audit's damaged answers do not have.
std::vector<Profile> other_profiles() {
  const std::vector<std::string> all_planes{"left", "right", "bottom", "top", "near", "far"};
  const Profile flat{.scalars = {Scalar::f64},
                     .conventions = {Convention::window},
                     .primitives = {point, line, triangle, polyline, rings},
                     .planes = 2,
                     .max_vertices = 40};
  std::vector<Profile> all{
      flat,
      {.conventions = {Convention::planes},
       .primitives = {line, triangle, polygon},
       .max_vertices = 40},
      {.conventions = {Convention::view}, .primitives = {line, triangle}, .planes = 1},
      {.scalars = {Scalar::i32}, .planes = 1, .rounding = 6, .fraction_bits = 12},
      {.primitives = {triangle, polygon}, .planes = 1, .max_vertices = 4, .bent = true},
      {.unclipped = all_planes, .cuts_at_eye = true},
      {.min_w = 1e-5, .unclipped = all_planes},
      {.planes = 1, .rejects_by = {"near", "far"}},
      {.planes = 1, .no_z = true, .up_to_scale = true},
      {.band = 1e-4}};
  for (bool Profile::*key : {&Profile::unbounded, &Profile::open, &Profile::simple})
    all.emplace_back(flat).*key = true;
  all.emplace_back(flat).direction = Direction::ccw;
  all.emplace_back(flat).pixel_size = 0.25;
  all.emplace_back(flat).conventions = {Convention::clip_polygon};
  return all;
}

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = [] {
    std::vector<Sample> made;
    for (std::uint64_t i = 0; i < 2000; ++i) {
      const audit::Damaged damaged = audit::damaged_answer(5, i);
      made.push_back({damaged.profile, {damaged.input, damaged.damaged}});
    }
    const std::vector setups = audit::setups();
    for (std::uint64_t i = 0; i < 450; ++i) {
      const audit::Damaged damaged =
          audit::damaged_answer(5, i, Demands{}.edition, &setups[i % setups.size()]);
      made.push_back({damaged.profile, {damaged.input, damaged.damaged}});
    }
    for (const Profile& profile : other_profiles()) {
      const Schedule schedule(profile);
      for (std::uint64_t i = 0; i < 150; ++i) {
        const Case input = generate(schedule.at(i), profile, 5, i);
        made.push_back({profile, {input, {}}});
        made.push_back({profile, {input, {input.vertices, std::nullopt, input.starts}}});
      }
    }
    return made;
  }();
  return all;
}

Symptom symptom(const Exchange& exchange, const Profile& profile) {
  const Property* broken = first_broken(exchange.input, exchange.answer, profile);
  return broken == nullptr ? Symptom{} : symptom_of(exchange, profile, *broken);
}

bool shows(const Exchange& exchange, const Profile& profile = {}) {
  return symptom(exchange, profile).harm >= Harm::visible;
}

TEST(HarmRule, NaNIsFatalForOrdinaryInputWhateverTheProfileExcuses) {
  std::size_t fatal = 0;
  for (std::size_t i = 0; i < samples().size(); ++i) {
    const auto& [profile, exchange] = samples()[i];
    const Case& input = exchange.input;
    if (is_whole(input.scalar) || !is_finite(input)) continue;
    Vertex spoilt = input.vertices[0];
    spoilt.position[0] = NAN;
    const Symptom found = symptom({input, {{spoilt, spoilt, spoilt}}}, profile);
    const bool ordinary = is_ordinary(input, {.pixel_size = profile.pixel_size});
    if (ordinary || found.property == &finite_output) {
      ASSERT_EQ(found.harm, ordinary ? Harm::fatal : Harm::extreme) << i;
    }
    fatal += ordinary ? 1 : 0;
  }
  EXPECT_GT(fatal, 3000);
}

TEST(HarmRule, ScalingAPlaneChangesNothing) {
  std::size_t visible = 0;
  for (std::size_t i = 0; i < samples().size(); ++i) {
    const auto& [profile, exchange] = samples()[i];
    // A slack is in the units of the plane's own distance, so it is not the same slack afterwards.
    const bool has_slack = profile.slack != 0 || profile.relative_slack != 0 || profile.band != 0;
    if (exchange.input.volume.planes.empty() || has_slack) continue;
    const Symptom before = symptom(exchange, profile);
    for (const double factor : {0x1p-30, 0x1p8, 0x1p30}) {
      Exchange scaled = exchange;
      for (Vec4& plane : scaled.input.volume.planes) {
        for (double& x : plane) x *= factor;
      }
      if (Case sent = scaled.input;
          admit(sent, profile) != Admission::admitted || sent != scaled.input)
        continue;
      EXPECT_EQ(shows(scaled, profile), before.harm >= Harm::visible) << i << " times " << factor;
      visible += before.harm >= Harm::visible ? 1 : 0;
    }
  }
  EXPECT_GT(visible, 1000);
}

// Snaps the case to a grid, on which a move by whole units is exact, and then moves it.
Exchange snapped_and_moved(Exchange exchange, double dx, double dy) {
  const auto snap = [](double x) { return std::ldexp(std::round(std::ldexp(x, 12)), -12); };
  exchange.input.roles.clear();
  for (std::vector<Vertex>* list : {&exchange.input.vertices, &exchange.answer.vertices}) {
    for (Vertex& v : *list) v = Vertex({snap(v.position[0]) + dx, snap(v.position[1]) + dy, 0, 1});
  }
  Vec4& window = exchange.input.volume.window;
  for (std::size_t k = 0; k < 4; ++k) window[k] = snap(window[k]) + (k % 2 == 0 ? dx : dy);
  for (auto& [a, b, c, d] : exchange.input.volume.planes) {
    std::tie(a, b) = std::pair(snap(a), snap(b));
    d = snap(d) - a * dx - b * dy;
  }
  Volume& volume = exchange.input.volume;
  for (Vec4& p : volume.corners) p = {snap(p[0]) + dx, snap(p[1]) + dy, 0, 1};
  for (auto* rectangle : {&exchange.input.rectangle, &volume.clip_rectangle}) {
    if (!*rectangle) continue;
    auto& [x, y] = (*rectangle)->center;
    std::tie(x, y) = std::pair(snap(x) + dx, snap(y) + dy);
  }
  follow_given(exchange.input);
  return exchange;
}

TEST(HarmRule, MovingA2DCaseWithItsWindowChangesNothing) {
  std::size_t visible = 0;
  for (std::size_t i = 0; i < samples().size(); ++i) {
    const auto& [profile, exchange] = samples()[i];
    // Floats of 32 bits could not hold the case that far away.
    if (!space_of(exchange.input).is_2d() || exchange.input.scalar == Scalar::f32 ||
        !is_finite(exchange.input))
      continue;
    const Exchange here = snapped_and_moved(exchange, 0, 0);
    const Exchange there = snapped_and_moved(exchange, 2e7, -1e7);
    if (!is_ordinary(here.input, profile) || largest_coordinate(here.input) > 1e5 ||
        !is_ordinary(there.input, profile))
      continue;
    // The grid can leave a small clip polygon concave.
    if (space_of(here.input).has_polygon() && !given_in_range(there.input, profile)) continue;
    const Symptom before = symptom(here, profile);
    // In the smallest window that far away, doubles round by a tenth of a pixel. An error of about
    // one pixel could then fall on either side of the limit.
    if (std::abs(before.pixels - 1) < 0.6) continue;
    EXPECT_EQ(shows(there, profile), before.harm >= Harm::visible) << i;
    visible += before.harm >= Harm::visible ? 1 : 0;
  }
  EXPECT_GT(visible, 400);
}

Case in_window(Primitive primitive, const Vec4& window,
               const std::vector<std::array<double, 2>>& points, Scalar scalar = Scalar::f64) {
  Case input{primitive, scalar, {Convention::window, window}};
  for (const auto& [x, y] : points) input.vertices.emplace_back(Vec4{x, y, 0, 1});
  return input;
}

constexpr Vec4 everywhere{-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};

TEST(HarmRule, NaNBehindTheEyeIsFatalWhenNoPlaneNeedBeCut) {
  const Case input{triangle, Scalar::f32, {}, {{{0, 0, 0, 1}}, {{1, 0, 0, 1}}, {{0, 1, 0, -1}}}};
  const Answer nan{{{{NAN, 0, 0, 1}}, {{1, 0, 0, 1}}, {{0, 0, 0, 1}}}};
  const std::vector<std::string> all{"left", "right", "bottom", "top", "near", "far"};
  EXPECT_EQ(symptom({input, nan}, {.unclipped = all, .cuts_at_eye = true}).harm, Harm::fatal);
  EXPECT_EQ(symptom({input, nan}, {.min_w = 1e-5, .unclipped = all}).harm, Harm::fatal);
}

TEST(HarmRule, AStrokeAlongTheWindowsEdgeIsSeen) {
  const Vec4 window{0, 0, 1000, 1000};
  const Profile profile{.scalars = {Scalar::f64},
                        .conventions = {Convention::window},
                        .primitives = {line, polyline}};
  // The polyline leaves by the bottom and comes back 300 further on. The answer joins the two runs.
  const Case chain =
      in_window(polyline, window, {{100, 500}, {100, -400}, {400, -400}, {400, 500}});
  const Case joined = in_window(polyline, window, {{100, 500}, {100, 0}, {400, 0}, {400, 500}});
  const Symptom stroke = symptom({chain, {joined.vertices}}, profile);
  EXPECT_EQ(stroke.harm, Harm::visible);
  EXPECT_GT(stroke.pixels, 50);

  const Answer on_edge{in_window(line, window, {{100, 0}, {400, 0}}).vertices};
  EXPECT_TRUE(shows({in_window(line, window, {{100, -5}, {400, -5}}), on_edge}, profile));
  EXPECT_FALSE(shows({in_window(line, window, {{100, -0.01}, {400, -0.01}}), on_edge}, profile));
}

// The screen is 1,000 pixels for the 791 units of the box, so it is 49 pixels thick.
TEST(HarmRule, TheScreenOfAnUnboundedWindowIsFittedToThePrimitive) {
  for (const double x : {0.0, 5e4, 2e7}) {
    const Case box = in_window(polygon, everywhere, {{x, 0}, {x + 791, 0}, {x + 791, 39}, {x, 39}});
    EXPECT_NEAR(symptom({box, {}}, {.unbounded = true}).pixels, 39 / 0.791, 0.01);
    EXPECT_NEAR(symptom({box, {}}, {.unbounded = true, .pixel_size = 1}).pixels, 39, 0.01);
  }
}

TEST(HarmRule, TheUserSaysHowLargeAPixelIs) {
  const auto short_by = [](double width, double error) {
    const Vec4 window{0, -width, width, width};
    return Exchange{in_window(line, window, {{0, 0}, {2 * width, 0}}),
                    {in_window(line, window, {{0, 0}, {width - error, 0}}).vertices}};
  };
  EXPECT_TRUE(shows(short_by(0.003, 0.0016)));
  EXPECT_FALSE(shows(short_by(0.003, 0.0016), {.pixel_size = 1}));
  EXPECT_FALSE(shows(short_by(10000, 3)));
  EXPECT_TRUE(shows(short_by(10000, 3), {.pixel_size = 1}));
  EXPECT_FALSE(shows(short_by(1e-4, 1e-5)));
  EXPECT_TRUE(shows(short_by(1e-4, 1e-5), {.pixel_size = 1e-7}));
}

TEST(HarmRule, TheUserSaysHowSmallAPrimitiveCanBe) {
  const auto lost = [](double size) {
    Case input{triangle,
               Scalar::f64,
               {Convention::planes},
               {{{0, 0, 0, 1}}, {{size, 0, 0, 1}}, {{0, size, 0, 1}}}};
    input.volume.planes = {{0, 0, 1, 1}};
    return Exchange{input, {}};
  };
  EXPECT_FALSE(shows(lost(3e-5)));
  EXPECT_TRUE(shows(lost(3e-5), {.min_size = 1e-5}));
  EXPECT_TRUE(shows(lost(0.01)));
  EXPECT_FALSE(shows(lost(0.01), {.min_size = 0.1}));
}

// Rounding can move its near corner by 15 pixels, and its far ones by a hundredth of one.
TEST(HarmRule, RoundingNearTheEyeExcusesNothingInTheDistance) {
  const Case input{
      triangle, Scalar::f32, {}, {{{0, 0, 0, 0.25}}, {{500, 0, 0, 1000}}, {{0, 500, 0, 1000}}}};
  Answer far_off{input.vertices};
  far_off.vertices[1].position[0] = 480;
  EXPECT_TRUE(shows({input, far_off}));
  // The near corner is 7 pixels off, and the whole answer is scaled so that it breaks a property.
  Answer near_off{input.vertices};
  near_off.vertices[0].position[0] = -0x1p-9 * 0.9;
  for (Vertex& vertex : near_off.vertices) {
    for (double& x : vertex.position) x *= 1024;
  }
  const Symptom harmless = symptom({input, near_off}, {});
  EXPECT_NE(harmless.property, nullptr);
  EXPECT_LT(harmless.harm, Harm::visible);
}

// The triangle is so nearly in the plane that half of it is inside by under `rise`.
TEST(HarmRule, AUsersPlaneMayHaveASmallEpsilonOnBothSides) {
  const auto lost = [](double rise) {
    Case input{triangle,
               Scalar::f64,
               {Convention::planes},
               {{{0, 0, rise, 1}}, {{1, 0, rise, 1}}, {{0, 1, -rise, 1}}}};
    input.volume.planes = {{0, 0, 1, 0}};
    return Exchange{input, {}};
  };
  EXPECT_EQ(symptom(lost(1e-5), {}).harm, Harm::extreme);
  EXPECT_EQ(symptom(lost(1e-4), {}).harm, Harm::visible);
}

TEST(HarmRule, ALineJustOutsideADepthPlaneIsOrdinaryUnlessItPassesTheEye) {
  const auto along_near = [](double w) {
    return Case{line, Scalar::f64, {}, {{{0, 1, -1 - 1e-6, 1}}, {{0, 1, -w - 2e-6, w}}}};
  };
  EXPECT_TRUE(is_ordinary(along_near(2), {}));
  EXPECT_FALSE(is_ordinary(along_near(-1), {}));
}

// Each slice of its fan is 800 long and at most 2 wide, which rounding by 1 could close.
TEST(HarmRule, ALostPolygonOfThinSlicesIsSeen) {
  std::vector<std::array<double, 2>> points{{-100, 500}};
  for (int y = 400; y <= 600; y += 2) points.push_back({700, static_cast<double>(y)});
  EXPECT_TRUE(shows({in_window(polygon, {0, 0, 1000, 1000}, points, Scalar::i32), {}}));
}

TEST(HarmRule, LosingASkyBoxJustInsideTheFarPlaneIsVisible) {
  const double z = 1 - 0x1p-23;
  EXPECT_TRUE(
      shows({{triangle, Scalar::f32, {}, {{{0, 0, z, 1}}, {{1, 0, z, 1}}, {{0, 1, z, 1}}}}, {}}));
}

// The corner is 15 pixels short, so the sliver that is lost is 15 * 270 / (465 + 270) = 5.5 across.
TEST(HarmRule, AFindingStatesNoLessThanItsCaseShows) {
  const Case input{triangle, Scalar::f32, {}, {{{0, 0, 0, 1}}, {{0.5, 0, 0, 1}}, {{0, 0.5, 0, 1}}}};
  Answer answer{input.vertices};
  answer.vertices[1].position[0] -= 1.0 / 64;
  for (const double limit : {1.0, 8.0}) {
    const Profile profile{.demands = {.pixel_limit = limit}};
    const Failure finding =
        assessed({first_broken(input, answer, profile), {input, answer}}, profile);
    const Fault found{{{.harm = finding.symptom.harm}, finding}, "", finding};
    const ClipperReport report = report_of(profile, {}, {}, {{found}},
                                           [](std::span<const Case>, std::uint64_t) { return ""; });
    const Finding& fault = report.findings.at(0);
    EXPECT_EQ(fault.harm, limit == 1 ? Harm::visible : Harm::invisible);
    EXPECT_GE(fault.most_pixels, fault.reproducer->first.pixels_of->pixels());
    EXPECT_THAT(fault.harm_text(), HasSubstr("up to 6 pixels off"));
  }
}

Case in_unit_box(std::vector<Vertex> vertices) {
  Case input{triangle, Scalar::f64, {Convention::clip_box}, std::move(vertices)};
  input.volume.corners = {{0, 0, 0, 1}, {1, 1, 1, 1}};
  return input;
}

// The input is outside the box and faces along z. The answer is edge-on from there.
TEST(HarmRule, AnExtraPieceInABoxShowsFromAnySide) {
  const Case input = in_unit_box({{{0, 0, 2, 1}}, {{1, 0, 2, 1}}, {{0, 1, 2, 1}}});
  EXPECT_TRUE(shows({input, {{{{0.5, 0, 0, 1}}, {{0.5, 1, 0, 1}}, {{0.5, 0, 1, 1}}}}}));
}

TEST(HarmRule, AnExtraPieceAmongPlanesShowsHoweverFarItIsFromTheInput) {
  Case input{triangle, Scalar::f64, {Convention::planes}};
  input.vertices = {{{0, 0, 0, 1}}, {{1, 0, 0, 1}}, {{0, 1, 0, 1}}};
  input.volume.planes = {{1, 0, 0, -5}};
  EXPECT_TRUE(shows({input, {{{{5, 0, 0, 1}}, {{6, 0, 0, 1}}, {{5, 1, 0, 1}}}}}));
}

TEST(HarmRule, ATriangleInAFaceOfABoxMayNotBeDoubled) {
  Case input = in_unit_box({{{0, 0, 0, 1}}, {{2, 0, 0, 1}}, {{0, 1, 0, 1}}});
  input.matrix = identity_matrix;
  for (const Vertex& vertex : input.vertices) input.world.push_back(vertex.position);
  const Vertex a({0, 0, 0, 1}), b({1, 0, 0, 1}), c({1, 0.5, 0, 1}), d({0, 1, 0, 1});
  const Profile profile{.output = Output::triangles};
  EXPECT_EQ(first_broken(input, {{a, b, c, a, c, d}}, profile), nullptr);
  EXPECT_TRUE(shows({input, {{a, b, c, a, c, d, a, b, c}}}, profile));
}

// The line passes 0.0078 from the apex, and u M is 2^-14. That is 128.1 u M, and so just ordinary.
// The tolerance is 32 + 16 + 8, and 8 more for each of ten planes, which is 136.
TEST(HarmRule, ALargeToleranceExcusesNoNaNNearTheApex) {
  const double gap = 0x1p-7 + 0x1p-17;
  Case input{line, Scalar::f32, {}, {{{-1024, 0, 0, gap}}, {{1024, 0, 0, gap}}}};
  input.matrix = identity_matrix;
  (*input.matrix)[3][3] = gap;
  input.world = {{-1024, 0, 0, 1}, {1024, 0, 0, 1}};
  input.volume.planes.assign(8, {0, 0, 0, 1});
  input.roles.assign(2, Role::clip_distance);
  for (Vertex& vertex : input.vertices) vertex.attributes = {1, 1};
  const Answer nan{{{{NAN, 0, 0, 1}, {1, 1}}, {{0, 0, 0, 1}, {1, 1}}}};
  EXPECT_EQ(symptom({input, nan}, {.after_divide = true}).harm, Harm::fatal);
  // A matrix alone is no excuse even at the apex, since such a clipper need not divide.
  input.world[0][0] = input.vertices[0].position[0] = -0x1p20;
  EXPECT_EQ(symptom({input, nan}, {}).harm, Harm::extreme);
}

TEST(ReversedZ, KeysNameThePlanesAsTheUserDoes) {
  // It is beyond z = w, which under reversed Z is the near plane.
  const Case input{line, Scalar::f32, {Convention::vulkan}, {{{0, 0, 2, 1}}, {{0.5, 0, 2, 1}}}};
  const auto passes = [&](const char* unclipped, bool reversed_z) {
    return first_broken(input, {input.vertices},
                        {.unclipped = {unclipped}, .reversed_z = reversed_z}) == nullptr;
  };
  EXPECT_TRUE(passes("far", false));
  EXPECT_FALSE(passes("far", true));
  EXPECT_TRUE(passes("near", true));
  EXPECT_EQ(locate({input, {input.vertices}}, {.reversed_z = true}, containment)->words,
            "vertex 0 of the answer is outside the near plane");
}

}  // namespace clipcheck::detail::harm_rules_test
