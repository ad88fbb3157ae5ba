#include "model/admission.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "geometry/rings.hpp"
#include "geometry/valid.hpp"
#include "model/complexity.hpp"
#include "model/given.hpp"
#include "model/rules.hpp"
#include "model/solid.hpp"
#include "model/tile.hpp"

namespace clipcheck::detail {
namespace {

// One shape can have several names: a triangle is also a polygon and a ring, and a segment is also
// a polyline. The case is given a name that the profile lists.
bool fit_primitive(Case& input, const Profile& profile) {
  const Shape shape(input);
  const bool window = space_of(input).is_2d();
  const bool chain = !shape.has_area();
  if (has_parts(input.primitive) && !window) return false;
  if (has(profile.primitives, input.primitive)) return true;
  if (!input.starts.empty() || (chain && !shape.is_segment())) return false;
  for (const Primitive other :
       {primitive_of(input.vertices.size()), chain ? Primitive::line : Primitive::polygon,
        chain ? Primitive::polyline : Primitive::rings}) {
    input.primitive = other;
    if (has(profile.primitives, other)) return window || !has_parts(other);
  }
  return false;
}

// A clipper is sent one chain, or one outer ring that turns left and then its holes.
bool fit_parts(Case& input) {
  if (input.primitive == Primitive::polyline)
    return input.starts.empty() && !Shape(input).is_point();
  const auto rings = split_at(input.vertices, input.starts);
  if (turn_of(rings.front()) < 0) turn_round(input.vertices, input.starts);
  return std::ranges::all_of(rings, [&](std::span<const Vertex> ring) {
    return ring.size() > 2 && (ring.data() == rings.front().data() || turn_of(ring) <= 0);
  });
}

void make_fixed_point(Case& input, double one) {
  const std::size_t size = dimensions(input.volume.convention);
  for (Vertex& vertex : input.vertices) {
    for (std::size_t k = 0; k < size; ++k) vertex.position[k] *= one;
  }
  if (!space_of(input).is_clip_space()) scale_lengths(input.volume, one);
}

// A case of clip space is moved to the clipper's depth convention with its numbers unchanged, since
// they make as good a test there.
bool fit_convention(Case& input, const Profile& profile) {
  Convention& convention = input.volume.convention;
  if (!has(profile.conventions, convention)) {
    if (!space_of(convention).is_clip_space() ||
        !space_of(profile.conventions.front()).is_clip_space())
      return false;
    convention = profile.conventions.front();
  }
  if (!has(profile.scalars, input.scalar)) {
    if (!is_whole(input.scalar) && is_fixed_point(profile.scalars.front(), convention))
      make_fixed_point(input, std::ldexp(1, profile.fraction_bits.value_or(0)));
    input.scalar = profile.scalars.front();
  }
  return go_together(input.scalar, convention, profile);
}

bool takes_bounds(const Volume& volume, const Profile& profile) {
  switch (space_of(volume).bounds) {
    case Bounds::window:
      return profile.window ? volume.window == *profile.window
                            : profile.unbounded || !is_unbounded(volume);
    case Bounds::lens:
      return profile.lens ? volume.lens == *profile.lens
                          : profile.any_camera || volume.lens.is_plain();
    case Bounds::none:
      return !volume.planes.empty();
    case Bounds::polygon:
      return volume.clip_rectangle || volume.corners.size() <= profile.max_vertices;
    case Bounds::box:
    case Bounds::cube:
    case Bounds::z_min:
      break;
  }
  return true;
}

bool fit_volume(Volume& volume, const Profile& profile) {
  const auto fit = [](bool& mode, Use use, bool applies) {
    mode |= applies && use == Use::always;
    return !mode || use != Use::never;
  };
  const Space& space = space_of(volume);
  if (volume.planes.empty() && !profile.fixed_planes.empty()) volume.planes = profile.fixed_planes;
  const bool takes_planes = profile.fixed_planes.empty()
                                ? volume.planes.size() <= most_planes(volume.convention, profile)
                                : volume.planes == profile.fixed_planes;
  return fit(volume.half_open, profile.half_open, space.has_window()) &&
         fit(volume.depth_clamp, profile.no_z ? Use::always : profile.depth_clamp,
             space.is_clip_space()) &&
         fit(volume.projective, profile.projective, space.is_clip_space()) &&
         takes_bounds(volume, profile) && takes_planes;
}

// A case without attributes is given barycentric weights. Arbitrary values on a polygon have no
// single right interpolation, so a polygon carries copies of its own coordinates, which do have
// one.
void fill_attributes(Case& input, std::size_t count) {
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    Vertex& vertex = input.vertices[i];
    for (std::size_t k = vertex.attributes.size(); k < count; ++k)
      vertex.attributes.push_back(i == k ? 1 : 0);
    vertex.attributes.resize(count);
    for (std::size_t k = 0; k < count; ++k) {
      double& value = vertex.attributes[k];
      const Role role = input.role(k);
      if (role == Role::edge_flag) {
        value = value != 0 ? 1 : 0;
      } else if (!Shape(input).is_simplex() && role != Role::flat) {
        value = role == Role::noperspective ? 1 : vertex.position[copied_axis(input, k)];
      }
    }
  }
}

bool fit_attributes(Case& input, const Profile& profile) {
  const bool all_smooth =
      std::ranges::all_of(input.roles, [](Role role) { return role == Role::smooth; });
  if (!all_smooth && input.roles != profile.roles) return false;
  const std::size_t given = input.vertices.front().attributes.size();
  std::size_t count = profile.roles.empty() ? std::min(profile.attributes, given == 0 ? 3 : given)
                                            : profile.roles.size();
  if (input.roles != profile.roles) input.roles = profile.roles;
  if (!profile.either_provoking || input.roles.empty()) input.provoking = profile.provoking;
  if (is_whole(input.scalar) || has_parts(input.primitive) || is_summary(profile.output)) {
    count = 0;
    input.roles.clear();
  }
  if (count != given || !input.roles.empty() || !Shape(input).is_simplex())
    fill_attributes(input, count);
  return true;
}

bool fit_raster(Case& input, const Profile& profile) {
  Raster& raster = input.raster;
  if (profile.output != Output::image) return raster = {}, true;
  const auto columns = static_cast<int>(profile.image[0]);
  const auto rows = static_cast<int>(profile.image[1]);
  if (raster.viewport == std::array{0, 0, columns, rows}) raster.viewport = {};
  const Shape shape(input);
  if (!shape.is_point() && !shape.is_segment()) raster.size = std::min(raster.size, 1.0);
  fit_tile(input, profile.image);
  const auto [x, y, width, height] = raster.viewport;
  const bool inside = x >= 0 && width > 0 && x + width <= columns && std::min(y, y + height) >= 0 &&
                      std::max(y, y + height) <= rows;
  const bool takes_viewport =
      height < 0 ? profile.viewports == Viewports::any : profile.viewports != Viewports::whole;
  return raster.size <= (shape.is_point() ? profile.point_size : profile.line_width) &&
         (raster.viewport == Raster{}.viewport || (inside && takes_viewport));
}

void round_each(Scalar scalar, auto& numbers) {
  if (scalar == Scalar::f32) {
    for (double& x : numbers) x = static_cast<float>(x);
  } else if (is_whole(scalar)) {
    for (double& x : numbers) x = nearest(Scalar::i32, x);
  }
}

void round_rectangle(Scalar scalar, RotatedRectangle& rectangle) {
  round_each(scalar, rectangle.center);
  round_each(scalar, rectangle.size);
  rectangle.angle_degrees = nearest(scalar, rectangle.angle_degrees);
}

void round_lens(Scalar scalar, Lens& lens) {
  for (double* x : {&lens.near_plane, &lens.far_plane}) *x = nearest(scalar, *x);
  for (double* x : {&lens.x_slope, &lens.y_slope}) *x = nearest_slope(scalar, *x);
  const Scalar of_ratios = is_whole(scalar) ? Scalar::f64 : scalar;
  if (lens.sides) round_each(scalar, *lens.sides);
  if (lens.pinhole) round_each(of_ratios, *lens.pinhole);
  if (lens.clip_plane) round_each(of_ratios, *lens.clip_plane);
  for (std::size_t i = 0; lens.view && i < 4; ++i) round_each(of_ratios, (*lens.view)[i]);
}

void round_numbers(Case& input) {
  for (Vertex& vertex : input.vertices) {
    round_each(input.scalar, vertex.position);
    round_each(input.scalar, vertex.attributes);
    if (!space_of(input).is_clip_space()) vertex.position[3] = 1;
  }
  for (Vec4& plane : input.volume.planes) round_each(input.scalar, plane);
  round_each(input.scalar, input.volume.window);
  input.volume.z_min = nearest(input.scalar, input.volume.z_min);
  if (space_of(input).has_lens()) round_lens(input.scalar, input.volume.lens);
  for (Vec4& corner : input.volume.corners) round_each(input.scalar, corner);
  for (Vec4& point : input.world) round_each(input.scalar, point);
  for (std::size_t i = 0; input.matrix && i < 4; ++i) round_each(input.scalar, (*input.matrix)[i]);
  for (const std::span<double> numbers : numbers_of_solid<double>(input))
    round_each(input.scalar, numbers);
  if (input.rectangle) round_rectangle(input.scalar, *input.rectangle);
  if (input.volume.clip_rectangle) round_rectangle(input.scalar, *input.volume.clip_rectangle);
  follow_given(input);
}

// Scales each user plane so that its normal has length 1, which in fixed point is the profile's 1.
// A plane that is already right to within rounding keeps its bits. Returns false if a plane has no
// normal.
bool make_normals_unit(Case& input, const Profile& profile) {
  const bool whole = is_whole(input.scalar);
  const double one = length_of_one(input, profile);
  const double rounding = whole ? 1 : 4 * unit_roundoff(input.scalar);
  for (Vec4& plane : input.volume.planes) {
    const Wide z = space_of(input).is_2d() ? 0 : plane[2];
    const Wide length = sqrt(Wide{plane[0]} * plane[0] + Wide{plane[1]} * plane[1] + z * z);
    if (!(length > 0)) return false;
    if (abs(length - one) < rounding) continue;
    for (double& x : plane) x = static_cast<double>(x / length * one);
  }
  return true;
}

bool volume_in_range(const Case& input, const Profile& profile) {
  const Volume& volume = input.volume;
  const Range range = range_of(input.scalar);
  const double largest = volume.planes.empty() ? 0 : largest_coordinate(input);
  for (const Vec4& plane : volume.planes) {
    const double size =
        std::max({std::abs(plane[0]), std::abs(plane[1]), std::abs(plane[2]), std::abs(plane[3])});
    const bool fits = std::ranges::all_of(plane, [&](double x) { return range.holds(x); });
    const bool products_fit = is_whole(input.scalar)
                                  ? is_fixed_point(input) && size <= profile.max_coordinate
                                  : range.holds(size * largest);
    if (!fits || !products_fit) return false;
    if (!space_of(volume).has_sides() && plane == Vec4{0, 0, 0, plane[3]}) return false;
  }
  if (!given_in_range(input, profile)) return false;
  if (space_of(volume).has_z_min())
    return volume.z_min > -1 && volume.z_min <= -range.least_nonzero;
  if (!space_of(volume).has_window()) return true;
  const auto fits = [&](double x) {
    return std::isinf(x) || (range.holds(x) && std::abs(x) <= profile.max_coordinate);
  };
  const auto ordered = [&](double low, double high) {
    return volume.half_open || std::isinf(low) ? low < high : low <= high;
  };
  return std::ranges::all_of(volume.window, fits) && ordered(volume.window[0], volume.window[2]) &&
         ordered(volume.window[1], volume.window[3]);
}

// Tracks the least and the greatest magnitude among some numbers, without branches. Magnitudes are
// compared by their bits, which sort in the same order and put NaN last.
class Sizes {
 public:
  void add(double x) {
    const std::uint64_t size = bits_of(x);
    most_ = std::max(most_, size);
    below_least_ = std::min(below_least_, size - 1);  // zero wraps round, and so is ignored
  }

