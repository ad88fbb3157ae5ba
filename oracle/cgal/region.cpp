// The region inside some lines. No ring is cut: each line is taken by itself, to find the stretch
// of it that all the others keep. The ends of those stretches are the corners.
#include <algorithm>
#include <optional>
#include <random>

#include "problem.hpp"

namespace clipcheck::detail::cgal {
namespace {

// With more lines than this, it pays to take the signs from the intervals of CGAL's lazy kernel. A
// window of 1,000 sides asks for a million signs.
constexpr std::size_t most_lines_without_filter = 16;

// This is Cramer's rule, since CGAL::intersection finds nothing where an interval overflows.
template <class K>
CGAL::Point_2<K> meeting_of(const CGAL::Line_2<K>& p, const CGAL::Line_2<K>& q) {
  return {p.b() * q.c() - p.c() * q.b(), p.c() * q.a() - p.a() * q.c(),
          p.a() * q.b() - p.b() * q.a()};
}

// The two ends of the stretch of one line that is kept, or nothing.
template <class K>
std::array<std::optional<CGAL::Point_2<K>>, 2> stretch_of(
    const CGAL::Line_2<K>& own, const std::vector<CGAL::Line_2<K>>& all,
    const std::vector<CGAL::Vector_2<K>>& ways) {
  std::array<std::optional<CGAL::Point_2<K>>, 2> ends;
  const CGAL::Vector_2<K> way = own.to_vector();
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (&all[i] == &own) continue;
    const CGAL::Orientation turn = CGAL::orientation(way, ways[i]);
    if (turn == CGAL::COLLINEAR) {
      if (all[i].has_on_negative_side(own.point())) return {};
      continue;
    }
    // A line that crosses to the left keeps what comes before it.
    auto& end = ends[turn == CGAL::LEFT_TURN ? 1 : 0];
    const auto& opposite = ends[turn == CGAL::LEFT_TURN ? 0 : 1];
    if (end && !all[i].has_on_negative_side(*end)) continue;
    if (opposite && all[i].has_on_negative_side(*opposite)) return {};
    end = meeting_of(own, all[i]);
  }
  return ends;
}

Kernel::Point_2 exact_point(const Kernel::Point_2& p) { return p; }
Kernel::Point_2 exact_point(const CGAL::Epeck::Point_2& p) { return p.exact(); }

// Each corner is the start of some stretch, so the other ends are not needed.
template <class K>
std::vector<Kernel::Point_2> starts_of_stretches(const std::vector<Kernel::Line_2>& exact) {
  using FT = typename K::FT;
  std::vector<CGAL::Line_2<K>> lines;
  std::vector<CGAL::Vector_2<K>> ways;
  ways.reserve(exact.size());
  for (const Kernel::Line_2& line : exact)
    ways.push_back(lines.emplace_back(FT(line.a()), FT(line.b()), FT(line.c())).to_vector());
  std::vector<Kernel::Point_2> found;
  for (const CGAL::Line_2<K>& line : lines) {
    if (const auto start = stretch_of(line, lines, ways)[0]) found.push_back(exact_point(*start));
  }
  return found;
}

}  // namespace

std::vector<Kernel::Point_2> corners_of_region(std::vector<Kernel::Line_2> lines) {
  if (lines.size() <= most_lines_without_filter) return hull_of(starts_of_stretches<Kernel>(lines));
  // In a polygon's own order each line would move an end. The result is the same in any order.
  std::shuffle(lines.begin(), lines.end(), std::minstd_rand());
  return hull_of(starts_of_stretches<CGAL::Epeck>(lines));
}

// Andrew's monotone chain, since CGAL's own hull is under the GPL.
std::vector<Kernel::Point_2> hull_of(std::vector<Kernel::Point_2> points) {
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) return points;
  std::vector<Kernel::Point_2> extreme;
  const auto add_chain = [&extreme](auto first, auto last) {
    for (const std::size_t start = extreme.size(); first != last; ++first) {
      while (extreme.size() > start + 1 &&
             !CGAL::left_turn(extreme.end()[-2], extreme.back(), *first))
        extreme.pop_back();
      extreme.push_back(*first);
    }
    extreme.pop_back();
  };
  add_chain(points.begin(), points.end());
  add_chain(points.rbegin(), points.rend());
  return extreme;
}

}  // namespace clipcheck::detail::cgal
