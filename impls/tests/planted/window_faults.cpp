// 2D clippers with the faults that people report of them.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "textbook.hpp"

namespace clipcheck::planted {
namespace {

using Ends = Ring<double>;
using Box = std::array<double, 4>;

// Unlike window_distance, this takes any box, and gives +0 and never -0 for a point on a side.
double distance_to(const Box& box, std::size_t plane, const Point<double>& p) {
  return plane < 2 ? p.position[plane] - box[plane] : box[plane] - p.position[plane - 2];
}

unsigned code_of(const Box& box, const Point<double>& p) {
  unsigned code = 0;
  for (std::size_t plane = 0; plane < 4; ++plane)
    code |= distance_to(box, plane, p) < 0 ? 1U << plane : 0;
  return code;
}

// Cohen-Sutherland as most listings have it. `along` gives rise * part / run, and `snaps` says
// whether each new end is found from the given line and put on the plane.
template <class Along>
Ends by_slopes(Ends ends, const Box& box, Along along, bool snaps, long most_rounds) {
  const Ends given = ends;
  for (volatile long round = 0; round != most_rounds;) {
    round = round + 1;
    const std::array codes{code_of(box, ends[0]), code_of(box, ends[1])};
    if ((codes[0] | codes[1]) == 0) return ends;
    if ((codes[0] & codes[1]) != 0) break;
    const std::size_t out = codes[0] != 0 ? 0 : 1;
    const auto plane = static_cast<std::size_t>(std::countr_zero(codes.at(out)));
    const auto a = (snaps ? given : ends)[0].position;
    const auto b = (snaps ? given : ends)[1].position;
    const std::size_t k = plane % 2;
    for (std::size_t i = 0; i < 2; ++i)
      ends[out].position[i] = a[i] + along(b[i] - a[i], box[plane] - a[k], b[k] - a[k]);
    if (snaps) ends[out].position[k] = box[plane];
  }
  return {};
}

Clip looping(bool snaps) {
  const auto along = [](double rise, double part, double run) { return rise / run * part; };
  return
      [=](const Input& input) { return by_slopes(input.vertices, input.window, along, snaps, -1); };
}

Ends wrapping_product(const Input& input) {
  const auto along = [](double rise, double part, double run) {
    const auto bits = [](double x) {
      return static_cast<std::uint32_t>(static_cast<std::int64_t>(x));
    };
    return std::round(static_cast<std::int32_t>(bits(rise) * bits(part)) / run);
  };
  return by_slopes(input.vertices, input.window, along, true, 8);
}

// Liang-Barsky in doubles. `finish` rounds the offset from the first end to a new one.
Ends by_interval(const Ends& ends, const Box& box, double (*finish)(double),
                 bool divides_blindly = false) {
  double t_in = 0;
  double t_out = 1;
  for (std::size_t plane = 0; plane < 4; ++plane) {
    const double d_a = distance_to(box, plane, ends[0]);
    const double d_b = distance_to(box, plane, ends[1]);
    if (d_a < 0 && d_b < 0) return {};
    if (d_a < 0) t_in = std::max(t_in, d_a / (d_a - d_b));
    if (d_b < 0) t_out = std::min(t_out, d_a / (d_a - d_b));
    if (divides_blindly && d_a == 0 && d_b == 0) t_out = d_a / (d_a - d_b);
  }
  if (t_in > t_out) return {};
  const auto at = [&](double t) {
    Point<double> p =
        blend(ends[0], ends[1], [&](double a, double b) { return a + finish(t * (b - a)); });
    for (std::size_t k = 0; k < 2; ++k)
      p.position[k] = std::min(std::max(p.position[k], box[k]), box[k + 2]);
    return p;
  };
  return {t_in == 0 ? ends[0] : at(t_in), t_out == 1 ? ends[1] : at(t_out)};
}

double as_it_is(double x) { return x; }
double to_nearest(double x) { return std::round(x); }
double to_fours(double x) { return 4 * std::round(x / 4); }

Clip finishing(double (*finish)(double), bool divides_blindly = false) {
  return [=](const Input& input) {
    return by_interval(input.vertices, input.window, finish, divides_blindly);
  };
}

Clip one_short(double (*finish)(double)) {
  return [finish](const Input& input) {
    const auto [x0, y0, x1, y1] = input.window;
    return x1 - 1 < x0 || y1 - 1 < y0
               ? Ends{}
               : by_interval(input.vertices, {x0, y0, x1 - 1, y1 - 1}, finish);
  };
}

Ends saturating(const Input& input) {
  Ends ends = input.vertices;
  for (Point<double>& p : ends) {
    for (double& x : p.position) x = std::clamp(x, -0x1p31, 0x1p31);
  }
  return by_interval(ends, input.window, as_it_is);
}

Ends fixed_screen(const Input& input) {
  return by_interval(input.vertices, {0, 0, 319, 239}, to_nearest);
}

Ends ring_in_window(const Input& input) {
  Ends ring = input.vertices;
  for (std::size_t plane = 0; plane < 4; ++plane) {
    ring =
        cut_by(ring, [&](const Point<double>& p) { return distance_to(input.window, plane, p); });
  }
  return ring;
}

// Adds a spur to a polygon that is cut by the left side. It goes to the window's corner and back,
// so it encloses no area.
Ends with_a_spur(const Input& input) {
  Ends ring = ring_in_window(input);
  const auto on_left =
      std::ranges::find_if(ring, [&](const auto& p) { return p.position[0] == input.window[0]; });
  if (on_left == ring.end() || ring == input.vertices) return ring;
  const Point<double> foot = *on_left;
  ring.insert(on_left, {foot, {{input.window[0], input.window[1], 0, 1}, {}}});
  return ring;
}

Ends stops_at_second_exit(const Input& input) {
  Ends ring = input.vertices;
  for (std::size_t plane = 0; plane < 4; ++plane) {
    const std::size_t capacity = ring.size() + 1;
    ring =
        cut_by(ring, [&](const Point<double>& p) { return distance_to(input.window, plane, p); });
    ring.resize(std::min(ring.size(), capacity));
  }
  return ring;
}

}  // namespace

std::vector<Specimen> window_faults() {
  const std::string whole = window_keys("i32", {"line"});
  const std::string real = window_keys("f64", {"line"});
  return {
      {"corner-ping-pong", "termination", real, looping(true), false},
      {"outcode-never-clears", "termination", real, looping(false), false},
      {"product-wraps", "nothing-lost", whole, wrapping_product},
      {"saturates-first", "nothing-lost", real, saturating},
      {"real-window-one-short", "nothing-lost", real, one_short(as_it_is)},
      {"whole-window-one-short", "nothing-lost", whole, one_short(to_nearest)},
      {"divides-along-the-edge", "finite-output", real, finishing(as_it_is, true)},
      {"rounds-from-first-end", "vertex-rotation", whole, finishing(to_nearest), false,
       "--watertight"},
      {"rounds-coarsely", "nothing-extra", whole, finishing(to_fours)},
      {"fixed-screen", "containment", whole, fixed_screen},
      {"leaves-bridges", "nothing-extra", window_keys("f64", {"concave"}, R"(, "bridges": false)"),
       ring_in_window},
      {"leaves-a-spur", "nothing-extra", window_keys("f64", {"polygon"}), with_a_spur},
      {"one-more-slot-a-wall", "nothing-lost", window_keys("f64", {"concave"}),
       stops_at_second_exit},
  };
}

}  // namespace clipcheck::planted
