// Each finding of docs/findings.md, by calling the library directly. Nothing of clipcheck takes
// part. GALLIUM_DRIVER=softpipe picks Mesa's other rasteriser; an argument adds the call that never
// returns.
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <SDL2/SDL_rect.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <vector>

namespace {

constexpr int side = 32;
using Image = std::array<std::array<float, 4>, std::size_t{side} * side>;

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

// Each vertex is x, y, z, w and a value. Red counts the hits; green and blue are the value,
// interpolated smoothly and without perspective.
void draw(Image& image, const std::vector<std::array<float, 5>>& vertices) {
  glClear(GL_COLOR_BUFFER_BIT);
  glBegin(GL_TRIANGLES);
  for (const auto& vertex : vertices) {
    glTexCoord1f(vertex[4]);
    glVertex4fv(vertex.data());
  }
  glEnd();
  glReadPixels(0, 0, side, side, GL_RGBA, GL_FLOAT, image.data());
}

void add_shader(GLuint program, GLenum stage, const char* source) {
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

void confirm_mesa() {
  Image image{};
  OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, nullptr), image.data(), GL_FLOAT, side, side);
  // The window's rows run the other way from a framebuffer's, and ties depend on that.
  GLuint name = 0;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  glGenRenderbuffers(1, &name);
  glBindRenderbuffer(GL_RENDERBUFFER, name);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, side, side);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
  const GLuint program = glCreateProgram();
  add_shader(program, GL_VERTEX_SHADER,
             "#version 130\nout float a; noperspective out float b;\nvoid main() { gl_Position = "
             "gl_Vertex; a = b = gl_MultiTexCoord0.x; }");
  add_shader(program, GL_FRAGMENT_SHADER,
             "#version 130\nin float a; noperspective in float b;\nvoid main() { gl_FragColor = "
             "vec4(1, a, b, 1); }");
  glLinkProgram(program);
  glUseProgram(program);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  const auto at = [&](int x, int y) { return image.at(y * side + x); };
  const auto hit = [&](float times) {
    return std::count_if(image.begin(), image.end(),
                         [&](const auto& pixel) { return pixel[0] == times; });
  };
  std::cout << glGetString(GL_RENDERER) << ", " << glGetString(GL_VERSION) << '\n';

  draw(image, {{-1e8, -1e8, 0, 1, 0}, {1e8, -1e8, 0, 1, 0}, {0, 1e8, 0, 1, 0}});
  std::cout << "full screen at 1e8: " << hit(0) << " of 1024 pixels are empty\n";
  draw(image, {{-64, 0, 0, 1, 0}, {0, 4194304, 0, 1, 0}, {2, -2097152, 0, 1, 0}});
  std::cout << "the shrunk one: " << hit(0) << " of 1024 pixels are empty\n";
  draw(image, {{2.203125, 0, 0, 1, 0}, {0, 2, 0, 1, 1}, {1, 0, 0, 1, 0}});
  std::cout << "w = 1, smooth and noperspective: " << at(31, 17)[1] << " and " << at(31, 17)[2]
            << '\n';
  draw(image, {{0, 1, 0, 0, 1}, {1, 0, 0, 1, 1}, {0, 0, 0, 1, 1}});
  std::cout << "a constant 1 with a vertex at w = 0: " << at(16, 16)[2] << '\n';
  draw(image, {{-2, -1, 0, 1, 0}, {-1, 2, 0, 1, 0}, {1, 0, 2, 1, 0}});
  std::cout << "hits inside one clipped triangle: " << at(5, 14)[0] << '\n';
  draw(image, {{6, -1.5, -3, -3, 0}, {0, 1.25, -1, 2, 1}, {-4.5, 2.25, 3, 3, 0}});
  std::cout << "three neighbours in a column: " << at(12, 28)[1] << ", " << at(12, 29)[1] << ", "
            << at(12, 30)[1] << '\n';
  const std::array<float, 5> p{-1.59326171875, -1.642578125, -3.5706787109375, 3.5703125, 0};
  const std::array<float, 5> q{-1.6787109375, -2.2109375, -3.3544921875, 3.5419921875, 0};
  draw(image, {p,
               q,
               {-0.25, 1, -1, 1, 0},
               q,
               p,
               {-3.02197265625, -4.853515625, -5.9251708984375, 6.1123046875, 0}});
  std::cout << "hits on the edge that two triangles share: " << at(8, 6)[0] << '\n';
  draw(image, {{-1, 1, 0, -1.625, 0},
               {1.3671875, -1.02197265625, 0, 1.7119140625, 0},
               {-1.2861328125, -0.502685546875, 0, 1.2880859375, 0}});
  std::cout << "hits inside a triangle with a tiny tip cut off: " << at(13, 8)[0] << '\n';
  draw(image, {{1, 0, 0, 1, 0}, {1, -1, -2, 0, 0}, {-1, -1, -1, 2, 0}});
  std::cout << "pixels of one clipped triangle that are hit twice: " << hit(2) << '\n';
}

}  // namespace

int main(int argc, char** /*argv*/) {
  confirm_mesa();
  intersect<SDL_Rect, int>("the diagonal", SDL_IntersectRectAndLine, {0, 0, 640, 480},
                           {-100000, -100000, 100000, 100000});
  intersect<SDL_Rect, int>("the shrunk overflow", SDL_IntersectRectAndLine, {0, 0, 5, 32769},
                           {0, 0, 65536, 131072});
  intersect<SDL_Rect, int>("two truncations", SDL_IntersectRectAndLine, {0, 0, 9, 5},
                           {-16, 4, 64, 0});
  intersect<SDL_FRect, float>("one short", SDL_IntersectFRectAndLine, {100, 50, 50, 40},
                              {0, 0, 256, 128});
  intersect<SDL_FRect, float>("outside", SDL_IntersectFRectAndLine, {300, 592, 65, 65},
                              {372, 576, 332, 664});
  if (argc > 1)
    intersect<SDL_FRect, float>("never returns", SDL_IntersectFRectAndLine, {0, 0, 1, 33554432},
                                {0, 0, 1, 33554432});
  return 0;
}
