// OpenCV's clipLine, in its 64-bit form, so that every 32-bit window and line can be given to it.
#include <opencv2/imgproc.hpp>

#include "clipcheck/plugin.h"

const char* clipcheck_profile(const char* /*option*/) {
  return R"({"protocol": 1, "name": "cv::clipLine", "scalar": "i32", "convention": "window",
             "primitives": ["line"]})";
}

// The image starts at the origin, so everything is moved there and back.
size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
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
