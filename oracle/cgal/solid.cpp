#include "solid.hpp"

#include <algorithm>

namespace clipcheck::detail::cgal {
namespace {

using Place = Kernel::Point_3;
using Face = Kernel::Plane_3;
using Faces = std::vector<Face>;

Number value_at(const Face& face, const Place& p) {
  return face.a() * p.x() + face.b() * p.y() + face.c() * p.z() + face.d();
}

Number squared_size(const Place& p) { return (p - CGAL::ORIGIN).squared_length(); }

// The corners of the region in which the other planes meet one plane.
void add_corners_in(const Face& face, const Faces& all, std::vector<Place>& found) {
  const Place origin = face.point();
  const Kernel::Vector_3 s = face.base1();
  const Kernel::Vector_3 t = face.base2();
  std::vector<Kernel::Line_2> lines;
  for (const Face& other : all) {
    const Kernel::Vector_3 normal = other.orthogonal_vector();
    const Kernel::Line_2 line(normal * s, normal * t, value_at(other, origin));
    if (line.is_degenerate() && line.c() < 0) return;
    if (!line.is_degenerate()) lines.push_back(line);
  }
  for (const Kernel::Point_2& p : corners_of_region(std::move(lines)))
    found.push_back(origin + p.x() * s + p.y() * t);
}

std::vector<Place> corners_in_cube(const Faces& planes) {
  Faces faces{{1, 0, 0, 1},  {-1, 0, 0, 1}, {0, 1, 0, 1},
              {0, -1, 0, 1}, {0, 0, 1, 1},  {0, 0, -1, 1}};
  for (const Face& plane : planes) {
    const Number reach = CGAL::abs(plane.a()) + CGAL::abs(plane.b()) + CGAL::abs(plane.c());
    if (plane.d() < -reach) return {};
    if (plane.d() < reach) faces.push_back(plane);
  }
  std::vector<Place> found;
  for (const Face& face : faces) add_corners_in(face, faces, found);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::optional<Place> common_point(const Face& p, const Face& q, const Face& r) {
  const auto across = [](const Face& a, const Face& b) {
    return CGAL::cross_product(a.orthogonal_vector(), b.orthogonal_vector());
  };
  const Number volume = p.orthogonal_vector() * across(q, r);
  if (volume == 0) return std::nullopt;
  return CGAL::ORIGIN -
         (p.d() * across(q, r) + q.d() * across(r, p) + r.d() * across(p, q)) / volume;
}

// The point of the unit ball that is inside the planes and nearest to the centre. It is the centre,
// or the nearest point of one plane, of the line of two, or of three. So all of those are tried.
std::optional<Place> nearest_in_ball(const Faces& planes) {
  Faces cuts;
  for (const Face& plane : planes) {
    const Number reach_squared = plane.orthogonal_vector().squared_length();
    if (plane.d() < 0 && CGAL::square(plane.d()) > reach_squared) return std::nullopt;
    if (plane.d() < 0 || CGAL::square(plane.d()) < reach_squared) cuts.push_back(plane);
  }
  std::optional<Place> best;
  const auto offer = [&](const std::optional<Place>& p) {
    if (!p || squared_size(*p) > (best ? squared_size(*best) : Number(1))) return;
    if (std::ranges::none_of(cuts, [&](const Face& cut) { return cut.has_on_negative_side(*p); }))
      best = p;
  };
  const Place centre = CGAL::ORIGIN;
  offer(centre);
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    offer(cuts[i].projection(centre));
    for (std::size_t j = 0; j < i; ++j) {
      const Face square_to_both(
          centre, CGAL::cross_product(cuts[i].orthogonal_vector(), cuts[j].orthogonal_vector()));
      offer(common_point(cuts[i], cuts[j], square_to_both));
      for (std::size_t k = 0; k < j; ++k) offer(common_point(cuts[i], cuts[j], cuts[k]));
    }
  }
  return best;
}

}  // namespace

Solid::Solid(const Case& input)
    : frame_{point_of_solid(input, {1, 0, 0}), point_of_solid(input, {0, 1, 0}),
             point_of_solid(input, {0, 0, 1}), point_of_solid(input, {0, 0, 0})} {
  for (const auto& plane : planes_from_given(input))
    planes_.push_back(in_cube([&](const Point& p) { return plane.distance<Number>(Corner{p}); }));
  for (const Place& place : corners_in_cube(planes_))
    corners_.push_back(point_of_solid(input, place));
}

Face Solid::in_cube(const std::function<Number(const Point&)>& function) const {
  const Number d = function(frame_[3]);
  return {function(frame_[0]) - d, function(frame_[1]) - d, function(frame_[2]) - d, d};
}

bool Solid::sphere_is_visible() const { return nearest_in_ball(planes_).has_value(); }

// A point inside the ball can move a little toward any corner, and still be visible.
bool Solid::sphere_passes(const std::function<Number(const Point&)>& function) const {
  Faces planes = planes_;
  planes.push_back(in_cube(function));
  const std::optional<Place> nearest = nearest_in_ball(planes);
  if (!nearest) return false;
  if (value_at(planes.back(), *nearest) > 0) return true;
  return squared_size(*nearest) < 1 &&
         std::ranges::any_of(corners_, [&](const Point& p) { return function(p) > 0; });
}

}  // namespace clipcheck::detail::cgal
