// Reads a case from a JSON object. volume_json.cpp and shape_json.cpp read most of its keys.
#include <cmath>
#include <limits>
#include <utility>

#include "clipcheck/oracle/detail/planes.hpp"
#include "formats/case_keys.hpp"
#include "formats/literal.hpp"
#include "formats/numbers.hpp"
#include "formats/record.hpp"
#include "model/given.hpp"

namespace clipcheck::detail {
namespace {

void parse_roles(const Json& list, BasicCase<Literal>& input) {
  const std::size_t count = input.vertices.front().attributes.size();
  if (!list.is_array() || list.size() != count)
    throw InputError("expected one name for each of the {} attributes", count);
  for (const Json& item : list) input.roles.push_back(parse_name<Role>(item, "one"));
  if (std::cmp_greater(std::ranges::count(input.roles, Role::clip_distance), max_user_planes)) {
    throw InputError("there are more than {} clip distances", max_user_planes);
  }
  if (input.volume.projective &&
      std::cmp_not_equal(std::ranges::count(input.roles, Role::smooth), count)) {
    throw InputError("a projective case has only smooth attributes");
  }
  if (Shape(input).is_rings() &&
      std::cmp_not_equal(std::ranges::count(input.roles, Role::smooth), count))
    throw InputError("rings have only smooth attributes");
}

// A rectangle's x, y, width and height; all 0 if the key is absent, and nothing if it is malformed.
std::optional<std::array<int, 4>> parse_pixel_box(const Json& object, const char* key) {
  std::array<int, 4> box{};
  const auto list = object.find(key);
  for (std::size_t k = 0; k < 4 && list != object.end(); ++k) {
    const std::optional<double> x = list->is_array() && list->size() == 4
                                        ? nearest_value((*list)[k], Scalar::f64)
                                        : std::nullopt;
    if (!x || *x != std::floor(*x) || std::abs(*x) > 1e6 || (k > 1 && *x == 0)) return std::nullopt;
    box[k] = static_cast<int>(*x);
  }
  return box;
}

// A file may use these keys for its own data, so a malformed one is not an error. A malformed
// viewport or size gives a size of 0, so that no rasteriser is sent the case. A malformed tile is
// left out, and admission chooses another.
Raster parse_raster(const Json& object) {
  const std::optional<std::array<int, 4>> viewport = parse_pixel_box(object, "viewport");
  if (!viewport) return {.size = 0};
  Raster raster{.viewport = *viewport,
                .tile = parse_pixel_box(object, "tile").value_or(Raster{}.tile)};
  if (const auto size = object.find("size"); size != object.end())
    raster.size = nearest_value(*size, Scalar::f64).value_or(0);
  return raster;
}

// In Direct3D, a cull distance of NaN marks only its own vertex as out (D3D11.3, section 15.4.2).
// It is one of that API's rules for numbers that are not finite, as the keeping of an infinity is.
template <class Number>
bool survives_cull_distance(const BasicCase<Number>& input, std::size_t k) {
  const auto is_in = [k](const BasicVertex<Number>& v) {
    const Literal& d = v.attributes[k];
    return d.finite() ? d.value() >= 0 : d.nearest > 0;
  };
  return space_of(input).may_keep_infinity && input.role(k) == Role::cull_distance &&
         std::ranges::any_of(input.vertices, is_in);
}

template <class Number>
void note_non_finite(const BasicCase<Number>& input, Record& record) {
  const auto finite = [](const Literal& x) { return x.finite(); };
  record.attribute_is_finite.assign(input.vertices.front().attributes.size(), true);
  for (const BasicVertex<Number>& vertex : input.vertices) {
    record.finite &= std::ranges::all_of(vertex.position, finite);
    for (std::size_t k = 0; k < vertex.attributes.size(); ++k) {
      if (finite(vertex.attributes[k])) continue;
      record.attribute_is_finite[k] = false;
      record.finite &= !is_distance(input.role(k)) || survives_cull_distance(input, k);
    }
  }
}

Record from_literals(Json id, const BasicCase<Literal>& input) {
  bool inexact = false;
  Record record{std::move(id), map_numbers<double>(input, [&](const Literal& x) {
                  inexact |= x.exact.has_value();
                  return x.nearest;
                })};
  if (inexact)
    record.exact = map_numbers<Rational>(input, [](const Literal& x) { return x.value(); });
  note_non_finite(input, record);
  return record;
}

// Counts the numbers in a value, and finds the most digits that one has. An exponent of n counts as
// n digits, since that is the size of the exact number.
struct Digits {
  double numbers = 0, longest = 0;

