// Makes primitives of a stream of vertices, as a GPU's input assembler does.
#pragma once

#include "formats/json.hpp"

namespace clipcheck::detail {

enum class Topology { triangles, triangle_strip, triangle_fan, lines, line_strip, points };

/// It knows the names of the graphics APIs too, such as TriangleList. Throws InputError.
Topology parse_topology(std::string_view name);

class Assembler {
 public:
  explicit Assembler(Topology topology) : topology_(topology) {}

  /// The vertices of the primitive that this one completes, if it does.
  std::optional<Json> add(Json vertex);

  /// Ends a strip, a fan or the table. Throws InputError if a vertex is in no primitive.
  void restart();

 private:
  Topology topology_;
  Json held_ = Json::array();
  std::size_t made_ = 0;  // since the last restart
};

}  // namespace clipcheck::detail
