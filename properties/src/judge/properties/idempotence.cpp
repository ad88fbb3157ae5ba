#include "clipcheck/properties/detail/property.hpp"

namespace clipcheck::detail {

// The first or the last piece of the answer is fed back.
const Property idempotence{
    .name = "idempotence",
    .sentence = "Clipping the output again changes nothing.",
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      const std::vector<Vertex>& out = first.answer.vertices;
      const auto size = std::min<std::ptrdiff_t>(std::ssize(first.input.vertices), 3);
      if (std::ssize(out) < size) return std::nullopt;
      const auto piece = variant == 0 ? out.begin() : out.end() - size;
      Case next = first.input;
      next.vertices.assign(piece, piece + size);
      next.primitive = primitive_of(next.vertices.size());
      for (Vertex& vertex : next.vertices)
        vertex.attributes.resize(first.input.vertices[0].attributes.size());
      return next;
    },
    .variants = 2};

}  // namespace clipcheck::detail
