// rounding_audit CASES [SEED]
//
// Measures what a clipper rounds before its first cut, in units of u M: its product with a matrix,
// its camera's pose, and the corners of its rectangles. Each is done in the usual ways, and must
// stay within what the judge adds to its tolerance for that step.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>
#include <numbers>
#include <string>

#include "../setups.hpp"
#include "generate/families.hpp"
#include "given.hpp"
#include "model/given.hpp"
#include "model/precision.hpp"
#include "model/random.hpp"

namespace clipcheck::audit {
namespace {

// What docs/theory/method.md allows for each step.
constexpr Real for_a_product = 16, for_a_pose = 32, for_a_rectangle = 24;

// The largest error of each step, and what is allowed for it.
struct Worst {
  Real error = 0, allowed = 0;
};
using Table = std::map<std::string, Worst>;

template <class T>
class Steps {
 public:
  Steps(const Case& input, Table& table) : input_(input), table_(table) {}

  void measure() {
    for (std::size_t i = 0; input_.matrix && i < input_.world.size(); ++i)
      product(*input_.matrix, input_.world[i], input_.vertices[i].position);
    for (std::size_t i = 0; input_.volume.lens.view && i < input_.vertices.size(); ++i)
      pose(*input_.volume.lens.view, input_.vertices[i].position);
    if (input_.rectangle && !input_.matrix) rectangle(*input_.rectangle);
    if (input_.volume.clip_rectangle) rectangle(*input_.volume.clip_rectangle);
  }

 private:
  static constexpr int ways_to_sum = 4;

  static T dot(const Vec4& row, const Vec4& p, int way) {
    const auto term = [&](std::size_t k) { return T(row[k]) * T(p[k]); };
    if (way == 0) return term(0) + term(1) + term(2) + term(3);
    if (way == 1) return term(3) + term(2) + term(1) + term(0);
    if (way == 2) return (term(0) + term(1)) + (term(2) + term(3));
    T sum = term(0);
    for (std::size_t k = 1; k < 4; ++k) sum = std::fma(T(row[k]), T(p[k]), sum);
    return sum;
  }

  // The error counts from the judge's own rounded number, as it does in a run.
  void note(const char* step, Real got, Real judged, Real allowed) {
    Worst& worst = table_[std::string(step) + ", " + std::string(name(input_.scalar))];
    worst = {std::max(worst.error, std::abs(got - judged) / unit_), allowed};
  }

  void product(const BasicMatrix<double>& m, const Vec4& p, const Vec4& judged) {
    for (int way = 0; way < ways_to_sum; ++way) {
      for (std::size_t i = 0; i < dimensions(input_.volume.convention); ++i) {
        note("product", dot(m[i], p, way), judged[i], for_a_product);
        if (dimensions(input_.volume.convention) < 4 || i == 3) continue;
        // A plane is the sum of two rows, and the judge allows it twice the tolerance.
        Vec4 plane{};
        for (std::size_t k = 0; k < 4; ++k) plane[k] = T(m[3][k]) + T(m[i][k]);
        note("distance from a plane of the matrix", dot(plane, p, way) / 2,
             (Real(judged[3]) + judged[i]) / 2, for_a_product);
      }
    }
  }

  // Into view space, and back by the transpose.
  void pose(const BasicMatrix<double>& m, const Vec4& p) {
    for (int way = 0; way < ways_to_sum; ++way) {
      Vec4 from_eye{};
      for (std::size_t i = 0; i < 3; ++i) from_eye[i] = dot(m[i], p, way) - T(m[i][3]);
      for (std::size_t k = 0; k < 3; ++k) {
        note("pose, there and back", dot({m[0][k], m[1][k], m[2][k], 0}, from_eye, way), p[k],
             for_a_pose);
      }
    }
  }

  // A clipper takes its sine from the C library, so here that is what must be measured.
  void rectangle(const RotatedRectangle& given) {
    constexpr T pi = std::numbers::pi_v<T>;
    const T degrees = T(given.angle_degrees);
    const std::vector truth = true_corners(given);
    for (const T angle : {degrees * (pi / 180), degrees * pi / 180, degrees / 180 * pi}) {
      for (std::size_t i = 0; i < 4; ++i) {
        const T x = T(given.size[0]) / (i == 1 || i == 2 ? 2 : -2);
        const T y = T(given.size[1]) / (i >= 2 ? 2 : -2);
        const std::array corner{T(given.center[0]) + std::cos(angle) * x - std::sin(angle) * y,
                                T(given.center[1]) + std::sin(angle) * x + std::cos(angle) * y};
        for (std::size_t k = 0; k < 2; ++k)
          note("corner of a rectangle", corner[k], T(truth[i][k]), for_a_rectangle);
      }
    }
  }

  const Case& input_;
  Table& table_;
  Real unit_ = detail::unit_of(input_);
};

// A rectangle errs most for its size when it is at the origin, and its angle is nearly a whole
// turn.
void make_hardest(Case& input, detail::Random random) {
  input.rectangle->center = {};
  input.rectangle->angle_degrees = detail::nearest(input.scalar, random.real(180, 360));
  input.volume = {Convention::window};
  detail::follow_given(input);
}

int run(std::uint64_t cases, std::uint64_t seed) {
  Table table;
  for (const Setup& setup : setups()) {
    Profile profile{.scalars = {Scalar::f32, Scalar::f64}};
    setup.apply_to(profile);
    if (!profile.matrix && !profile.any_camera && !setup.rectangle) continue;
    const std::vector families = detail::families_for(profile);
    for (std::uint64_t i = 0; i < cases; ++i) {
      Case input = detail::generate(*families[i % families.size()], profile, seed, i);
      if (input.rectangle && !input.matrix && i % 2 == 0) make_hardest(input, {seed, i});
      if (input.scalar == Scalar::f32) Steps<float>(input, table).measure();
      if (input.scalar == Scalar::f64) Steps<double>(input, table).measure();
    }
  }
  bool holds = !table.empty();
  for (const auto& [step, worst] : table) {
    std::cout << step << ": at most " << worst.error << " of " << worst.allowed << '\n';
    holds &= worst.error <= worst.allowed;
  }
  std::cout << (holds ? "PASS\n" : "FAIL\n");
  return holds ? 0 : 1;
}

}  // namespace
}  // namespace clipcheck::audit

int main(int argc, char** argv) try {
  return clipcheck::audit::run(argc > 1 ? std::stoull(argv[1]) : 0,
                               argc > 2 ? std::stoull(argv[2]) : 1);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
