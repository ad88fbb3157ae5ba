// If the answer goes once round the exact corners, in order and within delta of each, then each of
// its points is within delta of the exact answer and the other way round, and it is within delta of
// a convex ring that turns the right way. That is all that the checks ask, of the ring or of a fan
// of it.
#include "judge/match.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "clipcheck/oracle/detail/walls.hpp"
#include "clipcheck/properties/detail/admission.hpp"
#include "judge/estimate.hpp"

namespace clipcheck::detail {
namespace {

// In units of 2^-53 M, a corner of the sketch is within 7, and an attribute from its weights within
// 10, and an estimate for f64 is closer still; the subtraction adds less than 1. So even in f64,
// what is within 20 here is within 32.
constexpr double match_tolerance = 20;
constexpr double sketch_error = 8 * 0x1p-53;

using Corners = std::span<const Sketch::Corner>;

bool is_plain(const Case& input, const Profile& profile) {
  return profile.demands.level == Level::standard && input.roles.empty() && !profile.after_divide &&
         !profile.drops_degenerate && profile.min_w == 0 && profile.slack == 0 &&
         profile.relative_slack == 0 && profile.bridges != Use::always;
}

class Matcher {
 public:
  Matcher(const Case& input, double largest)
      : a_(input.vertices.front().attributes.data()),
        b_(input.vertices[input.vertices.size() / 2].attributes.data()),
        c_(input.vertices.back().attributes.data()),
        limits_(input.vertices.front().attributes.size(), boost::container::default_init) {
    const double share = match_tolerance * unit_roundoff(input.scalar);
    limit_ = share * largest;
    for (std::size_t k = 0; k < limits_.size(); ++k)
      limits_[k] = share * std::max(std::max(std::abs(a_[k]), std::abs(b_[k])), std::abs(c_[k]));
  }

  [[nodiscard]] bool is_near(const Vertex& vertex, const Sketch::Corner& corner) const {
    return gap(vertex, corner) <= limit_;
  }

  bool pair(const Vertex& vertex, const Sketch::Corner& corner) {
    const double apart = gap(vertex, corner);
    if (vertex.attributes.size() != limits_.size() || !(apart <= limit_)) return false;
    worst = std::max(worst, apart);
    const double* values = vertex.attributes.data();
    const auto [s, t, u] = corner.weights;
    for (std::size_t k = 0; k < limits_.size(); ++k) {
      if (!(std::abs(values[k] - (s * a_[k] + t * b_[k] + u * c_[k])) <= limits_[k])) return false;
    }
    return true;
  }

  bool go_round(const std::vector<Vertex>& out, Corners corners) {
    const std::size_t n = corners.size();
    std::size_t first = 0;
    while (first < n && !is_near(out[0], corners[first])) ++first;
    return first < n &&
           ((out.size() == n && one_for_one(out, corners, first)) || loosely(out, corners, first));
  }

  double worst = 0;

 private:
  // NaN anywhere in the vertex gives NaN, which is near nothing.
  static double gap(const Vertex& vertex, const Sketch::Corner& corner) {
    Vec4 d;
    for (std::size_t k = 0; k < 4; ++k) d[k] = std::abs(vertex.position[k] - corner.position[k]);
    return std::max(std::max(d[0], d[2]), std::max(d[1], d[3])) +
           0 * ((d[0] + d[2]) + (d[1] + d[3]));
  }

  bool one_for_one(const std::vector<Vertex>& out, Corners corners, std::size_t at) {
    for (const Vertex& vertex : out) {
      if (!pair(vertex, corners[at])) return false;
      at = at + 1 == out.size() ? 0 : at + 1;
    }
    return true;
  }

  // A corner may come several times over, and one vertex may stand for corners that are close.
  bool loosely(const std::vector<Vertex>& out, Corners corners, std::size_t at) {
    const std::size_t n = corners.size();
    std::size_t steps = 0;
    const auto step_to = [&](const Vertex& vertex) {
      const std::size_t next = at + 1 == n ? 0 : at + 1;
      if (steps == n || !is_near(vertex, corners[next])) return false;
      at = next;
      ++steps;
      return true;
    };
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (i > 0 && !step_to(out[i]) && !is_near(out[i], corners[at])) {
        while (step_to(out[i - 1]) && pair(out[i - 1], corners[at])) {
          if (step_to(out[i])) break;
        }
      }
      if (!pair(out[i], corners[at])) return false;
    }
    while (steps + 1 < n) {
      if (!step_to(out.back()) || !pair(out.back(), corners[at])) return false;
    }
    return true;
  }

