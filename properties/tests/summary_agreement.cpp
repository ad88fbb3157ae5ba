// summary_agreement CASES_OF_EACH_KIND [SEED] [FIRST_INDEX]
//
// Holds exact_summary against CGAL, and the judge's fast path against exact_summary. The judge must
// also pass the exact answer, for every output, and at level strict too.
#include <iostream>

#include "clipcheck/properties/clipper.hpp"
#include "flat_polygons.hpp"
#include "generate/families.hpp"
#include "geometry/valid.hpp"
#include "judge/judge.hpp"
#include "model/admission.hpp"
#include "model/summary_contract.hpp"
#include "second_opinion.hpp"
#include "setups.hpp"

namespace clipcheck::detail {
namespace {

// A number between two doubles is rounded to the one on the side of `way`.
double rounded_toward(Scalar scalar, const Rational& x, int way) {
  const double near = round_to(scalar, x);
  if (!std::isfinite(near) || way * (to_rational(near) - x) >= 0) return near;
  return scalar == Scalar::f32 ? std::nextafter(static_cast<float>(near), way * HUGE_VALF)
                               : std::nextafter(near, way * HUGE_VAL);
}

Wide wide_of(const Rational& x) {
  const double head = round_to(Scalar::f64, x);
  return Wide{head} + round_to(Scalar::f64, x - to_rational(head));
}

// What holds the exact end of an axis. Ends 0 to 3 are those of the bounds, and 4 and 5 are depths.
// A least end is negated, as its axis is.
Span exact_end(const Case& input, const ExactSummary& exact, std::size_t end, int way) {
  if (exact.bounds) {
    const Wide value =
        way * wide_of(end < 4 ? (*exact.bounds)[end] : (*exact.depth_range)[end - 4]);
    return {value, value};
  }
  const double outer =
      way * (end < 4 ? (*exact.rounded_bounds)[end] : (*exact.rounded_depth_range)[end - 4]);
  return {rounded_toward(input.scalar, to_rational(outer) - to_rational(0x1p-1074), -1), outer};
}

// The fast path is right for planes that are moved by a few roundings. So the exact answer must lie
// between its answers for the planes moved inward and moved outward.
class Sandwich {
 public:
  Sandwich(const Case& input, const Profile& profile)
      : summary_(input, profile),
        k_(tolerance_for(input)),
        inner_(summary_.sure_part(k_)),
        outer_(summary_.sure_part(-k_)) {}

  [[nodiscard]] std::string objection_to(const ExactSummary& exact) const {
    // Where a ring crosses itself, the fast path has only what both fill rules cover. Such a ring
    // is never sent for its area.
    const bool has_all = !summary_.contract.concave || is_valid(summary_.contract.input);
    if (exact.visible ? has_all && outer_.is_empty() : !inner_.is_empty())
      return "whether it is visible";
    for (std::size_t end = 0; exact.rounded_bounds && end < 6; ++end) {
      const int way = end < 2 || end == 4 ? -1 : 1;
      const ScreenAxis& upward = summary_.axes[end < 4 ? end % 2 : depth_axis];
      const ScreenAxis axis = way < 0 ? upward.reversed() : upward;
      const Span value = exact_end(summary_.contract.input, exact, end, way);
      if (goes_past(axis, value.high)) return "end " + std::to_string(end) + ", which it passes";
      if (has_all && falls_short(axis, value.low))
        return "end " + std::to_string(end) + ", which it misses";
    }
    if (!exact.area || !has_all) return {};
    const Wide area = wide_of(*exact.area);
    return area_of(inner_).low > area || area_of(outer_).high < area ? "the area" : "";
  }

 private:
  // The judge has such planes only in doubles, and such vertices only in the case's scalar. It also
  // takes a polygon to be convex if it is so to within a rounding.
  static double tolerance_for(const Case& input) {
    const bool is_rounded = (has_derived_planes(input.volume) && input.scalar == Scalar::f64) ||
                            (has_derived_vertices(input) && !is_solid(input.primitive)) ||
                            Shape(input).is_polygon();
    return (is_rounded ? 4 : no_tolerance) + 2 * warp_in_units(input);
  }

