#include "golden/golden.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include "clipcheck/oracle/detail/direct3d.hpp"
#include "clipcheck/oracle/detail/planes.hpp"
#include "formats/case_reader.hpp"
#include "formats/profile_json.hpp"
#include "generate/families.hpp"
#include "geometry/float_environment.hpp"
#include "golden/solid_records.hpp"
#include "judge/summary/summary_expectation.hpp"
#include "model/traits.hpp"

namespace clipcheck::detail {
namespace {

std::string_view outcome_name(Obligation outcome) {
  return std::array{"must-keep", "must-reject", "either"}.at(static_cast<std::size_t>(outcome));
}

void write_expectation_of_solid(JsonWriter& out, const Case& solid) {
  const SummaryExpectation expected = summary_expectation(solid);
  out.key("outcome").word(outcome_name(expected.outcome));
  if (expected.core_bounds) out.key("core_bounds").value(*expected.core_bounds);
  if (expected.core_depth_range) out.key("core_depth_range").value(*expected.core_depth_range);
}

void write_expectation(JsonWriter& out, const Record& record) {
  if (Shape(record.nearest).is_solid()) return write_expectation_of_solid(out, record.nearest);
  if (Shape(record.nearest).has_parts()) return;
  Expectation expected = record.finite ? expectation(finite_part(record)) : Expectation{};
  if (may_keep_infinity(record.nearest)) expected.outcome = Obligation::either;
  out.key("outcome").word(outcome_name(expected.outcome));
  out.key("tolerance").value(expected.tolerance);
  out.key("core").list(expected.core, [&](const Vec4& p) {
    out.value(std::span(p).first(dimensions(record.nearest.volume.convention)));
  });
}

// clip_into allocates nothing, but it takes only finite doubles and gives no more than vertices.
bool suits_clip_into(const Record& record) {
  return record.finite && !record.exact && !Shape(record.nearest).has_parts() &&
         !Shape(record.nearest).is_solid() && !record.nearest.volume.projective;
}

}  // namespace

void add_tags_of_cuts(Tags& tags, const HalfSpaces<double>& planes, const Outline& seen) {
  for (std::size_t i = 0; i < std::min(planes.size(), Outline::masked_planes) && seen.corners > 0;
       ++i) {
    if ((seen.planes_cut >> i & 1) == 0) continue;
    std::string tag = "cut-";
    if ((tag += name_of(planes[i].role)) != tags.back()) tags.push_back(std::move(tag));
  }
}

Tags tags_of(const Record& record) {
  if (!record.finite) return {"non-finite"};
  const Case input = finite_part(record);
  const DefaultFloatEnvironment environment;
  if (Shape(input).is_solid()) return tags_of_solid(input);
  const Outline seen = quick_outline(input);
  Tags tags;
  tags.reserve(12);
  tags.push_back("corners-" + std::to_string(seen.corners));
  add_tags_of_cuts(tags, planes_of(input), seen);
  if (Shape(input).has_parts()) return tags;
  const Traits traits = traits_of(input, seen);
  for (std::size_t i = 0; i < trait_names().size(); ++i) {
    if (traits.named[i]) tags.emplace_back(trait_names()[i].name);
  }
  if (input.primitive == Primitive::line)
    tags.push_back(fmt::format(FMT_COMPILE("outcodes-{}-{}"), traits.outcodes[0] % 64,
                               traits.outcodes[1] % 64));
  return tags;
}

Entry entry_of(const Record& record, const Json& object) {
  // Only a corpus that was generated with matrices keeps them. Other cases are written in clip
  // space, which is what a program that reads a corpus expects.
  Entry entry{record_of(record.id, object.contains("index") && object.contains("exact")
                                       ? record.nearest
                                       : without_matrix(record).nearest),
              {}};
  const Json given = object.value("tags", Json());
  for (const Json& tag : given.is_array() ? given : Json()) {
    if (tag.is_string()) entry.tags.push_back(tag.get<std::string>());
  }
  if (entry.tags.empty()) entry.tags = tags_of(entry.record);
  return entry;
}

void require_roundable(const Record& record, std::string_view place) try {
  if (record.exact && space_of(record.nearest).has_polygon())
    parse_case(case_json(record_of(record.id, record.nearest)), {});
} catch (const InputError& error) {
  throw InputError("{}: once its numbers are rounded for a corpus, {}", place, error.what());
}

void add_expectation(Json& object, const Record& record) {
  object.update(parse_json(object_text([&](JsonWriter& out) { write_expectation(out, record); })));
}

void write_golden_line(const Entry& entry, std::uint64_t index, std::vector<ExactVertex>& buffer,
                       std::string& out) {
  const Record& record = entry.record;
  JsonWriter line(out, write_number);
  line.object([&] {
    line.key("id").text() += dump(record.id);
    line.key("index").value(index);
    line.key("tags").list(entry.tags, [&](const std::string& tag) { write_string(tag, out); });
    write_case(line, record);
    if (suits_clip_into(record)) {
      write_answer(line, record, clip_into(finite_part(record), buffer));
    } else {
      write_answer(line, record, answer_of(record));
    }
    write_expectation(line, record);
  });
  out += '\n';
}

Json golden_json(const Entry& entry, std::uint64_t index) {
  std::vector<ExactVertex> buffer;
  std::string line;
  write_golden_line(entry, index, buffer, line);
  return parse_json(line);
}

Entry Recipe::entry(std::uint64_t index, const Schedule& schedule) const {
  const Family& family = schedule.at(index);
  Entry made{record_of(fmt::format(FMT_COMPILE("{}-{}-{}"), family.name, seed, index),
                       generate(family, profile, seed, index)),
             {}};
  made.tags = tags_of(made.record);
  made.tags.insert(made.tags.begin(), std::string("family-").append(family.name));
  return made;
}

Json Recipe::header() const {
  Json keys = profile_json(profile);
  Json object{{"clipcheck_corpus", corpus_version}, {"cases", cases}};
  for (const char* key : {"scalar", "convention"}) {
    if (keys[key].is_string()) object[key] = keys[key];
  }
  Json& families = object["families"] = Json::array();
  for (const Family* family : families_for(profile)) families.push_back(family->name);
  keys.erase("name");
  // A large seed is written as a string, because JavaScript would round a number past 2^53.
  object.update({{"generator", profile.demands.edition},
                 {"seed", seed <= UINT32_MAX ? Json(seed) : Json(std::to_string(seed))},
                 {"level", profile.demands.level == Level::strict ? "strict" : "standard"},
                 {"profile", keys}});
  return object;
}

std::optional<Recipe> recipe_of(const Json& header) try {
  const Json edition = header.value("generator", Json());
  if (!edition.is_number_unsigned() || edition < 1 || edition > Demands{}.edition)
    return std::nullopt;
  Recipe recipe{parse_profile(header.at("profile")), std::stoull(text_of(header.at("seed"))),
                header.at("cases").get<std::uint64_t>()};
  recipe.profile.demands.level = header.at("level") == "strict" ? Level::strict : Level::standard;
  recipe.profile.demands.families = header.at("families").get<std::vector<std::string>>();
  recipe.profile.demands.edition = edition.get<int>();
  families_for(recipe.profile);
  return recipe;
} catch (const std::exception& error) {
  throw InputError("the header does not say how the corpus was generated: {}",
                   printable(error.what(), 200));
}

}  // namespace clipcheck::detail