  void add(const Json& value) {
    if (value.is_structured())
      return void(std::ranges::for_each(value, [&](const Json& item) { add(item); }));
    if (!value.is_string()) return void(++numbers);
    // A string may also be a pasted matrix, a polygon in WKT or a note, so each word counts alone.
    for (std::string_view rest = value.get_ref<const std::string&>(); !rest.empty();) {
      const std::size_t size = std::min(rest.find_first_of(" \t\r\n,;()[]"), rest.size());
      if (size > 0) add_word(rest.substr(0, size));
      rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
  }

  void add_word(std::string_view word) {
    ++numbers;
    const std::string text = lower_case(word) + ' ';
    if (text[0] >= 'a' && text[0] <= 'z') return;
    const bool hex = text.find('x') != std::string::npos;
    const std::size_t mark = std::min(text.find(hex ? 'p' : 'e'), text.size() - 1);
    const double power = std::abs(std::strtod(text.substr(mark + 1).c_str(), nullptr));
    const double size = static_cast<double>(text.size() - 1) +
                        (hex ? 0.3 : 1) * std::min<double>(max_exponent, power);
    longest = std::max(longest, std::min<double>(size, 2 * max_digits));
  }
};

// Exact arithmetic takes time in proportion to the count of a case's numbers times the square of
// the digits in the longest. This is the most that the product may be.
constexpr double max_work = 1e10;

// This runs before any number is read, because reading very long ones can itself take seconds.
void limit_work(const Json& object) {
  Digits digits;
  for (const CaseKey& key : case_keys()) {
    const bool is_numeric =
        key.value == CaseKey::Value::number || key.value == CaseKey::Value::numbers;
    if (is_numeric && key.group != FieldGroup::raster)
      with_key(object, key.name, [&](const Json& value) { digits.add(value); });
  }
  if (digits.numbers * digits.longest * digits.longest <= max_work) return;
  throw InputError(
      "a case of {} numbers may have {:.0f} digits in one, and this has {:.0f}; round them, or "
      "split the case",
      digits.numbers, std::floor(std::sqrt(max_work / digits.numbers)), digits.longest);
}

}  // namespace

Record parse_case(const Json& object, const CaseDefaults& defaults) {
  limit_work(object);
  BasicCase<Literal> input{.scalar = defaults.scalar};
  Json id;
  with_key(object, "id", [&](const Json& value) {
    if (!value.is_string() && !value.is_number_integer()) {
      throw InputError("{} is not a string or an integer", excerpt(value));
    }
    id = value;
  });
  with_key(object, "scalar",
           [&](const Json& value) { input.scalar = parse_name<Scalar>(value, "it"); });
  parse_volume(object, defaults, input);
  parse_shape(object, input);
  with_key(object, "roles", [&](const Json& value) { parse_roles(value, input); });
  with_key(object, "provoking",
           [&](const Json& value) { input.provoking = parse_name<Provoking>(value, "it"); });
  input.raster = parse_raster(object);
  Record record = from_literals(std::move(id), input);
  record.unread = unread_keys(object, record.nearest);
  return record;
}

ExactAnswer answer_of(const Record& record) {
  if (!record.finite || is_solid(record.nearest.primitive)) return {};
  if (record.exact) return clip_reference(*record.exact);
  return clip_exact(finite_part(record));
}

Case finite_part(const Record& record) {
  return map_numbers<double>(record.nearest, [](double x) { return std::isfinite(x) ? x : 0; });
}

Record record_of(Json id, const Case& input) {
  Record record{std::move(id), map_numbers<double>(input, std::identity())};
  note_non_finite(input, record);
  if (!record.finite || !is_derived(input)) return record;
  // What follows from a matrix or a rectangle gets the bits that a reader will find for it.
  const ExactCase exact = to_exact(finite_part(record));
  const auto rounded = [&](const Rational& x) { return round_to(input.scalar, x); };
  record.nearest.volume.corners = mapped<double>(exact.volume.corners, rounded);
  for (std::size_t i = 0; i < exact.vertices.size(); ++i)
    record.nearest.vertices[i].position = mapped<double>(exact.vertices[i].position, rounded);
  return record;
}

Record without_matrix(Record record) {
  if (!record.nearest.matrix || is_solid(record.nearest.primitive)) return record;
  if (!record.exact && record.finite) record.exact = to_exact(finite_part(record));
  drop_matrix_and_rectangle(record.nearest);
  if (record.exact) drop_matrix_and_rectangle(*record.exact);
  return record;
}

double parse_result(const Json& value, Scalar scalar) {
  if (const std::optional<double> number = nearest_value(value, scalar)) return *number;
  if (value.is_null()) return std::numeric_limits<double>::quiet_NaN();
  if (!value.is_string()) throw InputError("{} is not a number", excerpt(value));
  return parse_string(value.get_ref<const std::string&>(), scalar).nearest;
}

std::vector<Vertex> parse_positions(const Json& list, Scalar scalar, Convention convention) {
  if (!list.is_array()) throw InputError("{} is not a list of vertices", excerpt(list));
  std::vector<Vertex> vertices;
  vertices.reserve(list.size());
  for (const Json& item : list) {
    if (!item.is_array() || item.size() != dimensions(convention)) {
      throw InputError("the vertex {} is not a list of {} numbers", excerpt(item),
                       dimensions(convention));
    }
    Vec4& position = vertices.emplace_back().position;
    position[3] = 1;
    std::ranges::transform(item, position.begin(),
                           [&](const Json& x) { return parse_result(x, scalar); });
  }
  return vertices;
}

}  // namespace clipcheck::detail
