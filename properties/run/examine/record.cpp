#include "run/examine/record.hpp"

#include "model/complexity.hpp"
#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

// The origin of a corpus's case is "id " and then its id, which is in quotes if it is a string.
std::string id_in(std::string_view origin) {
  if (origin.starts_with("id ")) origin.remove_prefix(3);
  const bool quoted = origin.size() > 1 && origin.front() == '"' && origin.back() == '"';
  return std::string(quoted ? origin.substr(1, origin.size() - 2) : origin);
}

class Recorder {
 public:
  Recorder(const ExaminedBlock& examined, std::uint64_t patience, WorstErrors& worst)
      : examined_(examined), block_(examined.block), patience_(patience), worst_(worst) {}

  [[nodiscard]] bool has_stopped() const { return tally_.stopped; }

  // Its failures are moved into the tally.
  void add(ExaminedCase& each) {
    const bool failed = each.failed();
    Harm own_harm = Harm::invisible;
    for (Failure& failure : each.failures) {
      if (tally_.stopped) break;
      const bool is_own = !failure.second && !failure.warning;
      const Harm harm = count_failure(each, std::move(failure));
      if (is_own) own_harm = harm;
    }
    const Outcome& outcome = each.outcome;
    last_place_ = each.place;
    ++tally_.cases;
    tally_.failed += failed ? 1 : 0;
    // A scene that rounding spoils is not inconclusive, since scenes are judged by their counts.
    if (examined_.family_kind_of(each) == Family::Kind::scene && outcome.picture) {
      count_scene(each, *outcome.picture, own_harm);
    } else if (!failed && outcome.doubt) {
      tally_.add(reason_of(*outcome.doubt));
    }
    log_case(each);
    if (outcome.waived != nullptr) {
      count(tally_.allowed, outcome.waived->name);
      add_trouble(each.exchange.answer);
    }
    tally_.coverage.add(each.exchange.input, outcome.outline);
    tally_.units = outcome.units;
    tally_.waste.add(outcome.waste);
    Source& source = source_named(block_.source_at(each.place));
    ++source.cases;
    if (outcome.picture) count_pixels(each, outcome.picture->pixels(), source);
  }

  Tally finish() && {
    for (const auto& [place, admission] : examined_.refused) {
      if (tally_.stopped && place > last_place_) break;
      tally_.refuse(admission);
    }
    for (const auto& [name, source] : sources_) tally_.sources.emplace(name, source);
    tally_.out_of_time = examined_.out_of_time;
    tally_.stopped |= examined_.stuck;
    tally_.log.lacks_follow_ups = block_.kind == Block::Kind::answered;
    return std::move(tally_);
  }

 private:
  // This runs for every case, and is quicker than a map. The families of a block come in turn, so
  // the search starts just after the last one that was found.
  Source& source_named(std::string_view name) {
    if (!sources_.empty() && sources_[last_source_].first == name)
      return sources_[last_source_].second;
    for (std::size_t tried = 1; tried < sources_.size(); ++tried) {
      last_source_ = last_source_ + 1 < sources_.size() ? last_source_ + 1 : 0;
      if (sources_[last_source_].first == name) return sources_[last_source_].second;
    }
    last_source_ = sources_.size();
    return sources_.emplace_back(name, Source{}).second;
  }

  void add_trouble(const Answer& answer) {
    tally_.trouble += trouble_of(answer);
    tally_.stopped = tally_.trouble > patience_;
  }

  void count_pixels(const ExaminedCase& each, double pixels, Source& source) {
    source.pixels = std::max(source.pixels, pixels);
    ++tally_.pixel_counts.at(static_cast<std::size_t>(
        std::ranges::lower_bound(pixel_limits, pixels) - pixel_limits.begin()));
    if (pixels > (tally_.farthest ? tally_.farthest->pixels : 0)) {
      tally_.farthest = {pixels,
                         examined_.index_of(each),
                         block_.origins[each.place],
                         {each.exchange.input, each.exchange.answer}};
    }
  }

