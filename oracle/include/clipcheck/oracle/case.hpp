// A case: one primitive and the volume that it is clipped to.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <span>
#include <string_view>
#include <tuple>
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
  polyline,      ///< one or more chains of segments
  rings,         ///< outer rings that turn left, each followed by its holes, which turn right
  rectangle,     ///< the four corners of Case::rectangle
  aligned_box,   ///< Case::box; in JSON it is "box", a name that Convention has in C++
  oriented_box,  ///< Case::box, placed by Case::model
  sphere,        ///< Case::sphere
};

constexpr bool is_solid(Primitive primitive) {
  return primitive == Primitive::aligned_box || primitive == Primitive::oriented_box ||
         primitive == Primitive::sphere;
}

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

/// Its sides are along the axes. It may be flat.
template <class Number>
struct BasicBox {
  std::array<Number, 3> min{}, max{};

  bool operator==(const BasicBox&) const = default;
};

template <class Number>
struct BasicSphere {
  std::array<Number, 3> center{};
  Number radius{};

  bool operator==(const BasicSphere&) const = default;
};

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

  // A clipper may be given its primitive in one of the forms below, and must then work out the
  // positions for itself. Those in `vertices` are its results, rounded.
  std::optional<BasicRectangle<Number>> rectangle{};
  std::optional<BasicMatrix<Number>> matrix{};  ///< from world space to the space of the volume
  std::vector<Point4<Number>> world{};          ///< with a matrix, each vertex in world space

  // A solid has one of the first two. Its `vertices` are the 8 corners of its box, or of the cube
  // round its sphere. Bits 0, 1 and 2 of a corner's index choose the greater x, y and z.
  std::optional<BasicBox<Number>> box{};
  std::optional<BasicSphere<Number>> sphere{};
  std::optional<BasicMatrix<Number>> model{};  ///< from the solid to world space; it is affine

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

/// Applies `convert` to each number of a part of a case, in order.
template <class To, class Convert>
struct NumberMap {
  Convert& convert;

  template <class From>
  To operator()(const From& x) const {
    return convert(x);
  }

  template <class Item, std::size_t N>
  auto operator()(const std::array<Item, N>& items) const {
    return std::apply([this](const auto&... item) { return std::array{(*this)(item)...}; }, items);
  }

  template <class Item>
  auto operator()(const std::optional<Item>& item) const {
    return item ? std::optional((*this)(*item)) : std::nullopt;
  }

  template <class From>
  std::vector<Point4<To>> operator()(const std::vector<Point4<From>>& points) const {
    std::vector<Point4<To>> all;
    all.reserve(points.size());
    for (const Point4<From>& p : points) all.push_back((*this)(p));
    return all;
  }

  template <class From>
  BasicRectangle<To> operator()(const BasicRectangle<From>& given) const {
    return {(*this)(given.center), (*this)(given.size), convert(given.angle_degrees)};
  }

  template <class From>
  BasicBox<To> operator()(const BasicBox<From>& box) const {
    return {(*this)(box.min), (*this)(box.max)};
  }

  template <class From>
  BasicSphere<To> operator()(const BasicSphere<From>& sphere) const {
    return {(*this)(sphere.center), convert(sphere.radius)};
  }

  template <class From>
  BasicLens<To> operator()(const BasicLens<From>& lens) const {
    return {convert(lens.x_slope),   convert(lens.y_slope), convert(lens.near_plane),
            convert(lens.far_plane), lens.left_handed,      lens.orthographic,
            (*this)(lens.sides),     (*this)(lens.pinhole), (*this)(lens.clip_plane),
            (*this)(lens.view)};
  }
};

/// Any part of a case, such as a point, a matrix or a lens, with `convert` applied to each number.
template <class To, class Part, class Convert>
auto mapped(const Part& part, Convert convert) {
  return NumberMap<To, Convert>{convert}(part);
}

/// The same case with `convert` applied to each of its numbers.
template <class To, class From, class Convert>
BasicCase<To> map_numbers(const BasicCase<From>& input, Convert convert) {
  const NumberMap<To, Convert> map{convert};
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
  output.volume.lens = map(volume.lens);
  output.volume.planes = map(volume.planes);
  output.volume.corners = map(volume.corners);
  output.volume.clip_rectangle = map(volume.clip_rectangle);
  output.rectangle = map(input.rectangle);
  output.matrix = map(input.matrix);
  output.world = map(input.world);
  output.box = map(input.box);
  output.sphere = map(input.sphere);
  output.model = map(input.model);
  output.starts = input.starts;
  output.raster = input.raster;
  output.vertices.reserve(input.vertices.size());
  for (const BasicVertex<From>& vertex : input.vertices) {
    BasicVertex<To>& made = output.vertices.emplace_back();
    made.position = map(vertex.position);
    made.attributes.reserve(vertex.attributes.size());
    for (const From& value : vertex.attributes) made.attributes.push_back(convert(value));
  }
  return output;
}

}  // namespace detail
}  // namespace clipcheck
