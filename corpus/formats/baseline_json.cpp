#include "formats/baseline_json.hpp"

#include <filesystem>

#include "clipcheck/corpus/baseline.hpp"
#include "formats/case_reader.hpp"
#include "formats/json.hpp"
#include "formats/output_file.hpp"
#include "formats/profile_json.hpp"

namespace clipcheck::detail {
namespace {

Baseline parse_baseline(const Json& object) {
  Baseline baseline{parse_run(object.at("run"))};
  for (const Json& clipper : object.at("subjects").get_ref<const Json::array_t&>()) {
    ClipperBaseline entry{parse_profile(clipper.at("profile")), parse_whole(clipper.at("cases")),
                          parse_log(clipper.at("record"))};
    for (const Json& known : clipper.at("known").get_ref<const Json::array_t&>())
      entry.known[parse_property(known.at("property"))] = parse_harm(known.at("harm"));
    if (baseline.plan.source == CaseSource::corpus && entry.log.digests.size() != entry.cases)
      throw InputError("it has {} digests for {} cases", entry.log.digests.size(), entry.cases);
    baseline.clippers.push_back(std::move(entry));
  }
  return baseline;
}

class BaselineOnDisk : public BaselineStore {
 public:
  explicit BaselineOnDisk(std::string path) : path_(std::move(path)) {}

  [[nodiscard]] bool exists() const override { return std::filesystem::exists(path_); }

  [[nodiscard]] Baseline read() const override {
    if (!exists())
      throw InputError(
          "{}: there is no such baseline. Run the tests with CLIPCHECK_WRITE_BASELINE=1 to write "
          "it",
          std::filesystem::absolute(path_).string());
    return read_baseline(path_);
  }

  void write(const Baseline& baseline) const override {
    OutputFile file(path_);
    file.write(dump_pretty(baseline_json(baseline)));
    file.commit();
  }

  [[nodiscard]] Profile as_stored(const Profile& profile) const override {
    return parse_profile(parse_json(dump(profile_json(profile))));
  }

 private:
  std::string path_;
};

}  // namespace

Json baseline_json(const Baseline& baseline) {
  Json clippers = Json::array();
  for (const ClipperBaseline& entry : baseline.clippers) {
    Json known = Json::array();
    for (const auto& [property, harm] : entry.known)
      known.push_back({{"property", property->name},
                       {"sentence", property->sentence},
                       {"harm", name_of(harm)}});
    clippers.push_back({{"name", entry.profile.name},
                        {"profile", profile_json(entry.profile)},
                        {"cases", entry.cases},
                        {"known", std::move(known)},
                        {"record", log_json(entry.log)}});
  }
  return {{"clipcheck_baseline", baseline_version},
          {"run", run_json(baseline.plan)},
          {"subjects", std::move(clippers)}};
}

Baseline read_baseline(const std::string& file) {
  const Json object = read_versioned(file, "clipcheck_baseline", baseline_version);
  try {
    Baseline baseline =
        object["clipcheck_baseline"] == 1 ? parse_baseline_1(object) : parse_baseline(object);
    if (baseline.clippers.empty()) throw InputError("it has no clipper");
    return baseline;
  } catch (const std::exception& error) {
    throw InputError("{}: not as --write-baseline writes it: {}", file, cause_in(error));
  }
}

}  // namespace clipcheck::detail

std::shared_ptr<const clipcheck::detail::BaselineStore> clipcheck::baseline_file(std::string path) {
  return std::make_shared<detail::BaselineOnDisk>(std::move(path));
}
