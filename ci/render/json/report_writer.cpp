#include <fmt/ranges.h>

#include "formats/baseline_json.hpp"
#include "formats/case_json.hpp"
#include "formats/profile_json.hpp"
#include "render/json/report_json.hpp"
#include "render/words.hpp"

namespace clipcheck::detail {
namespace {

Json property_names(const auto& list) {
  Json names = Json::array();
  for (const Property* property : list) names.push_back(property->name);
  return names;
}

Json counts_json(const CaseCounts& counts) {
  return {{"cases", counts.cases},
          {"passed", counts.passed},
          {"failed", counts.failed},
          {"inconclusive", counts.inconclusive},
          {"out_of_range", counts.out_of_range},
          {"skipped", counts.skipped}};
}

Json coverage_json(const Totals& totals) {
  Json object = Json::object();
  for (const CoverageRow& row : coverage_rows(totals)) object[row.key] = row.counts;
  return object;
}

Json worst_json(const Totals& totals, const Demands& demands) {
  Json object{{"units", totals.units},        {"pixels", 0.0},
              {"viewport", demands.viewport}, {"pixels_by_family", Json::object()},
              {"pixel_limits", pixel_limits}, {"pixel_counts", totals.pixel_counts}};
  for (const auto& [name, source] : totals.sources)
    object["pixels_by_family"][name] = source.pixels;
  if (const std::optional<Farthest>& farthest = totals.farthest) {
    object.update(
        {{"pixels", farthest->pixels}, {"index", farthest->index}, {"origin", farthest->origin}});
    object.update(example_json(farthest->example));
  }
  return object;
}

// The sums are in millionths, and let shards be merged exactly.
Json waste_json(const Waste& waste) {
  const auto row = [](const WasteSum& sum) -> Json {
    return {{"cases", sum.cases},
            {"share", sum.own_share()},
            {"usual_share", sum.usual_share()},
            {"sums", {sum.own, sum.usual}}};
  };
  return {{"kept", row(waste.kept)}, {"excess", row(waste.excess)}};
}

// Each row holds a setting, its counts, and the error and index of its worst case.
Json scenes_json(const SceneCounts& scenes) {
  Json rows = Json::array();
  for (const auto& [setting, cell] : scenes) {
    Json row{name(setting.scalar),
             sight_names.at(static_cast<std::size_t>(setting.sight)),
             setting.decade,
             surface_names.at(static_cast<std::size_t>(setting.surface)),
             setting.reversed_z,
             cell.cases,
             cell.wrong,
             cell.pixels,
             cell.index};
    for (const auto& aspect : cell.off) std::ranges::copy(aspect, std::back_inserter(row));
    rows.push_back(std::move(row));
  }
  return rows;
}

// A shard cannot know which scene will be the example for the whole run's reach, so it keeps every
// candidate.
Json scene_examples_json(const SceneCounts& scenes) {
  Json examples = Json::array();
  for (const auto& [setting, cell] : scenes) {
    if (!cell.example) continue;
    const auto& [input, answer] = *cell.example;
    examples.push_back(
        {{"index", cell.index},
         {"case", case_json(input)},
         {"answer", vertices_json(answer.vertices, input.volume.convention, answer.starts)}});
  }
  return examples;
}

// A bit set of those of the run's first cases whose first broken property is this one. Case i is
// bit i % 4 of hexadecimal digit i / 4.
std::string failing_set(const CaseLog& log, const Property* property) {
  std::vector<unsigned> digits(cases_in_old_sets / 4);
  for (const LoggedOutcome& outcome : log.outcomes) {
    if (outcome.first_broken == property && outcome.check != Check::saved &&
        outcome.index < cases_in_old_sets)
      digits[outcome.index / 4] |= 1U << outcome.index % 4;
  }
  std::string text = fmt::format("{:x}", fmt::join(digits, ""));
  return text.erase(text.find_last_not_of('0') + 1);
}

class ClipperWriter {
 public:
  ClipperWriter(const Report& report, const ClipperReport& clipper, const ClipperVerdict& verdict)
      : report_(report), clipper_(clipper), verdict_(verdict) {}

