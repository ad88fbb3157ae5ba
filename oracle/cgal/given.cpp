// The vertices and the planes of a case, from the numbers that a clipper is given. The oracle
// writes down the coefficients of each plane. Here CGAL lays each plane through corners of the
// volume, so the two share no formula. They share only the cosine and sine of an angle, which are a
// definition.
#include <CGAL/Aff_transformation_2.h>
#include <CGAL/Aff_transformation_3.h>

#include <numeric>

#include "problem.hpp"

namespace clipcheck::detail::cgal {
namespace {

using Point_2 = Kernel::Point_2;
using Point_3 = Kernel::Point_3;

Point exactly(const Vec4& p) { return {p[0], p[1], p[2], p[3]}; }

std::vector<Point_2> outline_of(const RotatedRectangle& rectangle) {
  const auto [cosine, sine] = cosine_and_sine<Rational>(
      rectangle.angle_degrees, [](const Rational& x) { return round_to(Scalar::f64, x); });
  const Kernel::Aff_transformation_2 turn(CGAL::ROTATION, from_rational(sine),
                                          from_rational(cosine));
  const Point_2 center(rectangle.center[0], rectangle.center[1]);
  const Kernel::Vector_2 x = turn(Kernel::Vector_2(rectangle.size[0], 0.0)) / 2;
  const Kernel::Vector_2 y = turn(Kernel::Vector_2(0.0, rectangle.size[1])) / 2;
  return {center - x - y, center + x - y, center + x + y, center - x + y};
}

void add_plane(Planes& planes, const Kernel::Plane_3& plane) {
  planes.push_back({PlaneRole::user, {plane.a(), plane.b(), plane.c(), plane.d()}});
}

// The mean of a convex polygon's corners is inside it, whichever way they turn.
void add_polygon(Planes& planes, const Volume& volume) {
  std::vector<Point_2> corners;
  for (const Vec4& p : volume.corners) corners.emplace_back(p[0], p[1]);
  if (volume.clip_rectangle) corners = outline_of(*volume.clip_rectangle);
  Point_2 mean = CGAL::ORIGIN;
  for (const Point_2& p : corners) mean += (p - CGAL::ORIGIN) / static_cast<int>(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Kernel::Line_2 edge(corners[i], corners[(i + 1) % corners.size()]);
    if (edge.has_on_negative_side(mean)) edge = edge.opposite();
    add_plane(planes, {edge.a(), edge.b(), 0, edge.c()});
  }
}

void add_box(Planes& planes, const Vec4& low, const Vec4& high) {
  for (const Kernel::Vector_3& axis : {Kernel::Vector_3(1, 0, 0), {0, 1, 0}, {0, 0, 1}}) {
    add_plane(planes, {Point_3(low[0], low[1], low[2]), axis});
    add_plane(planes, {Point_3(high[0], high[1], high[2]), -axis});
  }
}

// The point of view space that is `depth` in front of the eye, and is seen at the shares s and t of
// the way across the image.
Point_3 seen_at(const Lens& lens, const Number& s, const Number& t, const Number& depth) {
  if (lens.pinhole) {
    const auto [fx, fy, cx, cy, width, height] = *lens.pinhole;
    return {(s * width - cx) * depth / fx, (t * height - cy) * depth / fy, depth};
  }
  const Number z = lens.left_handed ? depth : -depth;
  if (!lens.sides)
    return {(2 * s - 1) * lens.x_slope * depth, (2 * t - 1) * lens.y_slope * depth, z};
  const auto [left, right, bottom, top] = *lens.sides;
  const Number spread = lens.orthographic ? Number(1) : depth / lens.near_plane;
  return {((1 - s) * left + s * right) * spread, ((1 - t) * bottom + t * top) * spread, z};
}

Kernel::Aff_transformation_3 view_to_world(const Lens& lens) {
  if (!lens.view) return CGAL::IDENTITY;
  const auto [x, y, z, w] = mapped<Number>(*lens.view, [](double n) { return Number(n); });
  return Kernel::Aff_transformation_3(x[0], x[1], x[2], x[3], y[0], y[1], y[2], y[3], z[0], z[1],
                                      z[2], z[3], w[3])
      .inverse();
}

void add_camera(Planes& planes, const Lens& lens) {
  const Kernel::Aff_transformation_3 to_world = view_to_world(lens);
  const auto add = [&](const Point_3& a, const Point_3& b, const Point_3& c, const Point_3& kept) {
    const Kernel::Plane_3 plane(to_world(a), to_world(b), to_world(c));
    add_plane(planes, plane.has_on_positive_side(to_world(kept)) ? plane : plane.opposite());
  };
  const auto at = [&](int s, int t, const Number& depth) { return seen_at(lens, s, t, depth); };
  for (const int side : {0, 1}) {
    add(at(side, 0, 1), at(side, 1, 1), at(side, 0, 2), at(1 - side, 0, 1));
    add(at(0, side, 1), at(1, side, 1), at(0, side, 2), at(0, 1 - side, 1));
  }
  const auto add_across = [&](const Number& depth, int inward) {
    add(at(0, 0, depth), at(1, 0, depth), at(0, 1, depth), at(0, 0, depth + inward));
  };
  if (lens.orthographic || lens.far_plane != 0) add_across(lens.far_plane, -1);
  if (!lens.clip_plane) return add_across(lens.near_plane, 1);
  const auto [a, b, c, d] = exactly(*lens.clip_plane);
  const Kernel::Plane_3 oblique(a, b, c, d);
  const Point_3 p = oblique.point();
  add(p, p + oblique.base1(), p + oblique.base2(), p + oblique.orthogonal_vector());
}

Point image_of(const std::optional<BasicMatrix<double>>& matrix, const Point& p) {
  Point image = p;
  for (std::size_t row = 0; matrix && row < 4; ++row)
    image[row] = std::inner_product(p.begin(), p.end(), (*matrix)[row].begin(), Number(0));
  return image;
}

// The point is measured against two corners of the image, at the point's own depth.
std::array<Ratio, 3> place_in_camera(const Lens& lens, const Point& world) {
  const Point p = image_of(lens.view, world);
  const Number depth = lens.left_handed ? p[2] : -p[2];
  const auto across = [&](int k, int first) -> Ratio {
    const auto side = [&](int share, const Number& at) {
      return seen_at(lens, share, share, at)[k];
    };
    const Number from = side(first, depth);
    const Number to = side(1 - first, depth);
    const int way = side(first, 1) < side(1 - first, 1) ? 1 : -1;
    return {way * (2 * p[k] - from - to), way * (to - from)};
  };
  // A pinhole camera's image starts at the top.
  return {across(0, 0), across(1, lens.pinhole ? 1 : 0), {depth, 1}};
}

}  // namespace

Point point_of_solid(const Case& solid, const Kernel::Point_3& place) {
  Point p{0, 0, 0, 1};
  for (int k = 0; k < 3; ++k) {
    p[k] =
        solid.sphere
            ? Number(solid.sphere->center[k] + place[k] * solid.sphere->radius)
            : Number(((1 - place[k]) * solid.box->min[k] + (1 + place[k]) * solid.box->max[k]) / 2);
  }
  return image_of(solid.matrix, image_of(solid.model, p));
}

std::array<Ratio, 3> place_on_screen(const Volume& volume, const Point& p) {
  const auto& [x, y, z, w] = p;
  if (volume.convention == Convention::view) return place_in_camera(volume.lens, p);
  if (volume.convention == Convention::frustum) return {{{x, -z}, {y, -z}, {-z, 1}}};
  return {{{x, w}, {y, w}, {z, w}}};
}

std::vector<Corner> vertices_from_given(const Case& input) {
  const std::vector<Point_2> outline =
      input.rectangle ? outline_of(*input.rectangle) : std::vector<Point_2>();
  std::vector<Corner> vertices;
  for (std::size_t i = 0; i < input.vertices.size(); ++i) {
    const Vertex& vertex = input.vertices[i];
    const Point given = input.rectangle
                            ? Point{outline.at(i).x(), outline.at(i).y(), 0, 1}
                            : exactly(input.matrix ? input.world.at(i) : vertex.position);
    Corner& made = vertices.emplace_back(image_of(input.matrix, given));
    made.attributes.assign(vertex.attributes.begin(), vertex.attributes.end());
  }
  return vertices;
}

Planes planes_from_given(const Case& input) {
  const Volume& volume = input.volume;
  Planes planes;
  if (volume.convention == Convention::clip_polygon) add_polygon(planes, volume);
  if (volume.convention == Convention::clip_box)
    add_box(planes, volume.corners.at(0), volume.corners.at(1));
  if (volume.convention == Convention::view) add_camera(planes, volume.lens);
  // The coefficients of every other plane are among the numbers of the case.
  Case rest{.scalar = input.scalar, .volume = volume, .roles = input.roles};
  if (!planes.empty()) rest.volume.convention = Convention::planes;
  for (const HalfSpace& plane : planes_of(rest))
    planes.push_back(
        {plane.role, exactly(plane.normal), plane.offset, plane.attribute, plane.open});
  return planes;
}

}  // namespace clipcheck::detail::cgal
