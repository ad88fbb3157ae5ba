// If the answer goes once round the exact corners, in order and within delta of each, then each of
// its points is within delta of the exact answer and the other way round, and it is within delta of
// a convex ring that turns the right way. That is all that the checks ask.
#include "checks/match.hpp"

#include <algorithm>
#include <cmath>

#include "clipcheck/properties/detail/admission.hpp"

namespace clipcheck::detail {
namespace {

// In units of 2^-53 M, a corner of the sketch is within 7, and an attribute from its weights within
// 10; the subtraction adds less than 1. So even in f64, what is within 20 here is within 32.
constexpr double match_tolerance = 20;
constexpr double sketch_error = 8 * 0x1p-53;

bool is_plain(const Case& input, const Profile& profile) {
  return profile.demands.level == Level::standard && input.roles.empty() && !profile.after_divide &&
         !profile.drops_degenerate && profile.min_w == 0 && profile.slack == 0 &&
         profile.relative_slack == 0 && profile.bridges != Use::always;
}

class Matcher {
 public:
  Matcher(const Case& input, double largest)
      : in_(input.vertices),
        limit_(match_tolerance * unit_roundoff(input.scalar)),
        largest_(largest) {}

  // NaN is near nothing.
  [[nodiscard]] bool is_near(const Vertex& vertex, const Sketch::Corner& corner) const {
    bool near = true;
    for (std::size_t k = 0; k < 4; ++k)
      near &= std::abs(vertex.position[k] - corner.position[k]) <= limit_ * largest_;
    return near;
  }

  bool pair(const Vertex& vertex, const Sketch::Corner& corner) {
    if (vertex.attributes.size() != in_[0].attributes.size() || !is_near(vertex, corner))
      return false;
    for (std::size_t k = 0; k < 4; ++k)
      worst = std::max(worst, std::abs(vertex.position[k] - corner.position[k]));
    const double* a = in_.front().attributes.data();
    const double* b = in_[in_.size() / 2].attributes.data();
    const double* c = in_.back().attributes.data();
    const auto [s, t, u] = corner.weights;
    bool near = true;
    for (std::size_t k = 0; k < vertex.attributes.size(); ++k) {
      const double size = std::max({std::abs(a[k]), std::abs(b[k]), std::abs(c[k])});
      near &= std::abs(vertex.attributes[k] - (s * a[k] + t * b[k] + u * c[k])) <= limit_ * size;
    }
    return near;
  }

  // A corner may come several times over, and one vertex may stand for corners that are close.
  bool go_round(const std::vector<Vertex>& out, const Sketch& exact) {
    const std::size_t n = exact.corners.size();
    std::size_t at = 0;
    while (at < n && !is_near(out[0], exact.corners[at])) ++at;
    if (at == n) return false;
    std::size_t steps = 0;
    const auto step_to = [&](const Vertex& vertex) {
      const std::size_t next = at + 1 == n ? 0 : at + 1;
      if (steps == n || !is_near(vertex, exact.corners[next])) return false;
      at = next;
      ++steps;
      return true;
    };
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (i > 0 && !step_to(out[i]) && !is_near(out[i], exact.corners[at])) {
        while (step_to(out[i - 1]) && pair(out[i - 1], exact.corners[at])) {
          if (step_to(out[i])) break;
        }
      }
      if (!pair(out[i], exact.corners[at])) return false;
    }
    while (steps + 1 < n) {
      if (!step_to(out.back()) || !pair(out.back(), exact.corners[at])) return false;
    }
    return true;
  }

  double worst = 0;

 private:
  const std::vector<Vertex>& in_;
  double limit_;
  double largest_;
};

// Whether the mean of the corners is well inside each wall, moved inward by twice delta.
bool is_deep(const Case& input, const Sketch& exact, double unit) {
  Vec4 sum{};
  for (const Sketch::Corner& corner : exact.corners) {
    for (std::size_t k = 0; k < 4; ++k) sum[k] += corner.position[k];
  }
  const auto [x, y, z, w] = sum;
  const auto [low, high] = depth_range(input.volume.convention);
  return std::min({w - std::abs(x), w - std::abs(y), z - low * w, high * w - z}) >
         128 * unit * static_cast<double>(exact.corners.size());
}

}  // namespace

std::optional<Match> match(const Case& input, const Answer& answer, const Profile& profile,
                           const Sketch& exact) {
  const std::vector<Vertex>& out = answer.vertices;
  if (exact.corners.empty() && out.empty()) return Match{0, true};
  const std::vector<Vertex>& in = input.vertices;
  const bool ring = in.size() == 3 && (profile.output == Output::polygon || out.size() == 3);
  if (exact.corners.empty() || out.empty() || !is_plain(input, profile) ||
      (!ring && (in.size() == 3 || out.size() > 2)))
    return std::nullopt;
  if (exact.outline.wholly_inside && out == in &&
      std::ranges::all_of(in, [](const Vertex& v) { return v.position[3] > 0; }))
    return Match{0, true};
  if (!exact.proper) return std::nullopt;

  const double largest = largest_coordinate(input);
  Matcher matcher(input, largest);
  const bool matches = ring ? matcher.go_round(out, exact)
                            : matcher.pair(out.front(), exact.corners.front()) &&
                                  matcher.pair(out.back(), exact.corners.back());
  if (!matches || largest == 0 || (exact.outline.wholly_inside && matcher.worst != 0))
    return std::nullopt;
  const double unit = unit_roundoff(input.scalar) * largest;
  return Match{(matcher.worst + sketch_error * largest) / unit, is_deep(input, exact, unit)};
}

}  // namespace clipcheck::detail
