#include "formats/baseline_json.hpp"
#include "formats/case_reader.hpp"
#include "formats/profile_json.hpp"
#include "render/json/report_json.hpp"

namespace clipcheck::detail {
namespace {

// Upgrades a clipper's entry from an earlier release, by adding the keys that it lacks.
void upgrade_clipper(Json& clipper, const Json& report) {
  if (!clipper.contains("broken")) {
    // The first release listed each broken property as a failure or as a consequence.
    for (const Json& entry : clipper.at("consequences")) clipper.at("failures").push_back(entry);
    clipper["broken"] = Json(clipper.at("failures"));
    clipper["inconclusive_reasons"] = {{beyond_range.name, clipper.at("out_of_range")}};
  }
  RunPlan plan = parse_plan(report);
  if (const std::uint64_t cases = parse_whole(report.value("/shard/cases"_json_pointer, Json(0U)));
      cases > 0) {
    plan.cases = cases;
  } else if (plan.source == CaseSource::generated) {
    plan.cases = parse_whole(clipper.at("cases")) -
                 count_of(parse_counts(clipper.at("coverage").at("families")), "saved");
  }
  clipper["run"] = run_json(plan);
  clipper["record"] = log_json(log_of_old_entries(clipper["broken"]));
  Json examples = Json::array();
  const Json by_index = clipper.value("scene_examples", Json::object());
  for (const auto& item : by_index.items())
    examples.emplace_back(parse_json(text_of(item.value())))["index"] = parse_json(item.key());
  clipper["scene_examples"] = std::move(examples);
}

template <class Enum>
Enum scene_enum(const auto& names, const Json& name) {
  return static_cast<Enum>(choice_of(name, {names.begin(), names.end()}, "a scene"));
}

SceneCounts scenes_in(const Json& clipper) {
  std::map<std::uint64_t, std::shared_ptr<const Exchange>> examples;
  const auto add_example = [&](const Json& object) {
    Example example = parse_example(object);
    examples[parse_whole(object.at("index"))] = std::make_shared<Exchange>(
        Exchange{std::move(example.input), example.answer.value_or(Answer{})});
  };
  std::ranges::for_each(clipper.value("scene_examples", Json::array()), add_example);
  for (const Json& entry : clipper.at("broken")) {
    if (entry.at("property") == scene_reach.name && entry.contains("case")) add_example(entry);
  }
  SceneCounts scenes;
  for (const Json& row : clipper.value("scenes", Json::array())) {
    SceneCell cell{parse_whole(row.at(5)),
                   parse_whole(row.at(6)),
                   {},
                   number_of(row.at(7)),
                   parse_whole(row.at(8))};
    constexpr std::size_t first_count = 9;
    std::size_t at = first_count;
    for (auto& aspect : cell.off) {
      // Early releases wrote only three groups of counts. The fourth is then read as a copy of the
      // first.
      if (&aspect == &cell.off.back() && at == row.size()) at = first_count;
      for (std::uint64_t& off : aspect) off = parse_whole(row.at(at++));
    }
    if (cell.pixels > 0) cell.example = examples[cell.index];
    const Setting setting{parse_name<Scalar>(row.at(0), "a scalar"),
                          scene_enum<Sight>(sight_names, row.at(1)),
                          std::clamp(row.at(2).get<int>(), 0, decades - 1),
                          scene_enum<Surface>(surface_names, row.at(3)), row.at(4).get<bool>()};
    scenes[setting].add(cell);
  }
  return scenes;
}

Waste waste_in(const Json& object) {
  const auto sum_in = [](const Json& row) -> WasteSum {
    return {parse_whole(row.at("cases")), parse_whole(row.at("sums").at(0)),
            parse_whole(row.at("sums").at(1))};
  };
  return {sum_in(object.at("kept")), sum_in(object.at("excess"))};
}

Totals totals_in(const Json& clipper) {
  const Json& coverage = clipper.at("coverage");
  const Json& worst = clipper.at("worst");
  Totals totals;
  totals.cases = parse_whole(clipper.at("cases"));
  totals.failed = parse_whole(clipper.at("failed"));
  totals.inconclusive = parse_whole(clipper.at("inconclusive"));
  if (totals.inconclusive > totals.cases || totals.failed > totals.cases - totals.inconclusive)
    throw InputError("its counts of cases do not add up");
  totals.reasons = parse_counts(clipper.at("inconclusive_reasons"));
  std::erase_if(totals.reasons, [](const auto& reason) { return reason.second == 0; });
  totals.skipped = parse_whole(clipper.at("skipped"));
  totals.cut_off = parse_whole(clipper.value("cut_off", Json(0U)));
  totals.stopped = clipper.at("stopped_early").get<bool>();
  totals.out_of_time = clipper.value("out_of_time", false);
  totals.wrap_unchecked = clipper.value("wrap_unchecked", false);
  totals.coverage = {parse_counts(coverage.at("primitives")),
                     parse_counts(coverage.at("walls_cut")), parse_counts(coverage.at("w_signs")),
                     parse_counts(coverage.at("answer_sizes"))};
  for (const auto& [family, cases] : parse_counts(coverage.at("families")))
    totals.sources[family] = {cases, number_of(worst.at("pixels_by_family").at(family))};
  totals.units = number_of(worst.at("units"));
  totals.scenes = scenes_in(clipper);
  if (worst.contains("case"))
    totals.farthest = {number_of(worst.at("pixels")), parse_whole(worst.at("index")),
                       text_of(worst.at("origin")), parse_example(worst)};
  worst.at("pixel_counts").get_to(totals.pixel_counts);
  totals.allowed = parse_counts(clipper.value("allowed", Json::object()));
  if (clipper.contains("waste")) totals.waste = waste_in(clipper["waste"]);
  totals.log = parse_log(clipper.at("record"));
  for (const Json& row : clipper.value("failed_cases", Json::array())) {
    totals.failed_cases.push_back({parse_whole(row.at("index")), text_of(row.at("id")),
                                   parse_property(row.at("property")), parse_harm(row.at("harm")),
                                   number_of(row.at("pixels")), row.at("follow_up").get<bool>()});
  }
  return totals;
}

class ClipperReader {
 public:
  explicit ClipperReader(std::string way_back) : way_back_(std::move(way_back)) {}

