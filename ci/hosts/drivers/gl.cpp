// The plugin that draws cases with OpenGL, through EGL, and returns the pixels. It needs no
// display, and uses a GPU if there is one. docs/guide/check-a-driver.md has the options.
#include <cstddef>
#include <sstream>

#include "gl_context.hpp"
#include "renderer.hpp"

namespace clipcheck::adapters::gl {
namespace {

constexpr const char* vertex_shader = R"(
  layout(location = 0) in vec4 position;
  layout(location = 1) in vec4 values;
  layout(location = 2) in vec4 distances[2];
  out float first;
  SECOND out float second;
  flat out float third;
  #if CLIPS > 0
  out float gl_ClipDistance[CLIPS];
  #endif
  #if CULLS > 0
  out float gl_CullDistance[CULLS];
  #endif
  void main() {
    gl_Position = position;
    first = values.x;
    second = values.y;
    third = values.z;
    gl_PointSize = values.w;
  #if CLIPS > 0
    for (int i = 0; i < CLIPS; ++i) gl_ClipDistance[i] = distances[i / 4][i % 4];
  #endif
  #if CULLS > 0
    for (int i = CLIPS; i < CLIPS + CULLS; ++i) gl_CullDistance[i - CLIPS] = distances[i / 4][i % 4];
  #endif
  })";

constexpr const char* fragment_shader = R"(
  in float first;
  SECOND in float second;
  flat in float third;
  out uvec4 pixel;
  void main() { pixel = floatBitsToUint(vec4(gl_FragCoord.z, first, second, third)); })";

int largest(GLenum range) {
  std::array<GLfloat, 2> ends{};
  glGetFloatv(range, ends.data());
  return static_cast<int>(ends[1]);
}

Offer current_offer() {
  const std::string renderer = text(GL_RENDERER);
  Offer offer;
  offer.name = "OpenGL on " + renderer.substr(0, renderer.find(" ("));
  offer.device = description();
  offer.subpixel_bits = offer.line_subpixel_bits = integer(GL_SUBPIXEL_BITS);
  offer.point_size = largest(GL_POINT_SIZE_RANGE);
  offer.line_width = largest(GL_ALIASED_LINE_WIDTH_RANGE);
  // OpenGL 4.6, 13.7: a point beyond a side may be discarded, but need not be.
  offer.point_unclipped = {"left", "right", "bottom", "top"};
  if (offer.point_size < 2) offer.lacks[Feature::wide_points] = "point size over 1";
  if (offer.line_width < 2) offer.lacks[Feature::wide_lines] = "line width over 1";
  if (!has_extension("GL_ARB_cull_distance"))
    offer.lacks[Feature::cull_distance] = "GL_ARB_cull_distance";
  if (!has_extension("GL_ARB_clip_control"))
    offer.lacks[Feature::depth_range] = offer.lacks[Feature::flipped] = "GL_ARB_clip_control";
  return offer;
}

void use_program(const Choice& choice) {
  std::ostringstream prelude;
  prelude << "#version 330 core\n"
          << (choice.cull_distances > 0 ? "#extension GL_ARB_cull_distance : require\n" : "")
          << "#define CLIPS " << choice.clip_distances << "\n#define CULLS "
          << choice.cull_distances << "\n#define SECOND "
          << (choice.has(Feature::noperspective) ? "noperspective" : "smooth");
  const GLuint program = glCreateProgram();
  for (const auto& [stage, body] :
       {std::pair{GL_VERTEX_SHADER, vertex_shader}, {GL_FRAGMENT_SHADER, fragment_shader}}) {
    const std::string source = prelude.str() + body;
    const char* start = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &start, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked == GL_FALSE) {
    std::array<char, 1024> log{};
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    throw std::runtime_error(description() + " refused the shaders: " + log.data());
  }
  glUseProgram(program);
}

void bind_vertex_buffer() {
  GLuint name = 0;
  glGenVertexArrays(1, &name);
  glBindVertexArray(name);
  glGenBuffers(1, &name);
  glBindBuffer(GL_ARRAY_BUFFER, name);
  for (std::size_t i = 0; i < 4; ++i) {
    glEnableVertexAttribArray(i);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
    const void* offset = reinterpret_cast<void*>(16 * i);
    glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), offset);
  }
}

// A square render target of `size` pixels, with buffers to read it back into.
class Target {
 public:
  explicit Target(int size) : hits_(size * size), fragments_(size * size), depths_(size * size) {
    glGenFramebuffers(1, &framebuffer_);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    for (const auto& [format, attachment] : {std::pair{GL_RGBA32UI, GL_COLOR_ATTACHMENT0},
                                             {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT}}) {
      GLuint name = 0;
      glGenRenderbuffers(1, &name);
      glBindRenderbuffer(GL_RENDERBUFFER, name);
      glRenderbufferStorage(GL_RENDERBUFFER, format, size, size);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    }
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
      throw std::runtime_error(description() + " cannot draw to RGBA32UI with DEPTH32F_STENCIL8");
  }