  // A scene that fails harmlessly is counted like one that passes. One that does harm is only
  // counted as wrong, since a finding already reports its error.
  void count_scene(const ExaminedCase& each, PictureError error, Harm harm) {
    const double pixels = error.pixels();
    const Setting& setting = block_.drawn[each.place].setting;
    SceneCell& cell = tally_.scenes[setting];
    const bool harmful = harm >= Harm::visible || each.outcome.broken == &finite_output;
    // `lost` is to be the error that no small epsilon explains. An epsilon may keep much too much
    // where a surface grazes a depth plane, or a vertex is just outside. Elsewhere all of it
    // counts.
    if (error.coverage > std::max(off_limits[0], error.lost) && setting.sight != Sight::far_cut &&
        !is_just_outside(each.exchange.input))
      error.lost = error.coverage;
    cell.add(harmful ? PictureError{} : error);
    if (pixels <= off_limits[0]) {
      cell.wrong += is_dropped_as_allowed(each.exchange, each.outcome, examined_.profile) ? 1 : 0;
      return;
    }
    if (harmful) {
      ++cell.wrong;
      return;
    }
    const std::uint64_t index = examined_.index_of(each);
    const auto size = static_cast<float>(pixels);
    tally_.log.outcomes.push_back({index, Check::scene, LoggedOutcome::Kind::failed,
                                   Harm::invisible, size, &scene_reach, &scene_reach, size,
                                   draws_nothing(each.exchange.answer)});
    double& worst = worst_.pixels_by_setting[setting];
    if (pixels <= worst) return;
    worst = pixels;
    cell.add(
        {.pixels = pixels, .index = index, .example = std::make_shared<Exchange>(each.exchange)});
  }

  // Logs all that a baseline needs to know of a case, apart from its failures.
  void log_case(const ExaminedCase& each) {
    using Kind = LoggedOutcome::Kind;
    if (block_.kind == Block::Kind::saved) return;
    const std::uint64_t index = examined_.index_of(each);
    const std::optional<Doubt> doubt = each.outcome.doubt;
    CaseLog& log = tally_.log;
    if (block_.is_from_corpus()) log.digests.push_back({index, digest_of(each.exchange.input)});
    if (doubt && index < surveyed_cases) tally_.unsure.push_back(index);
    const bool is_skipped = doubt == Doubt::skipped;
    if (doubt && each.outcome.broken == nullptr)
      log.outcomes.push_back({.index = index,
                              .kind = is_skipped ? Kind::skipped : Kind::undecided,
                              .is_blank = is_skipped || draws_nothing(each.exchange.answer)});
    if (each.lacks_follow_up) log.outcomes.push_back({index, Check::follow_up, Kind::undecided});
  }

  void log_failure(const ExaminedCase& each, const IndexedFailure& failure) {
    LoggedOutcome& logged = tally_.log.outcomes.emplace_back(logged_outcome_of(failure));
    logged.index = failure.index;
    logged.check = block_.kind == Block::Kind::saved ? Check::saved
                   : each.outcome.broken != nullptr  ? Check::answer
                                                     : Check::follow_up;
    logged.first_broken = failure.counted_under;
    if (!block_.is_from_corpus()) return;
    // A case of a corpus is listed once, with the worst of its failures.
    std::vector<CorpusFailure>& listed = tally_.failed_cases;
    if (!listed.empty() && listed.back().index == failure.index) {
      if (listed.back().harm >= failure.symptom.harm) return;
      listed.pop_back();
    }
    listed.push_back({failure.index, id_in(failure.origin), failure.property, failure.symptom.harm,
                      failure.symptom.pixels, logged.check == Check::follow_up});
  }

  // Returns the harm that the failure does.
  Harm count_failure(const ExaminedCase& each, Failure failure) {
    const auto& [input, answer] = failure.first;
    const Property* property = failure.property;
    add_trouble(answer);
    double& units = worst_.units_by_property[property];
    // A saved failure is not measured. If it were, a run that saves its failures would report
    // another worst error the second time.
    if (block_.kind != Block::Kind::saved) {
      if (const auto error = error_size(input, answer, examined_.profile, *property, units))
        units = std::max(units, error->units);
    }
    const std::uint64_t index = examined_.index_of(each);
    const std::string& origin = block_.origins[each.place];
    const std::string source(block_.source_at(each.place));
    FailureGroup group{{complexity(input), index, origin, {{source, 1}}, units}, failure};
    if (!failure.warning) {
      IndexedFailure indexed{assessed(std::move(failure), examined_.profile_for(each)), property,
                             index, origin, source};
      group.harm = indexed.symptom.harm;
      log_failure(each, indexed);
      tally_.add(std::move(indexed));
    }
    const Harm harm = group.harm;
    tally_.add(std::move(group));
    return harm;
  }

  const ExaminedBlock& examined_;
  const Block& block_;
  std::uint64_t patience_;
  WorstErrors& worst_;
  Tally tally_;
  std::vector<std::pair<std::string_view, Source>> sources_;
  std::size_t last_source_ = 0;
  std::size_t last_place_ = 0;
};

}  // namespace

Tally tally_of(ExaminedBlock& examined, std::uint64_t patience, WorstErrors& worst,
               std::vector<Outcome>* outcomes) {
  Recorder recorder(examined, patience, worst);
  for (ExaminedCase& each : examined.cases) {
    if (recorder.has_stopped()) break;
    recorder.add(each);
    if (outcomes != nullptr) outcomes->push_back(each.outcome);
  }
  return std::move(recorder).finish();
}

}  // namespace clipcheck::detail