  const double *a_, *b_, *c_;  // the attributes of the input's vertices
  Attributes<double> limits_;  // on the error of each attribute
  double limit_;               // and of each coordinate
};

// The ring that a list of triangles is a fan of, or nothing. The hub may have any one place in
// them.
std::vector<Vertex> ring_of_fan(const std::vector<Vertex>& out) {
  for (std::size_t hub = 0; hub < 3 && out.size() % 3 == 0; ++hub) {
    const std::size_t from = (hub + 1) % 3;
    const std::size_t to = (hub + 2) % 3;
    std::size_t i = 3;
    while (i < out.size() && out[i + hub] == out[hub] && out[i + from] == out[i - 3 + to]) i += 3;
    if (i < out.size()) continue;
    std::vector<Vertex> ring;
    ring.reserve(2 + out.size() / 3);
    ring.insert(ring.end(), {out[hub], out[from]});
    for (i = 0; i < out.size(); i += 3) ring.push_back(out[i + to]);
    return ring;
  }
  return {};
}

// `error` is that of the corners, in units of u M.
[[gnu::flatten]] std::optional<double> match_ring(const Case& input, const std::vector<Vertex>& out,
                                                  Corners corners, bool cut, double error) {
  const bool ring = input.vertices.size() == 3;
  if (out.empty() || (!ring && out.size() > 2)) return std::nullopt;
  const double largest = largest_coordinate(input);
  Matcher matcher(input, largest);
  const bool matches =
      ring ? matcher.go_round(out, corners)
           : matcher.pair(out.front(), corners.front()) && matcher.pair(out.back(), corners.back());
  if (!matches || largest == 0 || (!cut && matcher.worst != 0)) return std::nullopt;
  return matcher.worst / (unit_roundoff(input.scalar) * largest) + error;
}

std::optional<double> match_corners(const Case& input, const Answer& answer, const Profile& profile,
                                    Corners corners, bool cut, double error) {
  const std::vector<Vertex>& out = answer.vertices;
  if (corners.empty() || out.empty())
    return corners.empty() && out.empty() ? std::optional(error) : std::nullopt;
  if (input.vertices.size() == 3 && profile.output == Output::triangles && out.size() != 3)
    return match_ring(input, ring_of_fan(out), corners, cut, error);
  return match_ring(input, out, corners, cut, error);
}

bool has_positive_w(const Case& input) {
  return std::ranges::all_of(input.vertices, [](const Vertex& v) { return v.position[3] > 0; });
}

}  // namespace

std::optional<double> match(const Case& input, const Answer& answer, const Profile& profile,
                            const Sketch& exact) {
  if (exact.corners.empty() && answer.vertices.empty()) return 0;
  if (!is_plain(input, profile)) return std::nullopt;
  if (exact.outline.wholly_inside && answer.vertices == input.vertices && has_positive_w(input))
    return 0;
  if (!exact.proper) return std::nullopt;
  return match_corners(input, answer, profile, {exact.corners.data(), exact.corners.size()},
                       !exact.outline.wholly_inside, sketch_error / unit_roundoff(input.scalar));
}

std::optional<double> match_estimate(const Case& input, const Answer& answer,
                                     const Profile& profile) {
  Estimate near;
  if (input.vertices.size() > 3 || input.scalar == Scalar::i32 || !is_plain(input, profile) ||
      !estimate(input, near))
    return std::nullopt;
  return match_corners(input, answer, profile, {near.corners.data(), near.corners.size()}, near.cut,
                       near.error);
}

// A wall moves in by 64 units, or by 32 if it is z = 0. A corner's distance errs by under 16.
std::optional<bool> plainly_conclusive(const Case& input, const Answer& answer,
                                       const Sketch& exact) {
  if (exact.corners.empty() || answer.vertices.empty())
    return exact.corners.empty() && answer.vertices.empty() ? std::optional(true) : std::nullopt;
  if (exact.outline.wholly_inside && has_positive_w(input)) return true;
  const std::array depth = depth_range(input.volume.convention);
  const double unit = unit_roundoff(input.scalar) * largest_coordinate(input);
  std::array<double, 6> sum{};
  std::array<double, 6> most{};
  for (const Sketch::Corner& corner : exact.corners) {
    const std::array d = cube_distances<double>(corner.position, depth);
    for (std::size_t i = 0; i < 6; ++i) {
      sum[i] += d[i];
      most[i] = std::max(most[i], d[i]);
    }
  }
  bool mean_is_deep = true;
  for (std::size_t i = 0; i < 6; ++i) {
    if (sum[i] > 96 * unit * static_cast<double>(exact.corners.size())) continue;
    bool in_wall = true;
    bool clear = true;
    for (const Vertex& vertex : input.vertices) {
      const std::array d = cube_distances<double>(vertex.position, depth);
      in_wall &= d[i] == 0;
      clear &= d[i ^ 1] > 96 * unit;
    }
    if (in_wall && clear) continue;  // the wall stays put
    if (!in_wall && most[i] < (i >= 4 && depth[i % 2] == 0 ? 16 : 48) * unit) return false;
    mean_is_deep = false;
  }
  return mean_is_deep ? std::optional(true) : std::nullopt;
}

}  // namespace clipcheck::detail
