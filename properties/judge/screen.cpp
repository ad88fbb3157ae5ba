#include "judge/screen.hpp"

#include "clipcheck/oracle/rational.hpp"
#include "geometry/rings.hpp"

namespace clipcheck::detail {
namespace {

// Half the width and height of the volume, where the eye's distance is 1.
Point2<double> half_volume(const Volume& volume, const Frame& frame = {}) {
  const auto [x0, y0, x1, y1] = volume.window;
  if (volume.convention == Convention::view) return {volume.lens.x_slope, volume.lens.y_slope};
  if (volume.convention != Convention::window) return {frame.half, frame.half};
  return {(x1 - x0) / 2, (y1 - y0) / 2};
}

template <class N>
N in_frame(const Frame& frame, const Point4<N>& p, std::size_t k) {
  return (p[frame.axes[k]] - N(frame.middle[frame.axes[k]])) / N(frame.half);
}

// The depth, times the eye's distance.
template <class N>
N depth_of(const Contract& contract, const Point4<N>& p) {
  const Volume& volume = contract.input.volume;
  if (volume.convention == Convention::planes) return in_frame(contract.frame, p, 2);
  if (volume.convention == Convention::view) return N(-volume.lens.near_plane);
  return volume.convention == Convention::frustum ? N(volume.z_min) : p[2];
}

// Noperspective values are times w, which makes them linear in clip space.
template <class N>
void add_spot(Figure& figure, const Contract& contract, const BasicVertex<N>& corner) {
  const Volume& volume = contract.input.volume;
  const N w = eye_distance(volume, corner.position);
  if (!(w > 0)) return;  // the apex is on every line of sight, and adds nothing to the picture
  const Point2<double> half = half_screen(contract.input, contract);
  Spot& spot = figure.emplace_back();
  for (std::size_t k = 0; k < 2; ++k) {
    N x = corner.position[k] / w;
    if (volume.convention == Convention::window) {
      const N size = N(volume.window[k + 2]) - N(volume.window[k]);
      x = size > 0 ? 2 * (x - N(volume.window[k])) / size - 1 : N(0);
    }
    if (volume.convention == Convention::view) x /= N(half_volume(volume)[k]);
    if (volume.convention == Convention::planes) x = in_frame(contract.frame, corner.position, k);
    spot.at[k] = static_cast<double>(x) * half[k];
  }
  spot.q = 1 / std::clamp(static_cast<double>(w / N(contract.unit)), 1e-100, 1e100);
  for (std::size_t k = 0; k < corner.attributes.size(); ++k) {
    const bool on_screen = contract.input.role(k) == Role::noperspective;
    spot.values.push_back(static_cast<double>(on_screen ? corner.attributes[k] / corner.position[3]
                                                        : corner.attributes[k]));
  }
  spot.values.push_back(static_cast<double>(depth_of(contract, corner.position) / w));
}

// In floating point it gives nothing if a corner is too close to a plane to call.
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

// Floating point errs by some 2^-56 M, which is far under a pixel unless a corner is close to the
// eye, or the window small, beside M. A verdict by the picture takes rationals in any case.
Figure figure_within(const Contract& contract, std::span<const Vertex> given,
                     const Few<ContractPlane>& planes) {
  Figure figure;
  const auto shuts_out = [&](const ContractPlane& plane) {
    return !plane.rounded &&
           std::ranges::all_of(given, [&](const Vertex& v) { return plane.distance<Wide>(v) < 0; });
  };
  if (std::ranges::any_of(planes, shuts_out)) return figure;
  if (!contract.pixel_limit && !contract.strict) {
    const Volume& volume = contract.input.volume;
    const Wide least = 0x1p-30 * largest_coordinate(contract.input) /
                       std::ranges::min(half_volume(volume, contract.frame));
    const std::vector<BasicVertex<Wide>> ring = cut_ring<Wide>(contract, given, planes);
    for (const BasicVertex<Wide>& corner : ring) {
      if (eye_distance(volume, corner.position) > least) add_spot(figure, contract, corner);
    }
    if (!ring.empty() && figure.size() == ring.size()) return figure;
    figure.clear();
  }
  for (const ExactVertex& corner : cut_ring<Rational>(contract, given, planes))
    add_spot(figure, contract, corner);
  return figure;
}

// The sides of the screen, moved outward by this many pixels.
Few<ContractPlane> screen_sides(const Contract& contract, double margin) {
  const Volume& volume = contract.input.volume;
  if (volume.convention == Convention::planes) return {};
  const HalfSpaces<double> planes = planes_of(contract.input);
  Few<ContractPlane> sides{{planes[0]}, {planes[1]}, {planes[2]}, {planes[3]}};
  const Vec4 eye = eye_plane(volume) != Vec4{} ? eye_plane(volume) : Vec4{0, 0, 0, 1};
  for (std::size_t i = 0; i < 4 && margin > 0; ++i) {
    for (std::size_t k = 0; k < 4; ++k)
      sides[i].normal[k] += margin * pixel_length(contract, i / 2) * eye[k];
    sides[i].rounded = true;
  }
  return sides;
}

// A line is a pixel wide, so one that runs along a side of the screen shows there.
double margin_of_drawn(const Contract& contract) { return has_strokes(contract) ? 0.5 : 0; }

// Such a line is wrong by its distance from the input, even where the input is off the screen.
double margin_of_input(const Contract& contract) {
  if (!has_strokes(contract)) return 0;
  return 2 * greatest_error(contract);
}

Few<ContractPlane> planes_of_picture(const Contract& contract, double margin) {
  Few<ContractPlane> planes = screen_sides(contract, margin);
  std::ranges::copy_if(contract.may_keep, std::back_inserter(planes),
                       [](const ContractPlane& w) { return !w.side; });
  return planes;
}

}  // namespace

Point2<double> half_screen(const Case& input, const Rules& rules) {
  if (!rules.pixel_size) return {rules.viewport[0] / 2, rules.viewport[1] / 2};
  const auto [x, y] = half_volume(input.volume);
  return {x / *rules.pixel_size, y / *rules.pixel_size};
}

double greatest_error(const Contract& contract) {
  const double least = contract.pixel_size ? std::ranges::max(contract.viewport) : 0;
  return std::max(least, 2 * std::ranges::max(half_screen(contract.input, contract)));
}

double pixel_length(const Contract& contract, std::size_t axis) {
  return contract.pixel_size.value_or(2 * half_volume(contract.input.volume, contract.frame)[axis] /
                                      contract.viewport[axis]);
}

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
  // The sketch has no weights for a triangle without area, and that shows nothing.
  const bool known_result = exact_result != nullptr && contract.input.roles.empty() &&
                            (exact_result->proper || contract.has_area);
  Figure own;
  for (std::size_t i = 0; known_result && exact_result->proper && i < exact_result->corners.size();
       ++i)
    add_spot(own, contract, vertex_at(contract.input, exact_result->corners[i]));
  const auto spares_exact_result = [&](const ContractPlane& plane) {
    const double margin = 0x1p-40 * plane.reach * largest_coordinate(contract.input);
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
                         std::ranges::all_of(contract.may_keep, [](const ContractPlane& w) {
                           return w.side || !w.changed;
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

// The error in x or y, and that in the distance, which moves most what is at a side of the screen.
double pixels_of_rounding_at_unit_distance(const Contract& contract) {
  const Volume& volume = contract.input.volume;
  double most = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    const double slope = volume.convention == Convention::view ? half_volume(volume)[k] : 1;
    most = std::max(most, (1 + std::max(slope, 1.0)) / pixel_length(contract, k));
  }
  return most * static_cast<double>(contract.delta());
}

double pixels_of_rounding(const Contract& contract) {
  const Volume& volume = contract.input.volume;
  if (is_whole(contract.input.scalar) && !is_fixed_point(contract.input))
    return contract.visible - 1;
  Few<ContractPlane> planes = planes_of_picture(contract, margin_of_drawn(contract));
  for (std::size_t i = 0; i < planes.size(); ++i) planes[i].reach = i < 4 ? 2 : 0;
  Wide nearest = wide_infinity;
  for (const Patch& patch : contract.source) {
    for (const Point2<Wide>& st : Contract::inside(planes, patch, -contract.delta()).corners)
      nearest = std::min(nearest, eye_distance(volume, patch.at(st)));
  }
  const double anywhere = 2 * greatest_error(contract);
  const double pixels =
      pixels_of_rounding_at_unit_distance(contract) / static_cast<double>(nearest);
  return nearest > 0 && pixels < anywhere / 4 ? pixels : anywhere;
}

double pixels_off_screen(const Contract& contract, const Vertex& vertex) {
  const Volume& volume = contract.input.volume;
  double worst = 0;
  for (const ContractPlane& plane : contract.may_keep) {
    // No rasteriser can place what is behind the eye, and a bent polygon has no picture to go by.
    if (!plane.side && (contract.bent || plane.role == PlaneRole::eye) &&
        plane.attribute < vertex.attributes.size()) {
      const Wide beyond = -plane.distance<Wide>(vertex) / plane.reach - contract.delta();
      const Wide scale = eye_distance(volume, vertex.position) * contract.frame.half;
      if (beyond > 0)
        worst = std::max(worst, std::ranges::max(half_screen(contract.input, contract)) *
                                    static_cast<double>(beyond < 2 * scale ? beyond / scale : 2));
    }
    const double outside = plane.side ? -plane.distance<double>(vertex) : 0;
    if (outside <= 0) continue;
    const std::size_t axis = plane.normal[0] != 0 ? 0 : 1;
    const double pixel = eye_distance(volume, vertex.position) * pixel_length(contract, axis);
    if (pixel > 0 ? contract.guard_band : volume.convention == Convention::window) continue;
    const double most = contract.pixel_size ? greatest_error(contract) : contract.viewport[axis];
    worst = std::max(worst, outside < most * pixel ? outside / pixel : most);
  }
  return worst;
}

}  // namespace clipcheck::detail
