// Cases that are given with a matrix, a rectangle, a polygon, a box or any camera, against values
// that are derived in the comments.
#include "model/given.hpp"

#include <gmock/gmock.h>

#include "geometry/matrix.hpp"
#include "judge/judge.hpp"
#include "model/admission.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail::given_test {

using testing::ElementsAre;

const Profile with_matrix{.primitives = {Primitive::triangle, Primitive::rectangle},
                          .matrix = true};

// The camera and the triangle are both at x = 1000, so in clip space x is 0, 1/2 and 0.
Case far_from_the_origin() {
  Case input{.scalar = Scalar::f32,
             .vertices = std::vector<Vertex>(3),
             .matrix = translation(-1000, 0, 0),
             .world = {{1000, 0, 0, 1}, {1000.5, 0, 0, 1}, {1000, 0.5, 0, 1}}};
  EXPECT_EQ(admit(input, with_matrix), Admission::admitted);
  return input;
}

Case two_rectangles(double angle) {
  return {.primitive = Primitive::rectangle,
          .volume = {.convention = Convention::clip_polygon,
                     .corners = {{-2, -1, 0, 1}, {2, -1, 0, 1}, {2, 1, 0, 1}, {-2, 1, 0, 1}},
                     .clip_rectangle = RotatedRectangle{{0, 0}, {4, 2}}},
          .vertices = std::vector<Vertex>(4),
          .rectangle = RotatedRectangle{{1, 0}, {6, 2}, angle}};
}

Profile in_a_polygon(Primitive primitive) {
  return {.scalars = {Scalar::f64},
          .conventions = {Convention::clip_polygon},
          .primitives = {primitive}};
}

TEST(GivenMatrix, TheToleranceFollowsTheTermsAndNotTheResult) {
  const Case input = far_from_the_origin();
  EXPECT_EQ(input.vertices[1].position, (Vec4{0.5, 0, 0, 1}));
  EXPECT_EQ(rounding_scale(input), 2000.5);  // 1 * 1000.5 + 1000
  EXPECT_EQ(Contract(input, with_matrix).delta(), (32 + 16) * 0x1p-24 * 2000.5);
}

// Delta is 0.0057 here.
TEST(GivenMatrix, AnErrorPassesOnlyIfTheProductCouldMakeIt) {
  const Case input = far_from_the_origin();
  const auto broken_by = [&](double shift) {
    Answer answer{input.vertices};
    for (Vertex& vertex : answer.vertices) vertex.position[0] += shift;
    return first_broken(input, answer, with_matrix);
  };
  EXPECT_EQ(broken_by(0.005), nullptr);
  EXPECT_NE(broken_by(0.007), nullptr);
}

TEST(GivenMatrix, AClipperWithoutOneGetsTheProductAndItsUsualTolerance) {
  Case input = far_from_the_origin();
  ASSERT_EQ(admit(input, {}), Admission::admitted);
  EXPECT_FALSE(input.matrix);
  EXPECT_EQ(Contract(input, {}).delta(), 32 * 0x1p-24);
}

TEST(GivenMatrix, AMirrorTurnsTheSignOfTheDeterminant) {
  EXPECT_EQ(determinant_of(product_of({translation(5, 6, 7), scaling(2, 3, 4)})), 24);
  EXPECT_EQ(determinant_of(scaling(-2, 3, 4)), -24);
}

TEST(GivenMatrix, TheWorldFollowsVerticesThatAreMoved) {
  Case input = far_from_the_origin();
  std::swap(input.vertices[0], input.vertices[1]);
  input.vertices[2].position = {4, 6, 0, 2};  // the point (2, 3, 0)
  ASSERT_EQ(admit_moved(input, with_matrix), Admission::admitted);
  EXPECT_THAT(input.world,
              ElementsAre(Vec4{1000.5, 0, 0, 1}, Vec4{1000, 0, 0, 1}, Vec4{1002, 3, 0, 1}));
  input.vertices[2].position = {4, 6, 0, 0};  // a direction, which is no point of the world
  EXPECT_EQ(admit_moved(input, with_matrix), Admission::out_of_range);
}

TEST(GivenMatrix, ClipSpaceIsTakenOnlyIfItIsAWorldToo) {
  Case input{.vertices = {{{0, 0, 0, 1}}, {{4, 0, 0, 1}}, {{0, 2, 0, 2}}}};
  Case affine = input;
  affine.vertices[2].position[3] = 1;
  EXPECT_EQ(admit(input, with_matrix), Admission::not_taken);
  ASSERT_EQ(admit(affine, with_matrix), Admission::admitted);
  EXPECT_EQ(affine.matrix, identity_matrix);
}

TEST(GivenRectangle, APositiveAngleTurnsXTowardY) {
  Case input = two_rectangles(90);
  const Profile profile = in_a_polygon(Primitive::rectangle);
  ASSERT_EQ(admit(input, profile), Admission::admitted);
  EXPECT_EQ(input.vertices[0].position, (Vec4{2, -3, 0, 1}));  // (-3, -1) turns to (1, -3)
  EXPECT_EQ(Contract(input, profile).tolerance, 32 + 4 * 8 + 2 * 24);
}

