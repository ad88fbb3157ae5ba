// Makes a fault of each cause: it counts the run's failures, names the mistake and shrinks a case.
#include "explain/diagnose.hpp"
#include "explain/mistakes.hpp"
#include "explain/study.hpp"
#include "model/complexity.hpp"
#include "model/precision.hpp"
#include "run/shrink.hpp"

namespace clipcheck::detail {
namespace {

// A failure that the opening of the run does not explain is studied by itself. After this many of
// those, the rest are studied together.
constexpr int most_rounds = 6;

// A failure of the run itself.
struct Member {
  const IndexedFailure* failure;
  FailureRow row;
};

// Identifies a failure by value. A shard and the opening of its run may each hold a copy of it.
using FailureIdentity =
    std::tuple<std::uint64_t, std::string_view, std::string_view, Harm, double, bool>;
FailureIdentity identity_of(const IndexedFailure& failure) {
  return {failure.index,        failure.counted_under->name, failure.property->name,
          failure.symptom.harm, failure.symptom.pixels,      failure.source == "saved"};
}

std::optional<Condition> condition_of(const Cause& cause) {
  if (!cause.stated) return std::nullopt;
  const auto [facts, failures, such_passes, other_failures, other_passes] = *cause.stated;
  Condition condition{"", failures, such_passes, other_failures, other_passes};
  const std::vector<std::string> clauses = fact_clauses();
  for (std::size_t fact = 0, left = facts.count(); fact < clauses.size(); ++fact) {
    if (facts[fact])
      condition.words += clauses[fact] + (--left > 1 ? ", " : left == 1 ? " and " : "");
  }
  return condition;
}

class Diagnostician {
 public:
  Diagnostician(ClipperUnderTest* clipper, const Profile& profile, const Tally& tally,
                const Opening& opening, Deadline deadline)
      : clipper_(clipper),
        profile_(profile),
        opening_(opening),
        deadline_(deadline),
        study_(can_afford(tally) ? clipper : nullptr, profile, deadline.share(0.5)) {
    study_.survey(opening.tally, opening.seed, opening.cases);
    for (std::size_t place = 0; place < study_.clues().size(); ++place) {
      const Clue& clue = study_.clues()[place];
      if (clue.from == Clue::From::run) places_.emplace(identity_of(*clue.failure), place);
    }
    for (const IndexedFailure& failure : tally.indexed_failures)
      own_.push_back(member_for(failure));
    for (const IndexedFailure& failure : opening.tally.indexed_failures) {
      if (failure.index < surveyed_cases && !is_generated(failure))
        given_.push_back(member_for(failure));
    }
  }

  std::vector<Fault> faults() && {
    sort();
    explain(given_);
    explain(own_);
    std::vector<std::vector<const Member*>> members(causes_.size());
    for (const Member& member : own_) members[*cause_of(member)].push_back(&member);
    std::vector<Fault> all;
    for (std::size_t i = 0; i < causes_.size(); ++i) {
      if (!members[i].empty() || is_news(i)) all.push_back(fault_of(i, members[i]));
    }
    return all;
  }

 private:
  // Experiments would take too long on a clipper that hangs or runs out of memory.
  static bool can_afford(const Tally& tally) {
    return !tally.failures.contains(&termination) && !tally.failures.contains(&memory_limit);
  }

  [[nodiscard]] bool is_generated(const IndexedFailure& failure) const {
    return opening_.cases > 0 && failure.source != "saved";
  }

  [[nodiscard]] const FailureRow& row_at(std::size_t place) const {
    return study_.table().failures[place];
  }

  [[nodiscard]] std::optional<std::size_t> place_of(const IndexedFailure& failure) const {
    const auto found = places_.find(identity_of(failure));
    return found == places_.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] Member member_for(const IndexedFailure& failure) const {
    const std::optional<std::size_t> place = place_of(failure);
    return {&failure, place ? row_at(*place) : row_of(failure, profile_)};
  }

