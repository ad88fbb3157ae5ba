#include "judge/divided.hpp"

namespace clipcheck::detail {

// Reversed Z and tiled textures rely on small values being as exact as large ones.
const Property relative_precision{
    .name = "relative-precision",
    .sentence = "Level strict: depth and attributes are within 8 u of their own size.",
    .level = Level::strict,
    .edition = 2,
    .check = after_the_divide([]<class N>(const Trial& trial, const N& share) {
      const Case& input = trial.input;
      const Patch& patch = trial.source.front();
      const N denormal(input.scalar == Scalar::f32 ? 0x1p-149 : 0x1p-1074);
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        if (std::ranges::count(input.vertices, vertex) > 0) return true;
        std::optional<Region<N>> origins = origins_of(trial, vertex, share);
        if (!origins) return true;
        const auto [x, y, z, w] = widen<N>(vertex.position);
        keep_ratio<N>(*origins, patch, 2, z / w, (share * magnitude(z) + denormal) / w);
        for (std::size_t k = 0; k < input.vertices[0].attributes.size(); ++k) {
          if (input.role(k) != Role::smooth) continue;
          const N value(vertex.attributes[k]);
          origins->keep_within(
              patch.function<N>([&](const Vertex& v) { return N(v.attributes[k]) - value; }),
              share * magnitude(value) + denormal);
        }
        return !origins->empty();
      });
    }),
    .tolerance = [](const Contract& /*contract*/) { return strict_tolerance; },
    .after_divide = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
