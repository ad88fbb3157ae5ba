// A case: one primitive and the volume that it is clipped to.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "clipcheck/oracle/volume.hpp"

namespace clipcheck {

enum class Scalar { f32, f64, i32 };
enum class Primitive { point, line, triangle, polygon };

template <class Number>
struct BasicVertex {
  Point4<Number> position{};
  std::vector<Number> attributes{};

  bool operator==(const BasicVertex&) const = default;
};
using Vertex = BasicVertex<double>;

template <class Number>
struct BasicCase {
  Primitive primitive = Primitive::triangle;
  Scalar scalar = Scalar::f64;
  BasicVolume<Number> volume{};
  std::vector<BasicVertex<Number>> vertices{};  ///< each with the same number of attributes

  bool operator==(const BasicCase&) const = default;
};

/// Doubles hold every f32, f64 and i32 exactly.
using Case = BasicCase<double>;

std::string_view name(Scalar scalar);
std::string_view name(Primitive primitive);
std::string_view name(Convention convention);

/// The primitive that a number of vertices stands for.
Primitive primitive_of(std::size_t vertices);

/// Whether every coordinate is finite.
bool is_finite(const Case& input);

namespace detail {

/// The names of an enumeration's values, in order.
std::vector<std::string_view> names(Scalar);
std::vector<std::string_view> names(Primitive);
std::vector<std::string_view> names(Convention);

/// The same case with `convert` applied to each of its numbers.
template <class To, class From, class Convert>
BasicCase<To> map_numbers(const BasicCase<From>& input, Convert convert) {
  const auto four = [&](const Point4<From>& p) {
    return Point4<To>{convert(p[0]), convert(p[1]), convert(p[2]), convert(p[3])};
  };
  BasicCase<To> output{input.primitive, input.scalar};
  output.volume = {input.volume.convention, four(input.volume.window)};
  output.vertices.reserve(input.vertices.size());
  for (const BasicVertex<From>& vertex : input.vertices) {
    BasicVertex<To>& mapped = output.vertices.emplace_back();
    mapped.position = four(vertex.position);
    mapped.attributes.reserve(vertex.attributes.size());
    for (const From& value : vertex.attributes) mapped.attributes.push_back(convert(value));
  }
  return output;
}

}  // namespace detail
}  // namespace clipcheck