  // Depth clamp holds a depth to its range, and the fast path's spans do not.
  [[nodiscard]] bool goes_past(const ScreenAxis& axis, Wide end) const {
    if (inner_.is_empty() || (axis.range && end >= (*axis.range)[1])) return false;
    const Form beyond = summary_.surely_beyond(axis, end, k_);
    return beyond(inner_.highest(beyond).value()) > 0 ||
           inner_.span_along(axis).value_or(Span{end, end}).high > end + slack(inner_, axis, end);
  }

  [[nodiscard]] bool falls_short(const ScreenAxis& axis, Wide end) const {
    if (axis.range && end <= (*axis.range)[0]) return false;
    const Form beyond = summary_.surely_beyond(axis, end, -k_);
    return beyond(outer_.highest(beyond).value()) < 0 ||
           outer_.span_along(axis).value_or(Span{end, end}).high < end - slack(outer_, axis, end);
  }

  // How far the tolerance can move a coordinate of a part. At the eye there is no limit.
  [[nodiscard]] Wide slack(const VisiblePart& part, const ScreenAxis& axis, Wide value) const {
    const Wide least = axis.divisor(part.highest(-axis.divisor).value());
    if (!(least > 0)) return wide_infinity;
    const Wide moved =
        summary_.unit_of_form(axis.dividend) + abs(value) * summary_.unit_of_form(axis.divisor);
    return k_ * (moved / least + unit_roundoff(summary_.contract.input.scalar) * abs(value));
  }

  [[nodiscard]] Span area_of(const VisiblePart& part) const {
    if (part.is_empty()) return {};
    Point2<Wide> shift{};
    for (std::size_t k = 0; k < 2; ++k) {
      const Span span = part.span_along(summary_.axes[k]).value_or(Span{});
      shift[k] = slack(part, summary_.axes[k], std::max(abs(span.low), abs(span.high)));
      if (!isfinite(shift[k])) return {0, wide_infinity};
    }
    const auto [area, travel, corners] = part.area_on(summary_.axes, 0);
    const Wide swept = shift[0] * travel[1] + shift[1] * travel[0] + 4 * shift[0] * shift[1];
    return {area.low - swept, area.high + swept};
  }

