// Writes records and their exact answers. Everything is written as text, by model/json_writer.hpp.
// A caller that wants a JSON value gets that text parsed, so the two forms cannot differ.
#include "clipcheck/oracle/detail/shape.hpp"
#include "formats/record.hpp"
#include "formats/solid_json.hpp"

namespace clipcheck::detail {
namespace {

BasicCase<SpeltNumber> spelt_numbers(const Case& nearest, const ExactCase& exact) {
  // map_numbers visits the numbers of both forms in the same order.
  std::vector<double> floats;
  map_numbers<double>(nearest, [&](double x) { return floats.emplace_back(x); });
  auto next = floats.begin();
  BasicCase<SpeltNumber> spelt = map_numbers<SpeltNumber>(exact, [&](const Rational& number) {
    const double x = *next++;
    const bool same = std::isfinite(x) ? to_rational(x) == number : number == 0;
    return SpeltNumber{x, same ? "" : number.str()};
  });
  for (std::size_t k = 0; k < 4; ++k) {
    if (exact.volume.is_unbounded(k)) spelt.volume.window[k] = {nearest.volume.window[k]};
  }
  return spelt;
}

class AnswerWriter {
 public:
  AnswerWriter(JsonWriter& out, const Record& record) : out_(out), record_(record) {}

  void positions(std::span<const ExactVertex> vertices) {
    position_list(out_.key("exact"), vertices, [this](const Rational& x) { exact(x); });
    position_list(out_.key("rounded"), vertices, [this](const Rational& x) { rounded(x); });
  }

  void parts(const ExactAnswer& answer) {
    const auto all = split_at(answer.vertices, answer.starts);
    out_.key("exact_parts").list(all, [this](std::span<const ExactVertex> part) {
      position_list(out_, part, [this](const Rational& x) { exact(x); });
    });
    if (const std::optional<Rational> area = exact_area_of(record_.nearest, answer))
      out_.key("exact_area").word(area->str());
  }

  void attributes(std::span<const ExactVertex> vertices) {
    if (record_.nearest.vertices.front().attributes.empty()) return;
    attribute_list(out_.key("exact_attributes"), vertices, [this](const Rational& x) { exact(x); });
    attribute_list(out_.key("rounded_attributes"), vertices,
                   [this](const Rational& x) { rounded(x); });
  }

 private:
  void exact(const Rational& x) {
    write_fraction(x, out_.text() += '"');
    out_.text() += '"';
  }

  void rounded(const Rational& x) { out_.value(round_to(record_.nearest.scalar, x)); }

  void position_list(JsonWriter& out, std::span<const ExactVertex> vertices, auto write) const {
    const std::size_t size = dimensions(record_.nearest.volume.convention);
    out.list(vertices,
             [&](const ExactVertex& v) { out.list(std::span(v.position).first(size), write); });
  }

  void attribute_list(JsonWriter& out, std::span<const ExactVertex> vertices, auto write) const {
    out.list(vertices, [&](const ExactVertex& v) {
      std::size_t k = 0;
      out.list(v.attributes, [&](const Rational& x) {
        record_.attribute_is_finite.at(k++) ? write(x) : out.word("nan");
      });
    });
  }

  JsonWriter& out_;
  const Record& record_;
};

}  // namespace

std::optional<Rational> exact_area_of(const Case& input, const ExactAnswer& answer) {
  if (!Shape(input).is_rings() && !(space_of(input).is_2d() && Shape(input).has_area()))
    return std::nullopt;
  Rational area;
  for (const auto ring : split_at(answer.vertices, answer.starts)) area += twice_area(ring) / 2;
  return Shape(input).is_rings() ? area : abs(area);
}

void write_case(JsonWriter& out, const Record& record) {
  if (record.exact) return write_case(out, spelt_numbers(record.nearest, *record.exact));
  write_case(out, record.nearest);
}

void write_answer(JsonWriter& out, const Record& record, const ExactAnswer& answer) {
  if (Shape(record.nearest).is_solid())
    return write_exact_summary(out, record.nearest, summary_of(record));
  AnswerWriter writer(out, record);
  writer.positions(answer.vertices);
  if (Shape(record.nearest).has_parts()) writer.parts(answer);
  if (record.nearest.volume.projective) out.key("mirrored").value(answer.mirrored);
  writer.attributes(answer.vertices);
}

void write_answer(JsonWriter& out, const Record& record, std::span<const ExactVertex> vertices) {
  AnswerWriter writer(out, record);
  writer.positions(vertices);
  writer.attributes(vertices);
}

std::string case_text(const Record& record) {
  return object_text([&](JsonWriter& out) {
    out.key("id").text() += dump(record.id);
    write_case(out, record);
  });
}

void write_answered_case(JsonWriter& out, const Record& record, const ExactAnswer& answer) {
  out.key("id").text() += dump(record.id);
  write_case(out, without_matrix(record));
  write_answer(out, record, answer);
}

Json case_json(const Record& record) { return parse_json(case_text(record)); }

Json case_json(const Case& input) {
  return parse_json(object_text([&](JsonWriter& out) { write_case(out, input); }));
}

void add_answer(Json& object, const Record& record, const ExactAnswer& answer) {
  object.update(
      parse_json(object_text([&](JsonWriter& out) { write_answer(out, record, answer); })));
}

Json vertices_json(const std::vector<Vertex>& vertices, Convention convention,
                   const std::vector<std::size_t>& starts) {
  return parse_json(
      object_text([&](JsonWriter& out) { write_vertices(out, vertices, convention, starts); }));
}

}  // namespace clipcheck::detail
