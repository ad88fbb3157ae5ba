// The plane is cut into upright slabs at each vertex and wherever the window's outline meets an
// edge. Within a slab edges are straight, so two lines through it show them all.
#include "winding.hpp"

#include <map>
#include <set>
#include <type_traits>

#include "visit_shape.hpp"

namespace clipcheck::detail::cgal {
namespace {

using Outline2 = std::vector<Kernel::Point_2>;

enum Owner : std::size_t { of_input, of_answer, of_window };

struct Side {
  Kernel::Segment_2 segment;
  Owner owner;

  // 1 if it runs to the right, and -1 if to the left.
  [[nodiscard]] int way() const { return segment.source().x() < segment.target().x() ? 1 : -1; }
  [[nodiscard]] Number y_at(const Number& x) const { return segment.supporting_line().y_at_x(x); }
};
using Sides = std::vector<Side>;

void add_sides(Sides& sides, std::span<const Kernel::Point_2> ring, Owner owner) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Kernel::Segment_2 segment(ring[i], ring[(i + 1) % ring.size()]);
    if (!segment.is_degenerate()) sides.push_back({segment, owner});
  }
}

// A window need not be bounded, so this gives its part in the box round the input.
Outline2 window_round(const Outline2& points, const Planes& planes) {
  if (points.empty()) return {};
  const auto [left, right] = std::ranges::minmax(points, Kernel::Less_x_2());
  const auto [bottom, top] = std::ranges::minmax(points, Kernel::Less_y_2());
  std::vector<Kernel::Line_2> lines{
      {1, 0, -left.x()}, {-1, 0, right.x()}, {0, 1, -bottom.y()}, {0, -1, top.y()}};
  for (const auto& plane : planes) {
    const auto& [a, b, c, d] = plane.normal;
    if (a != 0 || b != 0) {
      lines.emplace_back(a, b, d);
    } else if (d < 0) {
      return {};
    }
  }
  return corners_of_region(std::move(lines));
}

std::vector<Number> borders_of_slabs(const Sides& sides) {
  std::set<Number> borders;
  const auto add_if_point = [&]<class Meet>(const Meet& meet) {
    if constexpr (std::is_same_v<Meet, Kernel::Point_2>) borders.insert(meet.x());
  };
  for (const Side& side : sides) {
    borders.insert(side.segment.source().x());
    if (side.owner != of_window) continue;
    for (const Side& other : sides) {
      if (other.owner == of_window) continue;
      if (const auto meet = CGAL::intersection(side.segment, other.segment))
        visit_shape(add_if_point, *meet);
    }
  }
  return {borders.begin(), borders.end()};
}

bool winds_alike(const Sides& across, const Number& x) {
  std::map<Number, std::array<int, 3>> steps;
  for (const Side& side : across) steps[side.y_at(x)][side.owner] += side.way();
  std::array<int, 3> winding{};
  for (const auto& [y, step] : steps) {
    for (std::size_t k = 0; k < 3; ++k) winding[k] += step[k];
    if (winding[of_answer] != winding[of_input] * winding[of_window]) return false;
  }
  return true;
}

bool has_bridge(const Sides& across, const Number& left, const Number& right) {
  std::map<std::pair<Number, Number>, int> ways;
  return std::ranges::any_of(across, [&](const Side& side) {
    return side.owner == of_answer &&
           ways.try_emplace({side.y_at(left), side.y_at(right)}, side.way()).first->second !=
               side.way();
  });
}

std::string objection_in_slabs(const Sides& sides) {
  const std::vector<Number> borders = borders_of_slabs(sides);
  std::vector<Sides> slabs(borders.size());  // the sides that cross each, by its left border
  for (const Side& side : sides) {
    const auto [low, high] = std::minmax({side.segment.source().x(), side.segment.target().x()});
    for (auto at = std::lower_bound(borders.begin(), borders.end(), low); *at < high; ++at)
      slabs[static_cast<std::size_t>(at - borders.begin())].push_back(side);
  }
  for (std::size_t i = 0; i + 1 < borders.size(); ++i) {
    const Number left = (2 * borders[i] + borders[i + 1]) / 3;
    const Number right = (borders[i] + 2 * borders[i + 1]) / 3;
    if (!winds_alike(slabs[i], left) || !winds_alike(slabs[i], right))
      return "CGAL finds other winding numbers";
    if (has_bridge(slabs[i], left, right)) return "CGAL finds a bridge";
  }
  return {};
}

}  // namespace

std::vector<Point> covered_ends_of_volume(const Case& input) {
  Outline2 given;
  for (const Corner& v : vertices_from_given(input))
    given.emplace_back(v.position[0], v.position[1]);
  const Planes planes = planes_from_given(input);
  std::vector<Point> ends;
  for (const Kernel::Point_2& p : window_round(given, planes)) ends.push_back({p.x(), p.y(), 0, 1});
  const auto holds_none = [&](const auto& plane) {
    return plane.open && std::ranges::all_of(ends, [&](const Point& p) {
             return plane.template distance<Number>(Corner{p}) == 0;
           });
  };
  if (ends.size() > 2 || std::ranges::any_of(planes, holds_none)) return {};
  Sides sides;
  for (const auto ring : split_at(given, input.starts)) add_sides(sides, ring, of_input);
  std::erase_if(ends, [&](const Point& p) {
    int winding = 0;
    for (const Side& side : sides) {
      const bool spans = (side.segment.source().x() > p[0]) != (side.segment.target().x() > p[0]);
      if (spans && side.y_at(p[0]) < p[1]) winding += side.way();
    }
    return winding == 0;
  });
  return ends;
}

std::string objection_to_rings(const Case& input, const ExactAnswer& answer) {
  Outline2 given, claimed;
  for (const Corner& v : vertices_from_given(input))
    given.emplace_back(v.position[0], v.position[1]);
  for (const ExactVertex& v : answer.vertices)
    claimed.emplace_back(from_rational(v.position[0]), from_rational(v.position[1]));
  Sides sides;
  for (const auto ring : split_at(given, input.starts)) add_sides(sides, ring, of_input);
  for (const auto ring : split_at(claimed, answer.starts)) add_sides(sides, ring, of_answer);
  add_sides(sides, window_round(given, planes_from_given(input)), of_window);
  if (std::string why = objection_in_slabs(sides); !why.empty()) return why;
  // An upright bridge shows only after a quarter turn.
  for (Side& side : sides)
    side.segment = side.segment.transform({CGAL::ROTATION, Number(1), Number(0)});
  return objection_in_slabs(sides);
}

}  // namespace clipcheck::detail::cgal
