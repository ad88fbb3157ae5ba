#include "clipcheck/properties/detail/examine.hpp"

#include <algorithm>
#include <functional>

#include "clipcheck/properties/detail/admission.hpp"
#include "clipcheck/properties/detail/families.hpp"
#include "clipcheck/properties/detail/random.hpp"
#include "follow_ups.hpp"

namespace clipcheck::detail {
namespace {

struct Question {
  const Property* property;
  std::size_t variant;
};

// The follow-ups for the case at this place in a run.
std::vector<Question> questions_for(std::uint64_t index) {
  const auto first = std::ranges::find_if(properties(), &Property::follow_up);
  const std::span<const Property> all(
      first, std::find_if_not(first, properties().end(), std::mem_fn(&Property::follow_up)));
  if (index >= thorough_cases) {
    Random random(0, index);
    const Property& property = all[random.below(all.size())];
    return {{&property, random.below(property.variants)}};
  }
  std::vector<Question> questions;
  for (const Property& property : all) {
    for (std::size_t i = 0; i < property.variants; ++i) questions.push_back({&property, i});
  }
  return questions;
}

std::optional<Case> second_case(const Question& question, const Case& input, const Answer& answer,
                                const Profile& profile) {
  std::optional<Case> next = question.property->follow_up(input, answer, profile, question.variant);
  if (next && admit(*next, profile) != Admission::admitted) next.reset();
  return next;
}

std::optional<Finding> first_finding(Subject& subject, const Case& input, const Answer& answer,
                                     const Verdict& verdict) {
  if (verdict.broken != nullptr) return Finding{verdict.broken, {input, answer}};
  for (Answer& other : subject.peer_answers(input)) {
    if (agree(input, answer, other, subject.profile())) continue;
    return Finding{&property("cross-check"), {input, answer}, Exchange{input, std::move(other)}};
  }
  return std::nullopt;
}

std::optional<Finding> second_finding(const Question& question, const Case& input,
                                      const Answer& answer, Exchange second,
                                      const Profile& profile) {
  if (second.answer.incident)
    return Finding{&property(second.answer.incident->kind), std::move(second)};
  const Property& asked = *question.property;
  const Property* cause =
      asked.follow_up == repeated ? nullptr : judge(second.input, second.answer, profile).broken;
  if (cause == nullptr &&
      (asked.relation == nullptr || asked.relation({input, answer}, second, profile))) {
    return std::nullopt;
  }
  return Finding{&asked, {input, answer}, std::move(second), question.variant, cause};
}

// The two rounds of one block: every case, and then the follow-ups of those that passed.
class Examination {
 public:
  Examination(Subject& subject, Block block) : subject_(subject), block_(std::move(block)) {}

  Tally run() && {
    admit_cases();
    answers_ = subject_.clip(cases_);
    for (std::size_t i = 0; i < answers_.size(); ++i) judge_first(i);
    if (!tally_.stopped) judge_seconds();
    for (const Result result : results_) {
      tally_.failed += result == Result::failed ? 1 : 0;
      tally_.inconclusive += result == Result::inconclusive ? 1 : 0;
    }
    tally_.inconclusive += tally_.out_of_range;
    tally_.cases = results_.size() + tally_.out_of_range;
    return std::move(tally_);
  }

 private:
  enum class Result { passed, inconclusive, failed };

  void admit_cases() {
    for (std::size_t i = 0; i < block_.cases.size(); ++i) {
      const Admission admission =
          block_.generated ? Admission::admitted : admit(block_.cases[i], subject_.profile());
      tally_.skipped += admission == Admission::not_taken ? 1 : 0;
      tally_.out_of_range += admission == Admission::out_of_range ? 1 : 0;
      if (admission != Admission::admitted) continue;
      cases_.push_back(std::move(block_.cases[i]));
      places_.push_back(i);
    }
  }

