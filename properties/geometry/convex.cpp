#include "geometry/convex.hpp"

#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {

std::string objection_to_window(const std::vector<Point4<Rational>>& corners) {
  const std::size_t n = corners.size();
  if (n < 3) return "it has fewer than three corners";
  const int turn = twice_area_of(corners).sign();
  std::size_t changes_of_course = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const Point4<Rational>& a = corners[(i + n - 1) % n];
    const Point4<Rational>& b = corners[i];
    const Point4<Rational>& c = corners[(i + 1) % n];
    const int bend = Rational((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])).sign();
    const bool turns_back = (a < b) != (b < c);
    changes_of_course += turns_back ? 1 : 0;
    if (turn == 0) return "it has no area, or crosses itself";
    if (b == c) return "corner " + std::to_string(i) + " is repeated";
    if (bend == -turn || (bend == 0 && turns_back))
      return "it is not convex at corner " + std::to_string(i) + ", counting from 0";
  }
  // An outline that goes round once goes out along x and comes back. A star does so several times.
  return changes_of_course > 2 ? "it is not convex, since it crosses itself" : "";
}

}  // namespace clipcheck::detail
