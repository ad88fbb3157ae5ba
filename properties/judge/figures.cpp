#include "judge/figures.hpp"

#include "clipcheck/oracle/rational.hpp"
#include "geometry/rings.hpp"

namespace clipcheck::detail {
namespace {

// The corner's noperspective values must have been multiplied by w, which makes them linear in clip
// space.
template <class N>
void add_spot(Figure& figure, const Contract& contract, const BasicVertex<N>& corner) {
  const N w = contract.screen.eye_distance(corner.position);
  if (!(w > 0)) return;  // the apex is on every line of sight, and adds nothing to the picture
  Spot& spot = figure.emplace_back();
  spot.at = contract.screen.pixel_of(corner.position);
  spot.q = 1 / std::clamp(static_cast<double>(w / N(contract.unit)), 1e-100, 1e100);
  for (std::size_t k = 0; k < corner.attributes.size(); ++k) {
    const bool on_screen = contract.input.role(k) == Role::noperspective;
    spot.values.push_back(static_cast<double>(on_screen ? corner.attributes[k] / corner.position[3]
                                                        : corner.attributes[k]));
  }
  spot.values.push_back(contract.screen.depth_of(corner.position));
}

// Sutherland-Hodgman, with attributes. In floating point it returns nothing if a corner is too
// close to a plane for its side to be certain.
template <class N>
std::vector<BasicVertex<N>> cut_ring(const Contract& contract, std::span<const Vertex> given,
                                     const Few<ContractPlane>& planes) {
  std::vector<BasicVertex<N>> ring, kept;
  std::vector<N> d;
  ring.reserve(given.size() + 4);
  for (const Vertex& v : given) {
    BasicVertex<N>& corner = ring.emplace_back(widen<N>(v.position));
    for (std::size_t k = 0; k < v.attributes.size(); ++k) {
      const bool on_screen = contract.input.role(k) == Role::noperspective;
      corner.attributes.push_back(!std::isfinite(v.attributes[k])
                                      ? N(0)
                                      : N(v.attributes[k]) * N(on_screen ? v.position[3] : 1));
    }
  }
  for (const ContractPlane& plane : planes) {
    d.clear();
    d.reserve(ring.size() + 4);
    for (const BasicVertex<N>& corner : ring) d.push_back(plane.distance<N>(corner));
    if (std::ranges::none_of(d, [](const N& x) { return x < 0; })) continue;
    if constexpr (is_floating<N>) {
      const N doubt = 0x1p-56 * largest_coordinate(contract.input);
      if (std::ranges::any_of(d, [&](const N& x) { return x < 0 && x > -doubt; })) return {};
    }
    kept.clear();
    kept.reserve(ring.size() + 4);
    for (std::size_t a = 0; a < ring.size(); ++a) {
      const std::size_t b = (a + 1) % ring.size();
      if (d[a] >= 0) kept.push_back(ring[a]);
      if (std::min(d[a], d[b]) >= 0 || std::max(d[a], d[b]) <= 0) continue;
      const N s = d[b] / (d[b] - d[a]);
      const N t = d[a] / (d[a] - d[b]);
      const auto blend = [&](const N& x, const N& y) { return s * x + t * y; };
      BasicVertex<N>& cut = kept.emplace_back(ring[a]);
      std::ranges::transform(cut.position, ring[b].position, cut.position.begin(), blend);
      std::ranges::transform(cut.attributes, ring[b].attributes, cut.attributes.begin(), blend);
    }
    ring.swap(kept);
  }
  return ring;
}

// The figure of the part of a ring that is inside some planes. Wide errs by about 2^-56 M, which is
// far under a pixel unless a corner is very close to the eye or the window is very small. Rationals
// are used for those cases, and whenever the picture itself decides the outcome.
Figure figure_within(const Contract& contract, std::span<const Vertex> given,
                     const Few<ContractPlane>& planes) {
  Figure figure;
  const auto shuts_out = [&](const ContractPlane& plane) {
    return !plane.rounded &&
           std::ranges::all_of(given, [&](const Vertex& v) { return plane.distance<Wide>(v) < 0; });
  };
  if (std::ranges::any_of(planes, shuts_out)) return figure;
  if (!contract.required.pixel_limit && !contract.required.strict) {
    const Wide least = 0x1p-30 * largest_coordinate(contract.input) /
                       std::ranges::min(contract.screen.half_volume());
    const std::vector<BasicVertex<Wide>> ring = cut_ring<Wide>(contract, given, planes);
    for (const BasicVertex<Wide>& corner : ring) {
      if (contract.screen.eye_distance(corner.position) > least) add_spot(figure, contract, corner);
    }
    if (!ring.empty() && figure.size() == ring.size()) return figure;
    figure.clear();
  }
  for (const ExactVertex& corner : cut_ring<Rational>(contract, given, planes))
    add_spot(figure, contract, corner);
  return figure;
}

// The axis of the screen along which the distance from a side is measured. Where a side can face
// any way, pixels are square.
std::size_t axis_across(const HalfSpace& side) {
  return side.role == PlaneRole::left || side.role == PlaneRole::right ? 0 : 1;
}

// The sides of the screen, moved outward by this many pixels.
Few<ContractPlane> screen_sides(const Contract& contract, double margin) {
  const Vec4 eye = contract.screen.has_eye() ? contract.screen.eye_plane() : Vec4{0, 0, 0, 1};
  Few<ContractPlane> sides;
  for (const HalfSpace& plane : planes_of(contract.input)) {
    if (!is_side(plane.role)) continue;
    ContractPlane& side = sides.emplace_back(ContractPlane{plane});
    for (std::size_t k = 0; k < 4 && margin > 0; ++k)
      side.normal[k] += margin * contract.screen.pixel_length(axis_across(plane)) * eye[k];
    side.rounded |= margin > 0;
  }
  return sides;
}

// A line is a pixel wide, so one that runs along a side of the screen shows there.
double margin_of_drawn(const Contract& contract) { return has_strokes(contract) ? 0.5 : 0; }

// The error of such a line is its distance from the input, even where the input is off the screen.
// So the input is kept well beyond the sides.
double margin_of_input(const Contract& contract) {
  if (!has_strokes(contract)) return 0;
  return 2 * contract.screen.greatest_error();
}

Few<ContractPlane> planes_of_picture(const Contract& contract, double margin) {
  Few<ContractPlane> planes = screen_sides(contract, margin);
  std::ranges::copy_if(contract.may_keep, std::back_inserter(planes),
                       [](const ContractPlane& plane) { return !plane.is_side(); });
  return planes;
}

}  // namespace

std::array<Figure, 2> exact_figures(const Contract& contract, const FastExactResult* exact_result) {
  const Case& input = contract.input;
  if (input.starts.empty()) return exact_figures(contract, input.vertices, exact_result);
  return exact_figures(contract, joined_rings(input.vertices, input.starts), exact_result);
}

std::array<Figure, 2> exact_figures(const Contract& contract, std::span<const Vertex> in,
                                    const FastExactResult* exact_result) {
  std::array<Figure, 2> figures;
  auto& [must, may] = figures;
  if (is_culled(contract.input)) return figures;
  const bool keeps_less = std::ranges::any_of(contract.must_keep, &ContractPlane::changed);
  // The fast exact result has no corners for a triangle without area, which is right, since that
  // shows nothing.
  const bool known_result = exact_result != nullptr && contract.input.roles.empty() &&
                            (exact_result->proper || contract.shape.has_area());
  Figure own;
  for (std::size_t i = 0; known_result && exact_result->proper && i < exact_result->corners.size();
       ++i)
    add_spot(own, contract, vertex_at(contract.input, exact_result->corners[i]));
  const auto spares_exact_result = [&](const ContractPlane& plane) {
    const double margin = 0x1p-40 * plane.error_scale * largest_coordinate(contract.input);
    return !plane.changed ||
           std::ranges::all_of(exact_result->corners, [&](const FastExactResult::Corner& corner) {
             return plane.distance<double>(Vertex(corner.position)) > margin;
           });
  };
  must = known_result && std::ranges::all_of(contract.must_keep, spares_exact_result)
             ? own
             : figure_within(contract, in, contract.must_keep);
  if (!keeps_less && !contract.keeps_more) return may = must, figures;
  const bool own_depth = contract.left_uncut.empty() &&
                         std::ranges::all_of(contract.may_keep, [](const ContractPlane& plane) {
                           return plane.is_side() || !plane.changed;
                         });
  may = known_result && own_depth
            ? own
            : figure_within(contract, in, planes_of_picture(contract, margin_of_input(contract)));
  return figures;
}

Figure drawn_figure(const Contract& contract, std::span<const Vertex> ring) {
  if (contract.keeps_more) {
    Few<ContractPlane> planes = screen_sides(contract, margin_of_drawn(contract));
    // What is beyond a depth plane that the clipper leaves to the rasteriser does no harm.
    if (contract.forgives_rounding)
      planes.insert(planes.end(), contract.left_uncut.begin(), contract.left_uncut.end());
    return figure_within(contract, ring, planes);
  }
  Figure figure;
  for (Vertex vertex : ring) {
    for (std::size_t k = 0; k < std::min(vertex.attributes.size(), contract.input.roles.size());
         ++k)
      vertex.attributes[k] *=
          contract.input.roles[k] == Role::noperspective ? vertex.position[3] : 1;
    add_spot(figure, contract, vertex);
  }
  return figure;
}

bool faces_away(const Contract& contract) {
  if (contract.screen.is_framed()) return false;
  const Patch plane = plane_of(contract.input.vertices);
  const auto seen = [&](std::size_t i) {
    const Point4<Rational> p = widen<Rational>(plane.vertex[i]->position);
    const Point4<Rational> in_view = contract.screen.in_view_space(p);
    return std::array{in_view[0], in_view[1], contract.screen.eye_distance(p)};
  };
  const std::array corners{seen(0), seen(1), seen(2)};
  Rational on_screen;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto& b = corners[(i + 1) % 3];
    const auto& c = corners[(i + 2) % 3];
    on_screen += corners[i][2] * (b[0] * c[1] - b[1] * c[0]);
  }
  const Affine<Rational> x = plane.coordinate<Rational>(contract.chart.x);
  const Affine<Rational> y = plane.coordinate<Rational>(contract.chart.y);
  return on_screen * (x.s * y.t - x.t * y.s) < 0;
}

