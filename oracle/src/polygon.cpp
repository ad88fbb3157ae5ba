// The fast oracle for polygons. It makes the reference's cuts, but a point remembers how it was
// made, and is worked out in rationals only if it is asked for or doubles leave a sign in doubt.
#include <deque>

#include "arrangement.hpp"
#include "ball.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

class LazyRing {
 public:
  LazyRing(const std::vector<Vertex>& polygon, const HalfSpaces<double>& planes)
      : polygon_(polygon), planes_(planes) {
    points_.reserve(2 * polygon.size() + 2 * planes.size());
    for (const Vertex& vertex : polygon) {
      const auto [x, y, z, w] = vertex.position;
      ring_.push_back(points_.size());
      points_.push_back({{{{x}, {y}, {z}, {w}}}, planes_through(vertex.position)});
    }
    const bool in_2d = std::ranges::all_of(
        polygon, [](const Vertex& v) { return v.position[2] == 0 && v.position[3] == 1; });
    for (std::size_t plane = 0; plane < planes.size(); ++plane) {
      if (in_2d && (planes[plane].normal[0] != 0 || planes[plane].normal[1] != 0))
        lines_ |= 1U << plane;
      cut(plane);
    }
  }

  /// The size of exact_corners(), with rationals only where a test is in doubt.
  std::size_t corners() {
    std::vector<std::size_t> ring = ring_;
    const auto same = [&](std::size_t a, std::size_t b) { return coincide(a, b); };
    ring.erase(std::unique(ring.begin(), ring.end(), same), ring.end());
    if (ring.size() > 1 && same(ring.front(), ring.back())) ring.pop_back();
    std::size_t count = 0;
    for (std::size_t i = 0, n = ring.size(); i < n; ++i) {
      const std::size_t before = ring[(i + n - 1) % n];
      const std::size_t after = ring[(i + 1) % n];
      const bool turns = surely_turns(before, ring[i], after);
      if (!turns && could_be_false(ring[i])) return exact_corners().size();
      count += turns || n < 3 || !is_between(before, ring[i], after) ? 1 : 0;
    }
    return count;
  }

  /// Whether it is certain that no point is in line with its neighbours, so that all are corners.
  [[nodiscard]] bool is_tidy() const {
    const std::size_t n = ring_.size();
    for (std::size_t i = 0; i < n; ++i) {
      if (!surely_turns(ring_[i], ring_[(i + 1) % n], ring_[(i + 2) % n])) return false;
    }
    return true;
  }

