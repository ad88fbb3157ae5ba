// Groups a stream of vertices into primitives, as a GPU's input assembler does.
#pragma once

#include "formats/json.hpp"

namespace clipcheck::detail {

enum class Topology { triangles, triangle_strip, triangle_fan, lines, line_strip, points };

/// Also accepts the names that graphics APIs use, such as TriangleList. Throws InputError.
Topology parse_topology(std::string_view name);

class Assembler {
 public:
  explicit Assembler(Topology topology) : topology_(topology) {}

  /// Adds a vertex. If that completes a primitive, returns the primitive's vertices.
  std::optional<Json> add(Json vertex);

  /// Ends a strip, a fan or the table. Throws InputError if a vertex is left over.
  void restart();

 private:
  Topology topology_;
  Json held_ = Json::array();
  std::size_t made_ = 0;  // primitives since the last restart
};

}  // namespace clipcheck::detail
