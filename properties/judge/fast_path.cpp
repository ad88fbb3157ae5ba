// Suppose that the answer goes once round the exact corners, in order and within delta of each.
// Then each of its points is within delta of the exact answer, and the other way round. It is also
// within delta of a convex ring that turns the right way. That is all that the properties ask of a
// ring, or of a fan of it.
//
// The volume lies between what must be kept and what may be, so no allowance can make such an
// answer wrong. A guard band lies between them too, so the same argument works with it as the
// volume.
#include "judge/fast_path.hpp"

#include "geometry/rings.hpp"
#include "judge/estimate.hpp"
#include "judge/picture.hpp"

namespace clipcheck::detail {
namespace {

// In units of 2^-53 M, a corner of the fast exact result is within 7 of the true one, and an
// attribute is within 10. An estimate for f64 is closer still, and the subtraction adds less than
// 1. So even in f64, an error of 20 here is within the tolerance of 32.
constexpr double match_tolerance = 20;
constexpr double fast_result_error = 8 * 0x1p-53;

using Corners = std::span<const FastExactResult::Corner>;

template <bool WithPicture>
class Matcher {
 public:
  Matcher(const Case& input, const Rules& rules, double largest)
      : rules_(rules),
        input_(input),
        sizes_(input.vertices.front().attributes.size(), boost::container::default_init),
        share_(match_tolerance * unit_roundoff(input.scalar)),
        limit_(share_ * largest) {
    for (std::size_t k = 0; k < sizes_.size(); ++k) sizes_[k] = largest_value(input, k);
  }

  bool pair(const Vertex& vertex, const FastExactResult::Corner& corner) {
    const double apart = gap(vertex, corner);
    if (vertex.attributes.size() != sizes_.size() || !(apart <= limit_)) return false;
    worst = std::max(worst, apart);
    const std::vector<Vertex>& in = input_.vertices;
    for (const Vertex& given : in) {
      if (vertex.position == given.position && vertex.attributes != given.attributes) return false;
    }
    const double* a = in.front().attributes.data();
    const double* b = in[in.size() / 2].attributes.data();
    const double* c = in.back().attributes.data();
    const auto [s, t, u] = corner.weights;
    for (std::size_t k = 0; k < sizes_.size(); ++k) {
      const double value = s * a[k] + t * b[k] + u * c[k];
      const double error = std::abs(vertex.attributes[k] - value);
      if (!(error <= share_ * sizes_[k])) return false;
      const double step = std::max(std::min(1.0, sizes_[k]), std::abs(value)) / attribute_steps;
      if (WithPicture && error > pixels * step) pixels = error / step;
    }
    if (WithPicture && apart > 0) add_to_picture(vertex.position, corner.position);
    return !rules_.required.strict || is_rounded(vertex, corner);
  }

  // Whether the answer goes once round the corners. It may repeat a corner, and one of its vertices
  // may stand for several corners that are close together.
  bool go_round(const std::vector<Vertex>& out, Corners corners) {
    const std::size_t n = corners.size();
    std::size_t at = 0;
    while (at < n && !is_near(out[0], corners[at])) ++at;
    std::size_t steps = 0;
    const auto step_to = [&](const Vertex& vertex) {
      const std::size_t next = at + 1 == n ? 0 : at + 1;
      if (steps == n || !is_near(vertex, corners[next])) return false;
      at = next;
      ++steps;
      return true;
    };
    if (at == n) return false;
    // Most answers have each corner once.
    bool each_once = out.size() == n;
    for (std::size_t i = 0; i < n && each_once; ++i)
      each_once = pair(out[i], corners[at + i < n ? at + i : at + i - n]);
    if (each_once || !pair(out[0], corners[at])) return each_once;
    for (std::size_t i = 1; i < out.size(); ++i) {
      if (!step_to(out[i]) && !is_near(out[i], corners[at])) {
        while (step_to(out[i - 1]) && pair(out[i - 1], corners[at]) && !step_to(out[i])) {
        }
      }
      if (!pair(out[i], corners[at])) return false;
    }
    while (steps + 1 < n) {
      if (!step_to(out.back()) || !pair(out.back(), corners[at])) return false;
    }
    return true;
  }

