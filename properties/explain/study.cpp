#include "explain/study.hpp"

#include <set>

#include "explain/corners.hpp"
#include "generate/families.hpp"
#include "generate/mutate.hpp"
#include "model/admission.hpp"
#include "model/precision.hpp"
#include "run/plan.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::uint64_t least_surveyed = 1500;
constexpr std::size_t walks = 32;
constexpr std::uint64_t steps_a_walk = 32;
constexpr int most_explorations = 12;

// With this many failures of a harmful fault, mutating them adds nothing.
constexpr std::size_t enough_clues = 1000;

// Only the clipper's own time counts, so that a busy machine does not change the findings.
constexpr Seconds most_waiting(7.5);

// Each crash costs a new process, and a hang or a memory hog far more.
constexpr int most_incidents = 32;

// Gives a case the attributes and state of another. Mutations change only positions, so without
// this, all the mutants of one failure would share its attributes, which would then look like the
// cause.
void borrow_all_but_positions(Case& input, const Case& donor) {
  if (!Shape(input).is_simplex() || !Shape(donor).is_simplex() || donor.roles != input.roles ||
      donor.scalar != input.scalar ||
      dimensions(donor.volume.convention) != dimensions(input.volume.convention) ||
      donor.vertices[0].attributes.size() != input.vertices[0].attributes.size())
    return;
  for (std::size_t i = 0; i < input.vertices.size(); ++i)
    input.vertices[i].attributes = donor.vertices[i % donor.vertices.size()].attributes;
  input.volume.depth_clamp = donor.volume.depth_clamp;
  input.provoking = donor.provoking;
  input.raster.viewport = donor.raster.viewport;
}

std::size_t place_of_property(const Property* property) {
  return static_cast<std::size_t>(std::ranges::find(properties(), property) - properties().begin());
}

Spoils what_it_spoils(const Property& broken) {
  if (broken.incident) return Spoils::call;
  if (&broken == &finite_output) return Spoils::numbers;
  if (broken.aspect == Aspect::values) return Spoils::values;
  const bool outline =
      broken.aspect != Aspect::none || &broken == &inside_unchanged || &broken == &no_cracks;
  return outline ? Spoils::outline : Spoils::other;
}

// A mutant of a case. Now and then it takes another case's attributes, or moves to a corner of the
// ordinary range.
Case next_on_walk(const Case& input, std::uint64_t turn, const Schedule& schedule,
                  const Profile& profile, Random& random) {
  if (random.one_in(8) && !Shape(input).is_solid()) return toward_a_corner(input, profile, random);
  Case next = mutate(input, input, profile, random);
  if (!random.one_in(8)) return next;
  Case mixed = next;
  borrow_all_but_positions(mixed, generate(schedule.at(turn), profile, 0, turn));
  return admit(mixed, profile) == Admission::admitted ? mixed : next;
}

}  // namespace

Sign sign_of(const Failure& failure) {
  const Property& broken = *failure.property;
  const Symptom& symptom = failure.symptom;
  const Property* first = broken.aspect == Aspect::none
                              ? &broken
                              : *std::ranges::find(properties(), broken.aspect, &Property::aspect);
  return {place_of_property(first), what_it_spoils(broken),
          symptom.drawn ? static_cast<int>(*symptom.drawn) : -1, symptom.role, symptom.not_finite};
}

FailureRow row_of(const Failure& failure, const Profile& profile) {
  Facts facts = facts_of(failure.first.input, profile);
  // Either of two images may be to blame for their seam.
  if (failure.second && failure.symptom.drawn) facts |= facts_of(failure.second->input, profile);
  return {facts, sign_of(failure), place_of_property(failure.property), failure.symptom.harm,
          failure.symptom.pixels};
}

void Study::add(const IndexedFailure& failure, Clue::From from) {
  clues_.push_back({&failure, from});
  table_.failures.push_back(row_of(failure, profile_));
  table_.failures.back().mutant = from == Clue::From::mutation;
}

std::size_t Study::note(Failure failure, Clue::From from) {
  const Property* property = failure.property;
  add(found_.emplace_back(IndexedFailure{std::move(failure), property, 0, "search", "search"}),
      from);
  return clues_.size() - 1;
}

void Study::note_pass(const Case& input, Clue::From from) {
  table_.passes.push_back(facts_of(input, profile_));
  // Families come round in turn, so to take every eighth case would leave some of them out.
  if (from != Clue::From::mutation && Random(0, table_.passes.size()).one_in(passes_a_sample) &&
      longest_outline(input) <= most_vertices_studied)
    some_passes_.push_back(input);
}

void Study::survey(const Tally& tally, std::uint64_t seed, std::uint64_t cases) {
  std::set<std::uint64_t> no_pass(tally.unsure.begin(), tally.unsure.end());
  for (const IndexedFailure& failure : tally.indexed_failures) {
    if (failure.index >= cases || failure.source == "saved") continue;
    add(failure, Clue::From::run);
    no_pass.insert(failure.index);
  }
  if (clipper_ == nullptr) return;
  const Schedule schedule(profile_);
  std::vector<Case> fresh;
  for (std::uint64_t index = 0; index < std::max(cases, least_surveyed); ++index) {
    if (index < cases && no_pass.contains(index)) continue;
    Case input = generate(schedule.at(index), profile_, seed, index);
    if (index < cases) {
      note_pass(input, Clue::From::run);
    } else if (longest_outline(input) <= most_vertices_studied) {
      fresh.push_back(std::move(input));
    }
  }
  for (std::optional<Failure>& failure : ask(fresh, Clue::From::fresh_case)) {
    if (failure) note(std::move(*failure), Clue::From::fresh_case);
  }
}

