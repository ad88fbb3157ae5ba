#include "judge/divided.hpp"

namespace clipcheck::detail {

// Reversed Z and tiled textures rely on small values being as exact as large ones.
const Property relative_precision{
    .name = "relative-precision",
    .sentence = "Level strict: depth and attributes are within 8 u of their own size.",
    .level = Level::strict,
    .edition = 2,
    .check =
        [](const Trial& trial, Arithmetic /*any*/, double k) {
          const Case& input = trial.input;
          const Patch& patch = trial.source.front();
          const Rational share = Rational(k) * unit_roundoff(input.scalar);
          const Rational denormal(input.scalar == Scalar::f32 ? 0x1p-149 : 0x1p-1074);
          return !is_held_after_divide(trial) ||
                 std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
                   std::optional<Region<Rational>> origins =
                       origins_of(trial, vertex, std::max(k, strict_tolerance));
                   if (!origins) return true;
                   const auto [x, y, z, w] = widen<Rational>(vertex.position);
                   keep_ratio(*origins, patch, 2, z / w, (share * abs(z) + denormal) / w);
                   for (std::size_t i = 0; i < input.vertices[0].attributes.size(); ++i) {
                     if (input.role(i) != Role::smooth) continue;
                     const Rational value(vertex.attributes[i]);
                     origins->keep_within(patch.function<Rational>([&](const Vertex& v) {
                       return v.attributes[i] - value;
                     }),
                                          share * abs(value) + denormal);
                   }
                   return !origins->empty();
                 });
        },
    .tolerance = [](const Contract& /*contract*/) { return strict_tolerance; },
    .after_divide = true,
    .shows_attributes = true};

}  // namespace clipcheck::detail