  /// The corners in rationals. It moves them out, so it can be called only once.
  Ring exact_corners() {
    for (const std::size_t point : ring_) exact(point);
    Ring ring;
    ring.reserve(ring_.size());
    for (const std::size_t point : ring_) ring.push_back(std::move(*points_[point].exact));
    worked_out_.clear();
    if (is_tidy()) return ring;
    Ring polygon(polygon_.size());
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      for (std::size_t k = 0; k < 4; ++k) assign(polygon[i].position[k], polygon_[i].position[k]);
    }
    HalfSpaces<Rational> planes;
    for (std::size_t plane = 0; plane < planes_.size(); ++plane)
      planes.push_back(exact_plane(plane));
    return corners_only(without_false_spikes(std::move(ring), polygon, planes));
  }

 private:
  // The first points are the polygon's vertices. Each later one is where `plane` cuts the edge from
  // point a to point b.
  struct Point {
    Point4<Ball> near;
    std::uint32_t on_planes = 0;  // those that it is known to be on
    std::size_t a = 0, b = 0, plane = 0;
    ExactVertex* exact = nullptr;
  };

  // The planes that a vertex is certainly on. A product with 1 is exact, and a sum of two tame
  // numbers is zero only if they cancel exactly.
  [[nodiscard]] std::uint32_t planes_through(const Vec4& p) const {
    std::uint32_t through = 0;
    for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
      const Vec4& n = planes_[plane].normal;
      double sum = 0;
      int roundings = 0;
      for (std::size_t k = 0; k < 4; ++k) {
        sum += n[k] * p[k];
        if (n[k] != 0 && p[k] != 0) roundings += std::abs(n[k]) == 1 || p[k] == 1 ? 1 : 3;
      }
      if (sum == 0 && roundings <= 2) through |= 1U << plane;
    }
    return through;
  }

  [[nodiscard]] Ball distance(std::size_t point, std::size_t plane) const {
    Ball sum;
    for (std::size_t k = 0; k < 4; ++k) {
      const double n = planes_[plane].normal[k];
      if (n != 0) sum = sum + Ball{n} * points_[point].near[k];
    }
    return sum;
  }

  int side(std::size_t point, std::size_t plane) {
    if ((points_[point].on_planes >> plane & 1) != 0) return 0;
    const Ball d = distance(point, plane);
    if (d.excludes_zero()) return d.middle > 0 ? 1 : -1;
    return exact_plane(plane).distance<Rational>(exact(point)).sign();
  }

  // With sizes p and q of the two distances, t = p / (p + q). Estimates P and Q, each within e,
  // give one that differs by (p (Q - q) + q (p - P)) / ((p + q) (P + Q)), which is within e / (P +
  // Q).
  std::size_t crossing(std::size_t a, std::size_t b, std::size_t plane) {
    const Ball p = distance(a, plane);
    const Ball q = distance(b, plane);
    const double sum = std::abs(p.middle) + std::abs(q.middle);
    const double error = std::max(p.radius, q.radius);
    const Ball t = sum > error ? Ball::rounded(std::abs(p.middle) / sum, error / sum + 0x1p-51)
                               : Ball{0.5, 0.5};
    Point made{{}, (points_[a].on_planes & points_[b].on_planes) | 1U << plane, a, b, plane};
    for (std::size_t k = 0; k < 4; ++k)
      made.near[k] = points_[a].near[k] + t * (points_[b].near[k] - points_[a].near[k]);
    points_.push_back(made);
    return points_.size() - 1;
  }

  void cut(std::size_t plane) {
    sides_.clear();
    for (const std::size_t point : ring_) sides_.push_back(side(point, plane));
    if (std::ranges::find(sides_, -1) == sides_.end()) return;
    std::vector<std::size_t> kept;
    kept.reserve(2 * ring_.size());
    for (std::size_t i = 0; i < ring_.size(); ++i) {
      const std::size_t next = i + 1 == ring_.size() ? 0 : i + 1;
      if (sides_[i] >= 0) kept.push_back(ring_[i]);
      if (sides_[i] * sides_[next] < 0) kept.push_back(crossing(ring_[i], ring_[next], plane));
    }
    ring_ = std::move(kept);
  }

  [[nodiscard]] bool surely_turns(std::size_t first, std::size_t second, std::size_t third) const {
    const Point4<Ball>& a = points_[first].near;
    const Point4<Ball>& b = points_[second].near;
    const Point4<Ball>& c = points_[third].near;
    for (std::size_t i = 1; i < 4; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])).excludes_zero())
          return true;
      }
    }
    return false;
  }

  // The sign of one point's coordinate less another's, or 0 if it is in doubt.
  [[nodiscard]] int sure_order(std::size_t a, std::size_t b, std::size_t k) const {
    const Ball apart = points_[a].near[k] - points_[b].near[k];
    return !apart.excludes_zero() ? 0 : apart.middle > 0 ? 1 : -1;
  }

  bool coincide(std::size_t a, std::size_t b) {
    if (std::max(a, b) < polygon_.size()) return polygon_[a].position == polygon_[b].position;
    for (std::size_t k = 0; k < 4; ++k) {
      if (sure_order(a, b, k) != 0) return false;
    }
    return exact(a).position == exact(b).position;
  }

  bool is_between(std::size_t a, std::size_t middle, std::size_t b) {
    // In 2D, the points of a plane are in line.
    const std::uint32_t shared =
        points_[a].on_planes & points_[middle].on_planes & points_[b].on_planes & lines_;
    for (std::size_t k = 0; k < 4; ++k) {
      const int onward = sure_order(a, middle, k) * sure_order(middle, b, k);
      if (onward < 0 || (onward > 0 && shared != 0)) return onward > 0;
    }
    return between(exact(a).position, exact(middle).position, exact(b).position);
  }

  // Only a new point where two planes meet can be the tip of a false spike.
  bool could_be_false(std::size_t point) {
    int on = 0;
    for (std::size_t plane = 0; plane < planes_.size() && point >= polygon_.size(); ++plane)
      on += side(point, plane) == 0 ? 1 : 0;
    return on > 1;
  }

  const ExactPlane& exact_plane(std::size_t plane) {
    exact_planes_.resize(planes_.size());
    if (!exact_planes_[plane]) {
      exact_planes_[plane].emplace();
      std::ranges::transform(planes_[plane].normal, exact_planes_[plane]->normal.begin(),
                             to_rational);
    }
    return *exact_planes_[plane];
  }

  // Each point is made from points of earlier planes, so the recursion is at most 14 deep.
  const ExactVertex& exact(std::size_t index) {
    Point& point = points_[index];
    if (point.exact != nullptr) return *point.exact;
    if (index >= polygon_.size()) {
      const ExactVertex& a = exact(point.a);
      const ExactVertex& b = exact(point.b);
      const auto d_a = exact_plane(point.plane).distance<Rational>(a);
      const auto d_b = exact_plane(point.plane).distance<Rational>(b);
      return *(point.exact = &worked_out_.emplace_back(lerp(a, b, d_a / (d_a - d_b))));
    }
    ExactVertex& vertex = worked_out_.emplace_back();
    std::ranges::transform(polygon_[index].position, vertex.position.begin(), to_rational);
    for (const double x : polygon_[index].attributes) vertex.attributes.push_back(to_rational(x));
    return *(point.exact = &vertex);
  }

  const std::vector<Vertex>& polygon_;
  const HalfSpaces<double>& planes_;
  std::vector<Point> points_;
  std::vector<std::size_t> ring_;
  std::vector<int> sides_;
  std::uint32_t lines_ = 0;  // the planes that are known to meet the polygon's plane in a line
  std::deque<ExactVertex> worked_out_;
  std::vector<std::optional<ExactPlane>> exact_planes_;
};

}  // namespace

bool is_lazy_case(const Case& input) {
  const auto tame = [](const Vec4& p) { return std::ranges::all_of(p, is_tame); };
  const Volume& volume = input.volume;
  const Lens& lens = volume.lens;
  const auto tame_side = [](double x) { return is_tame(x) || std::isinf(x); };
  return !Shape(input).is_simplex() && input.roles.empty() &&
         std::ranges::all_of(volume.corners, tame) &&
         std::ranges::all_of(volume.window, tame_side) &&
         tame({lens.x_slope, lens.y_slope, lens.near_plane, lens.far_plane}) &&
         is_tame(volume.z_min) && std::ranges::all_of(volume.planes, tame) &&
         std::ranges::all_of(input.vertices, tame, &Vertex::position);
}

Ring polygon_ring(const std::vector<Vertex>& polygon, const HalfSpaces<double>& planes) {
  return LazyRing(polygon, planes).exact_corners();
}

std::size_t polygon_corners(const std::vector<Vertex>& polygon, const HalfSpaces<double>& planes) {
  return LazyRing(polygon, planes).corners();
}

}  // namespace clipcheck::detail
