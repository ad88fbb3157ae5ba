#include "judge/moved.hpp"

namespace clipcheck::detail {

// These generate all 48 symmetries of the cube. Every kind of volume has the first three.
const Property symmetry{
    .name = "symmetry",
    .sentence = "Mirroring or turning the input within the cube does the same to the output.",
    .answers = Answers::any,
    .follow_up = [](const Exchange& first, std::size_t variant) -> std::optional<Case> {
      Case next = first.input;
      if (variant < 3) {
        const auto mirror = [&](Vec4& p) {
          variant == 2 ? std::swap(p[0], p[1]) : void(p[variant] *= -1);
        };
        for (Vertex& vertex : next.vertices) mirror(vertex.position);
        for (Vec4& plane : next.volume.planes) mirror(plane);
        if (variant == 2) std::swap(next.volume.lens.x_slope, next.volume.lens.y_slope);
        const auto [x0, y0, x1, y1] = next.volume.window;
        next.volume.window = std::array<Vec4, 3>{
            {{-x1, y0, -x0, y1}, {x0, -y1, x1, -y0}, {y0, x0, y1, x1}}}[variant];
        return next;
      }
      const std::array range = depth_range(next.volume.convention);
      const double middle = (range[0] + range[1]) / 2.0;
      const double half = (range[1] - range[0]) / 2.0;
      return moved(std::move(next), [&](Vec4& p, std::size_t /*vertex*/) {
        const double z = (p[2] - middle * p[3]) / half;  // in the cube from -w to w
        p[2] = middle * p[3] + half * (variant == 3 ? -z : std::exchange(p[0], z));
      });
    },
    .variants = 5};

}  // namespace clipcheck::detail
