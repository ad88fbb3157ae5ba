// The properties of level strict. Their errors are measured after the divide by w.
#include "geometry/exact.hpp"
#include "judge/trial.hpp"

namespace clipcheck::detail {

namespace {

bool is_slanted(const ContractPlane& plane) { return plane.rounded || plane.attribute; }

/// Makes a property's `check` from a definition that takes k u in any number type. Wide is precise
/// enough to pass an f32 answer whose w is not small beside M, and the rest take rationals.
/// Polygons, whole numbers and transformed input are exempt. A rounded polygon is not flat to this
/// precision, and the other two have bounds of their own.
template <class Definition>
constexpr auto after_the_divide(Definition /*definition*/) {
  return [](const Trial& trial, Arithmetic /*any*/, double k) -> bool {
    const Case& input = trial.input;
    if (!trial.contract.shape.is_simplex() || trial.contract.shape.has_parts() ||
        is_whole(input.scalar) || has_derived_vertices(input) || input.volume.lens.view)
      return true;
    const double share = k * unit_roundoff(input.scalar);
    const bool tame = input.scalar == Scalar::f32 && space_of(input).is_clip_space() &&
                      !trial.contract.meets_apex();
    return (tame && Definition{}(trial, Wide{share})) || Definition{}(trial, Rational(share));
  };
}

/// Converts a share of the volume's size to a length. That size is 1 for the canonical volumes. For
/// a window it is the largest coordinate of a side, and for any other volume it is M.
template <class N>
N divided_bound(const Trial& trial, const N& share) {
  double size = trial.contract.space.has_window() ? 0x1p-100 : 1;
  for (const double side : trial.input.volume.window) size = std::max(size, std::abs(side));
  if (!trial.contract.space.has_unit_planes() || trial.contract.space.has_box())
    size = rounding_scale(trial.input);
  return share * N(size);
}

/// Keeps the part where coordinate k over w is within `bound` of a value.
template <class N>
void keep_ratio(Region<N>& region, const Patch& patch, std::size_t k, const N& value,
                const N& bound) {
  for (const int sign : {1, -1}) {
    region.cut(patch.function<N>([&](const Vertex& v) {
      return (bound + sign * value) * N(v.position[3]) - N(sign * v.position[k]);
    }));
  }
}

/// The part of a patch that is seen within `bound` of a point. Under depth clamp z / w may be far
/// over 1, and floats are then that much further apart, so the bound grows with it.
template <class N>
Region<N> seen_near(const Patch& patch, const Point4<N>& p, const N& bound) {
  Region<N> region = patch.domain<N>();
  for (std::size_t k = 0; k < 3; ++k) {
    const N ratio = p[k] / p[3];
    keep_ratio<N>(region, patch, k, ratio, bound * std::max<N>(N(1), magnitude(ratio)));
  }
  return region;
}

/// The points of the input that a vertex of the answer may stand for. The vertex is exempt, and
/// nothing is returned, if it is the end of a bridge, outside the volume, or on a slanted plane.
/// There the bound of level standard applies.
template <class N>
std::optional<Region<N>> origins_of(const Trial& trial, const Vertex& vertex, const N& share) {
  const auto is_past = [&](const ContractPlane& plane) {
    return plane.distance<Wide>(vertex) <
           (is_slanted(plane) ? trial.contract.delta() * plane.error_scale : 0);
  };
  if (vertex.position[3] <= 0 || std::ranges::any_of(trial.contract.must_keep, is_past))
    return std::nullopt;
  Region<N> part = seen_near(trial.contract.source.front(), widen<N>(vertex.position),
                             divided_bound(trial, share));
  return trial.contract.by_area && part.empty() ? std::nullopt : std::optional(std::move(part));
}

}  // namespace

// The distance from one of the cube's planes is a sum of two terms, whose sign is exact in floating
// point. A slanted plane may have no float on it at all, so it keeps its tolerance.
const Property exactly_inside{
    .name = "exactly-inside",
    .sentence = "Level strict: every output vertex is exactly inside, with w > 0.",
    .level = Level::strict,
    .test =
        [](const Trial& trial) {
          return std::ranges::all_of(trial.output, [&](const Vertex& vertex) {
            return vertex.position[3] > 0 &&
                   std::ranges::all_of(trial.contract.may_keep, [&](const ContractPlane& plane) {
                     return plane.rounded || plane.attribute || plane.distance<Wide>(vertex) >= 0;
                   });
          });
        },
    .by_vertex = true,
    .of_bent = true};

namespace {

template <class N>
bool shows_every_corner(const Trial& trial, const N& bound) {
  const Patch& patch = trial.contract.source.front();
  Region<N> inner = patch.domain<N>();
  for (const ContractPlane& plane : trial.contract.must_keep) {
    const auto is_in_plane = [&](const Vertex& v) { return plane.distance<Wide>(v) == 0; };
    const bool stays = is_slanted(plane) ||
                       (!plane.open && std::ranges::all_of(trial.input.vertices, is_in_plane));
    const N shift = is_slanted(plane) ? N(trial.contract.tolerance) * N(trial.contract.unit) *
                                            N(plane.error_scale)
                                      : N(0);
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
      const bool slight = N(off / std::ranges::max(trial.contract.screen.viewport())) <= share;
      if (off > trial.contract.visible && !slight &&
          std::ranges::none_of(trial.contract.must_keep, is_slanted))
        return false;
      return (trial.contract.shape.has_area() && slight &&
              (trial.output.empty() || trial.contract.allowed.drops_degenerate)) ||
             shows_every_corner(trial, divided_bound(trial, share));
    }),
    .tolerance = [](const Contract& /*contract*/) { return strict_tolerance; },
    .after_divide = true};

// Reversed Z and tiled textures rely on small values being as exact as large ones.
const Property relative_precision{
    .name = "relative-precision",
    .sentence = "Level strict: depth and attributes are within 8 u of their own size.",
    .level = Level::strict,
    .check = after_the_divide([]<class N>(const Trial& trial, const N& share) {
      const Case& input = trial.input;
      const Patch& patch = trial.contract.source.front();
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
