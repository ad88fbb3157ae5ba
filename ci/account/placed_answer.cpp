#include "account/placed_answer.hpp"

#include "account/solid_account.hpp"
#include "formats/literal.hpp"
#include "formats/solid_json.hpp"

namespace clipcheck::detail {
namespace {

// A matrix is linear, so the world coordinates can go through the clip as four more smooth
// attributes. That needs no inverse, which the matrix of a shadow does not have.
template <class Number>
void carry_world(BasicCase<Number>& input) {
  for (std::size_t i = 0; i < input.world.size(); ++i) {
    Attributes<Number>& attributes = input.vertices[i].attributes;
    attributes.insert(attributes.end(), input.world[i].begin(), input.world[i].end());
  }
  if (!input.roles.empty()) input.roles.resize(input.roles.size() + 4, Role::smooth);
}

Point4<Rational> take_world(ExactVertex& corner) {
  Point4<Rational> world;
  std::move(corner.attributes.end() - 4, corner.attributes.end(), world.begin());
  corner.attributes.resize(corner.attributes.size() - 4);
  return world;
}

ExactAnswer answer_with_world(Record record) {
  carry_world(record.nearest);
  if (record.exact) carry_world(*record.exact);
  return answer_of(record);
}

std::string placed_solid_text(const Record& record, const Display& display) {
  return object_text([&](JsonWriter& out) {
    write_answered_case(out, record, {});
    if (!display.viewport) return;
    std::vector<std::array<double, 2>> corners;
    if (const std::optional<Vec4> bounds = bounds_in_pixels(summary_of(record), display))
      corners = {{(*bounds)[0], (*bounds)[1]}, {(*bounds)[2], (*bounds)[3]}};
    out.key("rounded_pixels").list(corners, [&](const auto& pixel) { out.value(pixel); });
  });
}

}  // namespace

ExactCase exact_case_of(const Record& record) {
  return record.exact ? *record.exact : to_exact(finite_part(record));
}

PlacedAnswer placed_answer(const Record& record, const Display& display) {
  const Case& input = record.nearest;
  PlacedAnswer answer{input.matrix ? answer_with_world(record) : answer_of(record)};
  const bool has_w = std::ranges::any_of(input.world, [](const Vec4& p) { return p[3] != 1; });
  answer.world_size = !input.matrix ? dimensions(input.volume.convention) : has_w ? 4 : 3;
  const auto rounded = [scalar = scalar_of_ratios(input.scalar)](const Rational& x) {
    return round_to(scalar, x);
  };
  for (ExactVertex& corner : answer.exact.vertices)
    answer.world.push_back(
        mapped<double>(input.matrix ? take_world(corner) : corner.position, rounded));
  answer.area = exact_area_of(input, answer.exact);
  if (!display.viewport) return answer;
  const BasicVolume<Rational> volume = exact_case_of(record).volume;
  for (const ExactVertex& corner : answer.exact.vertices) {
    const auto place = place_in_image(corner.position, volume, display);
    answer.pixels.push_back(place ? std::optional(in_pixels(*place, display)) : std::nullopt);
  }
  return answer;
}

std::string placed_case_text(const Record& record, const Display& display) {
  const Case& input = record.nearest;
  if (is_solid(input.primitive)) return placed_solid_text(record, display);
  const PlacedAnswer answer = placed_answer(record, display);
  return object_text([&](JsonWriter& out) {
    write_answered_case(out, record, answer.exact);
    // Rings have their area in every file, so it has been written.
    if (answer.area && !Shape(input).is_rings()) out.key("exact_area").word(answer.area->str());
    if (input.matrix || space_of(input).has_lens()) {
      out.key("rounded_world").list(answer.world, [&](const Vec4& p) {
        out.value(std::span(p).first(answer.world_size));
      });
    }
    if (!display.viewport) return;
    out.key("rounded_pixels").list(answer.pixels, [&](const auto& pixel) {
      pixel ? out.value(*pixel) : void(out.text() += "null");
    });
  });
}

}  // namespace clipcheck::detail
