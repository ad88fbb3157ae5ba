#include "judge/viewing.hpp"

#include <algorithm>
#include <cmath>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "model/random.hpp"

#include "geometry/patch.hpp"

namespace clipcheck::detail {
namespace {

using Rows = std::array<Vec4, 4>;

Vec4 magnitudes(const Vec4& p) {
  return {std::abs(p[0]), std::abs(p[1]), std::abs(p[2]), std::abs(p[3])};
}

Vec4 image_of(const Rows& m, const Vec4& p) {
  return {dot(m[0], p), dot(m[1], p), dot(m[2], p), dot(m[3], p)};
}

Vec4 lerp(Vec4 a, const Vec4& b, double t) {
  for (std::size_t k = 0; k < 4; ++k) a[k] += t * (b[k] - a[k]);
  return a;
}

double entry_as_double(const Rational& x) { return round_to(Scalar::f64, x); }

double size_of_entry(const Rational& x) { return std::abs(entry_as_double(x)); }

template <class Convert>
Rows rows_of(const ExactMatrix& m, Convert convert) {
  Rows rows{};
  for (std::size_t i = 0; i < 16; ++i) rows[i / 4][i % 4] = convert(m[i / 4][i % 4]);
  return rows;
}

// The planes of the camera's volume in eye space, from its geometry and not from any matrix.
std::vector<ExactPoint> eye_planes(const ExactCamera& camera) {
  std::vector<ExactPoint> planes{{0, 0, -1, -camera.near}};
  if (camera.far) planes.push_back({0, 0, 1, *camera.far});
  if (camera.far < camera.near && camera.far)
    planes = {{0, 0, 1, camera.near}, {0, 0, -1, -*camera.far}};
  const std::array sides{std::minmax(camera.left, camera.right),
                         std::minmax(camera.bottom, camera.top)};
  for (std::size_t i = 0; i < 4; ++i) {
    const Rational sign = i % 2 == 0 ? 1 : -1;
    const Rational& side = i % 2 == 0 ? sides.at(i / 2).first : sides.at(i / 2).second;
    ExactPoint& plane = planes.emplace_back();
    plane[i / 2] = sign;
    plane[camera.perspective ? 2 : 3] = sign * (camera.perspective ? side / camera.near : -side);
  }
  return planes;
}

}  // namespace

/// A projection and three points of eye space.
class ViewingTrial {
 public:
  ViewingTrial(const Projection& tested, const ExactMatrix& exact)
      : clipper(tested),
        planes(eye_planes(tested.camera)),
        expected(rows_of(exact, entry_as_double)),
        sizes(rows_of(exact, size_of_entry)),
        inverse_sizes(rows_of(*inverse(exact), size_of_entry)) {}

  const Projection& clipper;
  std::vector<ExactPoint> planes;
  Rows expected;
  Rows sizes;  ///< the magnitudes of its entries
  Rows inverse_sizes;
  std::array<Vec4, 3> points{};

  /// How far each clip coordinate of p, or of the three points, may be off.
  [[nodiscard]] Vec4 tolerance(const Vec4& p = {}) const {
    Vec4 size = magnitudes(p);
    for (const Vec4& point : points)
      std::ranges::transform(size, magnitudes(point), size.begin(), std::plus());
    Vec4 bound = image_of(sizes, size);
    // An entry that should be small may have been found as a difference of larger ones.
    for (double& x : bound) x = clipper.precision * (x + bound[3]);
    return bound;
  }

  [[nodiscard]] bool same(const Vec4& a, const Vec4& b) const {
    const Vec4 bound = tolerance();
    return std::ranges::all_of(std::array<std::size_t, 4>{0, 1, 2, 3},
                               [&](std::size_t k) { return std::abs(a[k] - b[k]) <= bound[k]; });
  }

  [[nodiscard]] bool is_inside(const Vec4& clip) const {
    return std::ranges::all_of(
        planes_of(Case{.volume = {clipper.convention}}), [&](const HalfSpace& plane) {
          return dot(plane.normal, clip) >= -dot(magnitudes(plane.normal), tolerance());
        });
  }

