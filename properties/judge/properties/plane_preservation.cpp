#include "judge/trial.hpp"

namespace clipcheck::detail {

// A point within delta in each of four coordinates is within 2 delta as the crow flies. The second
// test keeps an ill-defined plane from blaming a vertex that is on the primitive.
const Property plane_preservation{
    .name = "plane-preservation",
    .sentence = "The output stays on the input's line or plane.",
    .check = in_any_arithmetic([]<class N>(const Trial& trial, const N& delta) {
      // A bridge may lie far from a thin polygon, and in 2D there is but one plane.
      if (trial.by_area && dimensions(trial.input.volume.convention) == 2) return true;
      if (trial.input.primitive == Primitive::polyline) return true;
      Few<OffPlane<N>> planes;
      for (const Patch& patch :
           trial.by_area ? Few<Patch>{plane_of(trial.input.vertices)} : trial.source)
        planes.emplace_back(patch);
      return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
        const auto holds = [&](const OffPlane<N>& plane) {
          return plane.squared(vertex.position) <= 4 * delta * delta;
        };
        return std::ranges::any_of(planes, holds) ||
               is_near(trial.source, widen<N>(vertex.position), delta);
      });
    }),
    .aspect = Aspect::extra,
    .by_vertex = true};

}  // namespace clipcheck::detail
