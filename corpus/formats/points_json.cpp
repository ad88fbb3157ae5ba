#include "formats/points_json.hpp"

#include <fmt/ranges.h>
#include "clipcheck/oracle/detail/given.hpp"

namespace clipcheck::detail {
namespace {

// Turns {"x": 1, "y": 2} into [1, 2].
Json coordinates_of(const Json& object) {
  Json list = Json::array();
  for (const char* axis : {"x", "y", "z", "w"}) {
    if (!object.contains(axis)) continue;
    if (axis[0] != "xyzw"[list.size()])
      throw InputError("{} has no {}", excerpt(object), "xyzw"[list.size()]);
    list.push_back(object[axis]);
  }
  return list.empty() ? object : list;
}

}  // namespace

Json by_vertex(Json list, std::size_t size) {
  if (!list.is_array() || list.empty()) throw InputError("expected a list of one or more vertices");
  if (list[0].is_structured()) {
    for (Json& item : list) {
      if (item.is_object()) item = coordinates_of(item);
    }
    return list;
  }
  if (list.size() % size != 0)
    throw InputError("a flat list needs {} numbers for each vertex, and this has {} in all", size,
                     list.size());
  Json lists = Json::array();
  for (std::size_t i = 0; i < list.size(); ++i) lists[i / size].push_back(list[i]);
  return lists;
}

Point4<Literal> parse_point(const Json& value, std::size_t size, Scalar scalar) {
  Point4<Literal> point{0, 0, 0, 1};
  std::ranges::move(parse_numbers(value.is_object() ? coordinates_of(value) : value, size, scalar),
                    point.begin());
  if (!std::ranges::all_of(point, &Literal::finite))
    throw InputError("{} is not finite", excerpt(value));
  return point;
}

void require_keys(const Json& object, const KeyNames& needed, const KeyNames& optional) {
  KeyNames known = needed;
  known.insert(known.end(), optional.begin(), optional.end());
  if (!object.is_object())
    throw InputError("{} is not an object with the keys {}", excerpt(object),
                     fmt::join(known, ", "));
  for (const auto& item : object.items()) {
    if (std::ranges::count(known, item.key()) > 0 || item.key().starts_with('_')) continue;
    const std::string advice = did_you_mean(item.key(), known);
    throw InputError(
        "there is no key \"{}\"{}", printable(item.key()),
        advice.empty() ? fmt::format("; the keys are {}", fmt::join(known, ", ")) : advice);
  }
  for (const std::string_view key : needed) {
    if (!gives(object, std::string(key).c_str())) throw InputError("\"{}\" is missing", key);
  }
}

Point4<Literal> parse_plane(const Json& given, std::size_t size, Scalar scalar) {
  if (given.is_array() && given.size() == 3 && size == 2) {
    const auto [a, b, c] = parse_finite_array<3>(given, scalar);
    return {a, b, 0, c};
  }
  if (!given.is_object()) return parse_finite_array<4>(given, scalar);
  require_keys(given, {"point", "normal"});
  Point4<Literal> point, plane;
  with_key(given, "point", [&](const Json& value) { point = parse_point(value, size, scalar); });
  with_key(given, "normal", [&](const Json& value) {
    plane = parse_point(value, size, scalar);
    if (plane[0].value() == 0 && plane[1].value() == 0 && plane[2].value() == 0)
      throw InputError("it is zero");
  });
  Rational offset;
  for (std::size_t k = 0; k < 3; ++k) offset -= plane[k].value() * point[k].value();
  plane[3] = literal_of(offset, scalar);
  return plane;
}

BasicBox<Literal> parse_box(const Json& object, Scalar scalar) {
  require_keys(object, {"min", "max"});
  BasicBox<Literal> box;
  for (const auto& [key, corner] : {std::pair{"min", &box.min}, {"max", &box.max}}) {
    with_key(object, key, [&, to = corner](const Json& value) {
      std::copy_n(parse_point(value, 3, scalar).begin(), 3, to->begin());
    });
  }
  for (std::size_t k = 0; k < 3; ++k) {
    if (box.min[k].value() > box.max[k].value())
      throw InputError(R"(the {} of "min" is over that of "max")", "xyz"[k]);
  }
  return box;
}

BasicRectangle<Literal> parse_rectangle(const Json& object, Scalar scalar) {
  require_keys(object, {"center", "size"}, {"angle_degrees"});
  BasicRectangle<Literal> rectangle;
  with_key(object, "center", [&](const Json& value) {
    std::copy_n(parse_point(value, 2, scalar).begin(), 2, rectangle.center.begin());
  });
  with_key(object, "size", [&](const Json& value) {
    if (value.is_object()) require_keys(value, {"width", "height"});
    rectangle.size = parse_finite_array<2>(
        value.is_object() ? Json::array({value["width"], value["height"]}) : value, scalar);
    if (std::min(rectangle.size[0].value(), rectangle.size[1].value()) < 0)
      throw InputError("{} is negative", excerpt(value));
  });
  with_key(object, "angle_degrees", [&](const Json& value) {
    rectangle.angle_degrees = parse_number(value, scalar_of_ratios(scalar)).nearest;
    if (!rectangle.angle_degrees.finite()) throw InputError("{} is not finite", excerpt(value));
  });
  return rectangle;
}

std::vector<Point4<Literal>> literal_corners(const BasicRectangle<Literal>& rectangle,
                                             Scalar scalar) {
  const auto to_literal = [scalar](const Rational& x) { return literal_of(x, scalar); };
  return mapped<Literal>(corners_of(mapped<Rational>(rectangle, exact_value),
                                    [](const Rational& x) { return round_to(Scalar::f64, x); }),
                         to_literal);
}

}  // namespace clipcheck::detail