  [[nodiscard]] Json whole() const {
    const Totals& totals = clipper_.totals;
    Json clipper{{"name", clipper_.profile.name}, {"verdict", name_of(verdict_.status)}};
    if (!verdict_.lack.empty()) clipper["no_verdict"] = verdict_.lack;
    clipper.update(counts_json(counts_of({&clipper_, 1})));
    clipper.update({{"inconclusive_reasons", totals.reasons},
                    {"stopped_early", totals.stopped},
                    {"profile", profile_json(clipper_.profile)},
                    {"run", run_json(clipper_.plan)},
                    {"properties", property_names(checked_properties(clipper_))},
                    {"coverage", coverage_json(totals)},
                    {"worst", worst_json(totals, clipper_.plan.demands)},
                    {"scenes", scenes_json(totals.scenes)},
                    {"reach", reach_json()},
                    {"hints", clipper_.hints},
                    {"warnings", list_of(clipper_.warnings)}});
    clipper["measure"] = name_of(measure_of(clipper_.profile));
    if (!clipper_.rerun.empty()) clipper["rerun"] = report_.way_back + clipper_.rerun;
    if (totals.waste.is_measured()) clipper["waste"] = waste_json(totals.waste);
    if (totals.out_of_time) clipper["out_of_time"] = true;
    if (totals.wrap_unchecked) clipper["wrap_unchecked"] = true;
    if (totals.cut_off > 0) clipper["cut_off"] = totals.cut_off;
    if (!totals.allowed.empty()) clipper["allowed"] = totals.allowed;
    if (verdict_.is_extra) clipper["extra"] = true;
    clipper["failures"] = Json::array();
    for (const Finding& each : verdict_.findings) clipper["failures"].push_back(finding(each));
    clipper["broken"] = list_of(all_broken(clipper_));
    for (Json& entry : clipper["broken"]) {
      if (!totals.log.overflowed)
        entry["failing"] = failing_set(totals.log, parse_property(entry["property"]));
    }
    clipper["consequences"] = list_of(consequences(clipper_, verdict_));
    if (clipper_.plan.source == CaseSource::corpus) clipper["failed_cases"] = failed_cases_json();
    if (report_.shard) clipper["scene_examples"] = scene_examples_json(totals.scenes);
    clipper["record"] = log_json(totals.log);
    return clipper;
  }

  [[nodiscard]] Json finding(const Finding& judged) const {
    Json object = entry(judged);
    object.update({{"gates", judged.gates},
                   {"most_pixels", judged.most_pixels},
                   {"harm_text", judged.harm_text()},
                   {"summary", judged.summary()},
                   {"counted_under", property_names(judged.counted_under)}});
    if (!judged.key.empty()) object["key"] = judged.key;
    if (const std::optional<Condition>& condition = judged.condition) {
      object["condition"] = {{"text", condition->sentence()},
                             {"when", condition->words},
                             {"failures", condition->failures},
                             {"such_passes", condition->such_passes},
                             {"other_failures", condition->other_failures},
                             {"other_passes", condition->other_passes}};
    }
    if (judged.mistake)
      object["mistake"] = {{"name", judged.mistake->name}, {"text", judged.mistake->words}};
    if (judged.most_harmful) object["most_harmful"] = reproducer_json(*judged.most_harmful);
    if (judged.standing != Standing::unrelated) object["baseline"] = name_of(judged.standing);
    if (!judged.change.empty()) object["change"] = judged.change;
    if (judged.camera) object["real_camera"] = camera_evidence_json(*judged.camera);
    if (judged.your_case) object["your_case"] = reproducer_json(*judged.your_case);
    if (judged.unshrunk) object["unshrunk"] = reproducer_json(*judged.unshrunk);
    return object;
  }

 private:
  [[nodiscard]] Json reproducer_json(const Reproducer& reproducer) const {
    Json object = example_json(reproducer.first);
    if (reproducer.second) object["second"] = example_json(*reproducer.second);
    if (reproducer.cause != nullptr) object["cause"] = reproducer.cause->name;
    object["replay"] = report_.way_back + reproducer.replay;
    return object;
  }

