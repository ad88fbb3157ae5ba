// The area that a triangle covers on the screen, and the overlap of two rotated rectangles.
#include <numbers>

#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

// Twice the area of a triangle, which is positive if it turns left.
float turn_of(const Vec& a, const Vec& b, const Vec& p) {
  return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
}

float fan_area(const std::vector<Vec>& ring) {
  float twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice += turn_of(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

CullReply area_reply(float area) { return CullReply({area, 0, 0, 0}); }

CullReply covered_area(const Query& q, std::size_t planes, std::size_t most_vertices) {
  std::vector<Vec> ring = on_the_screen(q.vertices, q.zero_to_one, planes);
  ring.resize(std::min(ring.size(), most_vertices));
  return ring.empty() ? std::nullopt : area_reply(std::abs(fan_area(ring)));
}

// The window's centre is taken as the origin. Otherwise a small and distant window would round to a
// point, whose sides cut nothing away.
std::vector<Vec> rectangle_corners(const Query& q, std::size_t which) {
  const auto [x, y, width, height, degrees] = q.rectangles[which];
  const double radians = degrees * std::numbers::pi / 180;
  const auto cosine = static_cast<float>(std::cos(radians));
  const auto sine = static_cast<float>(std::sin(radians));
  const Vec centre{x - q.rectangles[1][0], y - q.rectangles[1][1], 0, 1};
  const Vec along = times(width / 2, {cosine, sine, 0, 0});
  const Vec across = times(height / 2, {-sine, cosine, 0, 0});
  return {plus(plus(centre, -1.F, along), -1.F, across),
          plus(plus(centre, 1.F, along), -1.F, across), plus(plus(centre, 1.F, along), 1.F, across),
          plus(plus(centre, -1.F, along), 1.F, across)};
}

float overlap_of(const Query& q) {
  std::vector<Vec> ring = rectangle_corners(q, 0);
  const std::vector<Vec> window = rectangle_corners(q, 1);
  for (std::size_t i = 0; i < 4; ++i)
    ring =
        cut_polygon(ring, [&](const Vec& p) { return turn_of(window[i], window[(i + 1) % 4], p); });
  return std::abs(fan_area(ring));
}

// A detector's public function gives only the intersection over the union. This works back from
// that to the area, as an adapter for such a library would.
CullReply through_iou(const Query& q, float epsilon) {
  const float both =
      q.rectangles[0][2] * q.rectangles[0][3] + q.rectangles[1][2] * q.rectangles[1][3];
  const float overlap = overlap_of(q);
  const float iou = overlap > 0 ? overlap / (both - overlap + epsilon) : 0;
  return area_reply(iou * both / (1 + iou));
}

}  // namespace

std::vector<Culler> areas() {
  const std::string triangles =
      R"("output": "area", "convention": ["gl", "vulkan"], "primitives": ["triangle"])";
  const std::string rectangles =
      R"("output": "area", "convention": "clip_polygon", "primitives": ["rectangle"])";
  return {
      {"area-of-a-clipped-triangle", "", "", triangles,
       [](const Query& q) { return covered_area(q, 6, 64); }},
      {"overlap-of-rectangles", "", "", rectangles,
       [](const Query& q) { return area_reply(overlap_of(q)); }},
      {"overlap-through-iou", "", "", rectangles, [](const Query& q) { return through_iou(q, 0); }},
      {"area-without-a-far-plane", "area", "", triangles,
       [](const Query& q) { return covered_area(q, 5, 64); }},
      {"area-of-six-vertices", "area", "", triangles,
       [](const Query& q) { return covered_area(q, 6, 6); }},
      {"overlap-turns-clockwise", "area", "", rectangles,
       [](Query q) {
         for (auto& rectangle : q.rectangles) rectangle[4] = -rectangle[4];
         return area_reply(overlap_of(q));
       }},
      {"iou-with-an-epsilon", "area", "", rectangles,
       [](const Query& q) { return through_iou(q, 1e-3F); }},
  };
}

}  // namespace clipcheck::planted::cullers