TEST(GivenRectangle, AClipperOfPolygonsGetsTheCornersOfBoth) {
  Case input = two_rectangles(30);
  follow_given(input);
  const Profile profile = in_a_polygon(Primitive::polygon);
  ASSERT_EQ(admit(input, profile), Admission::admitted);
  EXPECT_FALSE(input.rectangle || input.volume.clip_rectangle);
  EXPECT_EQ(Contract(input, profile).tolerance, 32 + 4 * 8);
}

TEST(GivenPolygon, AWindowIsTurnedRoundOnlyForAClipperThatAsks) {
  const Case clockwise{.volume = {.convention = Convention::clip_polygon,
                                  .corners = {{0, 0, 0, 1}, {0, 4, 0, 1}, {4, 0, 0, 1}}},
                       .vertices = {{{1, 1, 0, 1}}, {{9, 1, 0, 1}}, {{1, 9, 0, 1}}}};
  Profile profile = in_a_polygon(Primitive::triangle);
  for (const bool ccw : {false, true}) {
    profile.ccw_window = ccw;
    Case input = clockwise;
    ASSERT_EQ(admit(input, profile), Admission::admitted);
    EXPECT_EQ(twice_area_of(input.volume.corners), ccw ? 16 : -16);
  }
}

// M is 8, so u M is 2^-21. The line is cut at x = 1, and the answer ends beyond that face.
TEST(GivenBox, AnErrorPassesOnlyIfWorkAboutTheCentreCouldMakeIt) {
  const Case input{Primitive::line,
                   Scalar::f32,
                   {.convention = Convention::clip_box, .corners = {{-1, -1, -1, 1}, {1, 1, 1, 1}}},
                   {{{0, 0, 0, 1}}, {{8, 0, 0, 1}}}};
  const Profile profile{.conventions = {Convention::clip_box}, .primitives = {Primitive::line}};
  const auto broken_by = [&](double units) {
    return first_broken(input, {{{{0, 0, 0, 1}}, {{1 + units * 0x1p-21, 0, 0, 1}}}}, profile);
  };
  EXPECT_EQ(broken_by(39), nullptr);
  EXPECT_EQ(broken_by(41), &containment);
}

// The camera is at (0, 0, -5). The point is 10 in front of it, and so at the pixel
// (cx + fx 2 / 10, cy + fy 1 / 10) = (200, 150). That is 1/4 of the width left of the middle.
TEST(GivenCamera, APinholeWithAPoseHasItsOwnScreen) {
  const Lens lens{.left_handed = true,
                  .pinhole = std::array<double, 6>{500, 500, 100, 100, 800, 200},
                  .view = translation(0, 0, 5)};
  Case input{Primitive::point,
             Scalar::f64,
             {.convention = Convention::view, .lens = lens},
             {{{2, 1, 5, 1}}}};
  Profile profile{.scalars = {Scalar::f64},
                  .conventions = {Convention::view},
                  .primitives = {Primitive::point}};
  EXPECT_EQ(admit(input, profile), Admission::not_taken);
  profile.any_camera = true;
  ASSERT_EQ(admit(input, profile), Admission::admitted);
  const Screen screen = Contract(input, profile).screen;
  EXPECT_EQ(screen.eye_distance(input.vertices[0].position), 10);
  EXPECT_THAT(screen.pixel_of(input.vertices[0].position),
              ElementsAre(testing::DoubleNear(-480, 1e-9), testing::DoubleNear(270, 1e-9)));
}

TEST(GivenCamera, NoRealOneIsSingularOrKeepsItsEye) {
  Case input = far_from_the_origin();
  EXPECT_FALSE(has_odd_camera(input));
  input.matrix = scaling(1, 1, 0);
  EXPECT_TRUE(has_odd_camera(input));
  const auto is_odd = [](const Vec4& plane) {
    return has_odd_camera({.volume = {.lens = {.clip_plane = plane}}});
  };
  EXPECT_FALSE(is_odd({0, 0.5, -1, -2}));
  EXPECT_TRUE(is_odd({0, 0.5, -1, 2}));
}

// A floor 1/32 below the eye fills the screen up to y = 1 from w = 1/32 on. An answer that is cut
// at w = 1/16 reaches y = 1/2, and so lacks a quarter of the screen's height.
TEST(GivenUpToScale, AVertexOfDoubtfulScaleExcusesNoLostPicture) {
  const Case floor{
      Primitive::polygon,
      Scalar::f32,
      {},
      {{{-64, 0x1p-5, 0, 1}}, {{64, 0x1p-5, 0, 1}}, {{64, 0x1p-5, 0, -1}}, {{-64, 0x1p-5, 0, -1}}}};
  const Profile profile{.primitives = {Primitive::polygon},
                        .unclipped = {"left", "right", "bottom", "top"},
                        .cuts_at_eye = true,
                        .up_to_scale = true};
  const auto cut_at = [&](double w) {
    const Answer answer{{{{-64, 0x1p-5, 0, 1}},
                         {{64, 0x1p-5, 0, 1}},
                         {{64 / w, 0x1p-5 / w, 0, 1}},
                         {{-64 / w, 0x1p-5 / w, 0, 1}}}};
    return first_broken(floor, answer, profile);
  };
  EXPECT_EQ(cut_at(0x1p-6), nullptr);
  EXPECT_EQ(cut_at(0x1p-4), &nothing_lost);
}

}  // namespace clipcheck::detail::given_test
