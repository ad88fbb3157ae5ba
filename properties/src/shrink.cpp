#include "clipcheck/properties/detail/shrink.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "clipcheck/oracle/rational.hpp"
#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/examine.hpp"
#include "clipcheck/properties/generators.hpp"

namespace clipcheck::detail {
namespace {

constexpr int most_tries = 20000;

// Digits count most, then the distance from 1. A whole number is simpler than a fraction.
int complexity(double x) {
  if (!std::isfinite(x)) return 8;
  const auto [mantissa, exponent] = decompose(x);
  if (mantissa == 0) return std::signbit(x) ? 1 : 0;
  const int digits = decompose(x).digits();
  return 4 * digits + 2 * std::abs(exponent + digits - 1) + (exponent < 0 ? 3 : 0) +
         (x < 0 ? 1 : 0);
}

// A failure that would show on the screen is more telling than a smaller one that would not.
bool is_edge_on(const Case& input) {
  const std::size_t n = input.vertices.size();
  const Vec4& a = input.vertices[0].position;
  if (n == 1) return a[3] == 0;
  const Vec4& b = input.vertices[1].position;
  const Vec4 normal{a[1] * b[3] - a[3] * b[1], a[3] * b[0] - a[0] * b[3], 0,
                    a[0] * b[1] - a[1] * b[0]};
  if (n == 2) return normal == Vec4{};
  const Vec4& c = input.vertices[2].position;
  return normal[0] * c[0] + normal[1] * c[1] + normal[3] * c[3] == 0;
}

int exponent_of(double x) { return x == 0 || !std::isfinite(x) ? 0 : std::ilogb(x); }

double on_grid(double x, int exponent) {
  return std::ldexp(std::round(std::ldexp(x, -exponent)), exponent) + 0.0;
}

double to_digits(double x, int digits) { return on_grid(x, exponent_of(x) + 1 - digits); }

// Powers of two that take a number toward 1: all the way, half way, and one step.
std::array<double, 3> steps_toward_one(double x) {
  const int exponent = exponent_of(x);
  return {std::ldexp(1, std::min(-exponent, 1023)), std::ldexp(1, -exponent / 2),
          exponent > 0 ? 0.5 : 2};
}

std::vector<double> simpler_numbers(double x) {
  std::vector<double> numbers{0, 1, -1, 2, -2, -x, std::trunc(x)};
  for (const double step : steps_toward_one(x)) numbers.push_back(x * step);
  for (const int digits : {1, 2, 3, 4, 6, 8, 12, 16, 20, 32, 44}) {
    const double rounded = to_digits(x, digits);
    const double step = std::ldexp(1, exponent_of(x) + 1 - digits);
    numbers.insert(numbers.end(), {rounded, rounded + (rounded < x ? step : -step)});
  }
  std::erase_if(numbers, [&](double y) { return complexity(y) >= complexity(x); });
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

constexpr std::array modes{&Volume::half_open, &Volume::depth_clamp, &Volume::projective};

// Every list of numbers in a case that is like a point: vertices, window corners, planes and z_min.
template <class Number, class AnyCase>
std::vector<std::span<Number>> points_of(AnyCase& input) {
  auto& volume = input.volume;
  std::vector<std::span<Number>> points;
  for (auto& vertex : input.vertices)
    points.emplace_back(vertex.position.data(), dimensions(volume.convention));
  for (auto& plane : volume.planes) points.emplace_back(plane);
  if (volume.convention == Convention::frustum) points.emplace_back(&volume.z_min, 1);
  if (volume.convention == Convention::window)
    points.insert(points.end(), {{&volume.window[0], 2}, {&volume.window[2], 2}});
  return points;
}

class Candidates {
 public:
  Candidates(const Case& input, const Profile& profile)
      : input_(input), profile_(profile), limit_(detail::complexity(input)) {}

  std::vector<Case> all() && {
    drop_vertices();
    simplify_volume();
    // A long polygon has too many numbers to try one by one; it loses vertices first.
    if (input_.vertices.size() <= 16) {
      change_together();
      const auto points = points_of<const double>(input_);
      for (std::size_t i = 0; i < points.size(); ++i) change_point(i, points[i]);
    }
    change_attributes();
    std::ranges::stable_sort(found_, {}, &std::pair<int, Case>::first);
    std::vector<Case> cases;
    for (auto& [cost, next] : found_) {
      if (cases.empty() || cases.back() != next) cases.push_back(std::move(next));
    }
    return cases;
  }

 private:
  void offer(Case next) {
    if (admit(next, profile_) != Admission::admitted) return;
    const int cost = detail::complexity(next);
    if (cost < limit_) found_.emplace_back(cost, std::move(next));
  }

  // Offers the case with each coordinate x, of point i on axis k, replaced by change(x, i, k).
  template <class Change>
  void offer_changed(Change change) {
    Case next = input_;
    const std::vector<std::span<double>> points = points_of<double>(next);
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t k = 0; k < points[i].size(); ++k) points[i][k] = change(points[i][k], i, k);
    }
    offer(std::move(next));
  }