  SummaryContract summary_;
  double k_;
  VisiblePart inner_, outer_;
};

std::vector<Vertex> right_answer(const Case& input, const ExactSummary& exact, Output output) {
  if (output == Output::visible) return visible_answer(exact.visible);
  if (output == Output::area) return area_answer(round_to(input.scalar, exact.area.value()));
  if (!exact.rounded_bounds) return {};
  const auto depth = [&](std::size_t i, int way) {
    return exact.bounds ? rounded_toward(input.scalar, (*exact.depth_range)[i], way)
                        : (*exact.rounded_depth_range)[i];
  };
  const auto side = [&](std::size_t i, int way) {
    return exact.bounds ? rounded_toward(input.scalar, (*exact.bounds)[i], way)
                        : (*exact.rounded_bounds)[i];
  };
  return output == Output::bounds ? bounds_answer(side(0, -1), side(1, -1), side(2, 1), side(3, 1))
                                  : depth_range_answer(depth(0, -1), depth(1, 1));
}

std::string objection_of_judge(const Case& input, const ExactSummary& exact, Profile profile) {
  using enum Output;
  for (const Output output : {visible, bounds, depth_range, area}) {
    profile.output = output;
    Case admitted = input;
    if ((output == area && (!exact.area || admit(admitted, profile) != Admission::admitted)) ||
        (output == depth_range && space_of(input).is_2d()))
      continue;
    for (const Level level : {Level::standard, Level::strict}) {
      profile.demands.level = level;
      const Outcome outcome = judge(input, {right_answer(input, exact, output)}, profile);
      if (outcome.broken == nullptr) continue;
      return std::string(outcome.broken->name) + (level == Level::strict ? " at level strict" : "");
    }
  }
  return {};
}

// A check that passed everything would agree too, so CGAL must notice the least mistake.
bool notices_a_mistake(const Case& input, ExactSummary exact, Random& random) {
  const int way = random.one_in(2) ? 1 : -1;
  const std::size_t end = random.below(6);
  if (!exact.rounded_bounds || random.one_in(8)) {
    exact.visible = !exact.visible;
  } else if (!exact.bounds) {
    double& x = end < 4 ? (*exact.rounded_bounds)[end] : (*exact.rounded_depth_range)[end - 4];
    x = rounded_toward(input.scalar, to_rational(x) + way * to_rational(0x1p-1074), way);
  } else {
    (random.one_in(4) ? *exact.area
     : end < 4        ? (*exact.bounds)[end]
                      : (*exact.depth_range)[end - 4]) += way * to_rational(0x1p-200);
  }
  return !cgal_objection_to_summary(input, exact).empty();
}

std::string objection_to(const Case& input, const ExactSummary& exact, const Profile& profile,
                         Random& random) {
  Case flat = input;
  if (!space_of(input).is_2d()) make_flat_as_given(flat, random);
  const ExactSummary of_flat = flat == input ? exact : exact_summary(to_exact(flat));
  if (std::string why = cgal_objection_to_summary(flat, of_flat); !why.empty()) return why;
  if (random.one_in(8) && !notices_a_mistake(flat, of_flat, random))
    return "CGAL passes a damaged summary";
  if (const std::string what = Sandwich(input, profile).objection_to(exact); !what.empty())
    return "the fast path differs on " + what;
  const std::string property = objection_of_judge(input, exact, profile);
  return property.empty() ? "" : "the exact answer breaks " + property;
}

struct KindOfCase {
  std::string name;
  Profile profile;
  std::uint64_t weight = 1;
};

std::vector<KindOfCase> kinds_of_case() {
  using enum Convention;
  std::vector<KindOfCase> kinds;
  Profile base{.scalars = {Scalar::f32, Scalar::f64},
               .primitives = {Primitive::aligned_box, Primitive::oriented_box, Primitive::sphere},
               .output = Output::bounds,
               .max_vertices = 12};
  const auto add = [&](std::string name, std::vector<Convention> conventions,
                       std::uint64_t weight) -> Profile& {
    kinds.push_back({std::move(name), base, weight});
    kinds.back().profile.conventions = std::move(conventions);
    return kinds.back().profile;
  };
  base.matrix = true;
  add("solids, clip space", {gl, vulkan, d3d, metal, webgpu, phigs}, 8);
  base.planes = 3;
  add("solids, depth clamp and user planes", {gl, vulkan, d3d}, 4).depth_clamp = Use::sometimes;
  add("solids, affine matrix", {clip_box, planes, view}, 2).any_camera = true;
  base.matrix = false;
  add("solids, camera", {view}, 4).any_camera = true;
  add("solids, other volumes", {box, frustum, clip_box, planes}, 4);

  base.primitives = {Primitive::point, Primitive::line, Primitive::triangle, Primitive::polygon};
  base.planes = 1;
  base.depth_clamp = Use::sometimes;
  add("shapes", {gl, vulkan, d3d, phigs, window, box, frustum, planes}, 8).half_open =
      Use::sometimes;
  for (const audit::Setup& setup : audit::setups())
    setup.apply_to(add("shapes, " + std::string(setup.name), {}, 1));
  base.primitives = {Primitive::polygon, Primitive::polyline, Primitive::rings};
  base.concave = true;
  add("shapes, concave and parts", {window, clip_polygon}, 2);
  return kinds;
}

bool agree_on(const KindOfCase& kind, std::uint64_t each, std::uint64_t seed, std::uint64_t first) {
  const std::vector<const Family*> chosen = families_for(kind.profile);
  const std::uint64_t total = each * kind.weight;
  std::uint64_t visible = 0;
  std::uint64_t failed = 0;
  for (std::uint64_t index = first; index < first + total; ++index) {
    const Case input = generate(*chosen[index % chosen.size()], kind.profile, seed, index);
    const ExactSummary exact = exact_summary(to_exact(input));
    visible += exact.visible ? 1 : 0;
    Random random(~seed, index);
    const std::string why = objection_to(input, exact, kind.profile, random);
    if (why.empty() || ++failed > 10) continue;
    showValue(input, std::cout << "case " << index << ": " << why << ": ");
    std::cout << '\n';
  }
  std::cout << kind.name << ": " << total << " cases, " << visible << " visible, " << failed
            << " disagreements" << std::endl;
  return visible > 0 && failed == 0;
}

}  // namespace
}  // namespace clipcheck::detail

int main(int argc, char** argv) try {
  const auto number = [&](int i, std::uint64_t usual) -> std::uint64_t {
    return argc > i ? std::stoull(argv[i]) : usual;
  };
  bool agreed = true;
  for (const auto& kind : clipcheck::detail::kinds_of_case())
    agreed &= agree_on(kind, number(1, 100), number(2, 1), number(3, 0));
  return agreed ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
