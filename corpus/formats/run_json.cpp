// Reads and writes a run's plan and its log of cases, as baselines and reports hold them.
#include <charconv>

#include "formats/baseline_json.hpp"
#include "formats/case_json.hpp"
#include "formats/json.hpp"
#include "verdict/verdict.hpp"

namespace clipcheck::detail {
namespace {

// The version of the rules in docs/theory/harm.md. A record that does not state one has the first.
constexpr int harm_rules = 2;

constexpr std::array<std::string_view, 4> check_names{"answer", "follow-up", "scene", "saved"};
constexpr std::array<std::string_view, 4> outcome_names{"passed", "undecided", "skipped", "failed"};

// Rows of this length keep a file's lines short enough for an editor.
constexpr std::size_t cases_a_row = 200;

template <class Enum>
Enum enum_in(const auto& names, const Json& name, std::string_view what) {
  return static_cast<Enum>(choice_of(name, {names.begin(), names.end()}, what));
}

// What the cases of one row have in common.
auto row_key(const LoggedOutcome& outcome) {
  const auto name_of_property = [](const Property* p) { return p == nullptr ? "" : p->name; };
  return std::tuple(outcome.check, outcome.kind, name_of_property(outcome.property),
                    name_of_property(outcome.first_broken), outcome.harm, outcome.is_blank,
                    name_of_property(outcome.largest));
}

Json row_for(const LoggedOutcome& outcome) {
  Json row{{"check", check_names.at(static_cast<std::size_t>(outcome.check))},
           {"outcome", outcome_names.at(static_cast<std::size_t>(outcome.kind))}};
  if (outcome.failed()) {
    row.update({{"property", outcome.property->name}, {"harm", name_of(outcome.harm)}});
    if (outcome.first_broken != outcome.property) row["first_broken"] = outcome.first_broken->name;
  }
  if (outcome.largest != nullptr) row["largest"] = outcome.largest->name;
  if (outcome.is_blank) row["draws_nothing"] = true;
  row["cases"] = "";
  return row;
}

std::string word_for(const LoggedOutcome& outcome) {
  if (outcome.pixels == 0) return std::to_string(outcome.index);
  const std::string word = fmt::format("{}:{}", outcome.index, outcome.pixels);
  return outcome.shape == outcome.pixels ? word : fmt::format("{}:{}", word, outcome.shape);
}

float size_in(std::string_view text) {
  const double pixels = text.empty() ? 0 : parse_result(parse_json(text, true), Scalar::f32);
  if (!(pixels >= 0)) throw InputError("\"{}\" is not a size", printable(text));
  return static_cast<float>(pixels);
}

void add_word(Json& row, const std::string& word) {
  auto& text = row["cases"].get_ref<std::string&>();
  (text += text.empty() ? "" : " ") += word;
}

std::uint64_t whole_in(std::string_view text, int base) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size())
    throw InputError("\"{}\" in a list of cases is not a whole number", printable(text));
  return value;
}

// A row lists its cases as words such as "17:2.5". This calls `take` with the index in each word,
// and with the text after its first colon.
void for_each_word(const Json& row, const auto& take) {
  std::string_view text = row.at("cases").get_ref<const std::string&>();
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    const std::size_t colon = std::min(word.find(':'), word.size());
    take(whole_in(word.substr(0, colon), 10), word.substr(std::min(colon + 1, word.size())));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
}

}  // namespace

std::uint64_t parse_whole(const Json& value) {
  if (!value.is_number_unsigned() && !(value.is_number_integer() && value >= 0))
    throw InputError("{} is not a count", excerpt(value));
  return value.get<std::uint64_t>();
}

Counts parse_counts(const Json& object) {
  if (!object.is_object()) throw InputError("{} is not an object of counts", excerpt(object));
  Counts counts;
  for (const auto& item : object.items()) count(counts, item.key(), parse_whole(item.value()));
  return counts;
}

Harm parse_harm(const Json& name) { return enum_in<Harm>(harm_names, name, "a harm"); }

const Property* parse_property(const Json& name) try {
  return &reported_property(text_of(name));
} catch (const std::out_of_range&) {
  throw InputError("there is no property {}", excerpt(name));
}

Json plan_json(const RunPlan& plan) {
  const Demands& demands = plan.demands;
  Json run = plan.source == CaseSource::exhaustive ? Json{{"exhaustive", true}}
             : plan.source == CaseSource::corpus
                 ? Json{{"corpus", plan.corpus}}
                 : Json{{"seed", plan.seed}, {"generator", demands.edition}};
  run.update({{"edition", demands.edition}, {"level", name_of(demands.level)}});
  if (!demands.allowed.empty()) run["allow"] = demands.allowed;
  if (demands.watertight) run["watertight"] = true;
  if (demands.pixel_limit) run["max_pixel_error"] = *demands.pixel_limit;
  if (demands.max_waste) run["max_waste"] = *demands.max_waste;
  if (demands.viewport != Demands{}.viewport) run["viewport"] = demands.viewport;
  if (!demands.families.empty()) run["families"] = demands.families;
  if (const std::optional<StatedScene>& scene = demands.scene) {
    run["scene"] = {{"size", scene->size},
                    {"near", scene->near_plane},
                    {"far", scene->far_plane ? Json(*scene->far_plane) : Json()},
                    {"eye_distance", scene->eye_distance},
                    {"reversed_z", scene->reversed_z}};
  }
  return run;
}

