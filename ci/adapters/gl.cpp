// OpenGL through surfaceless EGL, as pixels. It needs no display, and uses a GPU if there is one.
// --plugin-option may have "llvmpipe" or "softpipe" to pick that driver, and "noperspective".
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

#include <cstdlib>
#include <iostream>

#include "fragments.hpp"

namespace {

using namespace clipcheck::adapters;

constexpr const char* vertex_shader = R"(
  uniform vec4 numbers[6];
  out float first;
  SECOND out float second;
  void main() {
    gl_Position = numbers[gl_VertexID];
    first = numbers[3 + gl_VertexID].x;
    second = numbers[3 + gl_VertexID].y;
  })";

constexpr const char* fragment_shader = R"(
  in float first;
  SECOND in float second;
  out vec4 pixel;
  void main() { pixel = vec4(1, gl_FragCoord.z, first, second); })";

bool make_context(std::string_view option) {
  // The picture is too small for threads to help.
  setenv("LP_NUM_THREADS", "0", 0);
  for (const char* driver : {"llvmpipe", "softpipe"}) {
    if (option.find(driver) == std::string_view::npos) continue;
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", driver, 1);
  }
  EGLDisplay display =
      eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  if (eglInitialize(display, nullptr, nullptr) == 0 || eglBindAPI(EGL_OPENGL_API) == 0)
    return false;
  const std::array<EGLint, 5> version{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                                      EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
  return context != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) != 0;
}

bool make_pipeline(bool noperspective) {
  const GLuint program = glCreateProgram();
  for (const auto& [stage, body] :
       {std::pair{GL_VERTEX_SHADER, vertex_shader}, {GL_FRAGMENT_SHADER, fragment_shader}}) {
    const std::array<const char*, 3> parts{"#version 330 core\n#define SECOND ",
                                           noperspective ? "noperspective" : "smooth", body};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, parts.size(), parts.data(), nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  glUseProgram(program);

  GLuint name = 0;
  glGenVertexArrays(1, &name);
  glBindVertexArray(name);
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  glGenRenderbuffers(1, &name);
  glBindRenderbuffer(GL_RENDERBUFFER, name);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, side, side);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
  glViewport(0, 0, side, side);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE &&
         glGetError() == GL_NO_ERROR;
}

}  // namespace

const char* clipcheck_profile(const char* option) {
  if (!make_context(option) || !make_pipeline(is_noperspective(option))) {
    std::cerr << "EGL gave no OpenGL 3.3 context; is libgl1-mesa-dri installed?\n";
    return nullptr;
  }
  GLint bits = 0;
  glGetIntegerv(GL_SUBPIXEL_BITS, &bits);
  const std::string renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  static const std::string profile =
      pixel_profile("OpenGL on " + renderer.substr(0, renderer.find(" (")), "gl",
                    static_cast<unsigned>(bits), option);
  return profile.c_str();
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  GLint program = 0;
  glGetIntegerv(GL_CURRENT_PROGRAM, &program);
  glUniform4fv(glGetUniformLocation(static_cast<GLuint>(program), "numbers"), 6,
               shader_input(*in).data());
  glClear(GL_COLOR_BUFFER_BIT);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  std::array<Pixel, std::size_t{side} * side> image{};
  glReadPixels(0, 0, side, side, GL_RGBA, GL_FLOAT, image.data());
  return write_fragments(image.data(), out);
}