  // Only the colour of a pixel that was hit is read, so it needs no clearing.
  void begin(const Batch& batch) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glDisable(GL_SCISSOR_TEST);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (batch.columns > 1) glEnable(GL_SCISSOR_TEST);
  }

  Picture read(const Batch& batch) {
    const int width = batch.columns * side;
    glReadPixels(0, 0, width, batch.height, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, hits_.data());
    glReadPixels(0, 0, width, batch.height, GL_RGBA_INTEGER, GL_UNSIGNED_INT, fragments_.data());
    if (batch.clamped_from < batch.height)
      glReadPixels(0, batch.clamped_from, width, batch.height - batch.clamped_from,
                   GL_DEPTH_COMPONENT, GL_FLOAT, &depths_[batch.clamped_from * width]);
    return {hits_.data(), fragments_.data(), depths_.data()};
  }

 private:
  GLuint framebuffer_ = 0;
  std::vector<std::uint8_t> hits_;
  std::vector<std::array<float, 4>> fragments_;
  std::vector<float> depths_;
};

std::string error_name(GLenum error) {
  switch (error) {
    case GL_INVALID_ENUM:
      return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE:
      return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION:
      return "GL_INVALID_OPERATION";
    case GL_INVALID_FRAMEBUFFER_OPERATION:
      return "GL_INVALID_FRAMEBUFFER_OPERATION";
    case GL_OUT_OF_MEMORY:
      return "GL_OUT_OF_MEMORY";
    case GL_CONTEXT_LOST:
      return "the device was lost (GL_CONTEXT_LOST)";
    default:
      return "error " + std::to_string(error);
  }
}

class GlRenderer final : public Renderer {
 public:
  [[nodiscard]] const Offer& offer() const override { return offer_; }

  void set_up(const Choice& choice) override {
    if (has_extension("GL_ARB_robustness"))
      reset_status_ = reinterpret_cast<PFNGLGETGRAPHICSRESETSTATUSARBPROC>(
          eglGetProcAddress("glGetGraphicsResetStatusARB"));
    use_program(choice);
    bind_vertex_buffer();
    for (unsigned i = 0; i < choice.clip_distances; ++i) glEnable(GL_CLIP_DISTANCE0 + i);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    check("set up");
  }

  Picture draw(const Batch& batch) override {
    Target& target = batch.columns == 1 ? single_ : atlas_;
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(batch.vertices.size_bytes()),
                 batch.vertices.data(), GL_STREAM_DRAW);
    target.begin(batch);
    for (std::size_t i = 0; i < batch.draws.size(); ++i) issue(batch.draws[i], 3 * i);
    const Picture picture = target.read(batch);
    check("draw");
    return picture;
  }

 private:
  void issue(const Draw& draw, std::size_t first_vertex) const {
    const auto& [state, tile, viewport, line_width] = draw;
    const bool flipped = viewport.height < 0;
    if (offer_.has(Feature::depth_range))
      glClipControl(flipped ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                    state.zero_to_one ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    (state.depth_clamp ? glEnable : glDisable)(GL_DEPTH_CLAMP);
    glProvokingVertex(state.provoking_last ? GL_LAST_VERTEX_CONVENTION
                                           : GL_FIRST_VERTEX_CONVENTION);
    glLineWidth(line_width);
    glViewport(viewport.x, viewport.y + (flipped ? viewport.height : 0), viewport.width,
               std::abs(viewport.height));
    glScissor(tile.x, tile.y, tile.width, tile.height);
    constexpr std::array<GLenum, 3> modes{GL_POINTS, GL_LINES, GL_TRIANGLES};
    glDrawArrays(modes.at(state.vertex_count - 1), static_cast<GLint>(first_vertex),
                 static_cast<GLsizei>(state.vertex_count));
  }

  void check(const char* doing) const {
    const bool lost = reset_status_ != nullptr && reset_status_() != GL_NO_ERROR;
    const GLenum error = lost ? GL_CONTEXT_LOST : glGetError();
    if (error != GL_NO_ERROR)
      throw std::runtime_error(std::string("OpenGL failed to ") + doing + ": " + error_name(error));
  }

  Offer offer_ = current_offer();
  PFNGLGETGRAPHICSRESETSTATUSARBPROC reset_status_ = nullptr;
  Target single_{side};
  Target atlas_{atlas_side};
};

}  // namespace
}  // namespace clipcheck::adapters::gl

namespace clipcheck::adapters {

std::span<const std::string_view> driver_words() { return gl::mesa_drivers; }

std::unique_ptr<Renderer> open_renderer(const std::string& device) {
  gl::open_context(device);
  return std::make_unique<gl::GlRenderer>();
}

}  // namespace clipcheck::adapters
