// Holds the reference oracle, the fast oracle and CGAL against one another.
// Usage: oracle_agreement CASES [SEED [no-cgal]] | exhaustive [STRIDE] | polygons CASES
#include <bit>
#include <cmath>
#include <functional>
#include <iostream>
#include <string>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/generators.hpp"
#include "generate/exhaustive.hpp"
#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"
#include "second_opinion.hpp"

namespace {

using namespace clipcheck;
using namespace clipcheck::detail;

// The families avoid overflow and underflow, but the oracle must be right there too.
void push_to_the_limits(Case& input, Random& random) {
  const double largest = largest_coordinate(input);
  const int top = largest == 0 ? 0 : std::ilogb(largest);
  const bool any_bits = random.one_in(3);
  for (Vertex& vertex : input.vertices) {
    const int exponent = random.pick({1023, 1023, -1060, -1060, random.integer(-1074, 1023)}) - top;
    for (double& x : vertex.position) {
      x = any_bits ? std::bit_cast<double>(random.bits()) : std::ldexp(x, exponent);
      if (!std::isfinite(x)) x = 0;
    }
  }
  input.scalar = Scalar::f64;
}

// CGAL is asked about polygons that are exactly flat and convex, which rounded ones seldom are.
void make_exactly_flat(Case& input, Random& random) {
  const double largest = largest_coordinate(input);
  const int grid = (largest == 0 ? 0 : std::ilogb(largest)) - 12;
  input.vertices.resize(4);
  for (Vertex& vertex : input.vertices) {
    for (double& x : std::span(vertex.position).first(dimensions(input.volume.convention))) {
      x = std::ldexp(std::round(std::ldexp(x, -grid)), grid);
    }
  }
  const double side = random.pick({0.5, 1.0, 2.0});
  const auto at = [&](std::size_t i) -> Vec4& { return input.vertices[i].position; };
  for (std::size_t k = 0; k < 4; ++k) at(3)[k] = at(0)[k] + side * (at(2)[k] - at(1)[k]);
}

std::string objection(const Case& input, bool ask_cgal) {
  const ExactAnswer reference = clip_reference(to_exact(input));
  if (clip_exact(input) != reference) return "the fast oracle differs from the reference";
  const Outline seen = outline(input);
  if (seen.corners != reference.vertices.size()) return "the outline has another size";
  if (const std::optional<FastExactResult> drawn = fast_exact_result(input)) {
    const auto [corners, planes_cut, wholly_inside] = drawn->outline;
    if (corners != seen.corners || planes_cut != seen.planes_cut ||
        wholly_inside != seen.wholly_inside)
      return "the fast exact result has another outline";
  }
  return ask_cgal ? cgal_objection(input, reference) : "";
}

int compare(std::uint64_t total, const std::function<Case(std::uint64_t)>& case_at, bool ask_cgal) {
  std::uint64_t failed = 0;
  for (std::uint64_t index = 0; index < total; ++index) {
    const Case input = case_at(index);
    const std::string why = objection(input, ask_cgal);
    if (why.empty() || ++failed > 10) continue;
    std::cout << "case " << index << ": " << why << ": ";
    showValue(input, std::cout);
    std::cout << '\n';
  }
  std::cout << total << " cases, " << failed << " disagreements\n";
  return total > 0 && failed == 0 ? 0 : 1;
}

int run_exhaustive(std::uint64_t stride) {
  const Exhaustive all({.primitives = {Primitive::line, Primitive::triangle}});
  return compare(
      all.size() / stride, [&](std::uint64_t index) { return all.at(index * stride); }, true);
}

Profile every_case() {
  using enum Convention;
  using enum Primitive;
  return {.scalars = {Scalar::f32, Scalar::f64, Scalar::i32},
          .conventions = {gl, vulkan, d3d, metal, webgpu, phigs, window, box, frustum},
          .primitives = {point, line, triangle, polygon},
          .attributes = 2,
          .planes = max_user_planes,
          .half_open = Use::sometimes,
          .depth_clamp = Use::sometimes,
          .projective = Use::sometimes};
}

// These polygons are as clippers get them. They may be concave or not quite flat, so CGAL is not
// asked.
int run_polygons(std::uint64_t total) {
  Profile profile = every_case();
  profile.primitives = {Primitive::polygon};
  profile.concave = true;
  const std::vector<const Family*> chosen = families_for({});
  const auto case_at = [&](std::uint64_t index) {
    return generate(*chosen[index % chosen.size()], profile, 1, index);
  };
  return compare(total, case_at, false);
}

int run(std::uint64_t total, std::uint64_t seed, bool ask_cgal) {
  const Profile everything = every_case();
  Profile with_distances = everything;
  with_distances.roles = {Role::clip_distance, Role::cull_distance};
  with_distances.primitives = {Primitive::line, Primitive::triangle};
  with_distances.projective = Use::never;
  const std::vector<const Family*> chosen = families_for({});
  const auto case_at = [&](std::uint64_t index) {
    Case input = generate(*chosen[index % chosen.size()],
                          index % 11 == 0 ? with_distances : everything, seed, index);
    Random random(~seed, index);
    if (Shape(input).is_polygon()) {
      make_exactly_flat(input, random);
    } else if (space_of(input).is_clip_space() && random.one_in(16)) {
      push_to_the_limits(input, random);
    }
    return input;
  };
  return compare(total, case_at, ask_cgal);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string first = argc > 1 ? argv[1] : "0";
  const std::uint64_t second = std::max(argc > 2 ? std::stoull(argv[2]) : 1, 1ULL);
  if (first == "polygons") return run_polygons(second);
  return first == "exhaustive" ? run_exhaustive(second) : run(std::stoull(first), second, argc < 4);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