double pixels_of_rounding(const Contract& contract) {
  if (is_in_pixels(contract.input)) return contract.visible - 1;
  Few<ContractPlane> planes = planes_of_picture(contract, margin_of_drawn(contract));
  for (std::size_t i = 0; i < planes.size(); ++i)
    planes[i].error_scale = i < 4 || planes[i].is_side() ? 2 : 0;
  Wide nearest = wide_infinity;
  for (const Patch& patch : contract.source) {
    for (const Point2<Wide>& st : part_inside(planes, patch, -contract.delta()).corners)
      nearest = std::min(nearest, contract.screen.eye_distance(patch.at(st)));
  }
  const double anywhere = 2 * contract.screen.greatest_error();
  const double pixels = contract.screen.pixels_moved_by(static_cast<double>(contract.delta())) /
                        static_cast<double>(nearest);
  return nearest > 0 && pixels < anywhere / 4 ? pixels : anywhere;
}

double pixels_off_screen(const Contract& contract, const Vertex& vertex) {
  double worst = 0;
  for (const ContractPlane& plane : contract.may_keep) {
    // Other planes count here in two cases. No rasteriser can place a vertex that is behind the
    // eye, and a bent polygon has no exact picture in which the error would show.
    if (!plane.is_side() && (contract.bent || plane.role == PlaneRole::eye) &&
        plane.attribute < vertex.attributes.size()) {
      const Wide beyond = -plane.distance<Wide>(vertex) / plane.error_scale - contract.delta();
      const Wide scale =
          contract.screen.eye_distance(vertex.position) * contract.screen.depth_unit();
      if (beyond > 0)
        worst = std::max(worst, std::ranges::max(contract.screen.half_size()) *
                                    static_cast<double>(beyond < 2 * scale ? beyond / scale : 2));
    }
    const double outside = plane.is_side() ? -plane.distance<double>(vertex) : 0;
    if (outside <= 0) continue;
    const std::size_t axis = axis_across(plane);
    const double pixel =
        contract.screen.eye_distance(vertex.position) * contract.screen.pixel_length(axis);
    // A guard band hides what is beyond a side, and a window without area shows nothing.
    if (pixel > 0 ? contract.allowed.has_guard_band() : contract.space.has_window()) continue;
    const double most = contract.screen.pixel_size() ? contract.screen.greatest_error()
                                                     : contract.screen.viewport()[axis];
    worst = std::max(worst, outside < most * pixel ? outside / pixel : most);
  }
  return worst;
}

}  // namespace clipcheck::detail
