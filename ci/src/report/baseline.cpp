#include "report/baseline.hpp"

#include <algorithm>
#include <cmath>

#include "report/report.hpp"

namespace clipcheck::detail {
namespace {

// An error that grows by less than this may be the same fault under another compiler.
constexpr double growth_allowed = 1.5;

// What decides which cases a subject meets, and how they are judged.
Json conditions_of(const Json& report) {
  Json run = run_of(report);
  for (const char* key : {"shard", "fuzz", "corpus", "version"}) run.erase(key);
  return run;
}

double count_in(const Json& counts, const std::string& source) {
  return number_of(counts.value(source, Json(0)));
}

bool same_profile(Json a, const Json& b) {
  a["name"] = b.at("name");
  return dump(a) == dump(b);
}

class Comparison {
 public:
  Comparison(const Json& subject, const Json& before, bool same_conditions, bool part)
      : now_(subject.at("coverage").at("families")),
        then_(before.at("cases")),
        same_(same_conditions && same_profile(before.at("profile"), subject.at("profile"))) {
    // Saved failures come on top of the run, and are left out of every count.
    for (const Json* counts : {&now_, &then_}) {
      for (const auto& item : counts->items()) {
        const double more = count_in(now_, item.key()) - count_in(then_, item.key());
        same_ &= item.key() == "saved" || more == 0 || (part && more < 0);
      }
    }
    whole_ = same_ && !part;
  }

  // A follow-up may meet a fault by chance. With other cases, only that fault's kind tells
  // anything.
  [[nodiscard]] bool is_known_by_its_cause(const Json& failure, const Json& all_known) const {
    const auto kind_of = [](const Json& entry) {
      return entry.value("cause", entry.at("property"));
    };
    const bool other_cases =
        !same_ || (failure.at("sources").size() == 1 && failure["sources"].contains("saved"));
    return other_cases && std::ranges::any_of(all_known, [&](const Json& known) {
             return kind_of(known) == kind_of(failure) &&
                    (failure.contains("cause") ||
                     std::ranges::none_of(all_known, [&](const Json& k) {
                       return k["property"] == failure["property"];
                     }));
           });
  }

  // The same cases give the same count. Other cases give one within five standard deviations.
  [[nodiscard]] std::string worsening(const Json& failure, const Json& known) const {
    for (const auto& item : failure.at("sources").items()) {
      if (item.key() == "saved") continue;
      const double before = count_in(known.at("sources"), item.key());
      const double ratio = count_in(now_, item.key()) / count_in(then_, item.key());
      const double most =
          same_ ? before : before * ratio + 5 * std::sqrt((before + 1) * ratio * (1 + ratio)) + 1;
      if (number_of(item.value()) <= most || !std::isfinite(most)) continue;
      return fmt::format("{} of {} {} cases fail, and {} of {} did", dump(item.value()),
                         count_in(now_, item.key()), printable(item.key()), before,
                         count_in(then_, item.key()));
    }
    const double units = number_of(failure.at("worst_units"));
    const double before = number_of(known.at("worst_units"));
    const bool comparable = same_ && !failure["sources"].contains("saved");
    return comparable && units > growth_allowed * before
               ? fmt::format("the worst error is {:.3g} ulps, and was {:.3g}", units, before)
               : "";
  }

  // Whether this run would have met a known failure, had it still been there.
  [[nodiscard]] bool would_meet(const Json& known) const {
    double expected = 0;
    for (const auto& item : known.at("sources").items())
      expected += number_of(item.value()) * count_in(now_, item.key()) /
                  std::max(1.0, count_in(then_, item.key()));
    return whole_ || expected >= 10;
  }

