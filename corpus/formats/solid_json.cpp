#include "formats/solid_json.hpp"

#include "clipcheck/oracle/detail/given.hpp"
#include "formats/matrix_json.hpp"
#include "formats/points_json.hpp"
#include "geometry/matrix.hpp"
#include "model/rules.hpp"

namespace clipcheck::detail {
namespace {

BasicSphere<Literal> parse_sphere(const Json& given, Scalar scalar) {
  require_keys(given, {"center", "radius"});
  BasicSphere<Literal> sphere;
  with_key(given, "center", [&](const Json& value) {
    const Point4<Literal> center = parse_point(value, 3, scalar);
    sphere.center = {center[0], center[1], center[2]};
  });
  with_key(given, "radius", [&](const Json& value) {
    sphere.radius = parse_number(value, scalar);
    if (!sphere.radius.finite() || sphere.radius.value() < 0)
      throw InputError("{} is not a finite number from 0 up", excerpt(value));
  });
  return sphere;
}

void parse_model(const Json& object, BasicCase<Literal>& input) {
  if (!why_no_factor(object, "model").empty()) return;
  input.model = parse_matrix(object, "model", input.scalar);
  if (!is_affine(mapped<double>(*input.model, nearest_double)))
    throw InputError(
        R"(the last row of "model" is not [0, 0, 0, 1]; are its rows and columns swapped?)");
  if (input.box) input.primitive = Primitive::oriented_box;
}

void add_corners(BasicCase<Literal>& input) {
  ExactCase exact = map_numbers<Rational>(input, exact_value);
  derive(exact, [](const Rational& x) { return round_to(Scalar::f64, x); });
  const auto as_literal = [&](const Rational& x) { return literal_of(x, input.scalar); };
  input.world = mapped<Literal>(exact.world, as_literal);
  for (const ExactVertex& corner : exact.vertices)
    input.vertices.emplace_back(mapped<Literal>(corner.position, as_literal));
}

template <std::size_t N>
void write_ends(JsonWriter& out, std::string_view what, bool has_exact,
                const std::optional<std::array<Rational, N>>& exact,
                const std::optional<std::array<double, N>>& rounded) {
  if (has_exact) {
    out.key(fmt::format("exact_{}", what));
    exact ? out.list(*exact, [&](const Rational& x) { out.word(x.str()); })
          : void(out.text() += "null");
  }
  out.key(fmt::format("rounded_{}", what));
  rounded ? out.value(*rounded) : void(out.text() += "null");
}

}  // namespace

void parse_solid(const Json& object, BasicCase<Literal>& input) {
  if (gives(object, "box") && gives(object, "sphere"))
    throw InputError(R"(a case has either a "box" or a "sphere", and not both)");
  if (is_whole(input.scalar) || input.volume.projective)
    throw InputError(R"(a box or a sphere is in f32 or f64, and is not "projective")");
  input.primitive = gives(object, "box") ? Primitive::aligned_box : Primitive::sphere;
  with_key(object, "box", [&](const Json& value) { input.box = parse_box(value, input.scalar); });
  with_key(object, "sphere",
           [&](const Json& value) { input.sphere = parse_sphere(value, input.scalar); });
  parse_model(object, input);
  with_key(object, "primitive", [&](const Json& value) {
    const auto stated = parse_name<Primitive>(value, "it");
    if (stated == Primitive::oriented_box && input.primitive == Primitive::aligned_box)
      throw InputError(R"(an oriented box needs a "model")");
    if (!is_solid(stated) || (stated == Primitive::sphere) != input.sphere.has_value())
      throw InputError(R"(a {} cannot have a "{}")", name(stated), input.sphere ? "sphere" : "box");
  });
  add_corners(input);
}

ExactSummary summary_of(const Record& record) {
  if (record.exact && (record.finite || is_solid(record.nearest.primitive)))
    return exact_summary(*record.exact);
  return record.finite ? exact_summary(to_exact(finite_part(record))) : ExactSummary{};
}

void write_exact_summary(JsonWriter& out, const Case& input, const ExactSummary& summary) {
  out.key("visible").value(summary.visible);
  write_ends(out, "bounds", !input.sphere, summary.bounds, summary.rounded_bounds);
  write_ends(out, "depth_range", !input.sphere, summary.depth_range, summary.rounded_depth_range);
  if (summary.area) out.key("exact_area").word(summary.area->str());
}

Json exact_summary_json(const Case& input, const ExactSummary& summary) {
  return parse_json(
      object_text([&](JsonWriter& out) { write_exact_summary(out, input, summary); }));
}

std::vector<Vertex> parse_summary(const Json& object, Output output, Scalar scalar) {
  const std::string key(name_of(output));
  if (!object.contains(key)) throw InputError("it has no \"{}\"", key);
  const Json& given = object[key];
  if (output == Output::visible) {
    const Json flag = given.is_boolean() ? Json(given.get<bool>() ? 1 : 0) : given;
    if (flag != 1 && flag != 0)
      throw InputError("\"visible\" is {}, not true or false", excerpt(given));
    return std::vector<Vertex>(flag == 1 ? 1 : 0);
  }
  if (given.is_null()) return {};
  const Json numbers = output == Output::area ? Json::array({given}) : given;
  if (!numbers.is_array() || numbers.size() != numbers_in(output))
    throw InputError("\"{}\" is {}, not null or {}", key, excerpt(given),
                     output == Output::bounds ? "[xmin, ymin, xmax, ymax]" : "[low, high]");
  std::vector<Vertex> answer(1);
  std::ranges::transform(numbers, answer[0].position.begin(),
                         [&](const Json& x) { return parse_result(x, scalar); });
  return answer;
}

}  // namespace clipcheck::detail
