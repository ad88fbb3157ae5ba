// OpenCV's three clippers. The default is clipLine. `--plugin-option convex` chooses
// intersectConvexConvex, and `--plugin-option rotated` chooses rotatedRectangleIntersection.
#include <opencv2/imgproc.hpp>
#include <string_view>
#include <vector>

#include "clipcheck/plugin.h"

// The two intersections describe a region, and their documentation promises no winding.
const char* clipcheck_profile(const char* option) {
  if (std::string_view(option) == "convex")
    return R"({"protocol": 1, "name": "cv::intersectConvexConvex", "scalar": "f32",
               "convention": "clip_polygon", "primitives": ["triangle", "polygon"],
               "direction": "any"})";
  if (std::string_view(option) == "rotated")
    return R"({"protocol": 1, "name": "cv::rotatedRectangleIntersection", "scalar": "f32",
               "convention": "clip_polygon", "primitives": ["rectangle"], "direction": "any"})";
  return R"({"protocol": 1, "name": "cv::clipLine", "scalar": "i32", "convention": "window",
             "primitives": ["line"]})";
}

namespace {

// This is the 64-bit form, so that every 32-bit window and line can be given to it. The image
// starts at the origin, so everything is moved there and back.
size_t clip_line(const clipcheck_case* in, clipcheck_vertex* out) {
  const auto moved = [&](const double* p) {
    return cv::Point2l(static_cast<int64>(p[0] - in->window[0]),
                       static_cast<int64>(p[1] - in->window[1]));
  };
  const cv::Point2l last = moved(&in->window[2]);
  cv::Point2l ends[2]{moved(in->vertices[0].position), moved(in->vertices[1].position)};
  if (!cv::clipLine(cv::Size2l(last.x + 1, last.y + 1), ends[0], ends[1])) return 0;
  for (size_t i = 0; i < 2; ++i) {
    out[i].position[0] = static_cast<double>(ends[i].x) + in->window[0];
    out[i].position[1] = static_cast<double>(ends[i].y) + in->window[1];
  }
  return 2;
}

cv::Point2f point_at(const double* p) {
  return {static_cast<float>(p[0]), static_cast<float>(p[1])};
}

cv::RotatedRect rotated_rect(const clipcheck_rectangle& rectangle) {
  return {point_at(rectangle.center), cv::Size2f(point_at(rectangle.size)),
          static_cast<float>(rectangle.angle_degrees)};
}

std::vector<cv::Point2f> intersection_of(const clipcheck_case* in) {
  const clipcheck_setup* setup = clipcheck_setup_of(in);
  std::vector<cv::Point2f> region;
  if (std::string_view(in->primitive) == "rectangle") {
    cv::rotatedRectangleIntersection(rotated_rect(setup->rectangle),
                                     rotated_rect(setup->clip_rectangle), region);
    return region;
  }
  std::vector<cv::Point2f> polygon;
  std::vector<cv::Point2f> window;
  for (size_t i = 0; i < in->count; ++i) polygon.push_back(point_at(in->vertices[i].position));
  for (size_t i = 0; i < setup->corner_count; ++i) window.push_back(point_at(setup->corners[i]));
  cv::intersectConvexConvex(polygon, window, region);
  return region;
}

}  // namespace

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  if (std::string_view(in->convention) == "window") return clip_line(in, out);
  const std::vector<cv::Point2f> region = intersection_of(in);
  if (region.size() > capacity) return CLIPCHECK_OVERRUN;
  for (size_t i = 0; i < region.size(); ++i) {
    out[i].position[0] = region[i].x;
    out[i].position[1] = region[i].y;
  }
  return region.size();
}