  void sort() {
    causes_ = study_.explored_causes();
    cause_at_.resize(study_.clues().size());
    for (std::size_t i = 0; i < causes_.size(); ++i) {
      for (const std::size_t place : causes_[i].rows) cause_at_[place] = i;
    }
  }

  [[nodiscard]] std::optional<std::size_t> cause_of(const Member& member) const {
    const std::optional<std::size_t> place = place_of(*member.failure);
    return place ? cause_at_[*place] : cause_for(member.row, causes_);
  }

  // Adds to the table the failures that no cause accounts for, until there are none. The first
  // rounds each add one: the most harmful, and of equals the earliest. A shard is likely to choose
  // the same one as the whole run does, and with another choice the two could report different
  // causes.
  void explain(const std::vector<Member>& members) {
    for (int round = 0;; ++round) {
      std::vector<const Member*> left;
      for (const Member& member : members) {
        // Each new row can change a condition, so in the end every failure goes into the table.
        if (round > most_rounds ? !place_of(*member.failure) : !cause_of(member))
          left.push_back(&member);
      }
      if (std::ranges::all_of(left, [&](const Member* m) { return cause_of(*m).has_value(); }))
        return;
      if (round < most_rounds && clipper_ != nullptr)
        left = {*std::ranges::max_element(left, {}, [](const Member* m) { return m->row.harm; })};
      for (const Member* member : left) {
        places_.emplace(identity_of(*member->failure), study_.clues().size());
        study_.add(*member->failure, Clue::From::run);
      }
      sort();
    }
  }

  // Whether to report a cause that only the search met. It must be harmful, and worse than any
  // other cause that looks like it.
  [[nodiscard]] bool is_news(std::size_t i) const {
    const Cause& cause = causes_[i];
    const auto is_of_the_run = [&](std::size_t place) {
      return study_.clues()[place].from == Clue::From::run;
    };
    const auto is_met = [&](const Cause& other) {
      return other.signs.contains(row_at(cause.worst).sign) && other.harm >= cause.harm &&
             (&other < &cause || std::ranges::any_of(other.rows, is_of_the_run));
    };
    return opening_.open_ended && cause.harm >= Harm::visible &&
           std::ranges::none_of(causes_, is_met);
  }

  // The user's own cases that belong to a cause.
  [[nodiscard]] std::vector<const Member*> given_to(std::size_t i) const {
    std::vector<const Member*> given;
    for (const std::vector<Member>* list : {&given_, &own_}) {
      for (const Member& member : *list) {
        if (!is_generated(*member.failure) && cause_of(member) == i) given.push_back(&member);
      }
    }
    return given;
  }

  // Chooses the case to shrink. It must do the fault's harm. After that we prefer, in this order:
  // the user's own case, a typical one, one that is plain to see, one from the run, and a simple
  // one.
  [[nodiscard]] const IndexedFailure& start_for(std::size_t i, double telling) const {
    const Cause& cause = causes_[i];
    const auto rank = [&](const IndexedFailure& failure, const FailureRow& row, bool given,
                          Clue::From from) {
      return std::tuple(row.harm != cause.harm, !given, row.property != cause.property,
                        !meets(row.facts, cause.condition), row.pixels < telling, from,
                        complexity(failure.first.input), failure.index);
    };
    const IndexedFailure* start = study_.clues()[cause.worst].failure;
    auto best = rank(*start, row_at(cause.worst), false, study_.clues()[cause.worst].from);
    const auto consider = [&](const IndexedFailure& failure, const auto& its) {
      if (its < best) std::tie(start, best) = std::tuple(&failure, its);
    };
    for (const std::size_t place : cause.rows) {
      const Clue& clue = study_.clues()[place];
      consider(*clue.failure, rank(*clue.failure, row_at(place), false, clue.from));
    }
    for (const Member* member : given_to(i))
      consider(*member->failure, rank(*member->failure, member->row, true, Clue::From::run));
    return *start;
  }

