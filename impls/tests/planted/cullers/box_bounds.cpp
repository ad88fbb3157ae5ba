// The screen bounds and the range of depth of a box, and the bounds of a triangle.
#include <limits>

#include "engine.hpp"

namespace clipcheck::planted::cullers {
namespace {

constexpr float unbounded = std::numeric_limits<float>::infinity();

// The least and the greatest x, y and z after the divide.
struct ProjectedBox {
  Vec low{unbounded, unbounded, unbounded, 0};
  Vec high{-unbounded, -unbounded, -unbounded, 0};

  explicit ProjectedBox(const std::vector<Vec>& points) {
    for (const Vec& p : points) {
      for (std::size_t k = 0; k < 3; ++k) {
        low[k] = std::min(low[k], p[k] / p[3]);
        high[k] = std::max(high[k], p[k] / p[3]);
      }
    }
  }

  [[nodiscard]] CullReply bounds() const {
    return low[0] <= high[0] ? CullReply({low[0], low[1], high[0], high[1]}) : std::nullopt;
  }
  [[nodiscard]] CullReply depths() const {
    return low[2] <= high[2] ? CullReply({low[2], high[2], 0, 0}) : std::nullopt;
  }
};

bool is_behind_the_eye(const Vec& p) { return p[3] <= 0; }

ProjectedBox or_the_whole_screen(const std::vector<Vec>& points) {
  if (std::ranges::none_of(points, is_behind_the_eye)) return ProjectedBox(points);
  return ProjectedBox({{-1, -1, -1, 1}, {1, 1, 1, 1}});
}

ProjectedBox of_those_in_front(std::vector<Vec> points) {
  std::erase_if(points, is_behind_the_eye);
  return ProjectedBox(points);
}

// There are none if one plane rejects the box.
std::vector<Vec> corners_unless_culled(const Query& q) {
  const std::vector<Vec> corners = clip_corners(q);
  return share_a_flag(corners, q.zero_to_one) ? std::vector<Vec>() : corners;
}

// The corners that a plane of clip space keeps, and the points where the edges cross it.
std::vector<Vec> with_edges_cut(const Query& q, const Vec& plane) {
  const std::vector<Vec> corners = corners_unless_culled(q);
  std::vector<Vec> points;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const float inside = dot4(plane, corners[i]);
    if (inside < 0) continue;
    points.push_back(corners[i]);
    for (const std::size_t axis : {1U, 2U, 4U}) {
      const Vec& other = corners[i ^ axis];
      const float outside = dot4(plane, other);
      if (outside < 0)
        points.push_back(
            plus(corners[i], inside / (inside - outside), plus(other, -1.F, corners[i])));
    }
  }
  return points;
}

Vec low_depth_plane(const Query& q) { return {0, 0, 1, q.zero_to_one ? 0.F : 1.F}; }

// An oblique near plane leaves points behind the eye, so the fallback is still needed.
ProjectedBox cut_at_the_near_plane(const Query& q) {
  return or_the_whole_screen(with_edges_cut(q, low_depth_plane(q)));
}

// It counts on the cut to remove all that is behind the eye. With reversed Z that cut is at the far
// plane.
CullReply trusting_the_cut(const Query& q) {
  return ProjectedBox(with_edges_cut(q, low_depth_plane(q))).bounds();
}

// It moves a corner that is behind the eye to just in front of it, and does not cut the edges.
CullReply with_w_clamped(const Query& q) {
  std::vector<Vec> corners = corners_unless_culled(q);
  for (Vec& p : corners) p[3] = std::max(p[3], 0.01F);
  return ProjectedBox(corners).bounds();
}

CullReply of_two_corners(const Query& q) {
  std::vector<Vec> corners = corners_unless_culled(q);
  if (!corners.empty() && std::ranges::none_of(corners, is_behind_the_eye))
    corners = {corners.front(), corners.back()};
  return or_the_whole_screen(corners).bounds();
}

}  // namespace

std::vector<Culler> box_bounds() {
  const std::string bounds = with_a_matrix("bounds", all_boxes);
  const std::string depths = with_a_matrix("depth_range", all_boxes);
  const std::string never_oblique = bounds + R"(, "excludes": ["oblique", "sheared"])";
  return {
      {"bounds-or-whole-screen", "", "", bounds,
       [](const Query& q) { return or_the_whole_screen(corners_unless_culled(q)).bounds(); }},
      {"bounds-by-cut-edges", "", "", bounds,
       [](const Query& q) { return cut_at_the_near_plane(q).bounds(); }},
      {"bounds-for-reversed-z", "", "",
       with_a_matrix("bounds", all_boxes, R"(, "reversed_z": true)", R"("vulkan")"),
       [](const Query& q) {
         return or_the_whole_screen(with_edges_cut(q, {0, 0, -1, 1})).bounds();
       }},
      {"depths-by-cut-edges", "", "", depths,
       [](const Query& q) { return cut_at_the_near_plane(q).depths(); }},
      {"bounds-of-a-clipped-triangle", "", "",
       R"("output": "bounds", "convention": ["gl", "vulkan"], "primitives": ["triangle"])",
       [](const Query& q) {
         return ProjectedBox(on_the_screen(q.vertices, q.zero_to_one)).bounds();
       }},
      {"bounds-divide-every-corner", "bounds-contain", "divides-before-testing", bounds,
       [](const Query& q) { return ProjectedBox(corners_unless_culled(q)).bounds(); }},
      {"bounds-drop-corners-behind", "bounds-contain", "drops-corners-behind-eye", bounds,
       [](const Query& q) { return of_those_in_front(corners_unless_culled(q)).bounds(); }},
      {"bounds-clamp-w", "bounds-contain", "", bounds, with_w_clamped},
      {"bounds-of-min-and-max", "bounds-contain", "", bounds, of_two_corners},
      {"bounds-forget-reversed-z", "bounds-contain", "", never_oblique, trusting_the_cut},
      {"bounds-never-cull", "outside-culled", "", bounds,
       [](const Query& q) { return or_the_whole_screen(clip_corners(q)).bounds(); }},
      {"bounds-are-the-whole-screen", "waste", "", bounds,
       [](const Query& q) {
         return corners_unless_culled(q).empty() ? std::nullopt : CullReply({-1, -1, 1, 1});
       },
       "--max-waste 0.3"},
      {"depths-drop-corners-behind", "depth-range-contains", "drops-corners-behind-eye", depths,
       [](const Query& q) { return of_those_in_front(corners_unless_culled(q)).depths(); }},
  };
}

}  // namespace clipcheck::planted::cullers