  [[nodiscard]] bool are_in(const Range& range) const {
    return most_ <= bits_of(range.greatest) && below_least_ >= bits_of(range.least_nonzero) - 1;
  }

 private:
  static std::uint64_t bits_of(double x) { return std::bit_cast<std::uint64_t>(x) << 1; }

  std::uint64_t most_ = 0;
  std::uint64_t below_least_ = UINT64_MAX;
};

bool vertices_in_range(const Case& input, const Profile& profile) {
  const Range range = range_of(input.scalar);
  const bool whole = is_whole(input.scalar);
  const bool any_bits = profile.demands.level == Level::strict && !whole;
  Sizes positions;
  Sizes attributes;
  for (const Vertex& vertex : input.vertices) {
    for (const double x : vertex.position) positions.add(x);
    for (const double x : vertex.attributes) attributes.add(x);
  }
  // The range of an integer type is not symmetric, so magnitudes are not enough to test it.
  const auto holds = [&](const Vertex& vertex) {
    return std::ranges::all_of(vertex.position, [&](double x) { return range.holds(x); });
  };
  const bool positions_fit =
      whole ? std::ranges::all_of(input.vertices, holds) : positions.are_in(range);
  if (!attributes.are_in(range) || (!positions_fit && !any_bits)) return false;
  const double largest = largest_coordinate(input);
  return largest <= profile.max_coordinate &&
         (any_bits || largest == 0 || largest >= range.least_largest);
}

}  // namespace