  void judge_first(std::size_t i) {
    const Verdict verdict = judge(cases_[i], answers_[i], subject_.profile(), tally_.errors.units);
    note_error(i, verdict);
    tally_.coverage.add(cases_[i], verdict.outline);
    if (block_.generated) count(tally_.coverage.families, block_.origins[places_[i]]);
    results_.push_back(verdict.conclusive ? Result::passed : Result::inconclusive);
    if (record(i, first_finding(subject_, cases_[i], answers_[i], verdict))) return;
    for (const Question& question : questions_for(block_.first_index + places_[i])) {
      std::optional<Case> next = second_case(question, cases_[i], answers_[i], subject_.profile());
      if (!next) continue;
      second_cases_.push_back(std::move(*next));
      questions_.emplace_back(i, question);
    }
  }

  void note_error(std::size_t i, const Verdict& verdict) {
    Errors& errors = tally_.errors;
    errors.units = verdict.units;
    if (!verdict.pixels) return;
    const double pixels = *verdict.pixels;
    constexpr std::array limits{0.0, 1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0, 100.0};
    ++errors.pixel_counts.at(
        static_cast<std::size_t>(std::ranges::lower_bound(limits, pixels) - limits.begin()));
    const std::string& origin = block_.origins[places_[i]];
    if (block_.generated)
      errors.pixels_by_family[origin] = std::max(errors.pixels_by_family[origin], pixels);
    if (pixels > (errors.farthest ? errors.farthest->pixels : 0)) {
      errors.farthest = {pixels, block_.first_index + places_[i], origin, {cases_[i], answers_[i]}};
    }
  }

  void judge_seconds() {
    std::vector<Answer> answers = subject_.clip(second_cases_);
    for (std::size_t j = 0; j < answers.size(); ++j) {
      const auto& [i, question] = questions_[j];
      record(i, second_finding(question, cases_[i], answers_[i],
                               {std::move(second_cases_[j]), std::move(answers[j])},
                               subject_.profile()));
    }
  }

  bool record(std::size_t i, std::optional<Finding> finding) {
    if (!finding) return false;
    results_[i] = Result::failed;
    tally_.stopped |= finding->first.answer.incident.has_value();
    tally_.add(
        Failure{std::move(*finding), block_.first_index + places_[i], block_.origins[places_[i]]});
    return true;
  }

  Subject& subject_;
  Block block_;
  Tally tally_;
  std::vector<Case> cases_;          // the admitted ones
  std::vector<std::size_t> places_;  // where each is in the block
  std::vector<Answer> answers_;
  std::vector<Result> results_;
  std::vector<Case> second_cases_;
  std::vector<std::pair<std::size_t, Question>> questions_;
};

}  // namespace

Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size) {
  const std::vector<const Family*> chosen = families_for(profile.demands);
  Block block{first_index};
  block.cases.reserve(size);
  block.origins.reserve(size);
  for (std::uint64_t index = first_index; index < first_index + size; ++index) {
    const Family& family = *chosen[index % chosen.size()];
    block.cases.push_back(generate(family, profile, seed, index));
    block.origins.emplace_back(family.name);
  }
  return block;
}

Tally examine(Subject& subject, Block block) {
  return Examination(subject, std::move(block)).run();
}

std::optional<Finding> reproduce(Subject& subject, const Finding& model, const Case& input) {
  const Profile& profile = subject.profile();
  const Answer answer = subject.clip_one(input);
  std::optional<Finding> finding =
      first_finding(subject, input, answer, judge(input, answer, profile));
  if (!finding && model.property->follow_up != nullptr) {
    const Question question{model.property, model.variant};
    if (const std::optional<Case> next = second_case(question, input, answer, profile)) {
      finding = second_finding(question, input, answer, {*next, subject.clip_one(*next)}, profile);
    }
  }
  if (finding && finding->property != model.property) finding.reset();
  return finding;
}

}  // namespace clipcheck::detail
