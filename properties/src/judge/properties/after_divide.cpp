#include "judge/divided.hpp"

namespace clipcheck::detail {
namespace {

bool shows_every_corner(const Trial& trial, double k) {
  const Patch& patch = trial.source.front();
  const Rational bound = divided_bound(trial, k);
  Region<Rational> inner = patch.domain<Rational>();
  for (const Wall& wall : trial.must_keep) {
    const bool holds_input =
        !wall.open && std::ranges::all_of(trial.input.vertices, [&](const Vertex& v) {
          return wall.distance<Wide>(v) == 0;
        });
    const bool slanted = wall.rounded || wall.attribute;
    inner.cut(patch.function<Rational>([&](const Vertex& v) {
      return wall.distance<Rational>(v) - (slanted
                                               ? Rational(trial.tolerance) * trial.unit * wall.reach
                                           : holds_input ? 0
                                                         : 2 * bound * v.position[3]);
    }));
  }
  const auto is_apex = [&](const Point2<Rational>& st) { return patch.at(st)[3] <= 0; };
  const auto is_shown = [&](const Point2<Rational>& st) {
    return std::ranges::any_of(trial.pieces, [&](const Patch& piece) {
      return !seen_near(piece.domain<Rational>(), piece, patch.at(st), bound).empty();
    });
  };
  return is_culled(trial.input) || std::ranges::any_of(inner.corners, is_apex) ||
         std::ranges::all_of(inner.corners, is_shown);
}

}  // namespace

const Property after_divide{
    .name = "after-divide",
    .sentence =
        "Level strict: after the divide by w, the output is within 8 u of the exact answer.",
    .level = Level::strict,
    .check =
        [](const Trial& trial, Arithmetic /*any*/, double k) {
          if (!is_held_after_divide(trial)) return true;
          const auto is_stray = [&](const Vertex& vertex) {
            const std::optional<Region<Rational>> origins = origins_of(trial, vertex, k);
            return origins && origins->empty();
          };
          // The picture has the order of the corners, and the holes between them, as a share of the
          // screen.
          const double off =
              trial.picture().coverage / std::max(trial.viewport[0], trial.viewport[1]);
          const bool thin = trial.has_area && off <= k * unit_roundoff(trial.input.scalar);
          const auto is_slanted = [](const Wall& wall) { return wall.rounded || wall.attribute; };
          return std::ranges::none_of(trial.output, is_stray) &&
                 (trial.picture().coverage <= trial.visible || thin ||
                  std::ranges::any_of(trial.must_keep, is_slanted)) &&
                 (((trial.output.empty() || trial.drops_thin) && thin) ||
                  shows_every_corner(trial, k));
        },
    .tolerance = [](const Contract& /*contract*/) { return strict_tolerance; },
    .after_divide = true};

}  // namespace clipcheck::detail
