// Removes the points of an exact ring that are not true corners, so that each answer has one form.
#include <algorithm>
#include <map>

#include "rings.hpp"

namespace clipcheck::detail {
namespace {

using Position = Point4<Rational>;

bool collinear(const Point4<Rational>& a, const Point4<Rational>& b, const Point4<Rational>& c) {
  std::size_t pivot = 0;
  while (pivot < 4 && a[pivot] == b[pivot]) ++pivot;
  if (pivot == 4) return true;
  const Rational t = (c[pivot] - a[pivot]) / (b[pivot] - a[pivot]);
  for (std::size_t i = 0; i < 4; ++i) {
    if (i != pivot && c[i] - a[i] != t * (b[i] - a[i])) return false;
  }
  return true;
}

void remove_repeats(Ring& ring) {
  const auto same = [](const ExactVertex& a, const ExactVertex& b) {
    return a.position == b.position;
  };
  ring.erase(std::unique(ring.begin(), ring.end(), same), ring.end());
  if (ring.size() > 1 && same(ring.front(), ring.back())) ring.pop_back();
}

// Whether a point of a polygon's plane is on its outline or wound round by it.
bool belongs_to(const Ring& polygon, const Position& p) {
  const std::size_t n = polygon.size();
  for (std::size_t i = 0; i < n; ++i) {
    if (between(polygon[i].position, p, polygon[(i + 1) % n].position)) return true;
  }
  // Two coordinates that show the plane edge-on give no winding, and any others give the true one.
  for (std::size_t y = 1; y < 4; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      if (winding_number(polygon, p, x, y) != 0) return true;
    }
  }
  return false;
}

}  // namespace

int winding_number(const Ring& ring, const Point4<Rational>& p, std::size_t x, std::size_t y) {
  int winding = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Position& a = ring[i].position;
    const Position& b = ring[(i + 1) % ring.size()].position;
    const int rise = static_cast<int>(b[y] > p[y]) - static_cast<int>(a[y] > p[y]);
    if (rise == 0) continue;
    const Rational left = (b[x] - a[x]) * (p[y] - a[y]) - (b[y] - a[y]) * (p[x] - a[x]);
    if (left.sign() == rise) winding += rise;
  }
  return winding;
}

bool between(const Point4<Rational>& a, const Point4<Rational>& middle, const Point4<Rational>& b) {
  for (std::size_t i = 0; i < 4; ++i) {
    if (middle[i] < std::min(a[i], b[i]) || middle[i] > std::max(a[i], b[i])) return false;
  }
  return collinear(a, middle, b);
}

Ring corners_only(Ring ring) {
  remove_repeats(ring);

  // Once repeats are gone, removing a point that is not a corner does not change which others are.
  const std::size_t n = ring.size();
  std::vector<bool> is_corner(n);
  for (std::size_t i = 0; i < n; ++i) {
    is_corner[i] = n < 3 || !between(ring[(i + n - 1) % n].position, ring[i].position,
                                     ring[(i + 1) % n].position);
  }
  if (std::find(is_corner.begin(), is_corner.end(), false) == is_corner.end()) return ring;
  Ring corners;
  corners.reserve(n);
  for (std::size_t i = 0; i < n; ++i) {
    if (is_corner[i]) corners.push_back(std::move(ring[i]));
  }
  return corners;
}

// The tip of a false spike is always a point where two planes meet, so only those points are tested
// against the polygon.
Ring without_false_spikes(Ring ring, const Ring& polygon, const HalfSpaces<Rational>& planes) {
  std::map<Position, bool> known;
  const auto is_false = [&](const ExactVertex& tip) {
    const auto on_plane = [&](const ExactPlane& plane) {
      return plane.distance<Rational>(tip) == 0;
    };
    if (std::ranges::count_if(planes, on_plane) < 2) return false;
    if (!known.contains(tip.position)) known[tip.position] = !belongs_to(polygon, tip.position);
    return known[tip.position];
  };

  for (std::size_t before = 0; ring.size() != before;) {
    remove_repeats(ring);
    before = ring.size();
    Ring kept;
    kept.reserve(before);
    for (std::size_t i = 0; i < before; ++i) {
      const Position& previous = (kept.empty() ? ring.back() : kept.back()).position;
      const Position& next = (i + 1 < before ? ring[i + 1]
                              : kept.empty() ? ring[i]
                                             : kept.front())
                                 .position;
      if (!collinear(previous, ring[i].position, next) || !is_false(ring[i]))
        kept.push_back(std::move(ring[i]));
    }
    ring = std::move(kept);
  }
  return ring;
}

}  // namespace clipcheck::detail
