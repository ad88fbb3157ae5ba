// SDL2's SDL_IntersectRectAndLine. With --plugin-option float it is SDL_IntersectFRectAndLine. With
// float-plus-one, that function gets a rectangle that is larger by 1, which works round its first
// fault so that others can be seen.
#include <SDL2/SDL_rect.h>

#include <string_view>

#include "clipcheck/plugin.h"

namespace {

// The plugin interface has no context argument, and each process hosts one clipper.
double& extra_width() {
  static double extra = 0;
  return extra;
}

// A rectangle of w whole pixels ends at x + w - 1. One of real width w ends at x + w.
template <class Rect, class T>
size_t clip_by(SDL_bool (*intersect)(const Rect*, T*, T*, T*, T*), const clipcheck_case& in,
               clipcheck_vertex* out) {
  const auto [x0, y0, x1, y1] = in.window;
  const Rect rect{static_cast<T>(x0), static_cast<T>(y0), static_cast<T>(x1 - x0 + extra_width()),
                  static_cast<T>(y1 - y0 + extra_width())};
  T ends[4];
  for (size_t i = 0; i < 4; ++i) ends[i] = static_cast<T>(in.vertices[i / 2].position[i % 2]);
  if (intersect(&rect, &ends[0], &ends[1], &ends[2], &ends[3]) == SDL_FALSE) return 0;
  for (size_t i = 0; i < 4; ++i) out[i / 2].position[i % 2] = ends[i];
  return 2;
}

}  // namespace

// Coordinates keep to half of an int's range, so that a width fits in one. SDL truncates each cut,
// and makes the next from the truncated end, so two such errors add up.
const char* clipcheck_profile(const char* option) {
  extra_width() = std::string_view(option) == "float" ? 0 : 1;
  if (std::string_view(option).starts_with("float")) {
    return R"({"protocol": 1, "name": "SDL_IntersectFRectAndLine", "scalar": "f32",
               "convention": "window", "primitives": ["line"]})";
  }
  return R"({"protocol": 1, "name": "SDL_IntersectRectAndLine", "scalar": "i32",
             "convention": "window", "primitives": ["line"], "max_coordinate": 1073741823,
             "rounding": 2})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  return std::string_view(in->scalar) == "f32" ? clip_by(SDL_IntersectFRectAndLine, *in, out)
                                               : clip_by(SDL_IntersectRectAndLine, *in, out);
}
