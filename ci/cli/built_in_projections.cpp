#include "cli/built_in_projections.hpp"

#include <fmt/ranges.h>

#include "clipcheck/impls/viewing.hpp"
#include "clippers/impl_bridge.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {
namespace {

Projection built_in_projection(Random& random) {
  const auto number = [&](double low, double high) {
    return static_cast<float>(random.real(low, high));
  };
  const bool perspective = !random.one_in(4);
  const bool endless = perspective && random.one_in(4);
  const float near = number(0.01, 2);
  const impls::Bounds<float> b{
      number(-2, -0.1), number(0.1, 2), number(-2, -0.1),
      number(0.1, 2),   near,           endless ? HUGE_VALF : near * number(2, 10000)};
  const Convention convention =
      random.pick({Convention::gl, Convention::vulkan, Convention::phigs});
  const impls::DepthMapping mapping{clip_space_of({.volume = {convention}}).depth,
                                    random.one_in(2)};
  const impls::Matrix<float> m =
      perspective ? impls::frustum(b, mapping) : impls::orthographic(b, mapping);
  const auto by = [](const impls::Matrix<float>& matrix) {
    return [matrix](const Vec4& p) {
      const auto [x, y, z, w] = impls::transform(matrix, narrowed<float>(p));
      return Vec4{x, y, z, w};
    };
  };
  const ExactCamera camera{
      to_rational(b.left),   to_rational(b.right),
      to_rational(b.bottom), to_rational(b.top),
      to_rational(near),     endless ? std::nullopt : std::optional(to_rational(b.far)),
      perspective,           mapping.reversed};
  // The tolerance covers up to five roundings in a matrix entry, and four more in multiplying a row
  // by a point.
  return {camera, convention, 16 * unit_roundoff(Scalar::f32), by(m),
          by(impls::inverse_transpose(m))};
}

}  // namespace

void print_viewing_failures(const std::vector<ViewingFailure>& failures) {
  for (const auto& [property, points] : failures) {
    fmt::print("  FAILED {}: {}\n    at eye-space points ({:.6g}) and ({:.6g})\n", property->name,
               property->sentence, fmt::join(std::span(points[0]).first(3), ", "),
               fmt::join(std::span(points[1]).first(3), ", "));
  }
}

int check_built_in_projections() {
  constexpr std::uint64_t cameras = 200;
  std::uint64_t failed = 0;
  for (std::uint64_t index = 0; index < cameras; ++index) {
    Random random(1, index);
    const std::vector<ViewingFailure> failures =
        check_viewing(built_in_projection(random), index, 20);
    if (!failures.empty() && ++failed == 1) print_viewing_failures(failures);
  }
  fmt::print("{}: the built-in projections, {} cameras, {} failed\n", failed == 0 ? "PASS" : "FAIL",
             cameras, failed);
  return failed == 0 ? 0 : 1;
}

}  // namespace clipcheck::detail
