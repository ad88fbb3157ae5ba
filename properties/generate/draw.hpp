// The random source and the tools that a family draws its vertices with, and the list of families.
//
// Never put two calls that take random numbers in one expression, except in a braced list. C++ does
// not fix their order, so the cases would differ between compilers.
#pragma once

#include <cmath>
#include <vector>

#include "generate/families.hpp"
#include "geometry/matrix.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {

/// s a + t b.
inline Vec4 combine(double s, const Vec4& a, double t, const Vec4& b) {
  return {s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2], s * a[3] + t * b[3]};
}

inline Vec4 times(double s, const Vec4& a) { return {s * a[0], s * a[1], s * a[2], s * a[3]}; }

/// Rotates the first three coordinates by a quaternion. That needs no sine, whose last bit differs
/// between maths libraries.
inline Vec4 turned(const Vec4& p, const Vec4& q) {
  const double scale = 2 / (q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  const auto cross = [&](const Vec4& v) {
    return Vec4{q[1] * v[2] - q[2] * v[1], q[2] * v[0] - q[0] * v[2], q[0] * v[1] - q[1] * v[0], 0};
  };
  return combine(1, p, scale, combine(q[3], cross(p), 1, cross(cross(p))));
}

/// Whether a primitive can have any number of vertices.
constexpr bool may_be_long(Primitive primitive) {
  return primitive == Primitive::polygon || has_parts(primitive);
}

/// A run of the mesh family lies within a stretch of this many cases.
constexpr std::uint64_t mesh_stretch = 1024;

/// Families draw in the cube of clip space. This says how that cube is mapped into a volume that
/// has no size of its own.
struct Placing {
  /// The size of the cube, in fixed point or among planes. For a camera, it is the distance of the
  /// cube's far face.
  double scale = 1;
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
  Setting setting;                            ///< a scene fills this in
  std::array<std::array<double, 2>, 3> uv{};  ///< where a scene's vertices are on their surface

  Scalar scalar = Scalar::f32;
  Convention convention = Convention::gl;

  std::size_t count = 3;  ///< of vertices, from 1 to 3
  Primitive primitive = Primitive::triangle;
  const Profile* profile = nullptr;
  Volume* volume = nullptr;
  bool is_own_volume = false;  ///< the profile does not fix it, so a family may change it
  Placing placing;
  std::array<int, 4> viewport{};  ///< for the family that aims at pixel centres

  /// How many binary digits of a coordinate matter.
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

  /// A small gap: zero, or any share of `size` from under an ulp up, so that some cases fall on
  /// each side of any epsilon.
  double slight(double size) {
    return one_in(4) ? 0 : either_sign(size * any_size(-digits() - 1, -4));
  }

  /// An angle in degrees: a right angle, a round one, or any.
  double angle() {
    return pick({90.0 * integer(-2, 2), 15.0 * integer(-12, 12), real(-180, 180), real(-180, 180)});
  }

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
    // Whole numbers are rounded later, once the points have been placed in their volume.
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
/// The axis along which a plane's normal is longest.
std::size_t main_axis(const Vec4& plane);
/// The largest size of coordinate that a whole number may have.
double most_whole(Scalar scalar, const Profile& profile);
double draw_fixed_point_scale(Draw& draw, const Profile& profile);
Lens draw_lens(Draw& draw, const Profile& profile);
std::vector<Vec4> draw_planes(Draw& draw, const Profile& profile);
Vec4 in_view(const Draw& draw, const Lens& lens, const Vec4& p);
Vec4 among_planes(const Draw& draw, const std::vector<Vec4>& planes, const Vec4& p);

// cameras.cpp

/// Makes a plain lens into any kind of camera, with or without a clip plane and a pose.
Lens vary_lens(Draw& draw, Lens lens);

/// A rotation about the origin.
Matrix any_rotation(Draw& draw);

// transforms.cpp

/// A turn, a scale that may be uneven or mirror, and a shift of a few times `size`.
Matrix any_model(Draw& draw, double size);

/// The lens's matrix, with any direction of depth that the profile allows.
Matrix any_projection(Draw& draw, const Lens& lens);

/// A matrix from world space to the space of a volume.
Matrix draw_matrix(Draw& draw, const Volume& volume);

/// Gives a case a matrix, and the place in the world that its vertices then come from. Returns
/// false if they have none.
bool put_in_the_world(Draw& draw, Case& input, const Matrix& matrix);

void set_before_a_camera(Draw& draw, Case& input);
void set_on_a_page(Draw& draw, Case& input);

// convex_windows.cpp

void draw_clip_polygon(Draw& draw, Volume& volume);
Vec4 in_polygon(const std::vector<Vec4>& corners, const Vec4& p);

/// Replaces the triangle that a family has drawn in 2D with a rectangle about as large.
void make_rectangle(Draw& draw, Case& input);

Points many_sides(Draw& draw);
void cover_the_window(Draw& draw, Case& input);
void share_an_edge(Draw& draw, Case& input);
void share_a_corner(Draw& draw, Case& input);

// volumes.cpp
/// A window comes with finite sides, so that points can be placed in it. `open_sides` may later
/// move some of them to infinity.
Volume draw_volume(Draw& draw, const Profile& profile);
void open_sides(Draw& draw, Volume& volume, const Profile& profile);
/// Takes a point of clip space to the same place in a 2D or 3D volume.
Vec4 placed(const Draw& draw, const Volume& volume, const Vec4& p);
void add_planes(Draw& draw, Case& input, std::size_t most);
/// Planes that depend on `run` alone, so that the triangles of a mesh share them.
void add_shared_planes(Draw& run, Case& input, std::size_t most);

}  // namespace clipcheck::detail
