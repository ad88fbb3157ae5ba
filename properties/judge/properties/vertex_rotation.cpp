#include "judge/trial.hpp"

namespace clipcheck::detail {

const Property vertex_rotation{
    .name = "vertex-rotation",
    .sentence = "Starting at another vertex, or going backwards, keeps the same points.",
    .answers = Answers::any,
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      if (first.input.vertices.size() <= std::max<std::size_t>(variant, 1)) return std::nullopt;
      Case next = first.input;
      for (const std::span<const Vertex> part : split_at(next.vertices, next.starts)) {
        const auto begin = next.vertices.begin() + (part.data() - next.vertices.data());
        if (variant == 0) std::reverse(begin, begin + std::ssize(part));
        std::rotate(begin, begin + static_cast<std::ptrdiff_t>(variant), begin + std::ssize(part));
      }
      return next;
    },
    .variants = 3,
    // A watertight line that is drawn twice, once in each direction, covers the same pixels.
    .relation =
        [](const Exchange& first, const Exchange& second, const Profile& profile) {
          const std::vector<Vertex>& a = first.answer.vertices;
          const std::vector<Vertex>& b = second.answer.vertices;
          // An image shows no ends, and the rule for a line leaves out the pixel of its last one.
          const bool excused = !Rules(profile).watertight ||
                               Rules(profile).answers == Answers::images ||
                               first.input.vertices.size() != 2 || first.input.volume.projective ||
                               has_parts(first.input.primitive) || a.empty() || b.empty();
          return excused ||
                         (a.front().position == b.back().position &&
                          a.back().position == b.front().position) ||
                         !must_be_kept(first.input, profile)
                     ? Holds::yes
                     : Holds::no;
        }};

}  // namespace clipcheck::detail
