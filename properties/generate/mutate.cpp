// Changes that make or keep an exact coincidence, which changing bits almost never does.
#include <algorithm>

#include "clipcheck/oracle/detail/planes.hpp"
#include "generate/draw.hpp"
#include "generate/mutate.hpp"
#include "generate/solids/moves.hpp"
#include "geometry/float_environment.hpp"
#include "geometry/valid.hpp"
#include "model/complexity.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

// A mutation changes vertex a, often by way of two others, b and c.
struct Site {
  Case& input;
  const Case& other;
  Random& random;
  Vec4& a;
  const Vec4& b;
  const Vec4& c;

  [[nodiscard]] std::size_t axis() const {
    return random.below(dimensions(input.volume.convention));
  }

  [[nodiscard]] double factor() const {
    const int octaves = random.pick({1, 2, 3, 12, 30});
    return random.one_in(6) ? random.pick({3.0, 1.5, 0.75})
                            : std::ldexp(1, random.integer(-octaves, octaves));
  }

  void put_on_plane(Vec4& p, std::size_t plane) const {
    const HalfSpaces<double> planes = planes_of(input);
    const Vec4& normal = planes[plane % planes.size()].normal;
    const auto k = static_cast<std::size_t>(
        std::find_if(normal.begin(), normal.end() - 1, [](double n) { return n != 0; }) -
        normal.begin());
    if (normal[k] == 0) return;
    p[k] = 0;
    p[k] =
        0 - (normal[0] * p[0] + normal[1] * p[1] + normal[2] * p[2] + normal[3] * p[3]) / normal[k];
  }

  [[nodiscard]] std::size_t any_plane() const { return random.below(planes_of(input).size()); }

  // Moves a point onto a plane, an edge or a corner of the volume.
  void snap(Vec4& p) const {
    const std::size_t first = random.below(3);
    const std::size_t planes = random.pick<std::size_t>({1, 1, 2, 3});
    if (random.one_in(4)) return put_on_plane(p, any_plane());
    for (std::size_t i = 0; i < planes; ++i)
      put_on_plane(p, 2 * ((first + i) % 3) + random.below(2));
  }

  void step_by_ulps(double& x) const {
    const double toward = random.sign() * HUGE_VAL;
    for (int steps = random.pick({1, 1, 2, 5}); steps > 0; --steps) {
      if (is_whole(input.scalar)) x += std::copysign(1, toward);
      if (input.scalar == Scalar::f32)
        x = std::nextafter(static_cast<float>(x), static_cast<float>(toward));
      if (input.scalar == Scalar::f64) x = std::nextafter(x, toward);
    }
  }
};

void lay_in_plane(const Site& s) {
  const std::size_t plane = s.any_plane();
  for (Vertex& vertex : s.input.vertices) s.put_on_plane(vertex.position, plane);
}

void just_off_a_plane(const Site& s) {
  const std::size_t plane = s.random.below(6);
  s.put_on_plane(s.a, plane);
  s.step_by_ulps(s.a[plane / 2]);
}

void aim_through_boundary(const Site& s) {
  Vec4 target = combine(0.5, s.a, 0.5, s.b);
  s.snap(target);
  const double beyond = s.random.pick({1.0, 1.0, 0.5, 3.0});
  s.a = combine(1 + beyond, target, -beyond, s.b);
}

void make_multiple(const Site& s) {
  const double size = s.random.one_in(2) ? 1 : s.factor();
  s.a = times(s.random.sign() * size, s.b);
}

void make_collinear(const Site& s) {
  const double t = s.random.pick({0.5, 2.0, -1.0, 0.25});
  s.a = combine(1 - t, s.b, t, s.c);
}

void set_special_value(const Site& s) {
  const double value = s.random.pick({0.0, -0.0, 1.0, -1.0, -s.a[3]});
  s.a[s.random.one_in(2) ? 3 : s.axis()] = value;
}

void share_coordinate(const Site& s) {
  const std::size_t k = s.axis();
  s.a[k] = s.b[k];
}

void stretch_coordinate(const Site& s) {
  const double size = s.factor();
  const double sign = s.random.one_in(4) ? -1 : 1;
  s.a[s.axis()] *= sign * size;
}

void jitter(const Site& s) {
  const double size = std::ldexp(1, -s.random.pick({0, 1, 3, 8, 16})) *
                      std::max(std::abs(s.a[0]), std::abs(s.a[3]));
  const double step = size * s.random.real(-1, 1);
  s.a[s.axis()] += step;
}

// Rounds each vertex to a few digits, so that the sums of later mutations are exact.
void coarsen(const Site& s) {
  const int digits = s.random.integer(2, 8);
  for (Vertex& vertex : s.input.vertices) {
    Vec4& p = vertex.position;
    const double size = std::max({std::abs(p[0]), std::abs(p[1]), std::abs(p[2]), std::abs(p[3])});
    if (size == 0 || !std::isfinite(size)) continue;
    for (double& x : p)
      x = std::ldexp(std::round(std::ldexp(x, digits - std::ilogb(size))),
                     std::ilogb(size) - digits);
  }
}

void rescale_all(const Site& s) {
  const double size = s.factor();
  for (Vertex& vertex : s.input.vertices) vertex.position = times(size, vertex.position);
}