RunPlan parse_plan(const Json& object) {
  RunPlan plan{.source = object.contains("exhaustive") ? CaseSource::exhaustive
                         : !object.contains("seed")    ? CaseSource::corpus
                         : object.contains("fuzz")     ? CaseSource::search
                                                       : CaseSource::generated,
               .seed = parse_whole(object.value("seed", Json(1U))),
               .corpus = object.value("corpus", "")};
  Demands& demands = plan.demands;
  const std::uint64_t edition = parse_whole(object.value("edition", Json(1U)));
  if (edition < 1 || std::cmp_greater(edition, Demands{}.edition))
    throw InputError("it is of edition {}, and this clipcheck has 1 to {}", edition,
                     Demands{}.edition);
  demands.edition = static_cast<int>(edition);
  demands.level = enum_in<Level>(level_names, object.at("level"), "\"level\"");
  for (const Json& name : object.value("allow", Json::array()))
    demands.allowed.emplace_back(parse_property(name)->name);
  demands.watertight = object.value("watertight", false);
  if (object.contains("max_pixel_error"))
    demands.pixel_limit = number_of(object["max_pixel_error"]);
  if (object.contains("max_waste")) demands.max_waste = number_of(object["max_waste"]);
  demands.viewport = object.value("viewport", demands.viewport);
  demands.families = object.value("families", demands.families);
  if (object.contains("scene")) {
    const Json& scene = object["scene"];
    demands.scene = {
        number_of(scene.at("size")), number_of(scene.at("near")),
        scene.at("far").is_null() ? std::nullopt : std::optional(number_of(scene["far"])),
        number_of(scene.at("eye_distance")), scene.at("reversed_z").get<bool>()};
  }
  return plan;
}

Json run_json(const RunPlan& plan) {
  Json run = plan_json(plan);
  if (plan.source == CaseSource::search) run["fuzz"] = true;
  if (plan.cases) run["cases"] = *plan.cases;
  return run;
}

RunPlan parse_run(const Json& object) {
  RunPlan plan = parse_plan(object);
  if (object.contains("cases") || plan.source == CaseSource::generated)
    plan.cases = parse_whole(object.at("cases"));
  return plan;
}

Json log_json(const CaseLog& log) {
  std::vector<LoggedOutcome> outcomes = log.outcomes;
  std::ranges::sort(outcomes, {}, [](const LoggedOutcome& outcome) {
    return std::tuple(row_key(outcome), outcome.index, outcome.pixels, outcome.shape);
  });
  Json rows = Json::array();
  for (std::size_t i = 0, first = 0; i < outcomes.size(); ++i) {
    const LoggedOutcome& outcome = outcomes[i];
    if (i == 0 || i - first == cases_a_row || row_key(outcome) != row_key(outcomes[first]))
      rows.push_back(row_for(outcomes[first = i]));
    add_word(rows.back(), word_for(outcome));
  }
  Json object{{"outcomes", std::move(rows)}};
  for (std::size_t i = 0; i < log.digests.size(); ++i) {
    if (i % cases_a_row == 0) object["digests"].push_back({{"cases", ""}});
    add_word(object["digests"].back(),
             fmt::format("{}:{:016x}", log.digests[i].index, log.digests[i].digest));
  }
  if (log.overflowed) object["overflowed"] = true;
  if (log.coarse) object["coarse"] = true;
  if (log.lacks_follow_ups) object["lacks_follow_ups"] = true;
  if (!log.has_lenient_harm) object["harm_rules"] = harm_rules;
  return object;
}

CaseLog parse_log(const Json& object) {
  CaseLog log{.overflowed = object.value("overflowed", false),
              .coarse = object.value("coarse", false),
              .lacks_follow_ups = object.value("lacks_follow_ups", false),
              .has_lenient_harm = object.value("harm_rules", 1) < harm_rules};
  for (const Json& row : object.at("outcomes").get_ref<const Json::array_t&>()) {
    LoggedOutcome outcome{
        .check = enum_in<Check>(check_names, row.at("check"), "a check"),
        .kind = enum_in<LoggedOutcome::Kind>(outcome_names, row.at("outcome"), "an outcome"),
        .is_blank = row.value("draws_nothing", false)};
    if (outcome.failed()) {
      outcome.harm = parse_harm(row.at("harm"));
      outcome.property = parse_property(row.at("property"));
      outcome.first_broken = parse_property(row.value("first_broken", row["property"]));
      if (row.contains("largest")) outcome.largest = parse_property(row["largest"]);
    }
    for_each_word(row, [&](std::uint64_t index, std::string_view sizes) {
      const std::size_t colon = sizes.find(':');
      outcome.index = index;
      outcome.pixels = size_in(sizes.substr(0, colon));
      outcome.shape = colon == sizes.npos ? outcome.pixels : size_in(sizes.substr(colon + 1));
      log.outcomes.push_back(outcome);
    });
  }
  for (const Json& row : object.value("digests", Json::array())) {
    for_each_word(row, [&](std::uint64_t index, std::string_view digest) {
      log.digests.push_back({index, whole_in(digest, 16)});
    });
  }
  return log;
}

}  // namespace clipcheck::detail
