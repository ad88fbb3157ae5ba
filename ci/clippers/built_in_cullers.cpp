#include "clippers/built_in_cullers.hpp"

#include "clipcheck/impls/screen_bounds.hpp"
#include "clipcheck/properties/clipper.hpp"
#include "clippers/impl_bridge.hpp"

namespace clipcheck::detail {
namespace {

template <class T>
impls::Matrix<T> narrowed_matrix(const BasicMatrix<double>& m) {
  return {narrowed<T>(m[0]), narrowed<T>(m[1]), narrowed<T>(m[2]), narrowed<T>(m[3])};
}

template <class T>
Answer cull_as(const Case& input, const auto& culler) {
  const auto cull = [&](const auto& solid) {
    return Answer{culler(narrowed_matrix<T>(input.matrix.value()), solid, clip_space_of(input))};
  };
  if (input.sphere)
    return cull(impls::Sphere<T>{narrowed<T, 3>(input.sphere->center),
                                 static_cast<T>(input.sphere->radius)});
  const auto& [min, max] = input.box.value();
  const impls::AxisBox<T> box{narrowed<T, 3>(min), narrowed<T, 3>(max)};
  return input.model ? cull(impls::OrientedBox<T>{box, narrowed_matrix<T>(*input.model)})
                     : cull(box);
}

// `culler` takes a matrix, any solid and a clip space, all in the case's own scalar.
Answer cull_with(const Case& input, const auto& culler) {
  return input.scalar == Scalar::f32 ? cull_as<float>(input, culler)
                                     : cull_as<double>(input, culler);
}

}  // namespace

Answer frustum_test(const Case& input) {
  return cull_with(input, [](const auto& matrix, const auto& solid, impls::ClipSpace space) {
    return visible_answer(impls::Frustum(matrix, space).may_see(solid));
  });
}

Answer bounds_on_screen(const Case& input) {
  return cull_with(input, [](const auto& matrix, const auto& solid, impls::ClipSpace space) {
    const auto seen = impls::screen_bounds(matrix, solid, space);
    return seen ? bounds_answer(seen->min[0], seen->min[1], seen->max[0], seen->max[1])
                : visible_answer(false);
  });
}

Answer range_of_depth(const Case& input) {
  return cull_with(input, [](const auto& matrix, const auto& solid, impls::ClipSpace space) {
    const auto seen = impls::screen_bounds(matrix, solid, space);
    return seen ? depth_range_answer(seen->min[2], seen->max[2]) : visible_answer(false);
  });
}

}  // namespace clipcheck::detail
