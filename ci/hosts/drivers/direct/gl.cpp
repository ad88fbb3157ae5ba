#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

#include <stdexcept>

#include "call.hpp"

namespace direct {
namespace {

constexpr const char* vertex_source = R"(#version 330 core
  #extension GL_ARB_cull_distance : require
  layout(location = 0) in vec4 position;
  layout(location = 1) in vec3 numbers;
  out float a;
  noperspective out float b;
  void main() {
    gl_Position = position;
    a = b = numbers.x;
    gl_CullDistance[0] = numbers.y;
    gl_CullDistance[1] = numbers.z;
  })";

constexpr const char* fragment_source = R"(#version 330 core
  in float a;
  noperspective in float b;
  out vec4 pixel;
  void main() { pixel = vec4(1, gl_FragCoord.z, a, b); })";

void add_shader(GLuint program, GLenum stage, const char* source) {
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

}  // namespace

std::string start_gl() {
  EGLDisplay display =
      eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  eglInitialize(display, nullptr, nullptr);
  eglBindAPI(EGL_OPENGL_API);
  const std::array version{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
  if (context == EGL_NO_CONTEXT) throw std::runtime_error("there is no OpenGL 3.3 context");
  eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);

  const GLuint program = glCreateProgram();
  add_shader(program, GL_VERTEX_SHADER, vertex_source);
  add_shader(program, GL_FRAGMENT_SHADER, fragment_source);
  glLinkProgram(program);
  glUseProgram(program);
  GLuint name = 0;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  glGenRenderbuffers(1, &name);
  glBindRenderbuffer(GL_RENDERBUFFER, name);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, side, side);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
  glGenVertexArrays(1, &name);
  glBindVertexArray(name);
  glGenBuffers(1, &name);
  glBindBuffer(GL_ARRAY_BUFFER, name);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), nullptr);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), reinterpret_cast<void*>(16));
  glEnableVertexAttribArray(0);
  glEnableVertexAttribArray(1);
  glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

Image draw_gl(const Call& call) {
  const auto count = static_cast<GLsizei>(call.vertices.size());
  glBufferData(GL_ARRAY_BUFFER, count * GLsizeiptr{sizeof(Vertex)}, call.vertices.data(),
               GL_STATIC_DRAW);
  const auto [x, y, width, height] = call.viewport;
  glViewport(x, y, width, height);
  glPointSize(call.point_size);
  glClear(GL_COLOR_BUFFER_BIT);
  glDrawArrays(count == 1 ? GL_POINTS : count == 2 ? GL_LINES : GL_TRIANGLES, 0, count);
  Image image{};
  glReadPixels(0, 0, side, side, GL_RGBA, GL_FLOAT, image.data());
  if (glGetError() != GL_NO_ERROR) throw std::runtime_error("an OpenGL call failed");
  return image;
}

float clamped_depth_gl(const Call& call, int x, int y) {
  GLuint name = 0;
  glGenRenderbuffers(1, &name);
  glBindRenderbuffer(GL_RENDERBUFFER, name);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT32F, side, side);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, name);
  glEnable(GL_DEPTH_CLAMP);
  glEnable(GL_DEPTH_TEST);
  glClear(GL_DEPTH_BUFFER_BIT);
  draw_gl(call);
  float depth = 0;
  glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
  return depth;
}

}  // namespace direct
