// What rounding may excuse in an image and what it may not, and the cases that images get.
#include "judge/image/judge_image.hpp"

#include <gtest/gtest.h>

#include <set>

#include "clipcheck/oracle/clip.hpp"
#include "generate/families.hpp"
#include "judge/failure.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"
#include "model/tile.hpp"
#include "run/measure.hpp"

namespace clipcheck::detail {
namespace {

Profile rasteriser_of(ImageSize image = {32, 32}) {
  return {.output = Output::image, .image = image};
}

Case case_to_draw(std::vector<Vertex> vertices, const Profile& profile = rasteriser_of()) {
  Case input{primitive_of(vertices.size()), Scalar::f32, {Convention::gl}, std::move(vertices)};
  EXPECT_EQ(admit(input, profile), Admission::admitted);
  return input;
}

// The pixels from `low` up to `high` in x and y, with no depth unless one is given.
Answer block_of_pixels(std::array<int, 2> low, std::array<int, 2> high,
                       std::optional<double> depth = {}) {
  Answer answer;
  for (int y = low[1]; y < high[1]; ++y) {
    for (int x = low[0]; x < high[0]; ++x)
      answer.vertices.emplace_back(Vec4{1.0 * x, 1.0 * y, depth.value_or(0), depth ? 1.0 : 0.0});
  }
  return answer;
}

// The symptom's property is null if the image is not at fault.
Symptom symptom_drawn(const Case& input, const Answer& answer,
                      const Profile& profile = rasteriser_of()) {
  const Property* broken = judge(input, answer, profile).broken;
  return broken == nullptr ? Symptom{} : symptom_of({input, answer}, profile, *broken);
}

bool loses_pixels_visibly(const Case& input, const Answer& answer = {}) {
  const Symptom symptom = symptom_drawn(input, answer);
  return symptom.property == &no_holes && symptom.harm == Harm::visible;
}

// It fills x, y > 0, and the far plane cuts it along the top of the screen.
Case quarter_of_the_screen() {
  return case_to_draw({{{0, 0, 0, 1}}, {{1, 0, 0, 1}}, {{0, 1, 1, 0}}});
}

TEST(ImageHarm, ALostQuarterIsVisible) {
  EXPECT_TRUE(loses_pixels_visibly(quarter_of_the_screen()));
  // The top row is within a pixel of the far plane.
  EXPECT_EQ(symptom_drawn(quarter_of_the_screen(), {}).pixels, 16 * 15);
}

TEST(ImageHarm, APlaneThatIsTestedByPixelMayBeOnePixelOffAndNoMore) {
  const auto drawn_up_to = [](int top) {
    return judge(quarter_of_the_screen(), block_of_pixels({16, 16}, {32, top}), rasteriser_of());
  };
  EXPECT_EQ(drawn_up_to(32).broken, nullptr);
  EXPECT_EQ(drawn_up_to(32).doubt, std::nullopt);
  EXPECT_EQ(drawn_up_to(31).broken, nullptr);
  EXPECT_EQ(drawn_up_to(31).doubt, Doubt::precision);
  EXPECT_EQ(drawn_up_to(30).broken, &no_holes);
}

TEST(ImageHarm, ALostFloorOneUnitBelowTheEyeIsVisible) {
  constexpr double near_plane = 0.1;
  for (const double size : {10.0, 100.0, 1000.0, 10000.0}) {
    for (const double far_plane : {size / 2, 2 * size}) {
      const auto at = [&](double x, double ahead) {
        const double z = ((far_plane + near_plane) * ahead - 2 * far_plane * near_plane) /
                         (far_plane - near_plane);
        return Vertex{{x, -1, z, ahead}};
      };
      EXPECT_TRUE(
          loses_pixels_visibly(case_to_draw({at(-size, -size), at(size, -size), at(0, size)})))
          << size << ' ' << far_plane;
    }
  }
}

double share_of_screen(const Case& input) {
  const std::vector<ExactVertex> ring = clip_exact(input).vertices;
  Rational twice = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto& a = ring[i].position;
    const auto& b = ring[(i + 1) % ring.size()].position;
    twice += (a[0] * b[1] - a[1] * b[0]) / (a[3] * b[3]);
  }
  return std::abs(round_to(Scalar::f64, twice)) / 8;
}

TEST(ImageHarm, EveryLostLargeTriangleWithAVertexBehindTheEyeIsVisible) {
  Random random(1, 0);
  const auto vertex = [&](double sign) {
    return Vertex{
        {random.real(-4, 4), random.real(-4, 4), random.real(-2, 2), sign * random.real(0.25, 4)}};
  };
  for (int large = 0; large < 689;) {
    const Case input = case_to_draw({vertex(1), vertex(random.sign()), vertex(-1)});
    if (share_of_screen(input) < 0.25) continue;
    EXPECT_TRUE(loses_pixels_visibly(input)) << large;
    ++large;
  }
}

TEST(ImageHarm, RoundingMayDecideWhetherAPixelIsDrawnButNotHow) {
  // It covers the screen, one ulp short of the far plane.
  constexpr double z = 1 - 0x1p-24;
  const Case input = case_to_draw({{{-2, -2, z, 1}}, {{6, -2, z, 1}}, {{-2, 6, z, 1}}});
  const Answer right = block_of_pixels({0, 0}, {32, 32}, 1);
  EXPECT_EQ(symptom_drawn(input, right).property, nullptr);
  EXPECT_EQ(judge(input, {}, rasteriser_of()).doubt, Doubt::precision);
  EXPECT_EQ(symptom_drawn(input, block_of_pixels({0, 0}, {32, 32}, 0.5)).property, &pixel_depth);
  Answer twice = right;
  twice.vertices.insert(twice.vertices.end(), right.vertices.begin(), right.vertices.end());
  EXPECT_EQ(symptom_drawn(input, twice).property, &no_double_hits);
}

TEST(ImageHarm, AWrongValueThatRoundingCouldExplainIsInconclusive) {
  // Rounding can move a point of this triangle by 12 pixels, and its depth by over a half.
  const Case input = case_to_draw({{{-2e5, -2e5, 0, 1}}, {{2e5, -2e5, 0, 1}}, {{0, 2e5, 0, 1}}});
  EXPECT_EQ(judge(input, block_of_pixels({0, 0}, {32, 32}, 0.9), rasteriser_of()).doubt,
            Doubt::precision);
}

TEST(ImageHarm, ANoperspectiveValueIsJudgedThoughAVertexHasATinyW) {
  Profile profile = rasteriser_of();
  profile.roles = {Role::noperspective};
  const Case input =
      case_to_draw({{{0, 0, 0, 1}, {1}}, {{1, 0, 0, 1}, {1}}, {{0, 1, 0, 1e-9}, {1}}}, profile);
  Answer answer = block_of_pixels({16, 16}, {32, 32});
  for (Vertex& fragment : answer.vertices) fragment.attributes = {0.5};
  EXPECT_EQ(symptom_drawn(input, answer, profile).property, &pixel_attributes);
}

TEST(ImageHarm, WhatIsWhollyInsideMustBeDrawnHoweverCloseToAPlane) {
  constexpr double z = 1 - 0x1p-24;
  EXPECT_TRUE(
      loses_pixels_visibly(case_to_draw({{{0, 0, z, 1}}, {{0.5, 0, z, 1}}, {{0, 0.5, z, 1}}})));
}

TEST(ImageHarm, TheLimitOnPixelErrorDoesNotExcuseAMissingPixel) {
  Profile profile = rasteriser_of();
  profile.demands.pixel_limit = 8;
  Answer answer = block_of_pixels({16, 16}, {32, 32});
  answer.vertices.erase(answer.vertices.begin() + 40);
  EXPECT_EQ(symptom_drawn(quarter_of_the_screen(), answer, profile).harm, Harm::visible);
}

TEST(ImageHarm, ASlightlyWrongFlatValueDoesNotHideAWrongSmoothOne) {
  Profile profile = rasteriser_of();
  profile.roles = {Role::flat, Role::smooth};
  const Case input = case_to_draw(
      {{{-2, -2, 0, 1}, {1, 1}}, {{6, -2, 0, 1}, {1, 1}}, {{-2, 6, 0, 1}, {1, 1}}}, profile);
  Answer answer = block_of_pixels({0, 0}, {32, 32});
  for (Vertex& fragment : answer.vertices) fragment.attributes = {1 + 0x1p-20, 0};
  EXPECT_EQ(symptom_drawn(input, answer, profile).pixels, 32 * 32);
}

TEST(ImageHarm, TheSizeOfACrackIsItsNumberOfPixels) {
  // The two halves of the screen share its diagonal, and neither draws that.
  Exchange below{case_to_draw({{{-1, -1, 0, 1}}, {{1, -1, 0, 1}}, {{1, 1, 0, 1}}}), {}};
  Exchange above{case_to_draw({{{-1, -1, 0, 1}}, {{1, 1, 0, 1}}, {{-1, 1, 0, 1}}}), {}};
  for (const Vertex& pixel : block_of_pixels({0, 0}, {32, 32}).vertices) {
    if (pixel.position[0] != pixel.position[1])
      (pixel.position[0] > pixel.position[1] ? below : above).answer.vertices.push_back(pixel);
  }
  const Symptom symptom = assessed({&no_cracks, below, above}, rasteriser_of()).symptom;
  EXPECT_EQ(symptom.harm, Harm::visible);
  EXPECT_EQ(symptom.pixels, 32);
}

TEST(ImageHarm, ASizeSaysWhetherItIsADistanceOrACount) {
  EXPECT_EQ(pixel_words(36.2, measure_of(Profile{})), "37 pixels off");
  EXPECT_EQ(pixel_words(1024, measure_of(rasteriser_of())), "1,024 pixels are wrong");
  EXPECT_EQ(pixel_words(1, Measure::count), "1 pixel is wrong");
}

TEST(ImageTile, OnlyItsOwnPixelsAreJudged) {
  const Profile profile = rasteriser_of({1920, 1080});
  Case input = quarter_of_the_screen();
  input.raster.tile = {950, 530, 32, 32};
  EXPECT_EQ(symptom_drawn(input, {}, profile).pixels, 22 * 22);
  EXPECT_EQ(judge_image(input, {}, profile).fault.value().x, 960);
  EXPECT_EQ(judge_image(input, {}, profile).fault.value().y, 540);
  Answer answer = block_of_pixels({960, 540}, {1000, 600});
  answer.vertices.emplace_back(Vec4{0, 0, 0, 0});
  EXPECT_EQ(symptom_drawn(input, answer, profile).property, nullptr);
  answer.vertices.emplace_back(Vec4{1920, 0, 0, 0});
  EXPECT_EQ(symptom_drawn(input, answer, profile).property, &protocol);
}

TEST(ImageTile, MostlyFallsOnEvenASmallTriangle) {
  const Profile profile = rasteriser_of({4096, 4096});
  int seen = 0;
  for (int i = 0; i < 200; ++i) {
    const double x = i / 128.0 - 1;
    const Case input =
        case_to_draw({{{x, 0, 0, 1}}, {{x + 0.01, 0, 0, 1}}, {{x, 0.01, 0, 1}}}, profile);
    seen += symptom_drawn(input, {}, profile).property == &no_holes ? 1 : 0;
  }
  // One tile in eight is placed at random, and will almost always miss the triangle.
  EXPECT_GT(seen, 160);
  EXPECT_LT(seen, 190);
}

TEST(ImageTile, OneThatFitsIsKeptAndAnyOtherIsReplaced) {
  const auto fitted = [](std::array<int, 4> tile, ImageSize image) {
    Case input = quarter_of_the_screen();
    input.raster.tile = tile;
    fit_tile(input, image);
    return input.raster.tile;
  };
  EXPECT_EQ(fitted({44, 0, 256, 8}, {300, 8}), (std::array{44, 0, 256, 8}));
  for (const std::array<int, 4>& bad :
       {std::array{45, 0, 256, 8}, {0, 0, 257, 8}, {-1, 0, 8, 8}, {0, 8, 8, -8}})
    EXPECT_EQ(fitted(bad, {300, 8}), fitted({}, {300, 8}));
  EXPECT_EQ(fitted({}, {300, 8})[3], 8);
  EXPECT_EQ(fitted({0, 0, 8, 8}, {256, 256}), Raster{}.tile);
}

// The column and row of a vertex that is exactly on a pixel centre.
std::array<Rational, 2> pixel_under(const Vertex& vertex, const std::array<int, 4>& viewport) {
  std::array<Rational, 2> pixel;
  for (std::size_t k = 0; k < 2; ++k) {
    const Rational ndc = to_rational(vertex.position[k]) / to_rational(vertex.position[3]);
    pixel[k] = ((ndc + 1) * viewport[k + 2] - 1) / 2;
    EXPECT_EQ(pixel[k], to_rational(std::round(round_to(Scalar::f64, pixel[k]))));
  }
  return pixel;
}

TEST(PixelCentres, AreHitExactlyByEdgesOfEachSlopeAtAnySize) {
  const Family& family = *std::ranges::find(families(), "pixel-centres", &Family::name);
  for (const ImageSize& image : {ImageSize{32, 32}, {30, 20}, {7, 5}, {1920, 1080}, {4095, 4096}}) {
    Profile profile = rasteriser_of(image);
    profile.viewports = Viewports::any;
    std::set<std::pair<bool, bool>> slopes;
    for (std::uint64_t index = 0; index < 100; ++index) {
      const Case input = generate(family, profile, 1, index);
      const auto from = pixel_under(input.vertices[0], viewport_of(input, image));
      const auto to = pixel_under(input.vertices[1], viewport_of(input, image));
      slopes.emplace(from[0] != to[0], from[1] != to[1]);
    }
    for (const auto& slope : {std::pair{true, false}, {false, true}, {true, true}})
      EXPECT_TRUE(slopes.contains(slope)) << image[0];
  }
}

}  // namespace
}  // namespace clipcheck::detail
