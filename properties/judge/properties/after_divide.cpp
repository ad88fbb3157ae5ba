#include "judge/divided.hpp"

namespace clipcheck::detail {
namespace {

template <class N>
bool shows_every_corner(const Trial& trial, const N& bound) {
  const Patch& patch = trial.source.front();
  Region<N> inner = patch.domain<N>();
  for (const ContractPlane& plane : trial.must_keep) {
    const auto is_in_plane = [&](const Vertex& v) { return plane.distance<Wide>(v) == 0; };
    const bool stays = is_slanted(plane) ||
                       (!plane.open && std::ranges::all_of(trial.input.vertices, is_in_plane));
    const N shift = is_slanted(plane) ? N(trial.tolerance) * N(trial.unit) * N(plane.reach) : N(0);
    inner.cut(patch.function<N>([&](const Vertex& v) {
      return plane.distance<N>(v) - (stays ? shift : 2 * bound * N(v.position[3]));
    }));
  }
  const auto is_apex = [&](const Point2<N>& st) { return patch.at(st)[3] <= 0; };
  const auto is_shown = [&](const Point2<N>& st) {
    return std::ranges::any_of(trial.pieces, [&](const Patch& piece) {
      return !seen_near(piece, patch.at(st), bound).empty();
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
    .check = after_the_divide([]<class N>(const Trial& trial, const N& share) {
      const auto is_stray = [&](const Vertex& vertex) {
        const std::optional<Region<N>> origins = origins_of(trial, vertex, share);
        return origins && origins->empty();
      };
      if (std::ranges::any_of(trial.output, is_stray)) return false;
      // The picture shows the order of the corners, and any holes between them.
      const double off = trial.picture().coverage;
      const bool slight = N(off / std::ranges::max(trial.viewport)) <= share;
      if (off > trial.visible && !slight && std::ranges::none_of(trial.must_keep, is_slanted))
        return false;
      return (trial.has_area && slight && (trial.output.empty() || trial.drops_thin)) ||
             shows_every_corner(trial, divided_bound(trial, share));
    }),
    .tolerance = [](const Contract& /*contract*/) { return strict_tolerance; },
    .after_divide = true};

}  // namespace clipcheck::detail