  [[nodiscard]] std::string key_of(const Cause& cause) const {
    const auto looks = [&](const Cause& c) { return std::pair(c.property, c.harm); };
    const auto earlier = std::ranges::count_if(causes_, [&](const Cause& other) {
      return &other < &cause && looks(other) == looks(cause);
    });
    return std::string(properties()[cause.property]->name) + ' ' +
           std::string(name_of(cause.harm)) + ' ' + std::to_string(earlier);
  }

  [[nodiscard]] Fault fault_of(std::size_t i, const std::vector<const Member*>& members) const {
    const Cause& cause = causes_[i];
    const IndexedFailure& worst = *study_.clues()[cause.worst].failure;
    const double telling = std::min(telling_pixels, worst.symptom.pixels / 2);
    const IndexedFailure& start = start_for(i, telling);
    Fault fault{{{complexity(start.first.input), start.index, start.origin},
                 shrunk(start, cause, std::min(telling, start.symptom.pixels))},
                key_of(cause),
                worst,
                worst.index};
    fault.condition = condition_of(cause);
    fault.mistake = mistake_of(cause);
    fault.as_found = start;
    // The table lacks the run's later cases and the shrunk one, and any of them may be worse.
    const auto weigh = [&](const Failure& failure, std::uint64_t index) {
      const auto size = [](const Failure& f) {
        return std::pair(f.symptom.harm, f.symptom.pixels);
      };
      if (size(failure) > size(fault.worst))
        std::tie(fault.worst, fault.worst_index) = std::tie(failure, index);
    };
    weigh(fault.smallest, start.index);
    for (const Member* member : members) {
      const IndexedFailure& failure = *member->failure;
      weigh(failure, failure.index);
      count(fault.sources, failure.source, failure.times);
      fault.counted_under.insert(failure.counted_under);
    }
    fault.harm = fault.worst.symptom.harm;
    fault.yours = users_case_of(members);
    fault.camera = camera_for(fault.smallest, cause);
    return fault;
  }

  // The worst failure from the user's corpus. The earliest wins a tie.
  static std::optional<IndexedFailure> users_case_of(std::vector<const Member*> members) {
    std::erase_if(members, [](const Member* m) { return m->failure->source != "corpus"; });
    if (members.empty()) return std::nullopt;
    const auto pixels = [](const Member* m) { return m->row.pixels; };
    return *(*std::ranges::max_element(members, {}, pixels))->failure;
  }

  [[nodiscard]] std::optional<Mistake> mistake_of(const Cause& cause) const {
    // To keep too much never shows, and yet it comes from the same mistakes.
    const bool keeps_too_much = properties()[cause.property] == &outside_culled;
    if ((cause.harm < Harm::visible && !keeps_too_much) || study_.table().passes.empty())
      return std::nullopt;
    Testimony testimony{.passes = study_.some_passes(), .passes_each = Study::passes_a_sample};
    for (const std::size_t place : cause.rows) {
      const FailureRow& row = row_at(place);
      const Failure& failure = *study_.clues()[place].failure;
      testimony.failed += row.mutant ? 0 : 1;
      if ((row.is_harmful() || keeps_too_much) &&
          longest_outline(failure.first.input) <= most_vertices_studied)
        testimony.failures.push_back(&failure);
    }
    return known_mistake(testimony, profile_);
  }

  // Gives a test of whether another failure is the same fault as `start`. It must keep the harm,
  // the sign and the condition, and must not come to meet the condition of another cause.
  [[nodiscard]] std::function<bool(const Failure&)> same_fault_as(const Failure& start,
                                                                  const Cause& cause,
                                                                  double least_pixels) const {
    return [this, &start, &cause, least_pixels,
            before = row_of(start, profile_).facts](const Failure& next) {
      if (next.symptom.harm != start.symptom.harm || sign_of(next) != sign_of(start) ||
          next.symptom.pixels < least_pixels)
        return false;
      const Facts facts = row_of(next, profile_).facts;
      return meets(facts, cause.condition & before) &&
             std::ranges::none_of(causes_, [&](const Cause& other) {
               return &other != &cause && other.harm >= cause.harm &&
                      meets(facts, other.condition) && !meets(before, other.condition);
             });
    };
  }

