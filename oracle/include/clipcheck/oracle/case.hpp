// A case: one primitive and the volume that it is clipped to.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "clipcheck/oracle/volume.hpp"

namespace clipcheck {

/// An i64 is at most 2^53 in size.
enum class Scalar { f32, f64, i32, i64 };

constexpr bool is_whole(Scalar scalar) { return scalar == Scalar::i32 || scalar == Scalar::i64; }

enum class Primitive {
  point,
  line,
  triangle,
  polygon,
  polyline,  ///< one or more chains of segments
  rings,     ///< outer rings that turn left, each followed by its holes, which turn right
};

constexpr bool has_parts(Primitive primitive) {
  return primitive == Primitive::polyline || primitive == Primitive::rings;
}

/// What an attribute means to a clipper.
enum class Role {
  smooth,         ///< linear in clip space, and so perspective-correct
  noperspective,  ///< linear on the screen
  flat,           ///< the provoking vertex's value
  clip_distance,  ///< smooth, and what is negative is cut away
  cull_distance,  ///< smooth, and if it is negative at every vertex the primitive goes
  edge_flag,      ///< 1 if the edge that leaves this vertex is drawn, else 0
};
enum class Provoking { first, last };

/// A vertex's attributes. Up to 8 are stored inline, since to allocate them would cost more than to
/// clip.
template <class Number>
using Attributes = boost::container::small_vector<Number, 8>;

template <class Number>
struct BasicVertex {
  // This has constructors because GCC 12 crashes on nested braces for an aggregate with these
  // members.
  BasicVertex() : position{} {}
  BasicVertex(Point4<Number> point) : position(std::move(point)) {}
  BasicVertex(Point4<Number> point, Attributes<Number> values)
      : position(std::move(point)), attributes(std::move(values)) {}

  Point4<Number> position;
  Attributes<Number> attributes;

  bool operator==(const BasicVertex&) const = default;
};
using Vertex = BasicVertex<double>;

/// How a case is drawn, for a clipper that answers with an image. The exact answer does not depend
/// on it.
struct Raster {
  /// x, y, width and height in pixels, or all 0 for the whole image. A negative height flips it.
  std::array<int, 4> viewport{};
  double size = 1;  ///< of a point, or the width of a line
  /// x, y, width and height of the part of a large image that is judged, or all 0 for all of it.
  std::array<int, 4> tile{};

  bool operator==(const Raster&) const = default;
};

template <class Number>
struct BasicCase {
  Primitive primitive = Primitive::triangle;
  Scalar scalar = Scalar::f64;
  BasicVolume<Number> volume{};
  std::vector<BasicVertex<Number>> vertices{};  ///< each with the same number of attributes
  std::vector<Role> roles{};  ///< one for each attribute, or none if all are smooth
  Provoking provoking = Provoking::first;
  /// For a polyline or rings: the place in `vertices` where each part after the first begins.
  std::vector<std::size_t> starts{};
  Raster raster{};

  [[nodiscard]] Role role(std::size_t attribute) const {
    return attribute < roles.size() ? roles[attribute] : Role::smooth;
  }

  bool operator==(const BasicCase&) const = default;
};

/// A case of any scalar type is stored in doubles, which hold each of its values exactly.
using Case = BasicCase<double>;

std::string_view name(Scalar scalar);
std::string_view name(Primitive primitive);
std::string_view name(Convention convention);
std::string_view name(Role role);
std::string_view name(Provoking provoking);

/// The primitive that a number of vertices stands for.
Primitive primitive_of(std::size_t vertices);

/// Whether every coordinate is finite.
bool is_finite(const Case& input);

namespace detail {

template <class Number>
constexpr const Space& space_of(const BasicCase<Number>& input) {
  return space_of(input.volume);
}

/// The names of an enumeration's values, in order.
std::vector<std::string_view> names(Scalar);
std::vector<std::string_view> names(Primitive);
std::vector<std::string_view> names(Convention);
std::vector<std::string_view> names(Role);
std::vector<std::string_view> names(Provoking);

/// Splits a list into parts. `starts` has the index at which each part after the first begins. An
/// empty list has no parts.
template <class Item>
std::vector<std::span<const Item>> split_at(const std::vector<Item>& items,
                                            const std::vector<std::size_t>& starts) {
  std::vector<std::span<const Item>> parts;
  for (std::size_t i = 0, first = 0; !items.empty() && i <= starts.size(); ++i) {
    const std::size_t end = i < starts.size() ? starts[i] : items.size();
    parts.emplace_back(items.data() + first, end - first);
    first = end;
  }
  return parts;
}

/// The same case with `convert` applied to each of its numbers.
template <class To, class From, class Convert>
BasicCase<To> map_numbers(const BasicCase<From>& input, Convert convert) {
  const auto four = [&](const Point4<From>& p) {
    return Point4<To>{convert(p[0]), convert(p[1]), convert(p[2]), convert(p[3])};
  };
  const BasicVolume<From>& volume = input.volume;
  BasicCase<To> output{input.primitive, input.scalar, {}, {}, input.roles, input.provoking};
  output.volume = {
      volume.convention, {}, convert(volume.z_min), {}, volume.half_open, volume.depth_clamp,
      volume.projective};
  for (std::size_t k = 0; k < 4; ++k) {
    if (!volume.is_unbounded(k)) {
      output.volume.window[k] = convert(volume.window[k]);
    } else if constexpr (std::is_floating_point_v<To>) {
      output.volume.window[k] = k < 2 ? -HUGE_VAL : HUGE_VAL;
    } else {
      output.volume.infinite_sides[k] = true;
    }
  }
  output.volume.lens = {convert(volume.lens.x_slope), convert(volume.lens.y_slope),
                        convert(volume.lens.near_plane), convert(volume.lens.far_plane),
                        volume.lens.left_handed};
  output.starts = input.starts;
  output.raster = input.raster;
  for (const Point4<From>& plane : volume.planes) output.volume.planes.push_back(four(plane));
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
