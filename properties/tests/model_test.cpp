// The shape, volume, screen and contract of a case, against values that are derived in the
// comments.
#include <gmock/gmock.h>

#include "judge/property.hpp"
#include "model/contract.hpp"

namespace clipcheck::detail::model_test {

using testing::ElementsAre;
using enum PlaneRole;

Case with_vertices(Primitive primitive, std::size_t count) {
  return {.primitive = primitive, .vertices = std::vector<Vertex>(count)};
}

// Its largest coordinate is 4, so in f32 the unit u M is 2^-22.
Case triangle_in(const Volume& volume, Scalar scalar = Scalar::f32) {
  return {Primitive::triangle, scalar, volume, {{{0, 0, 0, 1}}, {{4, 0, 0, 1}}, {{0, 2, 0, 1}}}};
}

const Volume small_window{.convention = Convention::window, .window = {10, 20, 50, 40}};
const Volume wide_camera{.convention = Convention::view, .lens = {2, 1, 0.5, 100}};

std::vector<PlaneRole> roles_of(const auto& planes) {
  std::vector<PlaneRole> roles;
  for (const HalfSpace& plane : planes) roles.push_back(plane.role);
  return roles;
}

Screen screen_of(const Case& input, const Profile& profile = {}) {
  return Contract(input, profile).screen;
}

TEST(ModelShape, TheVerticesDecideTheKindOfOneRing) {
  EXPECT_EQ(Shape(with_vertices(Primitive::polygon, 3)).kind(), Primitive::triangle);
  EXPECT_EQ(Shape(with_vertices(Primitive::polygon, 2)).kind(), Primitive::line);
  EXPECT_TRUE(Shape(with_vertices(Primitive::triangle, 4)).is_polygon());
}

TEST(ModelShape, ThreeVerticesInPartsAreNotATriangle) {
  const Shape polyline(with_vertices(Primitive::polyline, 3));
  const Shape rings(with_vertices(Primitive::rings, 3));
  EXPECT_FALSE(polyline.is_triangle() || rings.is_triangle());
  EXPECT_FALSE(polyline.has_area());
  EXPECT_TRUE(rings.has_area());
}

TEST(ModelVolume, TheNearPlaneFollowsTheDepthConvention) {
  const auto near_normal = [](Convention convention) {
    const HalfSpaces<double> planes = planes_of(triangle_in({convention}));
    return std::ranges::find(planes, near_plane, &HalfSpace::role)->normal;
  };
  EXPECT_EQ(near_normal(Convention::gl), (Vec4{0, 0, 1, 1}));      // z >= -w
  EXPECT_EQ(near_normal(Convention::vulkan), (Vec4{0, 0, 1, 0}));  // z >= 0
  EXPECT_EQ(near_normal(Convention::phigs), (Vec4{0, 0, -1, 0}));  // z <= 0
}

TEST(ModelVolume, DepthClampLeavesTheSidesAndUserPlanesComeLast) {
  const Volume volume{.convention = Convention::d3d, .planes = {{1, 1, 0, 0}}, .depth_clamp = true};
  EXPECT_THAT(roles_of(planes_of(triangle_in(volume))),
              ElementsAre(left, right, bottom, top, w, user));
}

TEST(ModelVolume, AHalfOpenWindowOfWholeNumbersEndsOnePixelEarly) {
  Volume volume = small_window;
  volume.half_open = true;
  const HalfSpace whole = planes_of(triangle_in(volume, Scalar::i32))[1];
  const HalfSpace real = planes_of(triangle_in(volume))[1];
  EXPECT_EQ(std::pair(whole.normal[3], whole.open), std::pair(49.0, false));
  EXPECT_EQ(std::pair(real.normal[3], real.open), std::pair(50.0, true));
}

TEST(ModelScreen, ClipSpaceIsDividedByW) {
  const Screen screen = screen_of(triangle_in({}));
  // (1/2, -1/4) of half of 1920 by 1080.
  EXPECT_THAT(screen.pixel_of(Vec4{2, -1, 3, 4}), ElementsAre(480, -135));
  EXPECT_EQ(screen.depth_of(Vec4{2, -1, 3, 4}), 0.75);
  EXPECT_EQ(screen.greatest_error(), 1920);
  // An error in x and one in w each move a point at the side by 960 pixels a unit.
  EXPECT_DOUBLE_EQ(screen.pixels_moved_by(1.0 / 64), 30);
}

TEST(ModelScreen, ACameraDividesByTheDistanceAlongItsAxis) {
  // At a distance of 4, the camera sees 8 to each side and 4 up.
  EXPECT_THAT(screen_of(triangle_in(wide_camera)).pixel_of(Vec4{4, 4, -4, 1}),
              ElementsAre(480, 540));
  Volume left_handed = wide_camera;
  left_handed.lens.left_handed = true;
  const Screen screen = screen_of(triangle_in(left_handed));
  EXPECT_THAT(screen.pixel_of(Vec4{4, 4, 4, 1}), ElementsAre(480, 540));
  EXPECT_EQ(screen.depth_of(Vec4{0, 0, 0.5, 1}), -1);  // on the near plane
}

TEST(ModelScreen, AWindowIsStretchedUnlessItsPixelsHaveASize) {
  const Vec4 point{40, 25, 0, 1};  // 10 right of the middle, and 5 below it
  EXPECT_FALSE(screen_of(triangle_in(small_window)).has_eye());
  EXPECT_THAT(screen_of(triangle_in(small_window)).pixel_of(point), ElementsAre(250, -250));
  EXPECT_THAT(screen_of(triangle_in(small_window, Scalar::i32)).pixel_of(point),
              ElementsAre(10, -5));
  EXPECT_THAT(screen_of(triangle_in(small_window), {.pixel_size = 0.5}).pixel_of(point),
              ElementsAre(20, -10));
}

TEST(ModelScreen, PlanesAloneGetAScreenTwiceAsWideAsThePrimitive) {
  const Screen screen =
      screen_of(triangle_in({.convention = Convention::planes, .planes = {{1, 0, 0, 0}}}));
  // The triangle's box is 4 by 2 about (2, 1), so the screen goes 4 each way from there.
  EXPECT_THAT(screen.pixel_of(Vec4{4, 2, 0, 1}), ElementsAre(480, 135));
}

TEST(ModelContract, AGuardBandWidensOnlyWhatMayBeKept) {
  const Case input = triangle_in({});
  const Profile profile{.guard_band = 4};
  const Contract contract(input, profile);
  EXPECT_EQ(contract.may_keep[1].normal, (Vec4{-1, 0, 0, 4}));
  EXPECT_EQ(contract.must_keep[1].normal, (Vec4{-1, 0, 0, 1}));
  EXPECT_EQ(contract.may_keep[5].normal, (Vec4{0, 0, -1, 1}));
}

TEST(ModelContract, ReversedZSwapsThePlaneThatAProfileNames) {
  const Case input = triangle_in({Convention::vulkan});
  Profile profile{.unclipped = {"far"}};
  EXPECT_THAT(roles_of(Contract(input, profile).left_uncut), ElementsAre(far_plane));
  profile.reversed_z = true;
  EXPECT_THAT(roles_of(Contract(input, profile).left_uncut), ElementsAre(near_plane));
}

TEST(ModelContract, EachUserPlaneAddsToTheTolerance) {
  const Case input = triangle_in({.planes = {{1, 1, 0, 0}, {1, -1, 0, 0}}});
  const Profile profile;
  EXPECT_EQ(static_cast<double>(Contract(input, profile).delta()), (32 + 2 * 8) * 0x1p-22);
}

TEST(ModelEditions, TheFirstOmitsPropertiesThatExist) {
  const Demands first{.edition = 1};
  const Demands second{.edition = 2};
  const auto is_asked_by = [](const Property& asked, Demands demands) {
    demands.level = Level::strict;
    return is_asked(asked, Answers::vertices, Requirements(demands));
  };
  for (const std::string_view name : properties_new_in_edition_2) {
    EXPECT_FALSE(is_asked_by(property(name), first)) << name;
    EXPECT_TRUE(is_asked_by(property(name), second)) << name;
  }
}

}  // namespace clipcheck::detail::model_test
