// A vertex, as every clipper here takes it.
#pragma once

#include <array>
#include <cstddef>

namespace clipcheck::impls {

/// T is float or double. Attributes are interpolated with the position, which in clip space is
/// perspective-correct.
template <class T, std::size_t Attributes = 0, std::size_t Dimensions = 4>
struct Vertex {
  using Scalar = T;
  std::array<T, Dimensions> position;
  std::array<T, Attributes> attributes;

  bool operator==(const Vertex&) const = default;
};

/// The point a + t (b - a).
template <class T, std::size_t A, std::size_t D>
constexpr Vertex<T, A, D> lerp(Vertex<T, A, D> a, const Vertex<T, A, D>& b, T t) {
  for (std::size_t i = 0; i != D; ++i) a.position[i] += t * (b.position[i] - a.position[i]);
  for (std::size_t i = 0; i != A; ++i) a.attributes[i] += t * (b.attributes[i] - a.attributes[i]);
  return a;
}

}  // namespace clipcheck::impls
