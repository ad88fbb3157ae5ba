#include "geometry/valid.hpp"
#include "judge/property.hpp"

namespace clipcheck::detail {
namespace {

std::optional<Case> part_again(const Exchange& first, std::size_t variant) {
  const auto parts = split_at(first.answer.vertices, first.answer.starts);
  if (parts.empty()) return std::nullopt;
  const std::span<const Vertex> part = variant == 0 ? parts.front() : parts.back();
  Case next = first.input;
  next.vertices.assign(part.begin(), part.end());
  next.starts.clear();
  if (next.primitive == Primitive::polyline) return next;
  if (part.size() > 1 && part.front() == part.back()) next.vertices.pop_back();
  return is_finite(next) && is_valid(next) ? std::optional(next) : std::nullopt;
}

}  // namespace

// The first or the last piece of the answer is fed back.
const Property idempotence{
    .name = "idempotence",
    .sentence = "Clipping the output again changes nothing.",
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      if (has_parts(first.input.primitive)) return part_again(first, variant);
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