  double worst = 0;
  double pixels = 0;

 private:
  // NaN anywhere in the vertex gives NaN, which is near nothing.
  static double gap(const Vertex& vertex, const FastExactResult::Corner& corner) {
    Vec4 d;
    for (std::size_t k = 0; k < 4; ++k) d[k] = std::abs(vertex.position[k] - corner.position[k]);
    return std::max(std::max(d[0], d[2]), std::max(d[1], d[3])) +
           0 * ((d[0] + d[2]) + (d[1] + d[3]));
  }

  [[nodiscard]] bool is_near(const Vertex& vertex, const FastExactResult::Corner& corner) const {
    return gap(vertex, corner) <= limit_;
  }

  // Notes how many pixels a corner is off. A wrong w also counts, since it shifts the attributes
  // between the corners by the same share of the screen.
  void add_to_picture(const Vec4& got, const Vec4& exact) {
    const auto [width, height] = rules_.required.viewport;
    const double scale = 1 / got[3];
    const double ratio = got[3] / exact[3];
    const auto moved = [&](std::size_t k) { return std::abs(got[k] - exact[k] * ratio) * scale; };
    const double most =
        std::max({moved(0) * width / 2, moved(1) * height / 2, moved(2) * depth_steps,
                  sizes_.empty() ? 0
                                 : std::abs(ratio - 1) * rules_.allowed.guard_band *
                                       std::max(width, height) / 2});
    pixels = got[3] > 0 && exact[3] > 0 && most < width ? std::max(pixels, most) : width;
  }

  // Whether a vertex is the exact corner correctly rounded, which meets level strict. Denormals,
  // and attributes that cancel, are left to the full check.
  [[nodiscard]] bool is_rounded(const Vertex& vertex, const FastExactResult::Corner& corner) const {
    const Vertex exact = vertex_at(input_, corner);
    bool same = vertex.position[3] > 0x1p-100;
    for (std::size_t k = 0; k < 4; ++k)
      same &= vertex.position[k] == nearest(Scalar::f32, exact.position[k]);
    for (std::size_t k = 0; k < sizes_.size(); ++k) {
      const double value = exact.attributes[k];
      double terms = 0;
      for (std::size_t i = 0; i < input_.vertices.size(); ++i)
        terms += std::abs(corner.weights[i] * input_.vertices[i].attributes[k]);
      same &=
          vertex.attributes[k] == nearest(Scalar::f32, value) && std::abs(value) >= 0x1p-24 * terms;
    }
    return same && std::ranges::min(cube_distances<double>(
                       vertex.position, depth_range(input_.volume.convention))) >= 0;
  }

