#include "report/report.hpp"

#include <algorithm>

#include "clipcheck/corpus/detail/case_json.hpp"
#include "clipcheck/oracle/clip.hpp"
#include "subjects/profile_json.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array totals{"cases", "passed", "failed", "inconclusive", "out_of_range", "skipped"};

Json exchange_json(const Exchange& exchange, const Profile& profile, const Property* broken) {
  const auto& [input, answer] = exchange;
  Json object{{"case", case_json(input)}, {"expected", Json::object()}};
  add_answer(object["expected"], Record{{}, input}, clip_exact(input));
  if (answer.incident) {
    object["incident"] = {{"message", answer.incident->message}, {"log", answer.incident->log}};
    return object;
  }
  object["answer"] = vertices_json(answer.vertices, input.volume.convention);
  if (const std::optional<double> pixels = judge(input, answer, profile, 0x1p60).pixels)
    object["pixels"] = *pixels;
  if (broken == nullptr) return object;
  if (const std::optional<ErrorSize> error = error_size(input, answer, profile, *broken)) {
    object["error"] = {
        {"distance", error->distance}, {"units", error->units}, {"allowed_units", error->allowed}};
  }
  return object;
}

Json failure_json(const Shrunk& shrunk, const Profile& profile, const std::string& replay) {
  const Finding& finding = shrunk.smallest;
  Json object{{"property", finding.property->name},
              {"subject", profile.name},
              {"sentence", finding.property->sentence},
              {"count", shrunk.found.count},
              {"index", shrunk.found.index},
              {"origin", shrunk.found.origin}};
  object.update(exchange_json(finding.first, profile, finding.property));
  if (finding.second) {
    object["second"] = exchange_json(*finding.second, profile, finding.cause);
    if (finding.cause != nullptr) object["cause"] = finding.cause->name;
  }
  object["replay"] = fmt::format("echo {} | {}", shell_quoted(dump(object["case"])), replay);
  return object;
}

Json coverage_json(const Coverage& coverage) {
  return {{"families", coverage.families},
          {"primitives", coverage.primitives},
          {"walls_cut", coverage.walls_cut},
          {"w_signs", coverage.w_signs},
          {"answer_sizes", coverage.answer_sizes}};
}

Json errors_json(const Errors& errors, const Profile& profile) {
  Json object{{"units", errors.units},
              {"pixels", errors.farthest ? errors.farthest->pixels : 0.0},
              {"viewport", profile.demands.viewport},
              {"pixels_by_family", errors.pixels_by_family},
              {"pixel_counts", errors.pixel_counts}};
  if (errors.farthest) {
    object["index"] = errors.farthest->index;
    object["origin"] = errors.farthest->origin;
    object.update(exchange_json(errors.farthest->exchange, profile, nullptr));
  }
  return object;
}

const char* verdict_of(const Json& subject) {
  if (subject["failed"] != 0) return "fail";
  return subject["passed"] != 0 ? "pass" : "inconclusive";
}

}  // namespace

Json subject_report(const Profile& profile, const Tally& tally, const std::vector<Shrunk>& failures,
                    const std::string& replay) {
  Json subject{{"name", profile.name},
               {"verdict", nullptr},
               {"cases", tally.cases},
               {"passed", tally.cases - tally.failed - tally.inconclusive},
               {"failed", tally.failed},
               {"inconclusive", tally.inconclusive},
               {"out_of_range", tally.out_of_range},
               {"skipped", tally.skipped},
               {"stopped_early", tally.stopped},
               {"profile", profile_json(profile)},
               {"coverage", coverage_json(tally.coverage)},
               {"worst", errors_json(tally.errors, profile)},
               {"hints", Json::array()},
               {"failures", Json::array()},
               {"consequences", Json::array()}};
  subject["verdict"] = verdict_of(subject);
  // A follow-up that only met a fault already listed is no news.
  for (const Shrunk& shrunk : failures) {
    const bool known = tally.failures.contains(shrunk.found.finding.cause);
    subject[known ? "consequences" : "failures"].push_back(failure_json(shrunk, profile, replay));
  }
  return subject;
}

Json whole_report(const Json& run, Json subjects) {
  const auto any = [&](const char* verdict) {
    return std::ranges::any_of(subjects, [&](const Json& s) { return s["verdict"] == verdict; });
  };
  // A built-in clipper that takes none of a corpus's primitives has no bearing on the others.
  Json report{{"clipcheck_report", report_version},
              {"verdict", any("fail")   ? "fail"
                          : any("pass") ? "pass"
                                        : "inconclusive"}};
  for (const char* key : totals) {
    std::uint64_t sum = 0;
    for (const Json& subject : subjects) sum += subject[key].get<std::uint64_t>();
    report[key] = sum;
  }
  report.update(run);
  report["failures"] = Json::array();
  for (const Json& subject : subjects) {
    for (const Json& failure : subject["failures"]) report["failures"].push_back(failure);
  }
  report["subjects"] = std::move(subjects);
  return report;
}

int exit_status(const Json& report) {
  if (report["verdict"] == "fail") return 1;
  return report["verdict"] == "pass" ? 0 : 2;
}

}  // namespace clipcheck::detail