// Whole numbers are too coarse for the canonical box and frustum, and the judge has no bound for
// them in a clip polygon or a clip box. In clip space they mean fixed point, so a profile that also
// lists a window or a float must ask for that with `fraction_bits`.
bool go_together(Scalar scalar, Convention convention, const Profile& profile) {
  if (space_of(convention).has_corners()) return !is_whole(scalar);
  if (!is_fixed_point(scalar, convention) || !space_of(convention).has_unit_planes()) return true;
  const auto has_window = [](Convention other) { return space_of(other).has_window(); };
  return space_of(convention).is_clip_space() &&
         (profile.fraction_bits || (std::ranges::all_of(profile.scalars, is_whole) &&
                                    std::ranges::none_of(profile.conventions, has_window)));
}

void fit_output(Vertex& vertex, const Case& input, Output output) {
  if (is_summary(output)) {
    vertex.attributes.clear();
    std::ranges::fill(std::span(vertex.position).subspan(numbers_in(output)), 0);
    return round_each(input.scalar, vertex.position);
  }
  if (vertex.attributes.size() > input.vertices[0].attributes.size())
    vertex.attributes.resize(input.vertices[0].attributes.size());
  round_each(input.scalar, vertex.position);
  round_each(input.scalar, vertex.attributes);
  if (!space_of(input).is_clip_space()) vertex.position[3] = 1;
  if (space_of(input).is_2d()) vertex.position[2] = 0;
}