void splice(const Site& s) {
  if (dimensions(s.other.volume.convention) == dimensions(s.input.volume.convention))
    s.a = s.other.vertices[s.random.below(s.other.vertices.size())].position;
}

// Turns the figure by a right angle, or mirrors it, so that it meets other planes.
void turn(const Site& s) {
  const std::size_t axes = std::min<std::size_t>(dimensions(s.input.volume.convention), 3);
  const std::array k{s.random.below(axes), s.random.below(axes)};
  for (Vertex& vertex : s.input.vertices) {
    std::swap(vertex.position[k[0]], vertex.position[k[1]]);
    vertex.position[k[0]] = 0 - vertex.position[k[0]];
  }
}

// Changes one of the numbers that a case is given as, such as an angle or an entry of its matrix.
// It may take the value of its like in another group, which makes two rectangles more alike.
void change_a_given_number(const Site& s) {
  const std::vector<std::span<double>> groups = points_of<double>(s.input);
  const std::span<double> group = s.random.pick(groups);
  const std::size_t k = s.random.below(group.size());
  std::vector<double> likes;
  for (const std::span<double> other : groups) {
    if (other.size() == group.size()) likes.push_back(other[k]);
  }
  const double sign = s.random.sign();
  const double step = std::ldexp(sign, -s.random.integer(0, 30));
  const double x = group[k];
  group[k] = s.random.pick(
      {x, s.random.pick(likes), x * s.factor(), x + step, x * (1 + step), std::round(x)});
  if (group[k] == x) s.step_by_ulps(group[k]);
}

using Mutation = void (*)(const Site&);

constexpr std::array<Mutation, 20> mutations{
    [](const Site& s) { s.snap(s.a); },
    [](const Site& s) { s.snap(s.a); },
    [](const Site& s) { s.step_by_ulps(s.a[s.axis()]); },
    [](const Site& s) { s.a = times(s.factor(), s.a); },
    [](const Site& s) { s.a = times(-1, s.a); },
    [](const Site& s) { std::ranges::reverse(s.input.vertices); },
    lay_in_plane,
    just_off_a_plane,
    aim_through_boundary,
    make_multiple,
    make_collinear,
    set_special_value,
    share_coordinate,
    stretch_coordinate,
    jitter,
    jitter,
    coarsen,
    rescale_all,
    splice,
    turn};

}  // namespace

void scale_case(Case& input, double factor) {
  const Space& space = space_of(input);
  for (Vertex& vertex : input.vertices) {
    for (std::size_t k = 0; k < space.dimensions; ++k) vertex.position[k] *= factor;
  }
  if (!space.is_clip_space()) scale_lengths(input.volume, factor);
  if (input.rectangle && !input.matrix) scale_lengths(*input.rectangle, factor);
  if (is_solid(input.primitive) && !input.matrix)
    transform_solid(input, scaling(factor, factor, factor));
  for (std::size_t i = 0; input.matrix && i < space.dimensions; ++i)
    (*input.matrix)[i] = times(factor, (*input.matrix)[i]);
}

void move_case(Case& input, const std::array<double, 2>& step) {
  Volume& volume = input.volume;
  for (std::size_t k = 0; k < 2; ++k) {
    for (Vertex& vertex : input.vertices) vertex.position[k] += step[k];
    for (Vec4& corner : volume.corners) corner[k] += step[k];
    for (std::size_t side = k; space_of(volume).has_window() && side < 4; side += 2)
      volume.window[side] += step[k];
    if (volume.clip_rectangle) volume.clip_rectangle->center[k] += step[k];
    if (input.matrix) (*input.matrix)[k][3] += step[k];
    if (input.rectangle && !input.matrix) input.rectangle->center[k] += step[k];
  }
  if (is_solid(input.primitive) && !input.matrix) shift_solid(input, {step[0], step[1]});
  for (Vec4& plane : volume.planes) plane[3] -= step[0] * plane[0] + step[1] * plane[1];
}

Case mutate(const Case& input, const Case& other, const Profile& profile, Random& random) {
  const DefaultFloatEnvironment environment;
  const std::size_t n = input.vertices.size();
  for (int tries = 0; tries < 8; ++tries) {
    Case next = input;
    if (is_solid(input.primitive)) {
      mutate_solid(next, random);
      if (admit(next, profile) == Admission::admitted) return next;
      continue;
    }
    const std::size_t first = random.below(n);
    const std::size_t step = random.one_in(2) ? 1 : n - 1;
    const auto at = [&](std::size_t i) -> Vec4& {
      return next.vertices[(first + i * step) % n].position;
    };
    // To move a corner of a rectangle would make it a polygon.
    const bool as_given = is_derived(input) && (input.rectangle || random.one_in(4));
    (as_given ? change_a_given_number
              : random.pick(mutations))({next, other, random, at(0), at(1), at(2)});
    for (Vertex& vertex : next.vertices)
      vertex.position[2] = space_of(input).is_2d() ? 0 : vertex.position[2];
    if ((as_given ? admit : admit_moved)(next, profile) != Admission::admitted) continue;
    if (has_odd_camera(next) && !has_odd_camera(input)) continue;
    if (!Shape(next).is_rings() || is_valid(next)) return next;
  }
  return input;
}

}  // namespace clipcheck::detail
