// What a family draws its vertices with.
//
// Two calls that take random numbers never share an expression, outside a braced list: C++ leaves
// their order open, and the cases would differ between compilers.
#pragma once

#include <cmath>
#include <vector>

#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// s a + t b.
inline Vec4 combine(double s, const Vec4& a, double t, const Vec4& b) {
  return {s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2], s * a[3] + t * b[3]};
}

inline Vec4 times(double s, const Vec4& a) { return {s * a[0], s * a[1], s * a[2], s * a[3]}; }

/// Turns the first three coordinates by a quaternion, which needs no sine and so no maths library.
inline Vec4 turned(const Vec4& p, const Vec4& q) {
  const double scale = 2 / (q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  const auto cross = [&](const Vec4& v) {
    return Vec4{q[1] * v[2] - q[2] * v[1], q[2] * v[0] - q[0] * v[2], q[0] * v[1] - q[1] * v[0], 0};
  };
  return combine(1, p, scale, combine(q[3], cross(p), 1, cross(cross(p))));
}

/// A run of the mesh family lies within a stretch of this many cases.
constexpr std::uint64_t mesh_stretch = 1024;

/// How the cube that families draw in is carried into a volume that gives it no size.
struct Placing {
  double scale = 1;  ///< of fixed point, or among planes; for a camera, the far face's distance
  std::size_t first_plane = 0;
  bool done = false;  ///< the family has drawn in the volume's own coordinates
  double fill = 0;    ///< if not 0, the largest coordinate is this share of the largest allowed
};

class Draw : public Random {
 public:
  Draw(std::uint64_t run_seed, std::uint64_t place)
      : Random(run_seed, place), seed(run_seed), index(place) {}

  std::uint64_t seed, index;
  std::optional<StatedScene> stated;          ///< for the family of the user's own scene
  Setting setting;                            ///< a scene sets this,
  std::array<std::array<double, 2>, 3> uv{};  ///< and where its vertices are on their surface

  Scalar scalar = Scalar::f32;
  Convention convention = Convention::gl;

  std::size_t count = 3;  ///< of vertices, from 1 to 3
  Primitive primitive = Primitive::triangle;
  const Profile* profile = nullptr;
  Volume* volume = nullptr;
  bool is_own_volume = false;  ///< the profile does not fix it, so a family may change it
  Placing placing;
  std::array<int, 4> viewport{};  ///< for the family that aims at pixel centres

  [[nodiscard]] int digits() const {
    if (is_fixed_point(scalar, convention)) return std::max(13, std::ilogb(placing.scale) + 1);
    return scalar == Scalar::f32 ? 24 : is_whole(scalar) ? 39 : 53;
  }

  double power_of_two(int low, int high) { return std::ldexp(1, integer(low, high)); }

  /// A number from 2^low to 2^(high + 1), as likely in each octave.
  double any_size(int low, int high) {
    const double mantissa = real(1, 2);
    return mantissa * power_of_two(low, high);
  }

  double either_sign(double x) { return sign() * x; }

  /// The point that lands at (x, y, z) in the cube from -1 to 1, whatever the depth convention.
  [[nodiscard]] Vec4 from_cube(double x, double y, double z, double w) const {
    const auto [low, high] = depth_range(convention);
    return rounded({x * w, y * w, (low + (high - low) * (z + 1) / 2) * w, w});
  }

  /// A point in front of the eye, within `spread` half-widths of the middle of the volume.
  Vec4 point(double spread) {
    const Vec4 r{real(-spread, spread), real(-spread, spread), real(-spread, spread),
                 real(0.25, 4)};
    return from_cube(r[0], r[1], r[2], r[3]);
  }

  /// Like point(), with so few digits that sums and small multiples are exact.
  Vec4 dyadic_point(int spread) {
    const auto eighths = [&] { return integer(-8 * spread, 8 * spread) / 8.0; };
    const Vec4 r{eighths(), eighths(), eighths(), pick({0.5, 1.0, 1.0, 2.0, 3.0})};
    return from_cube(r[0], r[1], r[2], r[3]);
  }

  template <class Make>
  Points each(Make make) {
    Points points(count);
    for (Vec4& p : points) p = make();
    return points;
  }

  /// Moves a point along one axis onto a plane, numbered as in an outcode.
  void put_on_plane(Vec4& p, std::size_t plane) const {
    const int bound = plane < 4 ? (plane % 2 == 0 ? -1 : 1) : depth_range(convention)[plane % 2];
    p[plane / 2] = bound * p[3] + 0.0;
  }

  /// Moves one coordinate by a few ulps. A zero moves by ulps of w.
  void nudge(Vec4& p, std::size_t axis) {
    const double size = p[axis] != 0 ? p[axis] : p[3];
    if (size != 0) p[axis] += std::ldexp(integer(-4, 4), std::ilogb(size) + 1 - digits());
  }

  [[nodiscard]] Vec4 rounded(Vec4 p) const {
    // Whole numbers come later, once the points are in a window.
    for (double& x : p) x = is_whole(scalar) ? x : nearest(scalar, x);
    return p;
  }
};

// ordinary.cpp
Points generic(Draw& draw);
Points inside(Draw& draw);
Points camera(Draw& draw);
Points grid(Draw& draw);
Points many_corners(Draw& draw);

// planes.cpp
Points on_plane(Draw& draw);
Points near_plane(Draw& draw);
Points through_corner(Draw& draw);
Points in_plane(Draw& draw);

// singular.cpp
Points w_signs(Draw& draw);
Points apex(Draw& draw);
Points sliver(Draw& draw);
Points wide(Draw& draw);
Points extreme_scale(Draw& draw);
Points any_bits(Draw& draw);
Points limits(Draw& draw);
Points overflow(Draw& draw);

// windows.cpp
Points lattice(Draw& draw);
Points thin_window(Draw& draw);

// images.cpp
Points horizon(Draw& draw);
Points margin(Draw& draw);
Points pixel_centres(Draw& draw);

// long_shapes.cpp
Points long_shape(Draw& draw);

// ranges.cpp
Points far_window(Draw& draw);
Points everyday(Draw& draw);
void scale_to_an_end(Draw& draw, Case& input);

// shallow.cpp
void lay_along_a_plane(Draw& draw, Case& input);
Points past_a_corner(Draw& draw);
void graze_a_corner(Draw& draw, Case& input);

// bent.cpp
Points bent_quad(Draw& draw);

// shapes.cpp
/// Gives a case the vertices of its primitive, made from what a family draws.
void add_vertices(Draw& draw, const Family& family, Case& input, const Profile& profile);

// scenes.cpp
Points scene(Draw& draw);
Points mesh(Draw& draw);

// attributes.cpp
void add_attributes(Draw& draw, Case& input, const Profile& profile, Family::Kind kind);

// polygons.cpp
using Outline2d = std::vector<std::array<double, 2>>;
/// Each (s, t) of a shape becomes a + s (b - a) + t (c - a), for the triangle (a, b, c).
Points in_plane(const Outline2d& shape, const Points& triangle);
/// The point of a square of this radius that is `turn` of the way round it, from 0 to 4.
std::array<double, 2> on_square(double turn, double radius);
Points convex_around(Draw& draw, const Points& triangle);
Points concave_around(Draw& draw, const Points& triangle);

// spaces.cpp
/// The one of x, y and z that a plane's normal has most of.
std::size_t main_axis(const Vec4& plane);
/// The largest size of coordinate that a whole number may have.
double most_whole(Scalar scalar, const Profile& profile);
double draw_fixed_point_scale(Draw& draw, const Profile& profile);
Lens draw_lens(Draw& draw, const Profile& profile);
std::vector<Vec4> draw_planes(Draw& draw, const Profile& profile);
Vec4 in_view(const Draw& draw, const Lens& lens, const Vec4& p);
Vec4 among_planes(const Draw& draw, const std::vector<Vec4>& planes, const Vec4& p);

// volumes.cpp
/// A window is finite until `open_sides`.
Volume draw_volume(Draw& draw, const Profile& profile);
void open_sides(Draw& draw, Volume& volume, const Profile& profile);
/// Takes a point of clip space to the same place in a 2D or 3D volume.
Vec4 placed(const Draw& draw, const Volume& volume, const Vec4& p);
void add_planes(Draw& draw, Case& input, std::size_t most);
/// Planes that depend on `run` alone, so that the triangles of a mesh share them.
void add_shared_planes(Draw& run, Case& input, std::size_t most);

}  // namespace clipcheck::detail
