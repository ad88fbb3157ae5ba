// Writes and reads one case of a JSON report, with its expected and actual answers.
#include "formats/baseline_json.hpp"
#include "formats/solid_json.hpp"
#include "render/json/report_json.hpp"
#include "run/exact_values.hpp"

namespace clipcheck::detail {
namespace {

Json image_json(const ImageComparison& image, const Case& input) {
  Json object{{"expected", image.expected}, {"got", image.got}};
  if (const std::optional<PixelFault>& fault = image.pixel) {
    object["pixel"] = {{"x", fault->x},
                       {"y", fault->y},
                       {"got", number_json(fault->got)},
                       {"allowed", {number_json(fault->low), number_json(fault->high)}}};
    if (const std::optional<std::size_t> k = fault->attribute)
      object["pixel"].update({{"attribute", *k}, {"role", name(input.role(*k))}});
  }
  return object;
}

Json locus_json(const Locus& locus) {
  Json object{{"text", locus.words}};
  if (locus.vertex) object["vertex"] = *locus.vertex;
  if (locus.corner) object["corner"] = *locus.corner;
  if (locus.attribute) object["attribute"] = *locus.attribute;
  if (!locus.plane.empty()) object["plane"] = locus.plane;
  return object;
}

double measure_in(const Json& value) { return parse_result(value, Scalar::f64); }

std::optional<std::size_t> place_in(const Json& object, const char* key) {
  return object.contains(key) ? std::optional<std::size_t>(parse_whole(object[key])) : std::nullopt;
}

ImageComparison image_in(const Json& object) {
  ImageComparison image{object.at("expected").get<std::vector<std::string>>(),
                        object.at("got").get<std::vector<std::string>>()};
  if (!object.contains("pixel")) return image;
  const Json& pixel = object["pixel"];
  image.pixel = {.x = static_cast<std::size_t>(parse_whole(pixel.at("x"))),
                 .y = static_cast<std::size_t>(parse_whole(pixel.at("y"))),
                 .got = measure_in(pixel.at("got")),
                 .low = measure_in(pixel.at("allowed").at(0)),
                 .high = measure_in(pixel.at("allowed").at(1)),
                 .attribute = place_in(pixel, "attribute")};
  return image;
}

std::vector<Vertex> vertices_in(const Json& object, const Case& input) {
  std::vector<Vertex> vertices =
      parse_positions(object.at("vertices"), Scalar::f64, input.volume.convention);
  const Json lists = object.value("attributes", Json::array());
  for (std::size_t i = 0; i < std::min(vertices.size(), lists.size()); ++i) {
    for (const Json& value : lists[i]) vertices[i].attributes.push_back(measure_in(value));
  }
  return vertices;
}

void add_answer_in(const Json& object, Example& example) {
  Answer& answer = example.answer.emplace(
      Answer{example.summary ? parse_summary(object, *example.summary, Scalar::f64)
                             : vertices_in(object, example.input)});
  answer.starts = object.value("starts", answer.starts);
  answer.skipped = object.value("skip", false);
  if (!std::ranges::is_sorted(answer.starts) ||
      (!answer.starts.empty() && answer.starts.back() > answer.vertices.size()))
    throw InputError("an answer's \"starts\" are not places in its \"vertices\"");
  if (object.contains("as_judged"))
    example.as_judged = vertices_in(object["as_judged"], example.input);
  example.in_triangles = object.contains("triangles");
}

}  // namespace

Json example_json(const Example& example) {
  const Case& input = example.input;
  Json object{{"case", case_json(input)}, {"expected", Json::object()}};
  add_answer(object["expected"], record_of({}, input), example.exact->answer);
  if (example.summary) {
    object["output"] = name_of(*example.summary);
    object["expected"].update(exact_summary_json(input, example.exact->summary.value()));
  }
  if (example.has_summary()) {
    object["answer"] = parse_json(object_text(
        [&](JsonWriter& out) { write_summary(out, example.answer->vertices, *example.summary); }));
    if (example.answer->skipped) object["answer"]["skip"] = true;
  }
  if (example.answer && example.answer->incident) {
    const Incident& incident = *example.answer->incident;
    object["incident"] = {{"message", incident.message}, {"log", incident.log}};
  }
  if (example.reversed_z) object["reversed_z"] = true;
  if (example.image) object["image"] = image_json(*example.image, input);
  if (example.has_vertices()) {
    const Convention convention = input.volume.convention;
    Json answer = vertices_json(example.answer->vertices, convention, example.answer->starts);
    if (example.as_judged) answer["as_judged"] = vertices_json(*example.as_judged, convention);
    if (example.in_triangles) answer["triangles"] = true;
    if (example.answer->skipped) answer["skip"] = true;
    object["answer"] = std::move(answer);
  }
  if (example.pixels) object["pixels"] = *example.pixels;
  if (const std::optional<PictureError>& off_by = example.pixels_of) {
    object["pixels_of"] = {{"coverage", off_by->coverage},
                           {"depth", off_by->depth},
                           {"attributes", off_by->attributes}};
  }
  if (example.where) object["where"] = locus_json(*example.where);
  if (const std::optional<ErrorSize>& error = example.error) {
    object["error"] = {
        {"distance", error->distance}, {"units", error->units}, {"allowed_units", error->allowed}};
  }
  return object;
}

Example parse_example(const Json& object) {
  const Record record = parse_case(object.at("case"), {});
  Example example{.input = record.nearest, .exact = exact_values(answer_of(record))};
  if (object.contains("output")) {
    example.summary = static_cast<Output>(
        choice_of(object["output"], {output_names.begin(), output_names.end()}, "\"output\""));
    example.exact = exact_values(example.exact->answer, {}, summary_of(record));
  }
  if (object.contains("incident")) {
    const Json& incident = object["incident"];
    example.answer = Answer{.incident = Incident{.message = text_of(incident.at("message")),
                                                 .log = text_of(incident.at("log"))}};
  }
  if (object.contains("image")) {
    example.answer.emplace();
    example.image = image_in(object["image"]);
  }
  if (object.contains("answer")) add_answer_in(object["answer"], example);
  if (object.contains("pixels")) example.pixels = measure_in(object["pixels"]);
  if (object.contains("pixels_of")) {
    const Json& off_by = object["pixels_of"];
    example.pixels_of = {measure_in(off_by.at("coverage")), measure_in(off_by.at("depth")),
                         measure_in(off_by.at("attributes"))};
  }
  if (object.contains("where")) {
    const Json& where = object["where"];
    example.where = {text_of(where.at("text")), place_in(where, "vertex"),
                     place_in(where, "corner"), place_in(where, "attribute"),
                     where.value("plane", "")};
  }
  if (object.contains("error")) {
    const Json& error = object["error"];
    example.error = {measure_in(error.at("distance")), measure_in(error.at("units")),
                     measure_in(error.at("allowed_units"))};
  }
  example.reversed_z = object.contains("reversed_z");
  return example;
}

}  // namespace clipcheck::detail
