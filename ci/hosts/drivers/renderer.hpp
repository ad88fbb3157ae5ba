// The interface that a graphics API implements to be a pixel adapter. It draws each case into its
// own tile of an atlas.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "pixel_options.hpp"

namespace clipcheck::adapters {

/// Window coordinates stay under 256, where a float still has 16 bits below the pixel.
constexpr int atlas_columns = 8;
constexpr int atlas_tiles = atlas_columns * atlas_columns;
constexpr int atlas_side = atlas_columns * side;

/// A vertex as the shaders take it, which is four vectors.
struct Vertex {
  std::array<float, 4> position;
  std::array<float, 3> values;
  float point_size;
  std::array<float, 8> distances;  ///< for clipping, and then for culling
};

/// The pipeline state, which is costly to change between draws.
struct State {
  unsigned vertex_count = 3;
  bool depth_clamp = false;
  bool zero_to_one = false;
  bool provoking_last = false;

  [[nodiscard]] unsigned index() const {
    return (vertex_count - 1) + 3 * (provoking_last + 2 * zero_to_one + 4 * depth_clamp);
  }
};

struct Rectangle {
  int x, y, width, height;
};

struct Draw {
  State state;
  Rectangle tile;
  Rectangle viewport;  ///< in the atlas; a negative height flips it
  float line_width;
};

/// Draws with a depth clamp come last. The vertices of draw i begin at 3 i.
struct Batch {
  std::span<const Draw> draws;
  std::span<const Vertex> vertices;
  int columns;       ///< of tiles: 1 for a case that is alone, or else atlas_columns
  int height;        ///< in pixels, of the rows that are used
  int clamped_from;  ///< the first row of pixels whose depth must be read, or else `height`
};

/// The target after a batch, row by row. It is valid until the next batch with the same number of
/// columns.
struct Picture {
  /// The stencil buffer. It counts fragments, because not every device can blend floats.
  const std::uint8_t* hits;
  /// The last fragment's z and values, which pass as bits through an integer target.
  const std::array<float, 4>* fragments;
  /// The depth buffer, since a clamp may come after the fragment shader.
  const float* depths;
};

/// Failures are exceptions, whose text is for the user.
class Renderer {
 public:
  virtual ~Renderer() = default;
  [[nodiscard]] virtual const Offer& offer() const = 0;
  /// This is called once, before the first draw.
  virtual void set_up(const Choice& choice) = 0;
  /// Draws the whole batch in one submission.
  virtual Picture draw(const Batch& batch) = 0;
};

// Each adapter defines these two.
std::span<const std::string_view> driver_words();
std::unique_ptr<Renderer> open_renderer(const std::string& device);

}  // namespace clipcheck::adapters