  /// The sign of a / w_a - b / w_b on one axis, or 0 where the tolerance could change it.
  [[nodiscard]] int order(std::size_t axis, const Vec4& a, const Vec4& b) const {
    const Vec4 p = clipper.point(a);
    const Vec4 q = clipper.point(b);
    const auto doubt = [&](const Vec4& eye, const Vec4& clip) {
      const Vec4 bound = tolerance(eye);
      return (bound[axis] + bound[3] * std::abs(clip[axis] / clip[3])) / std::abs(clip[3]);
    };
    const double gap = p[axis] / p[3] - q[axis] / q[3];
    return !(std::abs(gap) > doubt(a, p) + doubt(b, q)) ? 0 : gap > 0 ? 1 : -1;
  }

  /// The way that depth runs from near to far.
  [[nodiscard]] int depth_direction() const {
    const bool descending = (depth_range(clipper.convention)[1] == 0) != clipper.camera.reversed_z;
    const bool backwards = clipper.camera.far && *clipper.camera.far < clipper.camera.near;
    return descending != backwards ? -1 : 1;
  }

  /// The first point, moved to a depth.
  [[nodiscard]] Vec4 at_depth(double z) const { return {points[0][0], points[0][1], z, 1}; }
};

namespace {

// The two ends of what the oracle keeps of a segment, as values of t.
std::vector<double> visible_ends(ExactCase segment) {
  segment.vertices[0].attributes.emplace_back(0);
  segment.vertices[1].attributes.emplace_back(1);
  std::vector<double> ends;
  for (const ExactVertex& end : clip_reference(segment).vertices)
    ends.push_back(entry_as_double(end.attributes.back()));
  return ends;
}

bool plans_agree(const ViewingTrial& trial) {
  const auto& [a, b, c] = trial.points;
  const Case mapped{.volume = {trial.clipper.convention},
                    .vertices = {{trial.clipper.point(a)}, {trial.clipper.point(b)}}};
  if (!is_finite(mapped)) return false;

  // Plan A clips in eye space, and plan B in clip space. To get plan A from the oracle, the segment
  // is put at the volume's centre, and the eye's planes are given as clip distances.
  ExactCase in_eye_space{.vertices = {{{0, 0, 0, 1}}, {{0, 0, 0, 2}}}};
  for (const ExactPoint& plane : trial.planes) {
    in_eye_space.roles.push_back(Role::clip_distance);
    for (std::size_t i = 0; i < 2; ++i) {
      const ExactPoint p = to_exact({.vertices = {{trial.points.at(i)}}}).vertices[0].position;
      in_eye_space.vertices[i].attributes.push_back(transform({plane}, p)[0]);
    }
  }
  const auto kept_by_b = [&](double t) {
    return trial.is_inside(lerp(mapped.vertices[0].position, mapped.vertices[1].position, t));
  };
  const auto kept_by_a = [&](double t) {
    return trial.is_inside(image_of(trial.expected, lerp(trial.points[0], trial.points[1], t)));
  };
  return std::ranges::all_of(visible_ends(in_eye_space), kept_by_b) &&
         std::ranges::all_of(visible_ends(to_exact(mapped)), kept_by_a);
}

bool matches_camera(const ViewingTrial& trial) {
  return trial.same(trial.clipper.point(trial.points[0]),
                    image_of(trial.expected, trial.points[0]));
}

bool keeps_lines(const ViewingTrial& trial) {
  const auto& [a, b, c] = trial.points;
  const auto& image = trial.clipper.point;
  return trial.same(image(lerp(a, b, 0.25)), lerp(image(a), image(b), 0.25));
}

bool keeps_planes(const ViewingTrial& trial) {
  const auto& [a, b, c] = trial.points;
  const auto& image = trial.clipper.point;
  return trial.same(image(lerp(lerp(a, b, 0.5), c, 0.25)),
                    lerp(lerp(image(a), image(b), 0.5), image(c), 0.25));
}

bool keeps_depth_order(const ViewingTrial& trial) {
  const Vec4& a = trial.points[0];
  const Vec4& b = trial.points[1];
  if (a[2] >= 0 || b[2] >= 0) return true;
  return trial.order(2, a, b) != (a[2] < b[2] ? -1 : 1) * trial.depth_direction();
}

bool makes_sight_lines_parallel(const ViewingTrial& trial) {
  const Vec4& a = trial.points[0];
  const Vec4 b = trial.clipper.camera.perspective ? Vec4{2 * a[0], 2 * a[1], 2 * a[2], 1}
                                                  : trial.at_depth(2 * a[2]);
  return a[2] >= 0 || (trial.order(0, a, b) == 0 && trial.order(1, a, b) == 0);
}

bool sends_eye_plane_to_infinity(const ViewingTrial& trial) {
  return !trial.clipper.camera.perspective ||
         std::abs(trial.clipper.point(trial.at_depth(0))[3]) <= trial.tolerance()[3];
}

bool rejects_what_is_behind(const ViewingTrial& trial) {
  const ExactCamera& camera = trial.clipper.camera;
  if (!camera.perspective) return true;
  const Vec4 behind = trial.at_depth(std::abs(trial.points[0][2]) + entry_as_double(camera.near));
  const Vec4 far = camera.far ? trial.at_depth(-entry_as_double(*camera.far)) : Vec4{0, 0, -1, 0};
  return trial.order(2, behind, far) != -trial.depth_direction() &&
         trial.clipper.point(behind)[3] < 0 &&
         clip_exact(
             {.volume = {trial.clipper.convention}, .vertices = {{trial.clipper.point(behind)}}})
             .vertices.empty();
}

// The second point serves as a plane's coefficients.
bool moves_normals_rightly(const ViewingTrial& trial) {
  if (!trial.clipper.plane) return true;
  const auto& [p, plane, unused] = trial.points;
  const double bound = 4 * dot(magnitudes(plane), image_of(trial.inverse_sizes, trial.tolerance()));
  return std::abs(dot(trial.clipper.plane(plane), trial.clipper.point(p)) - dot(plane, p)) <= bound;
}

constexpr std::array<ViewingProperty, 9> viewing_table{{
    {"camera-match", "Points land where the camera and the convention put them.", matches_camera},
    {"plan-a-plan-b", "Clipping in eye space and then mapping equals mapping and then clipping.",
     plans_agree},
    {"lines", "Lines stay lines, and a point between two others stays between them.", keeps_lines},
    {"planes", "Planes stay planes.", keeps_planes},
    {"depth-order", "Of two points in front of the eye, the farther gets the farther depth.",
     keeps_depth_order},
    {"sight-lines", "Lines through the eye become parallel.", makes_sight_lines_parallel},
    {"eye-plane", "The plane of the eye goes to infinity, w = 0.", sends_eye_plane_to_infinity},
    {"behind-the-eye", "Points behind the eye land beyond the far plane, and are still rejected.",
     rejects_what_is_behind},
    {"normals", "Planes and normals go by the inverse transpose.", moves_normals_rightly},
}};

// Near the volume at any depth, or behind the eye.
Vec4 draw_point(Random& random, const ExactCamera& camera) {
  const double near = entry_as_double(camera.near);
  const double far = camera.far ? entry_as_double(*camera.far) : 1e6 * near;
  double distance = random.pick(
      {near * random.real(0.5, 4), far * random.real(0.5, 1.5), random.real(near, far)});
  const double spread = camera.perspective ? distance / near : 1;
  const auto across = [&](const Rational& low, const Rational& high) {
    return spread * (entry_as_double(low) + entry_as_double(high - low) * random.real(-0.25, 1.25));
  };
  if (random.one_in(8)) distance = -distance;
  Vec4 p{across(camera.left, camera.right), across(camera.bottom, camera.top), -distance, 1};
  for (double& x : p) x = static_cast<float>(x);
  return p;
}

}  // namespace

std::span<const ViewingProperty> viewing_properties() { return viewing_table; }

std::vector<ViewingFailure> check_viewing(const Projection& projection, std::uint64_t seed,
                                          std::size_t trials) {
  ViewingTrial trial(projection, clipcheck::projection(projection.camera, projection.convention));
  std::vector<ViewingFailure> failures;
  for (const ViewingProperty& property : viewing_table) {
    Random random(seed, 0);
    for (std::size_t i = 0; i < trials; ++i) {
      for (Vec4& p : trial.points) p = draw_point(random, projection.camera);
      if (property.holds(trial)) continue;
      failures.push_back({&property, trial.points});
      break;
    }
  }
  return failures;
}

}  // namespace clipcheck::detail
