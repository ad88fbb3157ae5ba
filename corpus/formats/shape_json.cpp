// Reads the primitive of a case: its vertices or rings, their attributes, and a matrix.
#include "clipcheck/oracle/detail/given.hpp"
#include "clipcheck/oracle/viewing.hpp"
#include "formats/matrix_json.hpp"
#include "formats/points_json.hpp"
#include "formats/solid_json.hpp"
#include "geometry/matrix.hpp"

namespace clipcheck::detail {
namespace {

Point4<Literal>& add_vertex(BasicCase<Literal>& input) {
  if (input.vertices.size() == max_vertices)
    throw InputError("there are more than {} vertices", max_vertices);
  return input.vertices.emplace_back(Point4<Literal>{0, 0, 0, 1}).position;
}

void parse_vertices(const Json& list, BasicCase<Literal>& input) {
  const std::size_t size = dimensions(input.volume.convention);
  for (const Json& item : by_vertex(list, size)) {
    if (size == 4 && item.is_array() && item.size() == 2)
      throw InputError("{} is 2D, and needs a \"window\" or --window", excerpt(item));
    std::ranges::move(parse_numbers(item, size, input.scalar), add_vertex(input).begin());
  }
}

// The product of the matrices that a case gives, if it gives any.
std::optional<BasicMatrix<Literal>> parse_product(const Json& object,
                                                  const BasicCase<Literal>& input) {
  const Scalar scalar = scalar_of_ratios(input.scalar);
  std::optional<ExactMatrix> whole;
  for (const char* key : matrix_keys(object)) {
    const Space& space = space_of(input);
    if (space.is_2d())
      throw InputError("a \"{}\" leads to clip space, and not to the convention {}", key,
                       space.name);
    const BasicMatrix<Literal> factor = parse_matrix(object, key, scalar);
    if (!space.is_clip_space() && !is_affine(mapped<double>(factor, nearest_double)))
      throw InputError(
          "with a last row other than [0, 0, 0, 1], a \"{}\" leads to clip space, and not to the "
          "convention {}",
          key, space.name);
    const ExactMatrix exact = mapped<Rational>(factor, exact_value);
    whole = whole ? product(*whole, exact) : exact;
    const auto as_double = [](const Rational& x) { return literal_of(x, Scalar::f64).nearest; };
    if (space.is_clip_space() &&
        !gives_a_volume(mapped<double>(*whole, as_double), {.convention = space.convention,
                                                            .depth_clamp = input.volume.depth_clamp,
                                                            .projective = input.volume.projective}))
      throw InputError(
          "\"{}\" gives no view volume: no solid part of the world lands on the screen. Is a row "
          "or a column zero, or are the rows and columns swapped?",
          key);
  }
  if (!whole) return std::nullopt;
  return mapped<Literal>(*whole, [scalar](const Rational& x) { return literal_of(x, scalar); });
}

void parse_world_vertices(const Json& list, BasicCase<Literal>& input) {
  for (const Json& item : by_vertex(list, 3)) {
    const std::size_t size = item.size() == 2 || item.size() == 4 ? item.size() : 3;
    add_vertex(input);
    std::ranges::move(parse_numbers(item, size, scalar_of_ratios(input.scalar)),
                      input.world.emplace_back(Point4<Literal>{0, 0, 0, 1}).begin());
  }
}

// Puts each vertex where the matrix takes it, exactly.
void apply_matrix(BasicCase<Literal>& input) {
  const ExactMatrix matrix = mapped<Rational>(*input.matrix, exact_value);
  for (std::size_t i = 0; i < input.world.size(); ++i) {
    const bool finite = std::ranges::all_of(input.world[i], &Literal::finite);
    const ExactPoint image = times_point(matrix, mapped<Rational>(input.world[i], exact_value));
    if (finite && !space_of(input).is_clip_space() && image[3] != 1)
      throw InputError("a vertex has a w other than 1");
    for (std::size_t k = 0; k < dimensions(input.volume.convention); ++k)
      input.vertices[i].position[k] = !finite ? std::nan("")
                                      : is_whole(input.scalar)
                                          ? parse_number(image[k].str(), input.scalar)
                                          : literal_of(image[k], input.scalar);
  }
}

void parse_rectangle_shape(const Json& value, BasicCase<Literal>& input) {
  if (!input.vertices.empty())
    throw InputError(R"(a case has either a "rectangle" or "vertices", and not both)");
  const Scalar scalar = input.matrix ? scalar_of_ratios(input.scalar) : input.scalar;
  input.rectangle = parse_rectangle(value, scalar);
  for (const Point4<Literal>& corner : literal_corners(*input.rectangle, scalar)) {
    add_vertex(input) = corner;
    if (input.matrix) input.world.push_back(corner);
  }
  input.primitive = Primitive::rectangle;
}

void parse_rings(const Json& list, BasicCase<Literal>& input) {
  if (!space_of(input).is_2d()) throw InputError("rings are 2D, and need a \"window\" or --window");
  if (input.rectangle) throw InputError("a rectangle has no rings");
  if (!list.is_array() || input.starts.size() + list.size() > max_parts)
    throw InputError("expected a list of up to {} rings", max_parts);
  for (const Json& ring : list) {
    if (!ring.is_array())
      throw InputError("{} is not a ring, which is a list of vertices", excerpt(ring));
    if (!input.vertices.empty()) input.starts.push_back(input.vertices.size());
    parse_vertices(ring, input);
  }
  input.primitive = Primitive::rings;
}

// Reads increasing indices into a list of `size` items. The first must be at least `least`.
std::vector<std::size_t> parse_places(const Json& list, std::size_t least, std::size_t size) {
  if (!list.is_array()) throw InputError("{} is not a list of indices", excerpt(list));
  std::vector<std::size_t> places;
  for (const Json& item : list) {
    if (!item.is_number_unsigned() || item.get<std::size_t>() < least ||
        item.get<std::size_t>() >= size)
      throw InputError("{} is not an index from {} to {}", excerpt(item), least, size - 1);
    least = places.emplace_back(item.get<std::size_t>()) + 1;
  }
  return places;
}

// Drops the last vertex of a ring if it repeats the first. Then makes the outer rings turn left,
// and the holes turn right.
void normalise_rings(const std::vector<std::size_t>& outer, BasicCase<Literal>& input) {
  const ExactCase exact = map_numbers<Rational>(input, [](const Literal& x) { return x.value(); });
  const std::vector<BasicVertex<Literal>> given = std::exchange(input.vertices, {});
  input.starts.clear();
  for (std::span<const ExactVertex> ring : split_at(exact.vertices, exact.starts)) {
    const auto first = given.begin() + (ring.data() - exact.vertices.data());
    const auto is_closed = [&] {
      return ring.size() > 1 && ring.back().position == ring.front().position &&
             std::ranges::all_of(first[std::ssize(ring) - 1].position, &Literal::finite);
    };
    while (is_closed()) ring = ring.first(ring.size() - 1);
    if (!input.vertices.empty()) input.starts.push_back(input.vertices.size());
    const bool is_outer =
        input.starts.empty() || std::ranges::count(outer, input.starts.size()) != 0;
    const auto placed =
        input.vertices.insert(input.vertices.end(), first, first + std::ssize(ring));
    if (twice_area(ring).sign() == (is_outer ? -1 : 1))
      std::reverse(placed + 1, input.vertices.end());
  }
}

void parse_attributes(const Json& list, BasicCase<Literal>& input) {
  if (list.is_array() && list.empty()) return;
  if (!list.is_array() || list.size() != input.vertices.size()) {
    throw InputError("expected one list for each of the {} vertices", input.vertices.size());
  }
  if (list[0].size() > max_attributes)
    throw InputError("a vertex has more than {} attributes", max_attributes);
  for (std::size_t i = 0; i < list.size(); ++i) {
    input.vertices[i].attributes = parse_numbers(list[i], list[0].size(), input.scalar);
  }
}

void parse_primitive(const Json& value, BasicCase<Literal>& input) {
  const Primitive counted = input.primitive;
  input.primitive = parse_name<Primitive>(value, "it");
  if (input.primitive == counted) return;
  if (input.primitive == Primitive::rectangle) throw InputError(R"(it needs the key "rectangle")");
  if (is_solid(input.primitive))
    throw InputError(R"(it needs the key "box" or "sphere", and no "vertices")");
  if (counted == Primitive::rings || counted == Primitive::rectangle) {
    const bool has_no_area = input.primitive == Primitive::point ||
                             input.primitive == Primitive::line ||
                             input.primitive == Primitive::polyline;
    if (has_no_area)
      throw InputError("a {} cannot have {}", name(input.primitive),
                       counted == Primitive::rings ? "rings" : "a rectangle");
    input.primitive = counted;
    return;
  }
  if (input.primitive == Primitive::rings && !space_of(input).is_2d())
    throw InputError("rings are 2D, and need a \"window\"");
  if (has_parts(input.primitive)) return;
  if (input.primitive == Primitive::polygon && counted == Primitive::triangle) return;
  throw InputError("a {} cannot have {} vertices", name(input.primitive), input.vertices.size());
}

}  // namespace

void parse_shape(const Json& object, BasicCase<Literal>& input) {
  input.matrix = parse_product(object, input);
  if (gives_a_solid(object)) return parse_solid(object, input);
  with_key(object, "vertices", [&](const Json& value) {
    input.matrix ? parse_world_vertices(value, input) : parse_vertices(value, input);
  });
  input.primitive = primitive_of(input.vertices.size());
  // Older files may use the key for a note of their own.
  const Json rectangle = object.value("rectangle", Json());
  if (gives(rectangle, "center") || gives(rectangle, "size") ||
      (input.vertices.empty() && !gives(object, "rings")))
    with_key(object, "rectangle", [&](const Json& value) { parse_rectangle_shape(value, input); });
  if (input.matrix) apply_matrix(input);
  with_key(object, "rings", [&](const Json& value) {
    if (!input.vertices.empty())
      throw InputError("a case has either \"rings\" or \"vertices\", and not both");
    parse_rings(value, input);
  });
  if (input.vertices.empty()) throw InputError("\"vertices\" is missing");
  with_key(object, "holes", [&](const Json& value) {
    if (value != Json::array()) parse_rings(value, input);
  });
  with_key(object, "primitive", [&](const Json& value) { parse_primitive(value, input); });
  with_key(object, "starts", [&](const Json& value) {
    if (input.primitive != Primitive::polyline) throw InputError("only a polyline has this key");
    input.starts = parse_places(value, 1, input.vertices.size());
    if (input.starts.size() >= max_parts)
      throw InputError("there are more than {} chains", max_parts);
  });
  with_key(object, "attributes", [&](const Json& value) { parse_attributes(value, input); });
  if (has_parts(input.primitive) && input.volume.projective)
    throw InputError("a polyline cannot be projective");
  if (input.primitive != Primitive::rings) return;
  std::vector<std::size_t> outer;
  with_key(object, "outer",
           [&](const Json& value) { outer = parse_places(value, 0, input.starts.size() + 1); });
  normalise_rings(outer, input);
}

}  // namespace clipcheck::detail
