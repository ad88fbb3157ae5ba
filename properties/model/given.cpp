#include "model/given.hpp"

#include <map>

#include "geometry/convex.hpp"
#include "geometry/matrix.hpp"
#include "model/admission.hpp"
#include "model/screen.hpp"
#include "model/solid.hpp"

namespace clipcheck::detail {
namespace {

// The rounding of an angle grows with its size, and the tolerance allows for one turn.
constexpr double most_degrees = 360;

// The rounded corners of a narrower rectangle would not give the directions of its short sides.
constexpr double least_window_in_units = 256;

// Doubles must get the sign of a polygon's area right, since it says which side of an edge is
// inside.
constexpr double least_share_of_a_square = 0x1p-40;

Vec4 rounded_point(const Point4<Wide>& p, Scalar scalar) {
  Vec4 rounded{};
  for (std::size_t k = 0; k < 4; ++k) rounded[k] = nearest(scalar, static_cast<double>(p[k])) + 0.0;
  return rounded;
}

bool all_held(const auto& numbers, const Range& range) {
  return std::ranges::all_of(numbers, [&](double x) { return range.holds(x); });
}

bool is_in_range(const RotatedRectangle& rectangle, const Range& range) {
  return all_held(rectangle.center, range) && all_held(rectangle.size, range) &&
         std::ranges::min(rectangle.size) > 0 && range.holds(rectangle.angle_degrees) &&
         std::abs(rectangle.angle_degrees) <= most_degrees;
}

bool points_in_range(const auto& points, const Range& range, double most) {
  const auto is_small = [most](double x) { return std::abs(x) <= most; };
  return std::ranges::all_of(points, [&](const Vec4& p) {
    return all_held(p, range) && std::all_of(p.begin(), p.end() - 1, is_small);
  });
}

bool matrix_in_range(const Case& input, const Profile& profile) {
  const Range range = range_of(input.scalar);
  return points_in_range(*input.matrix, range, HUGE_VAL) &&
         points_in_range(input.world, range, profile.max_coordinate) &&
         (space_of(input).is_clip_space() ? gives_a_volume(*input.matrix, input.volume)
                                          : is_affine(*input.matrix));
}

bool corners_in_range(const Case& input, const Profile& profile) {
  const Volume& volume = input.volume;
  const Range range = range_of(input.scalar);
  if (!points_in_range(volume.corners, range, profile.max_coordinate)) return false;
  const double size = screen_size(input);
  if (size < range.least_largest) return false;
  if (space_of(volume).has_box())
    return std::ranges::equal(volume.corners[0], volume.corners[1], std::less_equal());
  if (const std::optional<RotatedRectangle>& rectangle = volume.clip_rectangle) {
    double farthest = 0;
    for (const Vec4& p : volume.corners)
      farthest = std::max({farthest, std::abs(p[0]), std::abs(p[1])});
    const double least = least_window_in_units * unit_roundoff(input.scalar) * farthest;
    if (!is_in_range(*rectangle, range) || std::ranges::min(rectangle->size) < least) return false;
  }
  return std::abs(twice_area_of(volume.corners)) > least_share_of_a_square * size * size &&
         (volume.clip_rectangle ||
          objection_to_window(mapped<Rational>(volume.corners, to_rational)).empty());
}

// A clipper that is sent any pose may undo it with a transpose, so it must be a rotation.
bool is_rigid(const Matrix& view, Scalar scalar) {
  for (std::size_t i = 0; i < 9; ++i) {
    const Vec4& a = view[i / 3];
    const Vec4& b = view[i % 3];
    const double expected = i / 3 == i % 3 ? 1 : 0;
    if (std::abs(a[0] * b[0] + a[1] * b[1] + a[2] * b[2] - expected) > 8 * unit_roundoff(scalar))
      return false;
  }
  return true;
}

bool lens_in_range(const Case& input, const Profile& profile) {
  const Lens& lens = input.volume.lens;
  const Range range = range_of(input.scalar);
  const auto is_slope = [](double x) { return x >= 0x1p-12 && x <= 0x1p12; };
  const auto is_distance = [&](double x) {
    return (x > 0 || lens.orthographic) && std::abs(x) <= profile.max_coordinate && range.holds(x);
  };
  if (!is_distance(lens.near_plane) ||
      (has_far_plane(lens) && !(is_distance(lens.far_plane) && lens.far_plane > lens.near_plane)))
    return false;
  if (lens.orthographic && !lens.sides) return false;
  if (lens.pinhole) {
    const auto [fx, fy, cx, cy, width, height] = *lens.pinhole;
    if (std::min({fx, fy, width, height}) <= 0) return false;
  }
  const std::array<double, 4> sides = sides_of(lens);
  for (std::size_t k = 0; k < 4; k += 2) {
    const double half = (sides[k + 1] - sides[k]) / 2;
    const double farthest = std::max(std::abs(sides[k]), std::abs(sides[k + 1]));
    const double width = lens.sides || lens.pinhole ? std::abs(half) : half;
    if (lens.orthographic ? width < range.least_largest : !is_slope(width) || !is_slope(farthest))
      return false;
  }
  const auto holds = [&](const auto& numbers) { return !numbers || all_held(*numbers, range); };
  if (!holds(lens.sides) || !holds(lens.pinhole) || !holds(lens.clip_plane)) return false;
  if (const std::optional<Vec4>& plane = lens.clip_plane;
      plane && *plane == Vec4{0, 0, 0, (*plane)[3]})
    return false;
  return !lens.view || (points_in_range(*lens.view, range, HUGE_VAL) && is_affine(*lens.view) &&
                        (profile.lens || is_rigid(*lens.view, input.scalar)));
}

bool fit_matrix(Case& input, const Profile& profile) {
  if (!profile.matrix) {
    if (is_solid(input.primitive)) return !input.matrix;
    if (input.matrix) drop_matrix_and_rectangle(input);
    return true;
  }
  if (!input.matrix) {
    input.matrix = identity_matrix;
    for (const Vertex& vertex : input.vertices) input.world.push_back(vertex.position);
  }
  if (profile.no_z) (*input.matrix)[2] = {};
  return input.world.size() == input.vertices.size() &&
         std::ranges::all_of(input.world, [](const Vec4& p) { return p[3] == 1; });
}

}  // namespace

void follow_given(Case& input) {
  if (!has_derived_vertices(input) && !input.volume.clip_rectangle) return;
  BasicCase<Wide> wide = map_numbers<Wide>(input, [](double x) { return Wide{x}; });
  derive(wide, [](const Wide& x) { return static_cast<double>(x); });
  const auto round_into = [&](std::vector<Vec4>& points, const std::vector<Point4<Wide>>& from) {
    points.clear();
    for (const Point4<Wide>& p : from) points.push_back(rounded_point(p, input.scalar));
  };
  round_into(input.volume.corners, wide.volume.corners);
  round_into(input.world, wide.world);
  input.vertices.resize(wide.vertices.size());
  for (std::size_t i = 0; i < wide.vertices.size(); ++i)
    input.vertices[i].position = rounded_point(wide.vertices[i].position, input.scalar);
}

bool follow_vertices(Case& input) {
  if (!has_derived_vertices(input) || is_solid(input.primitive)) return true;
  if (!is_finite(input)) return false;
  Case before = input;
  if (before.world.empty() && !before.rectangle) before.vertices.clear();
  follow_given(before);
  if (std::ranges::equal(before.vertices, input.vertices, {}, &Vertex::position, &Vertex::position))
    return true;
  input.rectangle.reset();
  if (input.primitive == Primitive::rectangle)
    input.primitive = primitive_of(input.vertices.size());
  if (!input.matrix) return true;

  std::map<Vec4, Vec4> known;
  for (std::size_t i = 0; i < before.world.size(); ++i)
    known.emplace(before.vertices[i].position, before.world[i]);
  const std::optional<BasicMatrix<Wide>> inverse = inverse_of(*input.matrix);
  input.world.clear();
  for (const Vertex& vertex : input.vertices) {
    const auto found = known.find(vertex.position);
    if (found == known.end() && !inverse) return false;
    input.world.push_back(found != known.end() ? found->second
                                               : point_before(*inverse, vertex.position));
  }
  return std::ranges::all_of(input.world, [](const Vec4& p) { return is_finite(p); });
}

bool has_odd_camera(const Case& input) {
  if (input.matrix && !inverse_of(*input.matrix)) return true;
  const Lens& lens = input.volume.lens;
  if (!lens.clip_plane) return false;
  const auto [a, b, c, d] = *lens.clip_plane;
  return (lens.left_handed ? c : -c) <= 0 || (!lens.orthographic && d >= 0);
}

SpelledOutLens::SpelledOutLens(const Case& input) {
  const Lens& lens = input.volume.lens;
  sides = mapped<double>(sides_of(lens), [&](double x) { return nearest_slope(input.scalar, x); });
  near_plane =
      lens.clip_plane.value_or(Vec4{0, 0, lens.left_handed ? 1.0 : -1.0, -lens.near_plane});
  view = lens.view.value_or(identity_matrix);
}

bool fit_given_form(Case& input, const Profile& profile) {
  Volume& volume = input.volume;
  if (is_solid(input.primitive)) turn_camera_into_matrix(input, profile);
  if (!fit_matrix(input, profile)) return false;
  if (is_solid(input.primitive)) return fit_solid_form(input, profile);
  // With a matrix, a rectangle is upright, and the matrix turns it. In a clip polygon, the polygon
  // is a rectangle too.
  const bool is_taken_whole = input.rectangle && has(profile.primitives, Primitive::rectangle) &&
                              (!input.matrix || input.rectangle->angle_degrees == 0) &&
                              (!space_of(volume).has_polygon() || volume.clip_rectangle);
  if (is_taken_whole) return true;
  input.rectangle.reset();
  volume.clip_rectangle.reset();
  if (input.primitive == Primitive::rectangle)
    input.primitive = primitive_of(input.vertices.size());
  if (profile.ccw_window && space_of(volume).has_polygon() && twice_area_of(volume.corners) < 0)
    std::reverse(volume.corners.begin() + 1, volume.corners.end());
  return true;
}

bool given_in_range(const Case& input, const Profile& profile) {
  const Space& space = space_of(input);
  const Range range = range_of(input.scalar);
  return (!input.rectangle || is_in_range(*input.rectangle, range)) &&
         (!is_solid(input.primitive) || solid_in_range(input)) &&
         (!input.matrix || matrix_in_range(input, profile)) &&
         (!space.has_corners() || corners_in_range(input, profile)) &&
         (!space.has_lens() || lens_in_range(input, profile)) &&
         (!is_derived(input) || rounding_scale(input) <= range.greatest);
}

}  // namespace clipcheck::detail