  [[nodiscard]] ClipperReport whole(const Json& entry) const {
    ClipperReport clipper{parse_profile(entry.at("profile")), parse_run(entry.at("run")),
                          totals_in(entry)};
    clipper.profile.demands = clipper.plan.demands;
    for (const Json& name : entry.at("properties")) clipper.checked.push_back(parse_property(name));
    std::erase(clipper.checked, &scene_reach);
    for (Finding& finding : faults_in(entry.at("failures"))) {
      const bool is_regression = finding.is_regression();
      finding.change.clear();
      (is_regression ? clipper.regressions : clipper.findings).push_back(std::move(finding));
    }
    clipper.broken = faults_in(entry.at("broken"));
    clipper.warnings = faults_in(entry.value("warnings", Json::array()));
    // Only the reach failed, and that is worked out again.
    if (clipper.broken.empty()) clipper.totals.failed = 0;
    clipper.hints = entry.at("hints").get<std::vector<std::string>>();
    clipper.rerun = command_in(entry.value("rerun", Json("")));
    return clipper;
  }

 private:
  [[nodiscard]] std::string command_in(const Json& value) const {
    const std::string command = text_of(value);
    return command.starts_with(way_back_) ? command.substr(way_back_.size()) : command;
  }

  [[nodiscard]] Reproducer reproducer_in(const Json& object) const {
    Reproducer reproducer{.first = parse_example(object),
                          .replay = command_in(object.at("replay"))};
    if (object.contains("second")) reproducer.second = parse_example(object["second"]);
    if (object.contains("cause")) reproducer.cause = parse_property(object["cause"]);
    return reproducer;
  }

