#include "run/examine/follow_ups.hpp"

#include "model/random.hpp"
#include "run/examine/ask.hpp"

namespace clipcheck::detail {
namespace {

// An answer fails if it breaks a property, or else if another clipper's answer disagrees with it.
std::optional<Failure> own_failure(ClipperUnderTest& clipper, const Exchange& first,
                                   const Property* broken) {
  if (broken != nullptr) return Failure{broken, first};
  for (Answer& other : clipper.peer_answers(first.input)) {
    if (is_allowed(cross_check, clipper.profile()) ||
        agree(first.input, first.answer, other, clipper.profile()))
      continue;
    return Failure{&cross_check, first, Exchange{first.input, std::move(other)}};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Case> FollowUp::second_case(const Exchange& first, const Profile& profile) const {
  if (!applies(*property, profile) || is_allowed(*property, profile)) return std::nullopt;
  std::optional<Case> next = property->follow_up(first, variant);
  if (next && admit_moved(*next, profile) != Admission::admitted) next.reset();
  return next;
}

std::optional<Failure> FollowUp::failure_of_relation(const Exchange& first, const Exchange& second,
                                                     const Profile& profile) const {
  const bool skipped = !property->same_case && (first.answer.skipped || second.answer.skipped);
  if (property->relation == nullptr || skipped || is_allowed(*property, profile))
    return std::nullopt;
  const Holds holds = property->relation(first, second, profile);
  if (holds == Holds::yes) return std::nullopt;
  return Failure{property, first, second, variant, nullptr, holds == Holds::with_warning};
}

std::optional<Failure> FollowUp::failure_of(const Exchange& first, Exchange second,
                                            const Profile& profile) const {
  if (second.answer.incident) {
    const Property& broken = detail::property(second.answer.incident->kind);
    if (is_allowed(broken, profile)) return std::nullopt;
    return Failure{&broken, std::move(second)};
  }
  const Property* cause =
      property->same_case ? nullptr : first_broken(second.input, second.answer, profile);
  if (cause == nullptr) return failure_of_relation(first, second, profile);
  return Failure{property, first, std::move(second), variant, cause};
}

FollowUps::FollowUps(ClipperUnderTest& clipper, ExaminedBlock& examined)
    : clipper_(clipper), examined_(examined) {
  std::ranges::copy_if(properties(), std::back_inserter(properties_), &Property::follow_up);
  second_cases_.reserve(examined.block.cases.size());
  made_from_.reserve(examined.block.cases.size());
}

void FollowUps::prepare(std::size_t i) {
  const ExaminedCase& first = examined_.cases[i];
  const Block::Kind kind = examined_.block.kind;
  if (kind == Block::Kind::answered || examined_.family_kind_of(first) != Family::Kind::hard)
    return;
  const std::uint64_t index = examined_.index_of(first);
  if (index >= thorough_cases && kind != Block::Kind::saved) {
    Random random(0, index);
    const Property* property = properties_[random.below(properties_.size())];
    return prepare(i, {property, random.below(property->variants)});
  }
  for (const Property* property : properties_) {
    for (std::size_t variant = 0; variant < property->variants; ++variant)
      prepare(i, {property, variant});
  }
}

void FollowUps::prepare(std::size_t i, FollowUp follow_up) {
  std::optional<Case> next = follow_up.second_case(examined_.cases[i].exchange, examined_.profile);
  if (!next) return;
  clipper_.foresee(second_cases_.emplace_back(std::move(*next)));
  made_from_.emplace_back(i, follow_up);
}

void FollowUps::ask_and_judge(Asker& asker) {
  std::vector<Answer> answers = asker.ask(second_cases_);
  for (std::size_t j = 0; j < answers.size(); ++j) {
    const auto& [i, follow_up] = made_from_[j];
    ExaminedCase& first = examined_.cases[i];
    first.lacks_follow_up |= answers[j].skipped;
    if (std::optional<Failure> failure = follow_up.failure_of(
            first.exchange, {std::move(second_cases_[j]), std::move(answers[j])},
            examined_.profile_for(first)))
      asker.add_confirmed(first, std::move(*failure));
  }
}

void add_own_failures(ClipperUnderTest& clipper, ExaminedCase& judged) {
  if (std::optional<Failure> failure = own_failure(clipper, judged.exchange, judged.outcome.broken))
    judged.failures.push_back(std::move(*failure));
  if (const Property* noted = judged.outcome.noted)
    judged.failures.push_back({.property = noted, .first = judged.exchange, .warning = true});
}

std::optional<Failure> reproduce(ClipperUnderTest& clipper, const Failure& model,
                                 const Case& input) {
  const Profile& profile = clipper.profile();
  const Exchange first{input, clipper.clip_one(input)};
  std::optional<Failure> failure =
      own_failure(clipper, first, first_broken(input, first.answer, profile));
  if (!failure && model.property->follow_up != nullptr) {
    const FollowUp follow_up{model.property, model.variant};
    if (const std::optional<Case> next = follow_up.second_case(first, profile))
      failure = follow_up.failure_of(first, {*next, clipper.clip_one(*next)}, profile);
  }
  if (!failure || failure->warning != model.warning) return std::nullopt;
  // Assessing may move a failure to the property that does the harm. Either of the two will do.
  const bool as_model = failure->property == model.property;
  failure = assessed(std::move(*failure), profile);
  return as_model || failure->property == model.property ? failure : std::nullopt;
}

}  // namespace clipcheck::detail
