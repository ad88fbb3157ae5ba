// Reads the primitive of a case: its vertices or rings, their attributes, and a matrix.
#include "formats/camera_json.hpp"
#include "formats/literal.hpp"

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

// Returns one list of numbers for each vertex. A file may also give an object for each vertex, or
// one flat list of all the numbers.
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

void parse_world_vertices(const Json& object, BasicCase<Literal>& input) {
  if (!space_of(input).is_clip_space())
    throw InputError("a \"matrix\" leads to clip space, and not to the convention {}",
                     name(input.volume.convention));
  const Scalar scalar = scalar_of_ratios(input.scalar);
  const Json entries = matrix_entries(object);
  Attributes<Literal> matrix;
  with_key(object, "matrix", [&](const Json& /*value*/) {
    matrix = parse_numbers(entries, 16, scalar);
    if (!std::ranges::all_of(matrix, &Literal::finite)) throw InputError("it is not finite");
  });
  with_key(object, "vertices", [&](const Json& list) {
    for (const Json& item : by_vertex(list, 3)) {
      Attributes<Literal> world = parse_numbers(item, item.size() == 4 ? 4 : 3, scalar);
      world.resize(4, Literal(1));
      const bool finite = std::ranges::all_of(world, &Literal::finite);
      Point4<Literal>& position = add_vertex(input);
      for (std::size_t row = 0; row < 4; ++row) {
        Rational sum;
        for (std::size_t k = 0; k < 4; ++k) sum += matrix[4 * row + k].value() * world[k].value();
        position[row] = finite ? parse_number(sum.str(), input.scalar) : std::nan("");
      }
    }
  });
}

void parse_rings(const Json& list, BasicCase<Literal>& input) {
  if (!space_of(input).has_window())
    throw InputError("rings are 2D, and need a \"window\" or --window");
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
  if (counted == Primitive::rings) {
    const bool has_no_area = input.primitive == Primitive::point ||
                             input.primitive == Primitive::line ||
                             input.primitive == Primitive::polyline;
    if (has_no_area) throw InputError("a {} cannot have rings", name(input.primitive));
    input.primitive = counted;
    return;
  }
  if (input.primitive == Primitive::rings && !space_of(input).has_window())
    throw InputError("rings are 2D, and need a \"window\"");
  if (has_parts(input.primitive)) return;
  if (input.primitive == Primitive::polygon && counted == Primitive::triangle) return;
  throw InputError("a {} cannot have {} vertices", name(input.primitive), input.vertices.size());
}

}  // namespace

void parse_shape(const Json& object, BasicCase<Literal>& input) {
  if (object.contains("matrix") && !object["matrix"].is_null()) {
    parse_world_vertices(object, input);
  } else {
    with_key(object, "vertices", [&](const Json& value) { parse_vertices(value, input); });
  }
  input.primitive = primitive_of(input.vertices.size());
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
