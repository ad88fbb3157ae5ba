// Reads the points, planes, boxes and rectangles that both a primitive and a volume can be made of.
// Each function throws InputError.
#pragma once

#include "formats/keys.hpp"
#include "formats/literal.hpp"

namespace clipcheck::detail {

/// Returns one list of numbers for each point. A file may also give an object for each point, or
/// one flat list with `size` numbers for each.
Json by_vertex(Json list, std::size_t size);

/// A finite point of two or three coordinates, with w = 1.
Point4<Literal> parse_point(const Json& value, std::size_t size, Scalar scalar);

/// The value must be an object that has each key that is `needed`, and no other than the
/// `optional`.
void require_keys(const Json& object, const KeyNames& needed, const KeyNames& optional = {});

/// A plane in 2D or 3D, as four numbers, or three in 2D, or a point and a normal.
Point4<Literal> parse_plane(const Json& given, std::size_t size, Scalar scalar);

BasicBox<Literal> parse_box(const Json& object, Scalar scalar);

BasicRectangle<Literal> parse_rectangle(const Json& object, Scalar scalar);

/// A rectangle's exact corners, which the scalar type seldom holds.
std::vector<Point4<Literal>> literal_corners(const BasicRectangle<Literal>& rectangle,
                                             Scalar scalar);

}  // namespace clipcheck::detail