  const Rules& rules_;
  const Case& input_;
  Attributes<double> sizes_;  // of each attribute
  double share_;
  double limit_;  // on the error of each coordinate
};

// `error` is that of the corners, in units of u M.
template <bool WithPicture>
[[gnu::flatten]] std::optional<Fine> match(const Case& input, const std::vector<Vertex>& out,
                                           const Rules& rules, Corners corners, bool cut,
                                           double error) {
  const bool ring = Shape(input).is_triangle();
  if (corners.empty() || out.empty() || (!ring && out.size() > 2)) return std::nullopt;
  const double largest = largest_coordinate(input);
  Matcher<WithPicture> matcher(input, rules, largest);
  const bool matches =
      ring ? matcher.go_round(out, corners)
           : matcher.pair(out.front(), corners.front()) && matcher.pair(out.back(), corners.back());
  if (!matches || largest == 0 || (!cut && rules.format.keeps_bits && matcher.worst != 0))
    return std::nullopt;
  Fine fine{matcher.worst / (unit_roundoff(input.scalar) * largest) + error};
  // A corner's position, attributes and w can each move the picture that far, hence the 3.
  if (WithPicture && 3 * matcher.pixels <= std::min(1.0, rules.required.pixel_limit.value_or(1)))
    fine.pixels = matcher.pixels;
  return fine;
}

// Matches an answer that was cut to the guard band. To multiply z and w by the band's width turns
// the band into the volume. That is exact in doubles, since both factors have 24 bits.
std::optional<Fine> fine_in_band(const Case& input, const std::vector<Vertex>& out,
                                 const Rules& rules) {
  auto width = static_cast<float>(std::min(rules.allowed.guard_band, 0x1p20));
  if (width > rules.allowed.guard_band) width = std::nextafter(width, 0.0F);
  Case wider{input.primitive, input.scalar, input.volume};
  wider.vertices.reserve(input.vertices.size());
  for (const Vertex& vertex : input.vertices) {
    const auto [x, y, z, w] = vertex.position;
    wider.vertices.emplace_back(Vec4{x, y, z * width, w * width});
  }
  std::optional<FastExactResult> exact = fast_exact_result(wider);
  if (!exact || !exact->proper) return std::nullopt;
  for (FastExactResult::Corner& corner : exact->corners) {
    corner.position[2] /= width;
    corner.position[3] /= width;
  }
  return match<true>(input, out, rules, {exact->corners.data(), exact->corners.size()},
                     !exact->outline.wholly_inside,
                     fast_result_error / unit_roundoff(input.scalar));
}

bool is_off_screen(const Vertex& vertex) {
  const auto [x, y, z, w] = vertex.position;
  return std::max(std::abs(x), std::abs(y)) > w * (1 + 0x1p-10);
}

bool is_within_min_w(const Case& input, const Rules& rules, const FastExactResult* exact) {
  const auto is_nearer = [&](const auto& v) {
    return v.position[3] < rules.allowed.min_w * (1 - 0x1p-10);
  };
  return rules.allowed.min_w > 0 && has_six_planes(input.volume) &&
         (exact != nullptr ? std::ranges::all_of(exact->corners, is_nearer)
                           : std::ranges::all_of(input.vertices, is_nearer));
}

}  // namespace

std::optional<Fine> certainly_fine(const Case& input, const std::vector<Vertex>& output,
                                   const Rules& rules, const FastExactResult* exact) {
  if (exact != nullptr && exact->corners.empty() && output.empty()) return Fine{0, 0};
  const Shape shape(input);
  if (!shape.is_simplex() || shape.has_parts() || is_whole(input.scalar) || !input.roles.empty() ||
      (rules.required.strict && (input.scalar != Scalar::f32 || exact == nullptr)))
    return std::nullopt;
  const auto is_in_front = [](const Vertex& v) { return v.position[3] > 0; };
  if (exact != nullptr && exact->outline.wholly_inside && output == input.vertices &&
      std::ranges::all_of(output, is_in_front))
    return Fine{0, 0};
  const bool fan = shape.is_triangle() && rules.format.triangle_lists && output.size() != 3;
  const std::vector<Vertex> ring = fan ? ring_of_fan(output) : std::vector<Vertex>();
  const std::vector<Vertex>& out = fan ? ring : output;

  if (!rules.required.strict && output.empty() && is_within_min_w(input, rules, exact))
    return Fine{0, 0};
  std::optional<Fine> fine;
  if (rules.allowed.has_guard_band() && !rules.required.strict && input.scalar == Scalar::f32 &&
      std::ranges::any_of(out, is_off_screen))
    fine = fine_in_band(input, out, rules);
  if (fine) return fine;
  if (exact != nullptr && exact->proper) {
    fine =
        match<true>(input, out, rules, {exact->corners.data(), exact->corners.size()},
                    !exact->outline.wholly_inside, fast_result_error / unit_roundoff(input.scalar));
  }
  // An estimate works for any planes, and for f64 it is more precise than the fast exact result.
  Estimate rough_result;
  if (rules.required.strict || (fine && input.scalar == Scalar::f32) ||
      !estimate(input, rough_result))
    return fine;
  if (rough_result.corners.empty() && output.empty()) return Fine{rough_result.error};
  const std::optional<Fine> rough =
      match<false>(input, out, rules, {rough_result.corners.data(), rough_result.corners.size()},
                   rough_result.cut, rough_result.error);
  return rough ? Fine{rough->units, fine ? fine->pixels : std::nullopt} : fine;
}

}  // namespace clipcheck::detail
