// The findings of docs/results/findings.md, by calling each library directly. Nothing of clipcheck
// takes part. The argument "overrun" makes only the call that overruns the stack, and any other
// argument adds the call that never returns.

// OpenCV comes first, because Allegro has macros with the names of its enumerators.
#include <opencv2/imgproc.hpp>

#include <SDL2/SDL_rect.h>
#include <agg_clip_liang_barsky.h>
#include <allegro.h>
#include <geos_c.h>

#include <array>
#include <iostream>
#include <string_view>
#include <vector>

#include "irrlicht.hpp"

namespace {

template <class Rect, class T>
void intersect(const char* title, SDL_bool (*call)(const Rect*, T*, T*, T*, T*), Rect rect,
               std::array<T, 4> e) {
  std::cout << title << ": " << std::flush;
  if (call(&rect, &e[0], &e[1], &e[2], &e[3]) == SDL_FALSE) {
    std::cout << "no intersection\n";
  } else {
    std::cout << '(' << e[0] << ", " << e[1] << ") to (" << e[2] << ", " << e[3] << ")\n";
  }
}

// The camera sees -z <= x, y <= z, from z = `near` to 1000 times that.
template <class Vertex, class T>
void clip_with_allegro(const char* title, auto* call, T near, std::array<Vertex, 3> triangle) {
  allegro_errno = &errno;
  constexpr std::size_t slots = 36;
  std::array<const Vertex*, 3> input{&triangle[0], &triangle[1], &triangle[2]};
  std::array<Vertex, 2 * slots> store{};
  std::array<Vertex*, 2 * slots> at{};
  std::array<int, slots> flags{};
  for (std::size_t i = 0; i < at.size(); ++i) at[i] = &store[i];
  const int count =
      call(POLYTYPE_FLAT, near, 1000 * near, 3, input.data(), &at[0], &at[slots], flags.data());
  std::cout << title << ':';
  for (int i = 0; i < count; ++i)
    std::cout << " (" << store[i].x << ", " << store[i].y << ", " << store[i].z << ')';
  std::cout << '\n';
}

void confirm_allegro() {
  const auto floats = [](float x, float y, float z) { return V3D_f{x, y, z, 0, 0, 0}; };
  const auto whole = [](int x, int y, int z) {
    return V3D{x * 65536, y * 65536, z * 65536, 0, 0, 0};
  };
  clip_with_allegro<V3D_f>("clip3d_f, 0 / 0", clip3d_f, 1.0F,
                           {floats(0, 1, 1000), floats(64, -64, 64), floats(0, -1, -1000)});
  clip_with_allegro<V3D_f>(
      "clip3d_f, past the end of an edge", clip3d_f, 1.0F,
      {floats(0, -914.95233F, 914.95215F), floats(1, -257.9811F, 257.9811F), floats(0, 0, 1)});
  clip_with_allegro<V3D>("clip3d, near plane at 65536", clip3d, 65536,
                         {whole(0, 0, -500), whole(0, 0, 500), whole(1, 0, 500)});
  clip_with_allegro<V3D>("clip3d, an edge over 32768 long", clip3d, 65536,
                         {whole(64, -128, 64), whole(8192, 0, 64), whole(-32768, 512, 64)});
}

// The first vertex is on the left plane, and the second is just outside it.
void confirm_irrlicht() {
  burning::Polygon polygon;
  polygon[0].position = {-8, 16, 0, 8};
  polygon[1].position = {-1, 0, 0, 0.99999976F};
  polygon[2].position = {0, 0, 0, 1};
  const unsigned count = burning::clip_triangle(polygon);
  std::cout << "Irrlicht, on the screen:";
  for (unsigned i = 0; i < count; ++i) {
    const auto [x, y, z, w] = polygon[i].position;
    std::cout << " (" << x / w << ", " << y / w << ')';
  }
  std::cout << '\n';
}

// GEOS's general intersection, which is other code, gives the right answer.
void clip_with_geos(const char* title, const char* wkt, std::array<double, 4> box) {
  GEOSWKTReader* reader = GEOSWKTReader_create();
  GEOSGeometry* polygon = GEOSWKTReader_read(reader, wkt);
  GEOSGeometry* window = GEOSGeom_createRectangle(box[0], box[1], box[2], box[3]);
  std::cout << "GEOS, " << title << (GEOSisValid(polygon) == 1 ? ", valid" : ", invalid");
  const auto print = [](const char* name, GEOSGeometry* answer) {
    if (answer == nullptr) {
      std::cout << name << "NULL";
      return;
    }
    double area = 0;
    GEOSArea(answer, &area);
    std::cout << name << area;
    GEOSGeom_destroy(answer);
  };
  print(": area ", GEOSClipByRect(polygon, box[0], box[1], box[2], box[3]));
  print(" for ", GEOSIntersection(polygon, window));
  std::cout << '\n';
  GEOSGeom_destroy(window);
  GEOSGeom_destroy(polygon);
  GEOSWKTReader_destroy(reader);
}

void confirm_geos() {
  initGEOS(nullptr, nullptr);
  clip_with_geos("a notch", "POLYGON((-1 0, 1 1, -1 1.5, 0.25 0.875, -1 0))", {0, 0, 1, 1});
  clip_with_geos("along three sides", "POLYGON((1 0, 1 1, 0 1, 0 0, 0.5 0.5, 1 0))", {0, 0, 1, 1});
  clip_with_geos("a hole", "POLYGON((0 -1, 4 0, -1 2, 0 -1), (1 0, 0 0.5, 0 1, 1 0))",
                 {0, 0, 1, 1});
  clip_with_geos("a sliver", "POLYGON((4 1.4, 2 1, 0 0.6, 4 1.4))", {0, 0, 2, 1});
  finishGEOS();
}

void clip_with_agg(const agg::rect_i& window, std::array<int, 4> e) {
  if (agg::clip_line_segment(&e[0], &e[1], &e[2], &e[3], window) >= 4) {
    std::cout << "AGG: nothing\n";
  } else {
    std::cout << "AGG: (" << e[0] << ", " << e[1] << ") to (" << e[2] << ", " << e[3] << ")\n";
  }
}

using Corners = std::vector<cv::Point2f>;

void print_region(const Corners& region) {
  for (const cv::Point2f& p : region) std::cout << " (" << p.x << ", " << p.y << ')';
  std::cout << '\n';
}

void intersect_polygons(const char* title, const Corners& a, const Corners& b) {
  Corners region;
  std::cout << "intersectConvexConvex, " << title << ": area "
            << cv::intersectConvexConvex(a, b, region) << ',';
  print_region(region);
}

void intersect_rectangles(const char* title, const cv::RotatedRect& a, const cv::RotatedRect& b) {
  Corners region;
  const int kind = cv::rotatedRectangleIntersection(a, b, region);
  std::cout << "rotatedRectangleIntersection, " << title << ": "
            << (kind == cv::INTERSECT_NONE   ? "none"
                : kind == cv::INTERSECT_FULL ? "full"
                                             : "partial");
  print_region(region);
}

void confirm_opencv() {
  const auto square = [](float x, float y, float side) {
    return Corners{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
  };
  intersect_polygons("apart", square(0, 0, 1), square(2, 0, 1));
  intersect_polygons("small", square(0, 0, 0.004F), square(0.002F, 0.002F, 0.004F));
  intersect_polygons("a shared side", {{-1, 0}, {-1, -0.9F}, {-0.5F, 0}},
                     {{-1, 4}, {-1, -2}, {0, 0}});
  intersect_polygons("a repeated vertex", {{0, 2}, {4, 2}, {4, 2}}, {{3, 1}, {3, 5}, {0, 5}});

  const auto centred = [](float width, float height, float degrees) {
    return cv::RotatedRect({0, 0}, cv::Size2f(width, height), degrees);
  };
  intersect_rectangles("half a turn", centred(4, 2, 53), centred(4, 2, 233));
  intersect_rectangles("shared sides", centred(2, 2, 3), centred(4, 2, 3));
  intersect_rectangles("unlike sizes", centred(1, 1, 0), centred(1920, 1080, 0));
  intersect_rectangles("huge", centred(2e6F, 2e6F, 0), centred(1, 1, 0));
}

void overrun_opencv() {
  Corners parabola;
  for (int i = 0; i < 48; ++i) parabola.push_back(cv::Point(i, i * i));
  intersect_polygons("48 sides", {{0, 10}, {5, 10}, {5, 10}}, parabola);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc > 1 && std::string_view(argv[1]) == "overrun") {
    overrun_opencv();
    return 0;
  }
  confirm_allegro();
  confirm_irrlicht();
  confirm_geos();
  confirm_opencv();
  clip_with_agg({0, 0, 48, 1}, {0, -4, 64, 1});
  clip_with_agg({0, 0, 64, 24}, {96, 24, 0, 26});
  intersect<SDL_Rect, int>("the diagonal", SDL_IntersectRectAndLine, {0, 0, 640, 480},
                           {-100000, -100000, 100000, 100000});
  intersect<SDL_Rect, int>("the shrunk overflow", SDL_IntersectRectAndLine, {0, 0, 5, 32769},
                           {0, 0, 65536, 131072});
  intersect<SDL_Rect, int>("two truncations", SDL_IntersectRectAndLine, {0, 0, 9, 5},
                           {-16, 4, 64, 0});
  intersect<SDL_FRect, float>("one short", SDL_IntersectFRectAndLine, {100, 50, 50, 40},
                              {0, 0, 256, 128});
  if (argc > 1)
    intersect<SDL_FRect, float>("never returns", SDL_IntersectFRectAndLine, {0, 0, 1, 33554432},
                                {0, 0, 1, 33554432});
  return 0;
}
