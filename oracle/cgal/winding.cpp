// The plane is cut into upright slabs at each vertex and wherever a plane meets an edge or a plane.
// Within a slab edges are straight, so two lines through it show them all.
#include "winding.hpp"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Intersections_2/Line_2_Line_2.h>
#include <CGAL/Intersections_2/Line_2_Segment_2.h>

#include <map>
#include <set>

#include "clipcheck/oracle/detail/planes.hpp"

namespace clipcheck::detail {
namespace {

class Slabs {
  using K = CGAL::Epeck::Exact_kernel;
  using Edges = std::vector<K::Segment_2>;

 public:
  /// Coordinate `x` runs across the slabs.
  Slabs(const Case& input, const ExactAnswer& answer, std::size_t x)
      : given_(edges_of(to_exact(input).vertices, input.starts, x)),
        claimed_(edges_of(answer.vertices, answer.starts, x)) {
    for (const HalfSpace& plane : planes_of(input)) {
      const Vec4& n = plane.normal;
      if (n[0] != 0 || n[1] != 0) planes_.emplace_back(K::FT(n[x]), K::FT(n[1 - x]), K::FT(n[3]));
      shut_ |= n[0] == 0 && n[1] == 0 && n[3] < 0;
    }
    const auto add = [&](const auto& meet) {
      if (const auto* point = meet ? boost::get<K::Point_2>(&*meet) : nullptr)
        sides_.insert(point->x());
    };
    for (const Edges* edges : {&given_, &claimed_}) {
      for (const K::Segment_2& edge : *edges) {
        sides_.insert(edge.source().x());
        for (const K::Line_2& plane : planes_) add(CGAL::intersection(plane, edge));
      }
    }
    for (const K::Line_2& plane : planes_) {
      if (plane.is_vertical()) sides_.insert(plane.x_at_y(0));
      for (const K::Line_2& other : planes_) add(CGAL::intersection(plane, other));
    }
  }

  [[nodiscard]] std::string objection() const {
    const std::vector<K::FT> sides(sides_.begin(), sides_.end());
    for (std::size_t i = 1; i < sides.size(); ++i) {
      const K::FT left = (2 * sides[i - 1] + sides[i]) / 3;
      const K::FT right = (sides[i - 1] + 2 * sides[i]) / 3;
      if (!winds_alike(left) || !winds_alike(right)) return "CGAL finds other winding numbers";
      if (has_bridge(left, right)) return "CGAL finds a bridge";
    }
    return {};
  }

 private:
  static K::FT number(const Rational& value) { return K::FT(value.backend().data()); }

  static Edges edges_of(const std::vector<ExactVertex>& vertices,
                        const std::vector<std::size_t>& starts, std::size_t x) {
    const auto point = [x](const ExactVertex& v) {
      return K::Point_2(number(v.position[x]), number(v.position[1 - x]));
    };
    Edges edges;
    for (const std::span<const ExactVertex> ring : split_at(vertices, starts)) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const K::Segment_2 edge(point(ring[i]), point(ring[(i + 1) % ring.size()]));
        if (!edge.is_degenerate()) edges.push_back(edge);
      }
    }
    return edges;
  }

  // 1 if the edge passes x to the right, -1 if to the left, else 0.
  static int passing(const K::Segment_2& edge, const K::FT& x) {
    return static_cast<int>(edge.target().x() > x) - static_cast<int>(edge.source().x() > x);
  }

  [[nodiscard]] bool winds_alike(const K::FT& x) const {
    std::map<K::FT, std::array<int, 2>> steps;
    for (const Edges* edges : {&given_, &claimed_}) {
      for (const K::Segment_2& edge : *edges) {
        if (const int way = passing(edge, x); way != 0)
          steps[edge.supporting_line().y_at_x(x)][edges == &given_ ? 0 : 1] += way;
      }
    }
    for (const K::Line_2& plane : planes_) {
      if (!plane.is_vertical()) steps.try_emplace(plane.y_at_x(x));
    }
    int given = 0;
    int claimed = 0;
    for (auto step = steps.begin(); step != steps.end() && std::next(step) != steps.end(); ++step) {
      given += step->second[0];
      claimed += step->second[1];
      const K::Point_2 point(x, (step->first + std::next(step)->first) / 2);
      const auto shuts_out = [&](const K::Line_2& plane) {
        return plane.has_on_negative_side(point);
      };
      if (claimed != (shut_ || std::ranges::any_of(planes_, shuts_out) ? 0 : given)) return false;
    }
    return true;
  }

  [[nodiscard]] bool has_bridge(const K::FT& left, const K::FT& right) const {
    std::map<std::pair<K::FT, K::FT>, int> ways;
    return std::ranges::any_of(claimed_, [&](const K::Segment_2& edge) {
      const int way = passing(edge, left);
      if (way == 0) return false;
      const K::Line_2 line = edge.supporting_line();
      return ways.try_emplace({line.y_at_x(left), line.y_at_x(right)}, way).first->second != way;
    });
  }

  Edges given_, claimed_;
  std::vector<K::Line_2> planes_;
  bool shut_ = false;  // by a plane that holds no point
  std::set<K::FT> sides_;
};

}  // namespace

std::string objection_to_rings(const Case& input, const ExactAnswer& answer) {
  const std::string why = Slabs(input, answer, 0).objection();
  // An upright bridge shows only with the axes swapped.
  return why.empty() ? Slabs(input, answer, 1).objection() : why;
}

}  // namespace clipcheck::detail
