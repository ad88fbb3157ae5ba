// Mesa's clipper, read through OpenGL's feedback mode. It needs no display.
//
// Feedback gives window coordinates and the clip w of each clipped vertex, so x, y and z are
// rebuilt from them; the profile's "after_divide" allows for that. Attributes travel as texture
// coordinates.
#include <GL/osmesa.h>

#include <array>
#include <cstdio>
#include <span>
#include <tuple>

#include "clipcheck/plugin.h"

namespace {

// A power of two, so that the viewport's product is exact.
constexpr GLsizei side = 64;

// GL_4D_COLOR_TEXTURE: x, y, z, w, a colour, a texture coordinate.
constexpr std::size_t floats_a_vertex = 12;

void draw(const clipcheck_case& in) {
  constexpr std::array<GLenum, 3> modes{GL_POINTS, GL_LINES, GL_TRIANGLES};
  glBegin(modes.at(in.count - 1));
  for (const clipcheck_vertex& vertex : std::span(in.vertices, in.count)) {
    glTexCoord4dv(vertex.attributes);
    glVertex4dv(vertex.position);
  }
  glEnd();
}

clipcheck_vertex rebuilt(const GLfloat* window) {
  const double w = window[3];
  return {{(2.0 * window[0] / side - 1) * w, (2.0 * window[1] / side - 1) * w,
           (2.0 * window[2] - 1) * w, w},
          {window[8], window[9], window[10], window[11]}};
}

}  // namespace

const char* clipcheck_profile(const char* /*option*/) {
  // OSMesa draws into this for as long as the process lives.
  static std::array<GLubyte, std::size_t{4} * side * side> pixels;
  OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, nullptr);
  if (context == nullptr ||
      OSMesaMakeCurrent(context, pixels.data(), GL_UNSIGNED_BYTE, side, side) == 0) {
    std::ignore = std::fputs("OSMesa gave no context\n", stderr);
    return nullptr;
  }
  return R"({"protocol": 1, "name": "mesa", "scalar": "f32", "convention": "gl",
             "primitives": ["point", "line", "triangle"], "attributes": 4, "output": "triangles",
             "after_divide": true})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  std::array<GLfloat, 2048> feedback{};
  glFeedbackBuffer(feedback.size(), GL_4D_COLOR_TEXTURE, feedback.data());
  glRenderMode(GL_FEEDBACK);
  draw(*in);
  const GLint used = glRenderMode(GL_RENDER);
  if (used < 0) return capacity + 1;

  std::size_t count = 0;
  for (const GLfloat* next = feedback.data(); next < feedback.data() + used;) {
    const auto token = static_cast<GLenum>(*next++);
    int vertices = token == GL_POINT_TOKEN ? 1 : 2;
    if (token == GL_POLYGON_TOKEN) vertices = static_cast<int>(*next++);
    for (; vertices > 0; --vertices, next += floats_a_vertex) out[count++] = rebuilt(next);
  }
  return count;
}