std::vector<std::optional<Failure>> Study::ask(std::span<const Case> cases, Clue::From from) {
  std::vector<std::optional<Failure>> failures;
  const Profile profile = outside_stated_scene(profile_);
  while (failures.size() < cases.size() && clipper_ != nullptr && incidents_ < most_incidents &&
         waited_ < most_waiting && !deadline_.has_passed()) {
    // Batches grow while they are quick, so that a slow clipper does not overrun the time.
    const auto asked = std::chrono::steady_clock::now();
    const std::span<const Case> batch =
        cases.subspan(failures.size(), std::min(batch_, cases.size() - failures.size()));
    std::vector<Answer> answers;
    try {
      answers = clipper_->clip(batch);
    } catch (const OutOfTime&) {
      break;
    }
    const Seconds took = std::chrono::steady_clock::now() - asked;
    waited_ += took;
    batch_ = std::clamp<std::size_t>(took > Seconds(0.1) ? batch_ / 2 : 2 * batch_, 1, 256);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (const std::optional<Incident>& incident = answers[i].incident)
        incidents_ += is_costly(incident->kind) ? most_incidents : 1;
      const Outcome outcome = judge(batch[i], answers[i], profile, HUGE_VAL);
      const Property* broken = outcome.broken;
      if (broken == nullptr && !outcome.doubt) note_pass(batch[i], from);
      failures.push_back(
          broken == nullptr
              ? std::nullopt
              : std::optional(assessed({broken, {batch[i], std::move(answers[i])}}, profile)));
    }
  }
  return failures;
}

std::vector<Cause> Study::explored_causes() {
  for (;;) {
    std::vector<Cause> causes = causes_in(table_);
    bool grown = false;
    for (const Cause& cause : causes) {
      const std::vector<std::size_t> starts = starts_for(cause);
      if (!starts.empty() && explorations_++ < most_explorations) grown |= explore(starts);
    }
    if (!grown) return causes;
  }
}

// The rows to start walks from. There are none if most of the cause has been explored already, or
// if it is harmful and has enough failures.
std::vector<std::size_t> Study::starts_for(const Cause& cause) {
  std::vector<std::size_t> starts = cause.rows;
  const bool harmful = cause.harm >= Harm::visible;
  std::erase_if(starts, [&](std::size_t row) {
    return table_.failures[row].mutant || table_.failures[row].is_harmful() != harmful;
  });
  const std::size_t all = starts.size();
  std::erase_if(starts, [&](std::size_t row) { return clues_[row].explored; });
  if (2 * starts.size() <= all || (harmful && all >= enough_clues)) return {};
  for (const std::size_t row : starts) clues_[row].explored = true;
  std::erase_if(starts, [&](std::size_t row) {
    const Failure& failure = *clues_[row].failure;
    return longest_outline(failure.first.input) > most_vertices_studied ||
           !is_finite(failure.first.input) || failure.second;
  });
  return starts;
}

// Mutates failing cases again and again, while they fail in the same way. Half of the walks only go
// toward more harm. The others wander, and so shed what has nothing to do with the fault. Returns
// whether the table has grown.
bool Study::explore(std::vector<std::size_t> starts) {
  const std::vector<FailureRow>& rows = table_.failures;
  const std::size_t known = rows.size() + table_.passes.size();
  const auto height = [&](std::size_t row) {
    return std::tuple(rows[row].harm, rows[row].facts[ordinary_fact], rows[row].pixels);
  };
  // The wanderers start from all over, and the climbers from the worst.
  std::vector<std::size_t> at;
  at.reserve(walks);
  for (std::size_t i = 0; i < walks / 2; ++i) at.push_back(starts[i * starts.size() * 2 / walks]);
  std::ranges::stable_sort(starts, std::greater(), height);
  for (std::size_t i = 0; i < walks / 2; ++i) at.push_back(starts[i % starts.size()]);

  const Harm worst_known = std::ranges::max_element(rows, {}, &FailureRow::harm)->harm;
  const Harm least = rows[starts.back()].is_harmful() ? Harm::visible : Harm::invisible;
  const auto input_at = [&](std::size_t walk) -> const Case& {
    return clues_[at[walk]].failure->first.input;
  };
  Random random(0, rows.size());
  const Schedule schedule(profile_);
  for (std::uint64_t step = 0; step < steps_a_walk; ++step) {
    std::vector<Case> cases;
    cases.reserve(walks);
    for (std::size_t i = 0; i < walks; ++i)
      cases.push_back(next_on_walk(input_at(i), step * walks + i, schedule, profile_, random));
    std::vector<std::optional<Failure>> failures = ask(cases, Clue::From::mutation);
    if (failures.empty()) break;
    for (std::size_t i = 0; i < failures.size(); ++i) {
      if (!failures[i] || cases[i] == input_at(i)) continue;
      const bool alike = sign_of(*failures[i]) == rows[at[i]].sign;
      if (!alike && failures[i]->symptom.harm <= std::max(worst_known, Harm::extreme)) continue;
      const std::size_t next = note(std::move(*failures[i]), Clue::From::mutation);
      if (alike && (i < walks / 2 ? rows[next].harm >= least : height(next) >= height(at[i])))
        at[i] = next;
    }
  }
  return rows.size() + table_.passes.size() > known;
}

}  // namespace clipcheck::detail