bool takes_scenes(const Profile& profile) {
  // Scenes are compared with what sound clippers make of them, and those take no transform.
  if (profile.matrix || profile.any_camera || (profile.lens && !profile.lens->is_plain()))
    return false;
  return std::ranges::any_of(profile.conventions,
                             [](Convention c) { return has_scenes(Scalar::f32, c); }) &&
         !std::ranges::all_of(profile.scalars, is_whole) &&
         std::ranges::any_of(profile.primitives,
                             [](Primitive p) { return p != Primitive::point && !has_parts(p); }) &&
         answers_of(profile) == Answers::vertices;
}

Admission admit(Case& input, const Profile& profile) {
  const bool came_as_rings = input.primitive == Primitive::rings;
  if (!fit_given_form(input, profile) || !fit_primitive(input, profile) ||
      !fit_convention(input, profile) || !fit_volume(input.volume, profile) ||
      (input.vertices.size() > profile.max_vertices && !is_solid(input.primitive))) {
    return Admission::not_taken;
  }
  // Normals are scaled here, and not in the generators, so that shrunk cases, mutants and the cases
  // of a corpus have unit normals too.
  if (profile.unit_normals && profile.fixed_planes.empty() && !make_normals_unit(input, profile))
    return Admission::not_taken;
  round_numbers(input);
  for (std::size_t i = 0; profile.no_z && i < input.vertices.size(); ++i)
    input.vertices[i].position[2] = 0;
  if (!fit_attributes(input, profile) || !fit_raster(input, profile)) return Admission::not_taken;
  if (!(input.raster.size >= 1) || !vertices_in_range(input, profile) ||
      !volume_in_range(input, profile))
    return Admission::out_of_range;
  if (is_solid(input.primitive))
    return takes_camera_of(input, profile) ? Admission::admitted : Admission::not_taken;
  if (has_parts(input.primitive) && !(is_finite(input) && fit_parts(input)))
    return Admission::not_taken;
  // A ring that crosses itself has one area by its winding numbers, and another by their parity.
  const bool needs_one_area = profile.output == Output::area && !Shape(input).is_simplex() &&
                              (profile.concave || Shape(input).is_rings());
  const bool simple =
      profile.simple || needs_one_area || (input.primitive == Primitive::rings && !came_as_rings);
  if (simple && Shape(input).has_area() && !(is_finite(input) && is_valid(input)))
    return Admission::not_taken;
  if (!Shape(input).is_polygon() || profile.bent || !is_finite(input)) return Admission::admitted;
  if (!is_flat(input)) return Admission::not_flat;
  return profile.concave || is_convex(input) ? Admission::admitted : Admission::not_taken;
}

Admission admit_moved(Case& input, const Profile& profile) {
  return follow_vertices(input) ? admit(input, profile) : Admission::out_of_range;
}

}  // namespace clipcheck::detail
