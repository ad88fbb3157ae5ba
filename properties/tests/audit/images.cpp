// Draws the oracle's answer pixel by pixel, with nothing of the judge, and then damages it.
// No such image may fail, and no damaged one may pass. For ordinary input a damaged one must fail
// at level visible, and anything less is a miss. Usage: image_audit DAMAGED_IMAGES [SEED]
#include <iostream>
#include <map>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/properties/clipper.hpp"
#include "generate/families.hpp"
#include "judge/harm.hpp"
#include "model/ordinary_input.hpp"
#include "model/random.hpp"

namespace {

using namespace clipcheck;
using namespace clipcheck::detail;
using Real = long double;

constexpr int side = 32;
constexpr std::size_t channels = 4;  // the depth, then a smooth, a noperspective and a flat value

struct Corner {
  Real x, y, q;
  std::array<Real, channels> values;
};

std::vector<Corner> corners_of(const Case& input) {
  const auto [x, y, width, height] =
      input.raster.viewport[2] == 0 ? std::array{0, 0, side, side} : input.raster.viewport;
  std::vector<Corner> corners;
  for (const ExactVertex& v : clip_exact(input).vertices) {
    const Rational& w = v.position[3];
    if (w <= 0) continue;
    const auto real = [](const Rational& r) { return Real{round_to(Scalar::f64, r)}; };
    const Real z = real(v.position[2] / w);
    corners.push_back({x + (real(v.position[0] / w) + 1) / 2 * width,
                       y + (real(v.position[1] / w) + 1) / 2 * height,
                       1 / real(w),
                       {input.volume.convention == Convention::gl ? (z + 1) / 2 : z,
                        real(v.attributes[0]), real(v.attributes[1]), real(v.attributes[2])}});
  }
  return corners;
}

// The share of each corner at a place on the screen, or nothing if it is not covered.
std::vector<Real> shares_at(const std::vector<Corner>& c, const Case& input, Real x, Real y) {
  const Real radius = input.raster.size / 2;
  if (c.size() < input.vertices.size()) return {};
  if (c.size() == 1)
    return std::max(std::abs(x - c[0].x), std::abs(y - c[0].y)) < radius ? std::vector<Real>{1}
                                                                         : std::vector<Real>{};
  const auto area = [&](const Corner& a, const Corner& b) {
    return (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
  };
  if (c.size() == 2) {
    const Real length = std::hypot(c[1].x - c[0].x, c[1].y - c[0].y);
    const Real t =
        ((x - c[0].x) * (c[1].x - c[0].x) + (y - c[0].y) * (c[1].y - c[0].y)) / length / length;
    return t >= 0 && t <= 1 && std::abs(area(c[0], c[1])) < radius * length ? std::vector{1 - t, t}
                                                                            : std::vector<Real>{};
  }
  for (std::size_t i = 2; i < c.size(); ++i) {
    const std::array part{area(c[i - 1], c[i]), area(c[i], c[0]), area(c[0], c[i - 1])};
    const Real sum = part[0] + part[1] + part[2];
    if (std::abs(sum) < 1e-9 || std::ranges::any_of(part, [&](Real a) { return a / sum < -1e-12; }))
      continue;
    std::vector<Real> shares(c.size());
    shares[0] = part[0] / sum;
    shares[i - 1] = part[1] / sum;
    shares[i] = part[2] / sum;
    return shares;
  }
  return {};
}

std::vector<Vertex> drawn(const Case& input) {
  const std::vector<Corner> corners = corners_of(input);
  std::vector<Vertex> fragments;
  for (int pixel = 0; pixel < side * side; ++pixel) {
    const auto [y, x] = std::div(pixel, side);
    const std::vector<Real> shares = shares_at(corners, input, x + 0.5, y + 0.5);
    if (shares.empty()) continue;
    std::array<double, channels> values{};
    for (std::size_t k = 0; k < channels; ++k) {
      Real sum = 0, weight = 0;
      for (std::size_t i = 0; i < corners.size(); ++i) {
        weight += shares[i] * (k == 1 ? corners[i].q : 1);
        sum += shares[i] * (k == 1 ? corners[i].q : 1) * corners[i].values[k];
      }
      values[k] = static_cast<double>(k == 3 ? corners[0].values[k] : sum / weight);
    }
    if (input.volume.depth_clamp) values[0] = std::clamp(values[0], 0.0, 1.0);
    fragments.push_back({{1.0 * x, 1.0 * y, values[0], 1}, {values[1], values[2], values[3]}});
  }
  return fragments;
}

double distance_to(const std::vector<Vertex>& fragments, double x, double y) {
  double least = HUGE_VAL;
  for (const Vertex& v : fragments)
    least = std::min(least, std::max(std::abs(v.position[0] - x), std::abs(v.position[1] - y)));
  return least;
}

// Whether there is enough to damage: 5 by 5 pixels of a triangle, or a long line off the edges.
bool is_large(const Case& input, const std::vector<Vertex>& fragments) {
  const std::vector<Corner> c = corners_of(input);
  const auto is_central = [&](const Corner& p) {
    const double limit = side / 2.0 - input.raster.size - 1;
    return std::max(std::abs(p.x - side / 2.0), std::abs(p.y - side / 2.0)) < limit;
  };
  if (c.size() != input.vertices.size() && c.size() < 3) return false;
  if (c.size() == 1) return input.raster.size > 2;
  if (c.size() == 2) {
    const Corner middle{(c[0].x + c[1].x) / 2, (c[0].y + c[1].y) / 2, 0, {}};
    return std::hypot(c[1].x - c[0].x, c[1].y - c[0].y) > 20 + input.raster.size &&
           input.raster.viewport[2] == 0 && is_central(middle) && fragments.size() > 15;
  }
  return std::ranges::any_of(fragments, [&](const Vertex& v) {
    return std::ranges::count_if(fragments, [&](const Vertex& other) {
             return std::abs(other.position[0] - v.position[0]) < 3 &&
                    std::abs(other.position[1] - v.position[1]) < 3;
           }) == 25;
  });
}

// Takes away a quarter of the image, if that holds a large part of a triangle.
bool lose_a_quarter(std::vector<Vertex>& fragments, const Case& input, std::size_t quarter) {
  const auto is_in_it = [&](const Vertex& v) {
    return (v.position[0] < side / 2.0 ? 0U : 1U) + (v.position[1] < side / 2.0 ? 0U : 2U) ==
           quarter;
  };
  std::vector<Vertex> lost;
  std::ranges::copy_if(fragments, std::back_inserter(lost), is_in_it);
  std::erase_if(fragments, is_in_it);
  return input.vertices.size() == 3 && is_large(input, lost);
}

// Returns the name of the damage, or nothing if the image is too small for the kind chosen.
std::string damage(std::vector<Vertex>& fragments, const Case& input, Random& random) {
  const std::size_t kind = random.below(8);
  if (kind == 7) return lose_a_quarter(fragments, input, random.below(4)) ? "a quarter lost" : "";
  if (kind == 0) {
    const double x = random.integer(0, side - 1);
    const double y = random.integer(0, side - 1);
    if (!is_large(input, fragments) || distance_to(fragments, x, y) < 8) return "";
    fragments.emplace_back(fragments[0]).position = {x, y, 0.5, 1};
    return "a stray pixel";
  }
  if (!is_large(input, fragments)) return "";
  const std::vector<Vertex> before = fragments;
  if (kind == 1) return fragments.clear(), "nothing drawn";
  if (kind == 2)
    return fragments.insert(fragments.end(), before.begin(), before.end()), "drawn twice";
  const std::size_t k = kind - 3;
  double size = 1;
  for (const Vertex& v : input.vertices) {
    if (k > 0) size = std::max(size, std::abs(v.attributes[k - 1]));
    // Such a value is not defined.
    if (k == 2 && v.position[3] <= 0) return "";
  }
  // A conforming line may take its values from a few pixels away. In perspective that changes them
  // a lot, so lines need a larger offset.
  const double offset = random.sign() * size * (input.vertices.size() == 2 ? 2 : 0.5);
  for (Vertex& v : fragments) (k == 0 ? v.position[2] : v.attributes[k - 1]) += offset;
  return std::array{"depth", "smooth value", "noperspective value", "flat value"}.at(k);
}

// Whether an error of 64 ulps of the largest coordinate could change the picture: it is a pixel
// where the visible part is nearest to the eye, or it takes the middle of that part past a plane.
// Six cuts in floats can err by a quarter of that in each coordinate.
bool is_beyond_floats(const Case& input) {
  double largest = 0;
  for (const Vertex& v : input.vertices) {
    for (const double x : v.position) largest = std::max(largest, std::abs(x));
  }
  const double error = 64 * 0x1p-23 * largest;
  if (error * std::ranges::max(corners_of(input), {}, &Corner::q).q * side / 2 > 1) return true;
  const std::vector<ExactVertex> kept = clip_exact(input).vertices;
  Vec4 middle{};
  for (const ExactVertex& v : kept) {
    for (std::size_t k = 0; k < 4; ++k)
      middle[k] += round_to(Scalar::f64, v.position[k]) / static_cast<double>(kept.size());
  }
  const auto [x, y, z, w] = middle;
  const double to_depth_plane =
      std::min(w - z, input.volume.convention == Convention::gl ? w + z : z);
  return std::min(w - std::abs(x), w - std::abs(y)) < error ||
         (!input.volume.depth_clamp && to_depth_plane < error);
}

enum Result : std::size_t { passes, inconclusive, fails_harmlessly, fails_visibly };
constexpr std::array result_names{"pass", "inconclusive", "harmless", "visible"};

Result result_for(const Exchange& exchange, const Profile& profile) {
  const Outcome outcome = judge(exchange.input, exchange.answer, profile);
  if (outcome.broken == nullptr) return outcome.doubt ? inconclusive : passes;
  return gates(symptom_of(exchange, profile, *outcome.broken).harm, Level::visible)
             ? fails_visibly
             : fails_harmlessly;
}

struct Audit {
  std::map<std::string, std::array<std::uint64_t, result_names.size()>> counts;
  std::uint64_t damaged = 0, ordinary = 0, misses = 0, misses_of_precision = 0, faults = 0;

  // `kind` is the damage, or "none".
  void check(const Exchange& exchange, const Profile& profile, const std::string& kind,
             std::uint64_t index) {
    const Case& input = exchange.input;
    const Result result = result_for(exchange, profile);
    const bool is_usual = is_ordinary(input, profile);
    ++counts[(is_usual ? "ordinary " : "other ") + std::string(name(input.primitive)) + ", " + kind]
            [result];
    bool is_fault = kind == "none" ? result >= fails_harmlessly : result == passes;
    if (kind != "none") {
      ++damaged;
      ordinary += is_usual ? 1 : 0;
      const bool missed = is_usual && result != fails_visibly;
      const bool for_precision = missed && result == inconclusive && is_beyond_floats(input);
      misses += missed ? 1 : 0;
      misses_of_precision += for_precision ? 1 : 0;
      is_fault |= missed && !for_precision;
    }
    if (!is_fault || ++faults > 20) return;
    showValue(input, std::cout << index << ' ' << kind << ": " << result_names.at(result) << ' ');
    std::cout << '\n';
  }
};

}  // namespace

int main(int argc, char** argv) try {
  const std::uint64_t wanted = std::stoull(argc > 1 ? argv[1] : "2000");
  const std::uint64_t seed = std::stoull(argc > 2 ? argv[2] : "1");
  Profile profile{.conventions = {Convention::gl, Convention::vulkan},
                  .primitives = {Primitive::point, Primitive::line, Primitive::triangle},
                  .output = Output::image,
                  .attributes = 5,
                  .roles = {Role::smooth, Role::noperspective, Role::flat, Role::clip_distance,
                            Role::cull_distance},
                  .depth_clamp = Use::sometimes,
                  .either_provoking = true,
                  .viewports = Viewports::any,
                  .point_size = 8,
                  .line_width = 8};
  const Schedule schedule(profile);
  Audit audit;
  for (std::uint64_t index = 0; audit.damaged < wanted; ++index) {
    Random random(seed + 7, index);
    profile.subpixel_bits = random.pick({4, 8});
    profile.strict_lines = random.one_in(2);
    const Case input = generate(schedule.at(index), profile, seed, index);
    Exchange exchange{input, {drawn(input)}};
    audit.check(exchange, profile, "none", index);
    if (const std::string kind = damage(exchange.answer.vertices, input, random); !kind.empty())
      audit.check(exchange, profile, kind, index);
  }
  for (const auto& [kind, results] : audit.counts) {
    std::cout << kind << ':';
    for (std::size_t i = 0; i < results.size(); ++i)
      std::cout << ' ' << results[i] << ' ' << result_names[i];
    std::cout << '\n';
  }
  std::cout << audit.damaged << " damaged images, " << audit.ordinary << " of ordinary input, "
            << audit.misses << " of those missed, " << audit.misses_of_precision
            << " of the misses beyond floats\n";
  return audit.faults == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