  [[nodiscard]] Json camera_evidence_json(const CameraEvidence& evidence) const {
    Json object{{"found", evidence.camera.has_value()}, {"text", evidence.sentence()}};
    if (const std::optional<RealCamera>& camera = evidence.camera) {
      object.update({{"near", camera->near_plane}, {"reversed_z", camera->reversed_z}});
      if (camera->far_plane) object["far"] = *camera->far_plane;
    }
    if (evidence.reproducer) object["example"] = reproducer_json(*evidence.reproducer);
    return object;
  }

  [[nodiscard]] Json entry(const Finding& finding) const {
    Json object{{"property", finding.property->name},
                {"subject", clipper_.profile.name},
                {"sentence", finding.property->sentence},
                {"count", finding.times},
                {"sources", finding.sources},
                {"worst_units", finding.units},
                {"index", finding.index},
                {"origin", finding.origin},
                {"complexity", finding.complexity},
                {"harm", name_of(finding.harm)},
                {"measure", name_of(measure_of(clipper_.profile))}};
    if (finding.reproducer) object.update(reproducer_json(*finding.reproducer));
    if (!finding.detail.empty()) object["detail"] = finding.detail;
    return object;
  }

  [[nodiscard]] Json list_of(const std::vector<Finding>& faults) const {
    Json list = Json::array();
    for (const Finding& finding : faults) list.push_back(entry(finding));
    return list;
  }

  [[nodiscard]] Json reach_json() const {
    Json rows = Json::array();
    for (const Reach& reach : clipper_.reaches) {
      rows.push_back({{"scalar", name(reach.scalar)},
                      {"sight", sight_names.at(static_cast<std::size_t>(reach.sight))},
                      {"size", reach.clipper},
                      {"textbook", reach.textbook}});
    }
    return rows;
  }

  [[nodiscard]] Json failed_cases_json() const {
    Json rows = Json::array();
    for (const CorpusFailure& failed : clipper_.totals.failed_cases) {
      rows.push_back({{"id", failed.id},
                      {"index", failed.index},
                      {"property", failed.property->name},
                      {"harm", name_of(failed.harm)},
                      {"pixels", failed.pixels},
                      {"follow_up", failed.in_follow_up}});
    }
    return rows;
  }

  const Report& report_;
  const ClipperReport& clipper_;
  const ClipperVerdict& verdict_;
};

}  // namespace

Json report_json(const Report& report, const Verdict& verdict) {
  Json object{{"clipcheck_report", report_version}, {"verdict", name_of(verdict.status)}};
  if (!verdict.lack.empty()) object["no_verdict"] = verdict.lack;
  object.update(counts_json(counts_of(report.clippers)));
  object.update(plan_json(report.plan));
  object["version"] = report.version;
  if (!report.way_back.empty()) object["replay_prefix"] = report.way_back;
  if (const std::optional<ShardLabel>& shard = report.shard) {
    object["shard"] = {{"index", shard->index},
                       {"count", shard->count},
                       {"cases", report.plan.cases.value_or(0)},
                       {"digest", shard->digest},
                       {"option", shard->option}};
  }
  if (const std::optional<SearchSummary>& search = report.search) {
    object["fuzz"] = {
        {"seconds", search->seconds}, {"signatures", search->signatures}, {"pool", search->pool}};
  }
  if (verdict.baseline) {
    object["baseline"] = Json::array();
    object["baseline_edition"] = verdict.baseline->demands.edition;
  }
  object["failures"] = Json::array();
  for (const auto& [clipper, finding] : news_of(report, verdict))
    object["failures"].push_back(
        ClipperWriter(report, *clipper.report, *clipper.verdict).finding(*finding));
  Json clippers = Json::array();
  for (const auto& [clipper, judged] : judged_clippers(report, verdict)) {
    clippers.push_back(ClipperWriter(report, *clipper, *judged).whole());
    for (const PropertyChange& change : judged->changes) {
      object["baseline"].push_back({{"status", name_of(change.standing)},
                                    {"subject", clipper->profile.name},
                                    {"property", change.property->name},
                                    {"detail", change.detail}});
    }
  }
  object["subjects"] = std::move(clippers);
  return object;
}

}  // namespace clipcheck::detail
