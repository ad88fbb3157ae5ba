// An OpenGL 3.3 context on one of EGL's devices, with no display.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>

#include <array>
#include <cstdlib>

#include "device_choice.hpp"

namespace clipcheck::adapters::gl {

constexpr std::array<std::string_view, 3> mesa_drivers{"llvmpipe", "softpipe", "zink"};

inline std::string text(GLenum name) { return reinterpret_cast<const char*>(glGetString(name)); }

inline GLint integer(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

inline bool has_extension(std::string_view name) {
  for (GLint i = 0; i < integer(GL_NUM_EXTENSIONS); ++i)
    if (name == reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i))) return true;
  return false;
}

/// The current device, its driver and their versions.
inline std::string description() { return text(GL_RENDERER) + ", OpenGL " + text(GL_VERSION); }

struct Context {
  EGLDisplay display = EGL_NO_DISPLAY;
  EGLContext handle = EGL_NO_CONTEXT;

  [[nodiscard]] bool make_current() const {
    return handle != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, handle) != EGL_FALSE;
  }
};

/// Makes a context that reports GPU resets, if the driver can.
inline Context make_context(EGLDisplay display) {
  Context context{display};
  if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return context;
  eglBindAPI(EGL_OPENGL_API);
  std::array<EGLint, 7> wishes{EGL_CONTEXT_MAJOR_VERSION,
                               3,
                               EGL_CONTEXT_MINOR_VERSION,
                               3,
                               EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                               EGL_LOSE_CONTEXT_ON_RESET,
                               EGL_NONE};
  context.handle = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wishes.data());
  wishes[4] = EGL_NONE;
  if (context.handle == EGL_NO_CONTEXT)
    context.handle = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wishes.data());
  return context;
}

/// Returns a display for each device. Mesa's software drivers are all behind its default display.
inline std::vector<EGLDisplay> displays(bool software) {
  const auto query =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  std::array<EGLDeviceEXT, 32> devices{};
  EGLint count = 0;
  if (software || query == nullptr || query(devices.size(), devices.data(), &count) == EGL_FALSE ||
      count == 0)
    return {eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)};
  std::vector<EGLDisplay> all(count);
  for (EGLint i = 0; i < count; ++i)
    all[i] = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices.at(i), nullptr);
  return all;
}

/// Makes a context current. `device` is one of mesa_drivers, an index, or part of a description.
inline void open_context(const std::string& device) {
  const bool software =
      std::find(mesa_drivers.begin(), mesa_drivers.end(), device) != mesa_drivers.end();
  if (software) {
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", device.c_str(), 1);
    // Under zink, Mesa's layer for ordering Vulkan devices would look for a display.
    setenv("NODEVICE_SELECT", "1", 0);
  }
  std::vector<Context> contexts;
  std::vector<Candidate> candidates;
  for (EGLDisplay display : displays(software)) {
    const Context context = make_context(display);
    if (!context.make_current()) continue;
    const std::string renderer = text(GL_RENDERER);
    const bool is_gpu =
        renderer.find("llvmpipe") == std::string::npos && !renderer.starts_with("softpipe");
    contexts.push_back(context);
    candidates.push_back({description(), is_gpu ? 1 : 0});
  }
  if (contexts.empty())
    throw std::runtime_error(std::string("EGL gave no OpenGL 3.3 context; is ") +
                             (device == "zink" ? "mesa-vulkan-drivers" : "libgl1-mesa-dri") +
                             " installed?");
  if (!contexts[choose_device(candidates, device, "OpenGL")].make_current())
    throw std::runtime_error("EGL could not return to its context");
}

}  // namespace clipcheck::adapters::gl