  void simplify_volume() {
    for (std::size_t i = 0; i < input_.volume.planes.size(); ++i) {
      Case next = input_;
      next.volume.planes.erase(next.volume.planes.begin() + static_cast<std::ptrdiff_t>(i));
      offer(std::move(next));
    }
    for (const auto mode : modes) {
      Case next = input_;
      next.volume.*mode = false;
      offer(std::move(next));
    }
    // Moves a window, and everything with it, to the origin.
    const Vec4& window = input_.volume.window;
    offer_changed([&](double x, auto, auto k) { return k < 2 ? x - window[k] : x; });
  }

  void drop_vertices() {
    const auto n = std::ssize(input_.vertices);
    for (auto run = n / 2; run > 0 && n / run <= 32; run /= 2) {
      for (std::ptrdiff_t first = 0; first + run <= n; first += run) {
        Case next = input_;
        next.vertices.erase(next.vertices.begin() + first, next.vertices.begin() + first + run);
        next.primitive = primitive_of(next.vertices.size());
        offer(std::move(next));
      }
    }
  }

  void change_together() {
    const double largest = largest_coordinate(input_);
    for (const double step : steps_toward_one(largest)) {
      offer_changed([&](double x, auto, auto) { return x * step; });
    }
    for (const int digits : {1, 2, 3, 4, 6, 8, 12}) {
      offer_changed([&](double x, auto, auto) { return to_digits(x, digits); });
      offer_changed(
          [&](double x, auto, auto) { return on_grid(x, exponent_of(largest) - digits); });
    }
    for (std::size_t axis = 0; axis < 4; ++axis) {
      offer_changed([&](double x, auto, auto k) { return k != axis ? x : axis == 3 ? 1 : 0; });
    }
  }

  void change_point(std::size_t point, std::span<const double> p) {
    const auto offer_here = [&](auto change) {
      offer_changed([&](double x, std::size_t i, std::size_t k) -> double {
        return i == point ? change(x, k) : x;
      });
    };
    offer_here([](double, std::size_t k) { return k == 3 ? 1 : 0; });
    for (std::size_t axis = 0; axis < p.size(); ++axis) {
      const double old = p[axis];
      std::vector<double> choices = simpler_numbers(old);
      if (old == 0) choices.push_back(1);  // an edge-on primitive may come into view
      for (const double simpler : choices) {
        offer_here([&](double x, std::size_t k) { return k == axis ? simpler : x; });
        // Coordinates of equal size move together, which keeps a vertex on its wall.
        const auto tied = [&](double x, auto...) {
          return x == old ? simpler : x == -old ? 0 - simpler : x;
        };
        offer_changed(tied);
        offer_here(tied);
      }
      if (old == 0 || !std::isfinite(old)) continue;
      const auto normalised = [&](double x, auto...) { return x / std::abs(old); };
      offer_changed(normalised);
      offer_here(normalised);
      for (const double step : steps_toward_one(old))
        offer_here([&](double x, auto) { return x * step; });
    }
  }

  void change_attributes() {
    for (std::size_t k = 0; k < input_.vertices.front().attributes.size(); ++k) {
      Case fewer = input_;
      for (Vertex& v : fewer.vertices)
        v.attributes.erase(v.attributes.begin() + static_cast<long>(k));
      if (input_.roles.empty()) offer(std::move(fewer));
      for (std::size_t i = 0; i < input_.vertices.size() && input_.vertices.size() <= 3; ++i) {
        for (const double simpler : simpler_numbers(input_.vertices[i].attributes[k])) {
          Case next = input_;
          next.vertices[i].attributes[k] = simpler;
          offer(std::move(next));
        }
      }
    }
  }

  const Case& input_;
  const Profile& profile_;
  int limit_;
  std::vector<std::pair<int, Case>> found_;
};

}  // namespace

int complexity(const Case& input) {
  int total = is_edge_on(input) ? 96 : 0;
  for (const std::span<const double> point : points_of<const double>(input)) {
    total += 32;
    for (const double x : point) total += 4 * complexity(x);
  }
  for (const Vertex& vertex : input.vertices) {
    total += vertex.position[3] == 0 ? 32 : 0;
    for (const double value : vertex.attributes) total += 1 + complexity(value) / 2;
  }
  const Vec4& window = input.volume.window;
  if (input.volume.convention == Convention::window &&
      (window[0] == window[2] || window[1] == window[3]))
    total += 96;
  for (const auto mode : modes) total += input.volume.*mode ? 16 : 0;
  return total;
}

std::vector<Case> simpler_cases(const Case& input, const Profile& profile) {
  return Candidates(input, profile).all();
}

Finding shrink(Subject& subject, const Finding& finding, Seconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  const bool hangs = finding.property->incident == Incident::Kind::hang;
  Finding smallest = finding;
  int tries = 0;
  subject.hurry(hangs);
  rc::shrinkable::findLocalMin(
      shrinkable(finding.first.input, subject.profile()), [&](const Case& next) {
        if (++tries > most_tries || std::chrono::steady_clock::now() > deadline) return false;
        std::optional<Finding> again = reproduce(subject, finding, next);
        if (again) smallest = std::move(*again);
        return again.has_value();
      });
  subject.hurry(false);
  if (!hangs || smallest.first.input == finding.first.input) return smallest;
  return reproduce(subject, finding, smallest.first.input).value_or(finding);
}

}  // namespace clipcheck::detail
