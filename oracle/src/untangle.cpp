// Cutting keeps a ring's winding numbers, so the cut rings are right as a sum of directed edges. A
// bridge, and a hole's edge on a plane, cancel in that sum. What is left is walked face by face.
#include <map>
#include <numeric>

#include "clipcheck/oracle/clip.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

class EdgeSum {
 public:
  explicit EdgeSum(const std::vector<Ring>& rings) {
    std::vector<const ExactVertex*> given;
    for (const Ring& ring : rings) {
      for (const ExactVertex& vertex : ring) given.push_back(&vertex);
    }
    std::vector<std::size_t> sorted(given.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    std::ranges::stable_sort(
        sorted, {}, [&](std::size_t i) -> const auto& { return given[i]->position; });
    order_.resize(given.size());
    for (const std::size_t i : sorted) {
      if (points_.empty() || points_.back()->position != given[i]->position)
        points_.push_back(given[i]);
      order_[i] = points_.size() - 1;
    }
    leaving_.resize(points_.size());
    std::size_t first = 0;
    for (const Ring& ring : rings) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        add(order_[first + i], order_[first + (i + 1) % ring.size()]);
      first += ring.size();
    }
  }

  /// Walks the edges into loops, and consumes them. A loop is closed wherever the walk meets
  /// itself, as it does where a hole touches the outer ring.
  std::vector<Ring> loops() {
    std::vector<Ring> found;
    std::vector<bool> on_path(points_.size());
    for (const std::size_t start : order_) {
      std::vector<std::size_t> path{start};
      on_path[start] = true;
      for (std::size_t from = start; !leaving_[path.back()].empty();) {
        const std::size_t to = take_edge(from, path.back());
        from = path.back();
        if (on_path[to]) {
          Ring& loop = found.emplace_back();
          const auto first = std::ranges::find(path, to);
          loop.reserve(static_cast<std::size_t>(path.end() - first));
          for (auto point = first; point != path.end(); ++point) {
            loop.push_back(*points_[*point]);
            on_path[*point] = false;
          }
          path.erase(first, path.end());
        }
        path.push_back(to);
        on_path[to] = true;
      }
      on_path[start] = false;
    }
    return found;
  }

 private:
  [[nodiscard]] const Point4<Rational>& at(std::size_t point) const {
    return points_[point]->position;
  }

  [[nodiscard]] int turn(std::size_t centre, std::size_t a, std::size_t b) const {
    const Point4<Rational>& c = at(centre);
    return ((at(a)[0] - c[0]) * (at(b)[1] - c[1]) - (at(a)[1] - c[1]) * (at(b)[0] - c[0])).sign();
  }

  // An edge is broken at each point on it, and those lie between its ends in the sorted list.
  void add(std::size_t from, std::size_t to) {
    const auto [low, high] = std::minmax(at(from)[1], at(to)[1]);
    for (std::size_t next = from; next != to;) {
      next = next < to ? next + 1 : next - 1;
      if (next != to && (at(next)[1] < low || at(next)[1] > high || turn(from, next, to) != 0))
        continue;
      const auto opposite = std::ranges::find(leaving_[next], from);
      if (opposite == leaving_[next].end()) {
        leaving_[from].push_back(next);
      } else {
        leaving_[next].erase(opposite);
      }
      from = next;
    }
  }

  // The first edge clockwise from the way back has the same face on its left.
  std::size_t take_edge(std::size_t from, std::size_t here) {
    std::vector<std::size_t>& ends = leaving_[here];
    const auto first = std::ranges::min_element(ends, [&](std::size_t a, std::size_t b) {
      const bool a_early = turn(here, from, a) < 0;
      const bool b_early = turn(here, from, b) < 0;
      return a_early != b_early ? a_early : turn(here, a, b) < 0;
    });
    const std::size_t to = *first;
    ends.erase(first);
    return to;
  }

  std::vector<const ExactVertex*> points_;         // by x, then y
  std::vector<std::size_t> order_;                 // the points as the rings have them
  std::vector<std::vector<std::size_t>> leaving_;  // the far ends of each point's edges
};

// The smallest outer ring that encloses a hole. The hole's corners may touch that ring, so the
// midpoint of an edge is tested.
std::size_t owner_of(std::size_t hole, const std::vector<Ring>& loops,
                     const std::vector<Rational>& areas) {
  const ExactVertex middle = lerp(loops[hole][0], loops[hole][1], Rational(1) / 2);
  std::size_t owner = hole;
  for (std::size_t i = 0; i < loops.size(); ++i) {
    if (areas[i] > 0 && (owner == hole || areas[i] < areas[owner]) &&
        winding_number(loops[i], middle.position, 0, 1) != 0)
      owner = i;
  }
  return owner;
}

}  // namespace

std::vector<Ring> untangled(const std::vector<Ring>& rings) {
  std::vector<Ring> loops = EdgeSum(rings).loops();
  if (loops.size() == 1) {
    loops.front() = corners_only(std::move(loops.front()));
    return loops;
  }
  std::vector<Rational> areas;
  areas.reserve(loops.size());
  for (const Ring& loop : loops) areas.push_back(twice_area(loop));
  std::multimap<std::pair<std::size_t, bool>, std::size_t> by_owner;
  for (std::size_t i = 0; i < loops.size(); ++i) {
    const bool is_hole = areas[i] < 0;
    by_owner.emplace(std::pair(is_hole ? owner_of(i, loops, areas) : i, is_hole), i);
  }
  std::vector<Ring> sorted;
  sorted.reserve(loops.size());
  for (const auto& [owner, i] : by_owner) sorted.push_back(corners_only(std::move(loops[i])));
  return sorted;
}

}  // namespace clipcheck::detail
