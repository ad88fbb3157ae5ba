#include "diagnosis/study.hpp"

#include <set>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/families.hpp"
#include "clipcheck/properties/detail/search.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::uint64_t least_surveyed = 1500;
constexpr std::size_t walks = 32;
constexpr int steps_a_walk = 32;

// Only the clipper's own time counts, so that a busy machine does not change the findings.
constexpr Seconds most_waiting(7.5);

// Each crash costs a new process, and a hang or a memory hog far more.
constexpr int most_incidents = 32;

// Mutations leave attributes and state alone, so those of one failure would look like its cause.
void borrow_all_but_positions(Case& input, const Case& donor) {
  if (input.vertices.size() > 3 || donor.vertices.size() > 3 || donor.roles != input.roles ||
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

}  // namespace

Kind kind_of(const Finding& finding) {
  const Aspect aspect = finding.property->aspect;
  return {aspect == Aspect::none ? finding.property
                                 : *std::ranges::find(properties(), aspect, &Property::aspect),
          finding.symptom.drawn, finding.symptom.role, finding.symptom.not_finite};
}

Facts facts_of(const Finding& finding, const Profile& profile) {
  // Either of two images may be to blame for their seam.
  const bool seam = finding.second && finding.symptom.drawn;
  return facts_of(finding.first.input, profile) |
         (seam ? facts_of(finding.second->input, profile) : Facts());
}

void Study::add(const Sighting& sighting, Clue::From from) {
  clues.push_back({&sighting, facts_of(sighting.finding, profile_), from});
}

const Clue& Study::note(Finding finding, Clue::From from) {
  const Property* property = finding.property;
  add(found_.emplace_back(Sighting{std::move(finding), property, 0, "search", "search"}), from);
  return clues.back();
}

void Study::survey(const Tally& tally, std::uint64_t seed, std::uint64_t cases) {
  std::set<std::uint64_t> no_pass(tally.unsure.begin(), tally.unsure.end());
  for (const Sighting& sighting : tally.sightings) {
    if (sighting.index >= cases || sighting.source == "saved") continue;
    add(sighting, Clue::From::run);
    no_pass.insert(sighting.index);
  }
  if (subject_ == nullptr) return;
  const Schedule schedule(profile_);
  std::vector<Case> fresh;
  for (std::uint64_t index = 0; index < std::max(cases, least_surveyed); ++index) {
    if (no_pass.contains(index)) continue;
    Case input = generate(schedule.at(index), profile_, seed, index);
    if (input.vertices.size() > most_vertices_studied) continue;
    index < cases ? passes.push_back(facts_of(input, profile_)) : fresh.push_back(std::move(input));
  }
  for (std::optional<Finding>& finding : ask(fresh)) {
    if (finding) note(std::move(*finding), Clue::From::fresh_case);
  }
}

std::vector<std::optional<Finding>> Study::ask(std::span<const Case> cases) {
  std::vector<std::optional<Finding>> findings;
  // With a stated scene, the pixel limit is for that alone.
  Profile profile = profile_;
  if (profile.demands.scene) profile.demands.pixel_limit.reset();
  while (findings.size() < cases.size() && subject_ != nullptr && incidents_ < most_incidents &&
         waited_ < most_waiting && !deadline_.has_passed()) {
    // Batches grow while they are quick, so that a slow clipper does not overrun the time.
    const auto asked = std::chrono::steady_clock::now();
    const std::span<const Case> batch =
        cases.subspan(findings.size(), std::min(batch_, cases.size() - findings.size()));
    std::vector<Answer> answers;
    try {
      answers = subject_->clip(batch);
    } catch (const OutOfTime&) {
      break;
    }
    const Seconds took = std::chrono::steady_clock::now() - asked;
    waited_ += took;
    batch_ = std::clamp<std::size_t>(took > Seconds(0.1) ? batch_ / 2 : 2 * batch_, 1, 256);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (const std::optional<Incident>& incident = answers[i].incident)
        incidents_ += is_costly(incident->kind) ? most_incidents : 1;
      const Verdict verdict = judge(batch[i], answers[i], profile, HUGE_VAL);
      const Property* broken = verdict.broken;
      if (broken == nullptr && !verdict.doubt) passes.push_back(facts_of(batch[i], profile_));
      findings.push_back(
          broken == nullptr
              ? std::nullopt
              : std::optional(assessed({broken, {batch[i], std::move(answers[i])}}, profile)));
    }
  }
  return findings;
}

bool Study::explore(const std::vector<const Clue*>& starts) {
  std::vector<const Clue*> usable;
  std::ranges::copy_if(starts, std::back_inserter(usable), [](const Clue* clue) {
    const Case& input = clue->finding().first.input;
    return input.vertices.size() <= most_vertices_studied && is_finite(input) &&
           !clue->finding().second;
  });
  if (usable.empty()) return false;
  const std::size_t known = clues.size();
  // The climbers start from the worst, and the wanderers from all over.
  std::vector<const Clue*> at;
  at.reserve(walks);
  for (std::size_t i = 0; i < walks / 2; ++i) at.push_back(usable[i * usable.size() * 2 / walks]);
  const auto height = [](const Clue* clue) {
    return std::tuple(clue->harm(), clue->facts[ordinary_fact], clue->size());
  };
  std::ranges::stable_sort(usable, std::greater(), height);
  for (std::size_t i = 0; i < walks / 2; ++i) at.push_back(usable[i % usable.size()]);

  const Harm worst_known = std::ranges::max_element(clues, {}, &Clue::harm)->harm();
  const Harm least = usable.back()->harm() >= Harm::visible ? Harm::visible : Harm::invisible;
  Random random(0, clues.size());
  const Schedule schedule(profile_);
  for (int step = 0; step < steps_a_walk; ++step) {
    std::vector<Case> cases;
    cases.reserve(walks);
    for (const Clue* clue : at)
      cases.push_back(
          mutate(clue->finding().first.input, clue->finding().first.input, profile_, random));
    for (std::size_t i = step % 8; i < walks; i += 8) {
      const std::uint64_t index = step * walks + i;
      Case mixed = cases[i];
      borrow_all_but_positions(mixed, generate(schedule.at(index), profile_, 0, index));
      if (admit(mixed, profile_) == Admission::admitted) cases[i] = std::move(mixed);
    }
    std::vector<std::optional<Finding>> findings = ask(cases);
    for (std::size_t i = 0; i < findings.size(); ++i) {
      if (!findings[i] || cases[i] == at[i]->finding().first.input) continue;
      const bool alike = kind_of(*findings[i]) == kind_of(at[i]->finding());
      if (!alike && findings[i]->symptom.harm <= std::max(worst_known, Harm::extreme)) continue;
      const Clue& next = note(std::move(*findings[i]), Clue::From::mutation);
      if (alike && (i < walks / 2 ? next.harm() >= least : height(&next) >= height(at[i])))
        at[i] = &next;
    }
  }
  return clues.size() > known;
}

}  // namespace clipcheck::detail
