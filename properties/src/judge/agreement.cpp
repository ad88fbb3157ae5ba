// Checks that compare the answer with the input as point sets.
#include <cmath>

#include "judge/area.hpp"
#include "judge/arithmetic.hpp"
#include "judge/checks.hpp"

namespace clipcheck::detail {
namespace {

// Takes from the regions all that is within delta of a piece. That set is an intersection of slabs,
// one across each edge and each axis, whichever way the piece turns.
template <class N>
void subtract(std::vector<Region<N>>& regions, const Patch& piece, const Chart& chart,
              const N& delta) {
  std::array<Point2<N>, 3> p;
  for (std::size_t i = 0; i < 3; ++i) p[i] = chart.of<N>(piece.vertex[i]->position);
  Few<Point2<N>> normals;
  for (std::size_t i = 0; i < 3; ++i) {
    const Point2<N>& next = p[(i + 1) % 3];
    if (next != p[i]) normals.push_back({next[1] - p[i][1], p[i][0] - next[0]});
  }
  normals.push_back({1, 0});
  normals.push_back({0, 1});

  Few<Affine<N>> sides;
  for (const auto& [x, y] : normals) {
    const Affine<N> across{0, x, y};
    const auto [low, high] = std::minmax({across(p[0]), across(p[1]), across(p[2])});
    const N slack = delta * (magnitude(x) + magnitude(y));
    sides.push_back(across - (low - slack));
    sides.push_back(-across + (high + slack));
  }

  std::vector<Region<N>> left;
  for (Region<N>& region : regions) {
    // A region is split only by a piece that takes some of it, or their number would explode.
    const std::size_t before = left.size();
    Region<N> rest = region;
    for (const Affine<N>& side : sides) {
      if (std::ranges::all_of(rest.corners, [&](const auto& q) { return side(q) >= 0; })) continue;
      if (std::ranges::all_of(rest.corners, [&](const auto& q) { return side(q) <= 0; })) {
        left.resize(before);
        left.push_back(std::move(region));
        break;
      }
      left.emplace_back(rest).cut(-side);
      rest.cut(side);
    }
  }
  regions = std::move(left);
}

template <class N>
bool covers_inner_set(const Trial& trial, const N& delta) {
  // A convex answer holds the inner set if it holds its corners. Loose pieces can leave holes.
  const bool may_have_holes = trial.in_triangles() && trial.pieces.size() > 1;
  std::vector<Region<N>> uncovered;
  for (const Patch& patch : trial.source) {
    Region<N> region = trial.inner(patch, delta);
    for (Point2<N>& corner : region.corners) {
      const Point4<N> point = patch.at(corner);
      if (!is_near(trial.pieces, point, delta)) return false;
      corner = trial.chart.of<N>(point);
    }
    if (may_have_holes) uncovered.push_back(std::move(region));
  }
  for (const Patch& piece : trial.pieces) {
    if (!uncovered.empty()) subtract(uncovered, piece, trial.chart, delta);
  }
  return uncovered.empty();
}

}  // namespace

// A point within delta in each of four coordinates is within 2 delta as the crow flies. The second
// test keeps an ill-defined plane from blaming a vertex that is on the primitive.
bool is_on_plane(const Trial& trial, Arithmetic arithmetic, double k) {
  // A bridge may lie far from a thin polygon, and in 2D there is but one plane.
  if (trial.by_area && dimensions(trial.input.volume.convention) == 2) return true;
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    return std::ranges::all_of(trial.answer.vertices, [&](const Vertex& vertex) {
      const auto on_plane = [&](const Patch& patch) {
        return off_plane_squared<N>(patch, vertex.position) <= 4 * delta * delta;
      };
      if (std::ranges::any_of(trial.source, on_plane)) return true;
      if (trial.by_area)
        return is_near(patches_of(trial.input.vertices, true), widen<N>(vertex.position), delta);
      return is_near(trial.source, widen<N>(vertex.position), delta);
    });
  });
}

bool has_nothing_extra(const Trial& trial, Arithmetic arithmetic, double k) {
  if (trial.by_area) return !compare_areas(trial, k).extra;
  return with_delta(trial, arithmetic, k, [&]<class N>(const N& delta) {
    return std::ranges::all_of(trial.answer.vertices, [&](const Vertex& vertex) {
      return is_near(trial.source, widen<N>(vertex.position), delta);
    });
  });
}

bool has_nothing_lost(const Trial& trial, Arithmetic arithmetic, double k) {
  if (trial.by_area) return !compare_areas(trial, k).lost;
  return with_delta(trial, arithmetic, k,
                    [&](const auto& delta) { return covers_inner_set(trial, delta); }) ||
         trial.outline().corners == 0 || trial.may_be_dropped();
}

}  // namespace clipcheck::detail