  [[nodiscard]] CameraEvidence camera_evidence_in(const Json& object) const {
    CameraEvidence evidence;
    if (!object.at("found").get<bool>()) return evidence;
    RealCamera& camera = evidence.camera.emplace();
    camera.near_plane = number_of(object.at("near"));
    if (object.contains("far")) camera.far_plane = number_of(object["far"]);
    camera.reversed_z = object.at("reversed_z").get<bool>();
    if (object.contains("example")) evidence.reproducer = reproducer_in(object["example"]);
    return evidence;
  }

  [[nodiscard]] Finding fault_in(const Json& object) const {
    // The first release ranked no harm, and each of its findings failed a run.
    Finding finding{
        {object.at("complexity").get<int>(), parse_whole(object.at("index")),
         text_of(object.at("origin")), parse_counts(object.at("sources")),
         number_of(object.at("worst_units")), parse_harm(object.value("harm", Json("visible")))},
        parse_property(object.at("property")),
        parse_whole(object.at("count"))};
    if (object.contains("case")) finding.reproducer = reproducer_in(object);
    if (object.contains("most_harmful"))
      finding.most_harmful = reproducer_in(object["most_harmful"]);
    if (object.contains("real_camera")) finding.camera = camera_evidence_in(object["real_camera"]);
    if (object.contains("your_case")) finding.your_case = reproducer_in(object["your_case"]);
    if (object.contains("unshrunk")) finding.unshrunk = reproducer_in(object["unshrunk"]);
    finding.most_pixels = number_of(object.value("most_pixels", object.value("pixels", Json(0))));
    finding.key = object.value("key", "");
    for (const Json& name : object.value("counted_under", Json::array()))
      finding.counted_under.insert(parse_property(name));
    if (object.contains("condition")) {
      const Json& condition = object["condition"];
      finding.condition = {text_of(condition.at("when")), parse_whole(condition.at("failures")),
                           parse_whole(condition.at("such_passes")),
                           parse_whole(condition.at("other_failures")),
                           parse_whole(condition.at("other_passes"))};
    }
    if (object.contains("mistake"))
      finding.mistake = {text_of(object["mistake"].at("name")),
                         text_of(object["mistake"].at("text"))};
    finding.detail = object.value("detail", "");
    finding.change = object.value("change", "");
    return finding;
  }

  // A failure of the reach or of the limit on waste is left out, because only the totals of the
  // whole run can decide those.
  [[nodiscard]] std::vector<Finding> faults_in(const Json& list) const {
    std::vector<Finding> faults;
    for (const Json& object : list) {
      if (!parse_property(object.at("property"))->by_counts) faults.push_back(fault_in(object));
    }
    return faults;
  }

  std::string way_back_;
};

Report report_in(Json object) {
  Report report{.plan = parse_plan(object),
                .version = text_of(object.at("version")),
                .way_back = object.value("replay_prefix", "")};
  if (object.contains("shard")) {
    const Json& shard = object["shard"];
    report.shard = {parse_whole(shard.at("index")), parse_whole(shard.at("count")),
                    shard.value("digest", ""), shard.value("option", "")};
  }
  if (object.contains("fuzz")) {
    const Json& search = object["fuzz"];
    report.search = {number_of(search.at("seconds")), parse_whole(search.at("signatures")),
                     parse_whole(search.at("pool"))};
  }
  Json clippers = std::move(object.at("subjects"));
  for (Json& clipper : clippers) {
    if (!clipper.contains("record")) upgrade_clipper(clipper, object);
    report.clippers.push_back(ClipperReader(report.way_back).whole(clipper));
  }
  if (report.clippers.empty()) throw InputError("it has no clipper");
  report.plan.cases = report.clippers.back().plan.cases;
  return report;
}

}  // namespace

Report read_report(const std::string& file) {
  Json object = read_versioned(file, "clipcheck_report", report_version);
  try {
    return report_in(std::move(object));
  } catch (const std::exception& error) {
    throw InputError("{}: not a whole report: {}", file, cause_in(error));
  }
}

}  // namespace clipcheck::detail
