// summary_audit SOLIDS [SEED] [FIRST_INDEX]
//
// Damages right answers about solids. An answer is clearly right if it keeps the rules at half the
// tolerance, and clearly wrong if it breaks one at twice the tolerance. The judge must pass the
// first kind and fail the second, and its harm must be within a factor of 2 of the audit's.
#include <iomanip>
#include <iostream>
#include <map>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/summary.hpp"
#include "clipcheck/properties/clipper.hpp"
#include "generate/families.hpp"
#include "judge/harm.hpp"
#include "model/random.hpp"
#include "solid_view.hpp"

namespace clipcheck::audit {
namespace {

using detail::Random;

Profile any_culler(Random& random) {
  using enum Convention;
  Profile profile{
      .scalars = {Scalar::f32, Scalar::f64},
      .conventions = {random.pick({gl, gl, vulkan, d3d, view, view, planes, clip_box})},
      .primitives = {Primitive::aligned_box, Primitive::oriented_box, Primitive::sphere},
      .output = Output::visible,
      .planes = random.one_in(4) ? 2U : 0U};
  const Convention convention = profile.conventions[0];
  if (convention == planes) profile.planes = 6;
  profile.matrix = convention <= d3d || random.one_in(4);
  profile.any_camera = convention == view;
  if (convention <= d3d && random.one_in(8)) {
    profile.depth_clamp = Use::always;
  } else if ((convention <= d3d || convention == view) && random.one_in(8)) {
    profile.unclipped = {"far"};
  }
  return profile;
}

struct Claim {
  Output output;
  std::string_view damage;
  Numbers numbers;
};

// A change of any size, from a sixteenth of an ulp of `size` up to all of it.
double any_change(Random& random, const SolidScene& scene, double size) {
  const int last = std::ilogb(static_cast<double>(scene.u));
  const int exponent = random.pick(
      {last + random.integer(-4, 20), random.integer(last, -1), random.integer(-12, -1)});
  return std::ldexp(size * random.real(1, 2), exponent);
}

void add_spans(std::vector<Claim>& claims, Output output, const Vec4& right,
               const SolidScene& scene, Random& random) {
  const bool is_depth = output == Output::depth_range;
  const std::size_t half = is_depth ? 1 : 2;
  claims.push_back({output, "none", right});
  for (const int outward : {-1, -1, -1, -1, 1}) {
    const std::size_t end = random.below(2 * half);
    const double size =
        std::max(std::abs(right[end]), right[end % half + half] - right[end % half]);
    Vec4 moved = right;
    moved[end] += (end < half ? -outward : outward) * any_change(random, scene, size);
    claims.push_back({output, outward > 0 ? "an end moved outward" : "an end moved inward", moved});
  }
}

// The oracle has no area for a sphere, so that one is the audit's own.
std::vector<Claim> claims_about(const Case& input, const SolidScene& scene,
                                const Umpire& exact_umpire, Random& random) {
  using enum Output;
  const ExactSummary exact = exact_summary(to_exact(input));
  const Vec4 everything{-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};
  const std::string_view culled = exact.visible ? "culled" : "none";
  const std::string_view kept = exact.visible ? "none" : "kept";
  std::vector<Claim> claims{
      {visible, culled, {}},
      {bounds, culled, {}},
      {depth_range, culled, {}},
      {visible, kept, Vec4{}},
      {bounds, exact.visible ? "unbounded" : kept, everything},
      {depth_range, exact.visible ? "unbounded" : kept, Vec4{-HUGE_VAL, HUGE_VAL}}};
  if (exact.rounded_bounds) {
    const auto [low, high] = exact.rounded_depth_range.value();
    add_spans(claims, bounds, *exact.rounded_bounds, scene, random);
    add_spans(claims, depth_range, {low, high}, scene, random);
  }
  const Interval own = exact_umpire.sure_area().value_or(Interval{});
  const double right =
      exact.area ? round_to(Scalar::f64, *exact.area) : static_cast<double>(own.low + own.high) / 2;
  claims.push_back({area, exact.area ? "none" : "estimated", Vec4{right}});
  if (right == 0) claims.push_back({area, "more than 0", Vec4{any_change(random, scene, 4)}});
  for (int i = 0; i < 4 && right > 0; ++i)
    claims.push_back(
        {area, "scaled", Vec4{right + random.sign() * any_change(random, scene, right)}});
  for (Claim& claim : claims) {
    for (std::size_t k = 0; k < 4 && claim.numbers && input.scalar == Scalar::f32; ++k)
      (*claim.numbers)[k] = static_cast<float>((*claim.numbers)[k]);
  }
  return claims;
}

class SummaryAudit {
 public:
  void run(std::uint64_t seed, std::uint64_t index) {
    Random random(~seed, index);
    Profile profile = any_culler(random);
    const Case input = generate(*random.pick(detail::families_for(profile)), profile, seed, index);
    const SolidScene scene(input, profile);
    const Umpires umpires{{scene, 4, Umpire::generous},
                          {scene, scene.least_k / 2, Umpire::strict},
                          {scene, 2 * scene.most_k, Umpire::generous}};
    for (const Claim& claim : claims_about(input, scene, umpires.sharp, random)) {
      profile.output = claim.output;
      const std::string_view kind =
          complaint_about(input, claim, profile, umpires, scene.has_pixels());
      if (kind.empty() || ++complaints_[std::string(kind)] > shown) continue;
      std::cout << kind << " at " << index << " (" << row_of(claim) << std::setprecision(17);
      for (std::size_t k = 0; k < 4 && claim.numbers; ++k) std::cout << ' ' << (*claim.numbers)[k];
      showValue(input, std::cout << (profile.unclipped.empty() ? "): " : ", far unclipped): "));
      std::cout << '\n';
    }
  }

