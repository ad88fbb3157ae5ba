#include "solid_part.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <utility>

namespace clipcheck::audit {
namespace {

// Anything smaller is Big's own rounding.
const Big negligible = 0x1p-200;

// A cut ball's outline is measured across this many directions.
constexpr int directions = 48;

Big dot3(const Big3& a, const Big3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Big3 cross3(const Big3& a, const Big3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Big3 stepped(const Big3& p, const Big& steps, const Big3& way) {
  return {p[0] + steps * way[0], p[1] + steps * way[1], p[2] + steps * way[2]};
}

Big3 square_to(const Big3& normal, const Big3& v) { return stepped(v, -dot3(v, normal), normal); }

using Big2 = std::array<Big, 2>;

Big wedge(const Big2& a, const Big2& b) { return a[0] * b[1] - a[1] * b[0]; }

// The area under the upper outline of some points, down to y = 0. From each corner of that outline,
// the next is the point that it sees at the steepest slope.
Big area_under(std::vector<Big2> points) {
  std::ranges::sort(points);
  Big area = 0;
  for (auto from = points.begin(); from + 1 != points.end();) {
    const auto step_to = [&](auto to) {
      return Big2{(*to)[0] - (*from)[0], (*to)[1] - (*from)[1]};
    };
    auto next = from + 1;
    for (auto to = next + 1; to != points.end(); ++to) {
      if (wedge(step_to(next), step_to(to)) >= 0) next = to;
    }
    area += step_to(next)[0] * ((*from)[1] + (*next)[1]) / 2;
    from = next;
  }
  return area;
}

Big area_round(std::vector<Big2> points) {
  const Big upper = area_under(points);
  for (Big2& p : points) p[1] = -p[1];
  return upper + area_under(std::move(points));
}

}  // namespace

Big Linear::operator()(const Big3& p) const { return dot3(slope, p) + constant; }

Linear Linear::plus(const Big& factor, const Linear& other) const {
  return {stepped(slope, factor, other.slope), constant + factor * other.constant};
}

SolidPart::SolidPart(bool is_ball) : is_ball_(is_ball) {
  if (is_ball) {
    rounds_.emplace_back();
    return;
  }
  for (std::size_t i = 0; i < 6; ++i) {
    planes_.push_back({.constant = 1});
    planes_.back().slope.at(i / 2) = i % 2 == 0 ? 1 : -1;
  }
  for (int i = 0; i < 8; ++i) corners_.push_back({i % 2 * 2 - 1, i / 2 % 2 * 2 - 1, i / 4 * 2 - 1});
}

bool SolidPart::holds(const Big3& p) const {
  return !is_gone_ && (!is_ball_ || dot3(p, p) <= 1 + negligible) &&
         std::ranges::all_of(planes_, [&](const Linear& plane) { return plane(p) >= -negligible; });
}

void SolidPart::cut(const Linear& plane) {
  const auto& [a, b, c] = plane.slope;
  const Big length = sqrt(dot3(plane.slope, plane.slope));
  const Big reach = is_ball_ ? length : abs(a) + abs(b) + abs(c);
  if (is_gone_ || plane.constant >= reach) return;
  if (plane.constant < -reach) {
    is_gone_ = true;
    return corners_.clear();
  }
  const Linear made = Linear{}.plus(1 / length, plane);
  planes_.push_back(made);
  std::erase_if(corners_, [&](const Big3& p) { return made(p) < -negligible; });
  for (std::size_t i = 0; i + 1 < planes_.size(); ++i) add_corners_on(made, planes_[i], i);
  if (is_ball_) {
    rounds_.push_back({stepped({}, -made.constant, made.slope), made.slope,
                       sqrt(abs(1 - made.constant * made.constant))});
  }
}

// Adds the points where the line of two planes meets the sphere, or one of the first planes.
void SolidPart::add_corners_on(const Linear& a, const Linear& b, std::size_t others) {
  const Big3 way = cross3(a.slope, b.slope);
  const Big squared = dot3(way, way);
  if (squared < negligible) return;
  const Big3 foot = stepped(stepped({}, -a.constant / squared, cross3(b.slope, way)),
                            -b.constant / squared, cross3(way, a.slope));
  const auto offer = [&](const Big& steps) {
    if (Big3 p = stepped(foot, steps, way); holds(p)) corners_.push_back(std::move(p));
  };
  for (std::size_t i = 0; i < others; ++i) {
    const Big rate = dot3(planes_[i].slope, way);
    if (abs(rate) > negligible) offer(-planes_[i](foot) / rate);
  }
  if (!is_ball_) return;
  const Big half_chord = sqrt(abs(1 - dot3(foot, foot)) / squared);
  offer(half_chord);
  offer(-half_chord);
}

// If the direction faces a circle, all of its disc is equally high. Then the centre is tried. If
// that has been cut away, another plane crosses the disc and has made corners, or has taken it all.
void SolidPart::add_top(const Round& round, const Big3& way, std::vector<Big3>& points) const {
  const Big3 along = square_to(round.normal, way);
  const Big squared = dot3(along, along);
  const bool faces = squared <= negligible * dot3(way, way);
  Big3 top = faces ? round.centre : stepped(round.centre, round.radius / sqrt(squared), along);
  if (holds(top)) points.push_back(std::move(top));
}

std::optional<Big> SolidPart::greatest(const Linear& function) const {
  std::vector<Big3> tops;
  for (const Round& round : rounds_) add_top(round, function.slope, tops);
  std::optional<Big> most;
  for (const std::vector<Big3>* points : {&corners_, &std::as_const(tops)}) {
    for (const Big3& p : *points) most = std::max(function(p), most.value_or(function(p)));
  }
  return most;
}

// The plane top = t bottom touches a circle when its distance from the centre is the radius. That
// is a quadratic equation in t.
std::vector<Big3> SolidPart::extremes(const Linear& top, const Linear& bottom) const {
  std::vector<Big3> points = corners_;
  for (const Round& round : rounds_) {
    const Big3 p = stepped({}, round.radius, square_to(round.normal, top.slope));
    const Big3 q = stepped({}, round.radius, square_to(round.normal, bottom.slope));
    const Big above = top(round.centre);
    const Big below = bottom(round.centre);
    const Big a = below * below - dot3(q, q);
    const Big b = above * below - dot3(p, q);
    const Big c = above * above - dot3(p, p);
    const Big root = sqrt(abs(b * b - a * c));
    const Big sum = b < 0 ? b - root : b + root;
    for (const auto& [dividend, divisor] : {Big2{sum, a}, Big2{c, sum}}) {
      const Big3 way = stepped(stepped({}, divisor, top.slope), -dividend, bottom.slope);
      add_top(round, way, points);
      add_top(round, stepped({}, -1, way), points);
    }
    add_top(round, bottom.slope, points);
  }
  const Big least = 0x1p-90 * (abs(bottom.constant) + sqrt(dot3(bottom.slope, bottom.slope)));
  std::erase_if(points, [&](const Big3& point) { return bottom(point) <= least; });
  return points;
}

std::optional<Interval> SolidPart::range_of(const Linear& top, const Linear& bottom) const {
  std::optional<Interval> range;
  for (const Big3& p : extremes(top, bottom)) {
    const Big value = top(p) / bottom(p);
    range = range ? Interval{std::min(range->low, value), std::max(range->high, value)}
                  : Interval{value, value};
  }
  return range;
}

// The outline of a cut ball is outside the polygon of its farthest points in each direction, and
// inside the polygon of its tangents there.
Interval SolidPart::area(const Linear& x, const Linear& y, const Linear& w) const {
  const auto half_width = [&](const Linear& top) {
    const Interval range = range_of(top, w).value();
    return (range.high - range.low) / 2;
  };
  const Big2 half{half_width(x), half_width(y)};
  if (half[0] == 0 || half[1] == 0) return {};
  if (is_whole_ball()) {
    const Big skew = (pow(half_width(x.plus(1, y)), 2) - pow(half[0], 2) - pow(half[1], 2)) / 2;
    const Big ellipse = (Big(std::numbers::pi) + std::sin(std::numbers::pi)) *
                        sqrt(abs(pow(half[0] * half[1], 2) - skew * skew));
    return {ellipse, ellipse};
  }
  std::vector<Big2> seen;
  const auto see = [&](const Big3& p) { return Big2{x(p) / w(p), y(p) / w(p)}; };
  std::ranges::transform(corners_, std::back_inserter(seen), see);
  std::vector<std::pair<Big2, Big>> tangents(is_ball_ ? 2 * directions : 0);
  for (std::size_t i = 0; i < tangents.size() / 2; ++i) {
    const double angle = std::numbers::pi * static_cast<double>(i) / directions;
    const Big2 way{std::cos(angle) / half[0], std::sin(angle) / half[1]};
    const Linear top = Linear{}.plus(way[0], x).plus(way[1], y);
    const auto value = [&](const Big3& p) { return top(p) / w(p); };
    const auto [low, high] = std::ranges::minmax(extremes(top, w), {}, value);
    seen.insert(seen.end(), {see(low), see(high)});
    tangents[i] = {way, value(high)};
    tangents[i + directions] = {{-way[0], -way[1]}, -value(low)};
  }
  const Big inner = area_round(seen);
  if (!is_ball_) return {inner, inner};
  seen.clear();
  for (std::size_t i = 0; i < tangents.size(); ++i) {
    const auto& [a, s] = tangents[i];
    const auto& [b, t] = tangents[(i + 1) % tangents.size()];
    seen.push_back({(s * b[1] - t * a[1]) / wedge(a, b), (t * a[0] - s * b[0]) / wedge(a, b)});
  }
  return {inner, area_round(std::move(seen))};
}

}  // namespace clipcheck::audit
