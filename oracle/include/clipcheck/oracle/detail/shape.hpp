// What a case's vertices make. A profile may call a triangle a polygon, or a ring, so the case's
// own `primitive` does not say: the vertices are classified here, and nowhere else.
#pragma once

#include "clipcheck/oracle/case.hpp"

namespace clipcheck::detail {

class Shape {
 public:
  template <class Number>
  explicit Shape(const BasicCase<Number>& input)
      : vertices_(input.vertices.size()), primitive_(input.primitive) {}

  /// The simplest primitive that it is. A polyline, rings or a solid stay what they are called.
  [[nodiscard]] Primitive kind() const {
    return has_parts() || is_solid() ? primitive_ : primitive_of(vertices_);
  }

  [[nodiscard]] bool is_point() const { return vertices_ == 1; }
  /// A polyline of two vertices is a segment too.
  [[nodiscard]] bool is_segment() const { return vertices_ == 2; }
  [[nodiscard]] bool is_triangle() const { return vertices_ == 3 && !has_parts(); }
  [[nodiscard]] bool is_polygon() const { return vertices_ > 3 && !has_parts() && !is_solid(); }
  [[nodiscard]] bool is_polyline() const { return primitive_ == Primitive::polyline; }
  [[nodiscard]] bool is_rings() const { return primitive_ == Primitive::rings; }
  /// Its vertices are the corners of a box, and make no outline.
  [[nodiscard]] bool is_solid() const { return clipcheck::is_solid(primitive_); }

  /// A polyline or rings, whose answer can have several parts.
  [[nodiscard]] bool has_parts() const { return clipcheck::has_parts(primitive_); }
  [[nodiscard]] bool has_area() const { return vertices_ > 2 && !is_polyline() && !is_solid(); }

  /// It has at most three vertices. It is then flat, and each of its points is one mix of them.
  [[nodiscard]] bool is_simplex() const { return vertices_ <= 3; }

 private:
  std::size_t vertices_;
  Primitive primitive_;
};

}  // namespace clipcheck::detail