  // Prints the totals, and says whether all is well.
  bool report(bool needs_every_kind) {
    const auto print_row = [](std::string_view label, const auto&... cells) {
      ((std::cout << std::left << std::setw(34) << label << std::right), ...,
       (std::cout << std::setw(14) << cells));
      std::cout << '\n';
    };
    print_row("", "clearly right", "failed", "between", "failed", "clearly wrong", "passed");
    for (const auto& [label, row] : rows_) {
      const auto [right, between, wrong] = row;
      print_row(label, right.all, right.failed, between.all, between.failed, wrong.all,
                wrong.all - wrong.failed);
      const bool can_be_wrong =
          label.ends_with("inward") || label.ends_with("scaled") || label.ends_with("kept");
      if (needs_every_kind && can_be_wrong && (right.all == 0 || wrong.all == 0))
        ++complaints_["too few cases of " + label];
    }
    std::cout << "harms of over a pixel that were compared: " << harms_ << '\n';
    for (const auto& [kind, count] : complaints_) std::cout << kind << ": " << count << '\n';
    std::cout << (complaints_.empty() ? "PASS\n" : "FAIL\n");
    return complaints_.empty();
  }

 private:
  static constexpr std::size_t shown = 6;

  struct Umpires {
    Umpire sharp;  // it allows only for the judge's own rounding of the planes
    Umpire strict, generous;
  };

  struct Count {
    std::size_t all = 0, failed = 0;
  };

  static std::string row_of(const Claim& claim) {
    const std::map<Output, std::string> names{{Output::visible, "visible"},
                                              {Output::bounds, "bounds"},
                                              {Output::depth_range, "depth_range"},
                                              {Output::area, "area"}};
    return names.at(claim.output) + ": " + std::string(claim.damage);
  }

  std::string_view complaint_about(const Case& input, const Claim& claim, const Profile& profile,
                                   const Umpires& umpires, bool has_pixels) {
    detail::Answer answer;
    if (claim.numbers) answer.vertices.emplace_back(*claim.numbers);
    const detail::Outcome outcome = detail::judge(input, answer, profile);
    const bool failed = outcome.broken != nullptr;
    const std::optional<double> most = umpires.strict.harm_of(claim.output, claim.numbers);
    const std::optional<double> least = umpires.generous.harm_of(claim.output, claim.numbers);
    for (const std::string& row : {std::string("all"), row_of(claim)}) {
      Count& count = rows_[row].at(least ? 2 : most ? 1 : 0);
      ++count.all;
      count.failed += failed ? 1 : 0;
    }
    if (most && claim.damage == "none") return "the audit blames the oracle's answer";
    if (failed && !most) return "false alarm";
    if (!failed && least) return "miss";
    if (!has_pixels) return {};
    if (!failed) {
      const bool shows = !outcome.doubt && umpires.sharp.harm_of(claim.output, claim.numbers) > 2.0;
      return shows ? "a plain pass for an error of over 2 pixels" : "";
    }
    if (outcome.broken->name == "outside-culled") return {};
    const double pixels = detail::symptom_of({input, answer}, profile, *outcome.broken).pixels;
    harms_ += pixels > 1 ? 1 : 0;
    const double screen = std::ranges::max(profile.demands.viewport);
    if (pixels > std::max(1.0, 2 * *most)) return "too much harm";
    return std::min(least.value_or(0), screen) > 2 * std::max(1.0, pixels) ? "too little harm" : "";
  }

  std::map<std::string, std::array<Count, 3>> rows_;  // clearly right, between and clearly wrong
  std::map<std::string, std::size_t> complaints_;
  std::size_t harms_ = 0;
};

}  // namespace
}  // namespace clipcheck::audit

int main(int argc, char** argv) try {
  const auto number = [&](int i, std::uint64_t usual) -> std::uint64_t {
    return argc > i ? std::stoull(argv[i]) : usual;
  };
  const std::uint64_t solids = number(1, 1000);
  clipcheck::audit::SummaryAudit audit;
  for (std::uint64_t i = 0; i < solids; ++i) audit.run(number(2, 1), number(3, 0) + i);
  return audit.report(solids >= 100) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