  [[nodiscard]] Failure shrunk(const Failure& start, const Cause& cause,
                               double least_pixels) const {
    if (clipper_ == nullptr || deadline_.has_passed()) return start;
    return shrink(*clipper_, start, deadline_.share(0.5),
                  same_fault_as(start, cause, least_pixels));
  }

  [[nodiscard]] std::optional<CameraSearch> camera_for(const Failure& smallest,
                                                       const Cause& cause) const {
    std::vector<const Failure*> failures{&smallest};
    for (const std::size_t place : cause.rows) {
      const Failure& failure = *study_.clues()[place].failure;
      const bool is_typical =
          row_at(place).harm == cause.harm && meets(row_at(place).facts, cause.condition);
      if (is_typical && longest_outline(failure.first.input) <= most_vertices_studied)
        failures.push_back(&failure);
    }
    return search_cameras(clipper_, profile_, failures, same_fault_as(smallest, cause, 0),
                          deadline_.share(0.25));
  }

  ClipperUnderTest* clipper_;
  const Profile& profile_;
  const Opening& opening_;
  Deadline deadline_;
  Study study_;
  std::map<FailureIdentity, std::size_t> places_;  // of the run's failures that are in the table
  std::vector<Member> own_;
  std::vector<Member> given_;  // those of the opening that come from a file or a search
  std::vector<Cause> causes_;
  std::vector<std::size_t> cause_at_;  // for each of the table's failures
};

}  // namespace

std::string Condition::sentence() const {
  const auto number = [](std::uint64_t n) { return with_commas(static_cast<double>(n)); };
  if (words.empty())
    return clause() + ": " + number(failures) + " of " + number(failures + such_passes) +
           " cases fail";
  return clause() + ": " + number(failures) + " of " + number(failures + such_passes) +
         " such cases fail, and " + number(other_failures) + " of " +
         number(other_failures + other_passes) + " others";
}

std::string harm_words(const Symptom& symptom, Measure measure) {
  if (symptom.property->incident) return "fatal: the clipper gives no valid answer";
  if (symptom.property == &waste_limit) return "invisible: it costs time, and is over the limit";
  if (symptom.property == &outside_culled)
    return "invisible: it costs only time, for what is up to " +
           with_commas(std::ceil(symptom.pixels)) + " pixels outside";
  if (symptom.harm == Harm::invisible && measure == Measure::count)
    return "invisible: no pixel looks wrong in any case that was tried";
  const std::string pixels = with_commas(std::ceil(symptom.pixels));
  if (symptom.harm == Harm::invisible)
    return symptom.pixels <= 1
               ? "invisible: under 1 pixel off in every case that was tried"
               : "invisible: up to " + pixels +
                     " pixels off, but rounding, the profile or the pixel limit allows that";
  const std::string size = symptom.property == &finite_output ? "NaN or infinity"
                           : pixels == "0"                    ? "a wrong answer"
                                           : "up to " + pixel_words(symptom.pixels, measure);
  return std::string(name_of(symptom.harm)) + ": " + size +
         (symptom.harm == Harm::extreme ? ", but only for extreme input" : " for ordinary input");
}

std::vector<Fault> diagnose(ClipperUnderTest* clipper, const Profile& profile, const Tally& tally,
                            const Opening& opening, Deadline deadline) {
  if (tally.indexed_failures.empty()) return {};
  return Diagnostician(clipper, profile, tally, opening, deadline).faults();
}

}  // namespace clipcheck::detail
