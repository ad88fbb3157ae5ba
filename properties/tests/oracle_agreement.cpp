// Holds the reference oracle, the fast oracle and CGAL against one another.
// Usage: oracle_agreement CASES [SEED [no-cgal]] | exhaustive [STRIDE] | polygons CASES
//        | setups CASES_OF_EACH_KIND [SEED]
#include <bit>
#include <chrono>
#include <cmath>
#include <functional>
#include <iostream>
#include <string>

#include "clipcheck/oracle/clip.hpp"
#include "clipcheck/oracle/detail/outline.hpp"
#include "clipcheck/oracle/detail/shape.hpp"
#include "clipcheck/properties/generators.hpp"
#include "flat_polygons.hpp"
#include "generate/exhaustive.hpp"
#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/random.hpp"
#include "second_opinion.hpp"
#include "setups.hpp"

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

// Cases of one kind: those that a profile gives and that have what the kind is for.
struct KindOfCase {
  std::string_view name;
  Profile profile;
  std::uint64_t cost = 1;  // it gets this many times fewer cases
  bool (*is_wanted)(const Case& input) = [](const Case&) { return true; };
};

std::vector<KindOfCase> kinds_of_case() {
  using enum Convention;
  using enum Primitive;
  const Profile base{.scalars = {Scalar::f32, Scalar::f64},
                     .primitives = {point, line, triangle, polygon},
                     .attributes = 1,
                     .planes = 1,
                     .depth_clamp = Use::sometimes,
                     .max_vertices = 12};
  std::vector<KindOfCase> kinds;
  for (const audit::Setup& setup : audit::setups()) {
    kinds.push_back({setup.name, base});
    setup.apply_to(kinds.back().profile);
  }
  const auto add = [&](std::string_view name, std::vector<Convention> conventions,
                       std::uint64_t cost) -> KindOfCase& {
    kinds.push_back({name, base, cost});
    kinds.back().profile.conventions = std::move(conventions);
    return kinds.back();
  };
  add("clip polygon, parts", {clip_polygon}, 4).profile.primitives = {polyline, rings};

  Profile& sides = add("many sides", {clip_polygon}, 50).profile;
  sides.primitives = {line, triangle, polyline, rings};
  sides.max_vertices = 1000;
  sides.demands.families = {"many-sides"};

  KindOfCase& many = add("over 8 planes", {gl, planes, window}, 2);
  many.profile.planes = 40;
  many.is_wanted = [](const Case& input) { return input.volume.planes.size() > max_user_planes; };

  KindOfCase& flat = add("2D planes", {window}, 2);
  flat.profile.primitives = {line, triangle, polyline, rings};
  flat.profile.planes = 12;
  flat.profile.window = {-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};
  flat.profile.unbounded = true;
  flat.is_wanted = [](const Case& input) { return !input.volume.planes.empty(); };
  return kinds;
}

// A check that passed everything would agree too, so CGAL must notice a very small mistake.
bool notices_a_mistake(const Case& input) {
  ExactAnswer answer = clip_exact(input);
  if (answer.vertices.empty()) return true;
  Point4<Rational>& corner = answer.vertices.back().position;
  corner[0] += to_rational(0x1p-200);
  corner[1] += to_rational(0x1p-200) / 1009;
  return !cgal_objection(input, answer).empty();
}

int run_setups(std::uint64_t each, std::uint64_t seed) {
  int status = 0;
  for (const KindOfCase& kind : kinds_of_case()) {
    const auto start = std::chrono::steady_clock::now();
    const std::vector<const Family*> chosen = families_for(kind.profile);
    const auto case_at = [&](std::uint64_t index) {
      for (Random random(~seed, index);;) {
        Case input = generate(*random.pick(chosen), kind.profile, random.bits(), index);
        make_flat_as_given(input, random);
        if (kind.is_wanted(input)) return input;
      }
    };
    const std::uint64_t total = std::max<std::uint64_t>(each / kind.cost, 12);
    std::cout << kind.name << ": ";
    status |= compare(total, case_at, true);
    for (std::uint64_t index = 0; index < total; index += 16) {
      if (notices_a_mistake(case_at(index))) continue;
      std::cout << "case " << index << ": CGAL passes a damaged answer\n";
      status = 1;
    }
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << "  in " << time.count() << " s" << std::endl;
  }
  return status;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string first = argc > 1 ? argv[1] : "0";
  const std::uint64_t second = std::max(argc > 2 ? std::stoull(argv[2]) : 1, 1ULL);
  if (first == "polygons") return run_polygons(second);
  if (first == "setups") return run_setups(second, argc > 3 ? std::stoull(argv[3]) : 1);
  return first == "exhaustive" ? run_exhaustive(second) : run(std::stoull(first), second, argc < 4);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