 private:
  const Json& now_;
  const Json& then_;
  bool same_;
  bool whole_ = false;
};

void compare_subject(Json& subject, const Json& before, const Comparison& comparison,
                     Json& changes) {
  const auto note = [&](const char* status, const Json& property, const std::string& detail) {
    changes.push_back({{"status", status},
                       {"subject", subject["name"]},
                       {"property", property},
                       {"detail", detail}});
  };
  const auto property_of = [](const Json& failure) { return failure.at("property"); };
  std::vector<Json> failures = all_failures(subject);
  bool all_known = subject["stopped_early"] == false;
  for (Json& failure : failures) {
    const auto known = std::ranges::find(before.at("known"), failure["property"], property_of);
    const bool excused = comparison.is_known_by_its_cause(failure, before["known"]);
    const bool listed = known != before["known"].end();
    const std::string worse = listed && !excused ? comparison.worsening(failure, *known) : "";
    const char* status = !listed && !excused ? "new" : worse.empty() ? "known" : "worse";
    failure["baseline"] = status;
    all_known &= failure["baseline"] == "known";
    note(status, failure["property"],
         worse.empty() ? fmt::format("seen {} times", dump(failure["count"])) : worse);
  }
  for (const Json& known : before["known"]) {
    if (subject["stopped_early"] == true ||
        std::ranges::find(failures, known["property"], property_of) != failures.end())
      continue;
    if (comparison.would_meet(known))
      note("fixed", known["property"], "write the baseline again to keep it so");
  }
  set_failures(subject, failures);
  // What got worse must be in plain sight, even if it follows from a known fault.
  for (auto next = subject["consequences"].begin(); next != subject["consequences"].end();) {
    const bool known = (*next)["baseline"] == "known";
    if (!known) subject["failures"].push_back(*next);
    next = known ? next + 1 : subject["consequences"].erase(next);
  }
  if (all_known && !failures.empty()) subject["verdict"] = "pass";
}

}  // namespace

Json baseline_of(const Json& report) {
  Json baseline{{"clipcheck_baseline", baseline_version},
                {"run", conditions_of(report)},
                {"subjects", Json::array()}};
  for (const Json& subject : report["subjects"]) {
    Json known = Json::array();
    for (const Json& failure : all_failures(subject)) {
      known.push_back({{"property", failure["property"]},
                       {"sentence", failure["sentence"]},
                       {"sources", failure["sources"]},
                       {"worst_units", failure["worst_units"]},
                       {"example", dump(failure["case"])}});
      if (failure.contains("cause")) known.back()["cause"] = failure["cause"];
    }
    baseline["subjects"].push_back({{"name", subject["name"]},
                                    {"profile", subject["profile"]},
                                    {"cases", subject["coverage"]["families"]},
                                    {"known", known}});
  }
  return baseline;
}

Json read_baseline(const std::string& file) {
  Json baseline = read_versioned(file, "clipcheck_baseline", baseline_version);
  const auto require = [&](bool condition, const char* key) {
    if (!condition)
      throw InputError("{}: \"{}\" is missing, or is not as --write-baseline writes it", file, key);
  };
  const auto require_counts = [&](const Json& object, const char* key) {
    require(object.contains(key) && object[key].is_object() &&
                std::ranges::all_of(object[key], &Json::is_number_unsigned),
            key);
  };
  require(baseline["run"].is_object(), "run");
  require(baseline["subjects"].is_array(), "subjects");
  for (const Json& subject : baseline["subjects"]) {
    for (const char* key : {"name", "profile", "known"}) require(subject.contains(key), key);
    require(subject["profile"].is_object(), "profile");
    require_counts(subject, "cases");
    for (const Json& known : subject["known"]) {
      require(known.contains("property") && known["property"].is_string(), "property");
      require(known.contains("worst_units") && nearest_value(known["worst_units"], Scalar::f64),
              "worst_units");
      require_counts(known, "sources");
    }
  }
  return baseline;
}

Json against_baseline(const Json& report, const Json& baseline) {
  const Json nothing_known{
      {"profile", Json::object()}, {"cases", Json::object()}, {"known", Json::array()}};
  const Json& entries = baseline["subjects"];
  const bool same_conditions =
      Json::diff(baseline["run"], conditions_of(report)).empty() && !report.contains("fuzz");
  Json subjects = report["subjects"];
  Json changes = Json::array();
  for (Json& subject : subjects) {
    // A lone subject may have been renamed.
    const auto entry = std::ranges::find_if(entries, [&](const Json& e) {
      return e["name"] == subject["name"] || (entries.size() == 1 && subjects.size() == 1);
    });
    const Json& before = entry != entries.end() ? *entry : nothing_known;
    const Json current = subject;
    compare_subject(subject, before,
                    Comparison(current, before, same_conditions, report.contains("shard")),
                    changes);
  }
  Json run = run_of(report);
  run["baseline"] = changes;
  return whole_report(run, std::move(subjects));
}

}  // namespace clipcheck::detail
