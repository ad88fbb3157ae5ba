#include "run/examine.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "generate/families.hpp"
#include "model/admission.hpp"
#include "model/complexity.hpp"
#include "model/ordinary_input.hpp"
#include "model/random.hpp"

namespace clipcheck::detail {
namespace {

constexpr int most_confirmed = 8;  // in a block

struct Question {
  const Property* property;
  std::size_t variant;
};

// The follow-ups for the case at this place in a run.
boost::container::small_vector<Question, 1> questions_for(std::span<const Property* const> all,
                                                          std::uint64_t index) {
  if (index >= thorough_cases) {
    Random random(0, index);
    const Property& property = *all[random.below(all.size())];
    return {{&property, random.below(property.variants)}};
  }
  boost::container::small_vector<Question, 1> questions;
  for (const Property* property : all) {
    for (std::size_t i = 0; i < property->variants; ++i) questions.push_back({property, i});
  }
  return questions;
}

std::vector<const Property*> with_follow_ups() {
  std::vector<const Property*> all;
  std::ranges::copy_if(properties(), std::back_inserter(all), &Property::follow_up);
  return all;
}

std::optional<Case> second_case(const Question& question, const Exchange& first,
                                const Profile& profile) {
  if (!applies(*question.property, profile) || is_allowed(*question.property, profile))
    return std::nullopt;
  std::optional<Case> next = question.property->follow_up(first, question.variant);
  if (next && admit(*next, profile) != Admission::admitted) next.reset();
  return next;
}

std::optional<Failure> first_finding(ClipperUnderTest& clipper, const Exchange& first,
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

std::optional<Failure> by_relation(const Question& question, const Exchange& first,
                                   const Exchange& second, const Profile& profile) {
  const Property& asked = *question.property;
  const bool skipped = !asked.same_case && (first.answer.skipped || second.answer.skipped);
  const Holds holds = asked.relation == nullptr || skipped || is_allowed(asked, profile)
                          ? Holds::yes
                          : asked.relation(first, second, profile);
  if (holds == Holds::yes) return std::nullopt;
  return Failure{&asked, first, second, question.variant, nullptr, holds == Holds::with_warning};
}

std::optional<Failure> second_finding(const Question& question, const Exchange& first,
                                      Exchange second, const Profile& profile) {
  if (second.answer.incident) {
    const Property& broken = property(second.answer.incident->kind);
    return is_allowed(broken, profile) ? std::nullopt
                                       : std::optional(Failure{&broken, std::move(second)});
  }
  const Property* cause =
      question.property->same_case ? nullptr : first_broken(second.input, second.answer, profile);
  if (cause == nullptr) return by_relation(question, first, second, profile);
  return Failure{question.property, first, std::move(second), question.variant, cause};
}

// The origin of a corpus's case is "id " and its id, in quotes if that is a string.
std::string id_in(std::string_view origin) {
  if (origin.starts_with("id ")) origin.remove_prefix(3);
  const bool quoted = origin.size() > 1 && origin.front() == '"' && origin.back() == '"';
  return std::string(quoted ? origin.substr(1, origin.size() - 2) : origin);
}

std::uint64_t trouble_of(const Answer& answer) {
  return !answer.incident ? 0 : answer.incident->kind == Incident::Kind::hang ? 50 : 1;
}

// One block: every case is asked, then the follow-ups of those that passed, and then all are
// counted in order. So the tally up to an incident does not depend on where the block began.
class Examination {
 public:
  Examination(ClipperUnderTest& clipper, Block block, std::uint64_t patience,
              std::optional<Deadline> deadline, Tally& earlier)
      : clipper_(clipper),
        profile_(clipper.profile()),
        block_(std::move(block)),
        patience_(patience),
        deadline_(deadline),
        earlier_(earlier) {
    if (profile_.demands.scene) unlimited_.emplace(profile_).demands.pixel_limit.reset();
  }

  Tally run(std::vector<Outcome>* outcomes) && {
    ask_first();
    // A case cannot be asked alone once follow-ups are on their way.
    for (std::size_t i = 0; i < entries_.size() && profile_.batched; ++i) give_verdict(entries_[i]);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      if (!profile_.batched) give_verdict(entries_[i]);
      follow_up(i);
      if (is_too_long_to_finish(i)) {
        entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(i) + 1, entries_.end());
        tally_.out_of_time = true;
      }
    }
    if (block_.kind != Block::Kind::generated) compare_neighbours();
    judge_seconds();
    for (const auto& [i, crack] : cracks_)
      note(i, confirmed(i, {&no_cracks, 0}, crack, crack.first.input, entries_[i].exchange.input));
    auto finding = findings_.begin();
    for (std::size_t i = 0; i < entries_.size() && !tally_.stopped; ++i) {
      for (; finding != findings_.end() && finding->first == i && !tally_.stopped; ++finding)
        count_failure(entries_[i], finding->second);
      count_case(entries_[i]);
      if (outcomes != nullptr) outcomes->push_back(entries_[i].outcome);
    }
    for (const auto& [place, admission] : refused_) {
      if (tally_.stopped && place > last_place_) break;
      tally_.refuse(admission);
    }
    for (const NamedSource& source : sources_) {
      if (source.tally.cases > 0) tally_.sources.emplace(source.name, source.tally);
    }
    tally_.stopped |= stuck_;
    tally_.log.lacks_follow_ups = block_.kind == Block::Kind::answered;
    return std::move(tally_);
  }

 private:
  struct Entry {
    Entry(std::size_t where, Case&& input, Answer&& answer)
        : place(where), exchange{std::move(input), std::move(answer)} {}

    std::size_t place;  // in the block
    Exchange exchange;
    Outcome outcome{};
    std::size_t source = 0;
    bool failed = false;
    bool lacks_follow_up = false;  // it was skipped, or the other triangle of its seam is wrong
    Harm harm = Harm::invisible;   // of its own answer
  };

  struct NamedSource {
    std::string_view name;
    Source tally{};
  };

  // Judging can take long only for a polygon with many vertices, so only then is the clock read.
  [[nodiscard]] bool is_too_long_to_finish(std::size_t done) const {
    constexpr std::size_t many_vertices = 100;
    return deadline_ && done + 1 < entries_.size() &&
           entries_[done].exchange.input.vertices.size() > many_vertices && deadline_->has_passed();
  }

  // The clipper stops at an incident, and is asked for the rest while there is patience.
  std::vector<Answer> ask(std::span<const Case> cases) {
    std::vector<Answer> answers;
    try {
      answers = clipper_.clip(cases);
      for (std::uint64_t trouble = 0;
           answers.size() < cases.size() && (trouble += trouble_of(answers.back())) <= patience_;)
        std::ranges::move(clipper_.clip(cases.subspan(answers.size())),
                          std::back_inserter(answers));
    } catch (OutOfTime& late) {
      std::ranges::move(late.answers, std::back_inserter(answers));
      tally_.out_of_time = true;
      stuck_ |= late.stuck;
    }
    return answers;
  }

  void ask_first() {
    const bool admitted =
        block_.kind == Block::Kind::generated || block_.kind == Block::Kind::answered;
    std::vector<std::size_t> places;
    places.reserve(block_.cases.size());
    for (std::size_t i = 0; i < block_.cases.size(); ++i) {
      const Admission admission = admitted ? Admission::admitted : admit(block_.cases[i], profile_);
      if (admission != Admission::admitted) {
        refused_.emplace_back(i, admission);
        continue;
      }
      if (places.size() != i) block_.cases[places.size()] = std::move(block_.cases[i]);
      places.push_back(i);
    }
    if (block_.kind != Block::Kind::answered)
      block_.answers = ask(std::span(block_.cases).first(places.size()));
    entries_.reserve(block_.answers.size());
    for (std::size_t i = 0; i < block_.answers.size(); ++i)
      entries_.emplace_back(places[i], std::move(block_.cases[i]), std::move(block_.answers[i]));
    second_cases_.reserve(entries_.size());
    questions_.reserve(entries_.size());
  }

  [[nodiscard]] std::uint64_t index_of(const Entry& entry) const {
    return block_.first_index + entry.place;
  }

  [[nodiscard]] bool is_from_corpus() const {
    return block_.kind == Block::Kind::corpus || block_.kind == Block::Kind::answered;
  }

  [[nodiscard]] std::string_view source_of(const Entry& entry) const {
    if (block_.kind == Block::Kind::generated) return block_.origins[entry.place];
    return block_.kind == Block::Kind::saved ? "saved" : "corpus";
  }

  // A block's families come round in turn, so the one that followed last time is tried first.
  std::size_t source_place(std::string_view name) {
    for (std::size_t tried = 0; tried < sources_.size(); ++tried) {
      last_source_ = last_source_ + 1 < sources_.size() ? last_source_ + 1 : 0;
      if (sources_[last_source_].name == name) return last_source_;
    }
    sources_.push_back({name});
    return last_source_ = sources_.size() - 1;
  }

  void note(std::size_t i, std::optional<Failure> finding) {
    if (!finding) return;
    entries_[i].failed |= !finding->warning;
    findings_.emplace(i, std::move(*finding));
  }

  [[nodiscard]] Family::Kind kind_of(const Entry& entry) const {
    return block_.drawn.empty() ? Family::Kind::hard : block_.drawn[entry.place].kind;
  }

  // With a stated scene, the pixel limit is for that alone among the families.
  [[nodiscard]] const Profile& profile_for(const Entry& entry) const {
    return !unlimited_ || block_.drawn.empty() || kind_of(entry) == Family::Kind::your_scene
               ? profile_
               : *unlimited_;
  }

  // The others of a batch may be to blame for a failure, so its case is asked alone. That is slow,
  // and where many fail alone the rest are believed. What is reported is always tried alone.
  [[nodiscard]] bool needs_confirming() const {
    return profile_.batched && entries_.size() > 1 && block_.kind != Block::Kind::answered &&
           confirmed_ < most_confirmed;
  }

  std::optional<Failure> confirmed(std::size_t i, const Question& question,
                                   std::optional<Failure> finding, const Case& first,
                                   const Case& second) {
    if (!finding || finding->first.answer.incident || finding->warning || !needs_confirming())
      return finding;
    const Exchange alone{first, clipper_.clip_one(first)};
    finding = second_finding(question, alone, {second, clipper_.clip_one(second)},
                             profile_for(entries_[i]));
    confirmed_ += finding ? 1 : 0;
    if (!finding && !question.property->same_case) entries_[i].outcome.doubt = Doubt::batch;
    return finding;
  }

  void give_verdict(Entry& entry) {
    auto& [input, answer] = entry.exchange;
    entry.outcome = judge(input, answer, profile_for(entry), earlier_.units);
    if (entry.outcome.broken != nullptr && !answer.incident && needs_confirming()) {
      answer = clipper_.clip_one(input);
      entry.outcome = judge(input, answer, profile_for(entry), earlier_.units);
      confirmed_ += entry.outcome.broken != nullptr ? 1 : 0;
      if (entry.outcome.broken == nullptr) entry.outcome.doubt = Doubt::batch;
    }
    earlier_.units = entry.outcome.units;
  }

  void follow_up(std::size_t i) {
    Entry& entry = entries_[i];
    const Case& input = entry.exchange.input;
    entry.source = source_place(source_of(entry));
    note(i, first_finding(clipper_, entry.exchange, entry.outcome.broken));
    if (entry.outcome.noted != nullptr)
      note(i, Failure{.property = entry.outcome.noted, .first = entry.exchange, .warning = true});
    if (entry.failed || block_.kind == Block::Kind::answered) return;
    // A mesh's runs must not be broken, so its cases are compared in pairs, in place of follow-ups.
    if (kind_of(entry) == Family::Kind::mesh && input.vertices.size() == 3 && i > 0 &&
        index_of(entry) % 2 == 1) {
      entry.lacks_follow_up = entries_[i - 1].outcome.broken != nullptr;
      if (!entry.lacks_follow_up) note_crack(i, entries_[i - 1].exchange);
    }
    if (kind_of(entry) != Family::Kind::hard) return;
    const std::uint64_t index = block_.kind == Block::Kind::saved ? 0 : index_of(entry);
    for (const Question& question : questions_for(follow_ups_, index)) {
      std::optional<Case> next = second_case(question, entry.exchange, profile_);
      if (!next) continue;
      clipper_.foresee(second_cases_.emplace_back(std::move(*next)));
      questions_.emplace_back(i, question);
    }
  }

  void note_crack(std::size_t i, const Exchange& neighbour) {
    std::optional<Failure> finding =
        by_relation({&no_cracks, 0}, neighbour, entries_[i].exchange, profile_);
    if (finding) cracks_.emplace_back(i, std::move(*finding));
  }

  // A file may hold triangles that really are neighbours.
  void compare_neighbours() {
    std::map<std::array<Vec4, 2>, std::size_t> edges;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      const Exchange& second = entries_[i].exchange;
      const std::vector<Vertex>& v = second.input.vertices;
      for (std::size_t k = 0;
           k < 3 && v.size() == 3 && !findings_.contains(i) &&
           (cracks_.empty() || cracks_.back().first != i) && is_finite(second.input);
           ++k) {
        const auto [low, high] = std::minmax(v[k].position, v[(k + 1) % 3].position);
        const Exchange& first = entries_[edges.try_emplace({low, high}, i).first->second].exchange;
        const bool alike =
            first.input.volume == second.input.volume && first.input.scalar == second.input.scalar;
        if (&first != &second && alike) note_crack(i, first);
      }
    }
  }

  void judge_seconds() {
    std::vector<Answer> answers = ask(second_cases_);
    for (std::size_t j = 0; j < answers.size(); ++j) {
      const auto& [i, question] = questions_[j];
      entries_[i].lacks_follow_up |= answers[j].skipped;
      const Exchange& first = entries_[i].exchange;
      const Case second = profile_.batched ? second_cases_[j] : Case{};
      note(i, confirmed(i, question,
                        second_finding(question, first,
                                       {std::move(second_cases_[j]), std::move(answers[j])},
                                       profile_for(entries_[i])),
                        first.input, second));
    }
  }

  // A scene that fails in a harmless way still has a picture to count.
  void count_scene(const Entry& entry, PictureError error) {
    const double pixels = error.pixels();
    const Setting& setting = block_.drawn[entry.place].setting;
    SceneCell& cell = tally_.scenes[setting];
    const bool harmful = entry.harm >= Harm::visible || entry.outcome.broken == &finite_output;
    // An epsilon keeps far more than rounding does where a surface grazes a depth plane.
    if (error.coverage > std::max(off_limits[0], error.lost) && setting.sight != Sight::far_cut &&
        !is_just_outside(entry.exchange.input))
      error.lost = error.coverage;
    cell.add(harmful ? PictureError{} : error);
    if (pixels <= off_limits[0]) {
      cell.wrong += is_dropped_by_leave(entry.exchange, entry.outcome, profile_) ? 1 : 0;
      return;
    }
    cell.wrong += harmful ? 1 : 0;
    if (const auto size = static_cast<float>(pixels); !harmful)
      tally_.log.outcomes.push_back({index_of(entry), Check::scene, LoggedOutcome::Kind::failed,
                                     Harm::invisible, size, &scene_reach, &scene_reach, size,
                                     draws_nothing(entry.exchange.answer)});
    double& known = earlier_.scenes[setting].pixels;
    if (harmful || pixels <= known) return;
    cell.add({.pixels = known = pixels,
              .index = index_of(entry),
              .example = std::make_shared<Exchange>(entry.exchange)});
  }

  // All that a baseline needs of a case, apart from its failures.
  void log_case(const Entry& entry) {
    using Kind = LoggedOutcome::Kind;
    if (block_.kind == Block::Kind::saved) return;
    const std::uint64_t index = index_of(entry);
    const std::optional<Doubt> doubt = entry.outcome.doubt;
    CaseLog& log = tally_.log;
    if (is_from_corpus()) log.digests.push_back({index, digest_of(entry.exchange.input)});
    if (doubt && index < surveyed_cases) tally_.unsure.push_back(index);
    const bool is_skipped = doubt == Doubt::skipped;
    if (doubt && entry.outcome.broken == nullptr)
      log.outcomes.push_back({.index = index,
                              .kind = is_skipped ? Kind::skipped : Kind::undecided,
                              .is_blank = is_skipped || draws_nothing(entry.exchange.answer)});
    if (entry.lacks_follow_up) log.outcomes.push_back({index, Check::follow_up, Kind::undecided});
  }

  void log_failure(const Entry& entry, const IndexedFailure& failure) {
    const Symptom& symptom = failure.symptom;
    const Check check = block_.kind == Block::Kind::saved ? Check::saved
                        : entry.outcome.broken != nullptr ? Check::answer
                                                          : Check::follow_up;
    const Property* property = failure.property;
    LoggedOutcome& outcome = tally_.log.outcomes.emplace_back(logged_outcome_of(failure));
    outcome.index = failure.index;
    outcome.check = check;
    outcome.first_broken = failure.counted_under;
    if (!is_from_corpus()) return;
    // A case is named once, with the worst of its failures.
    std::vector<CorpusFailure>& named = tally_.failed_cases;
    if (!named.empty() && named.back().index == failure.index) {
      if (named.back().harm >= symptom.harm) return;
      named.pop_back();
    }
    named.push_back({failure.index, id_in(failure.origin), property, symptom.harm, symptom.pixels,
                     check == Check::follow_up});
  }

  void count_case(const Entry& entry) {
    const Outcome& outcome = entry.outcome;
    last_place_ = entry.place;
    ++tally_.cases;
    tally_.failed += entry.failed ? 1 : 0;
    // A scene that rounding spoils is judged with the others, by their count.
    const bool counted = kind_of(entry) == Family::Kind::scene && outcome.picture;
    if (counted) count_scene(entry, *outcome.picture);
    if (!entry.failed && !counted && outcome.doubt) tally_.add(reason_of(*outcome.doubt));
    log_case(entry);
    if (outcome.waived != nullptr) {
      count(tally_.allowed, outcome.waived->name);
      add_trouble(entry.exchange.answer);
    }
    tally_.coverage.add(entry.exchange.input, outcome.outline);
    tally_.units = outcome.units;
    Source& source = sources_[entry.source].tally;
    ++source.cases;
    if (!outcome.picture) return;
    const double pixels = outcome.picture->pixels();
    source.pixels = std::max(source.pixels, pixels);
    ++tally_.pixel_counts.at(static_cast<std::size_t>(
        std::ranges::lower_bound(pixel_limits, pixels) - pixel_limits.begin()));
    if (pixels > (tally_.farthest ? tally_.farthest->pixels : 0)) {
      tally_.farthest = {pixels,
                         index_of(entry),
                         block_.origins[entry.place],
                         {entry.exchange.input, entry.exchange.answer}};
    }
  }

  void add_trouble(const Answer& answer) {
    tally_.trouble += trouble_of(answer);
    tally_.stopped = tally_.trouble > patience_;
  }

  void count_failure(Entry& entry, Failure& finding) {
    const auto& [input, answer] = finding.first;
    add_trouble(answer);
    double& known = earlier_.failures[finding.property].units;
    // A saved failure is left out, or a second run would measure another worst error than the
    // first.
    if (block_.kind != Block::Kind::saved) {
      if (const auto error = error_size(input, answer, profile_, *finding.property, known))
        known = std::max(known, error->units);
    }
    const std::uint64_t index = index_of(entry);
    const std::string& origin = block_.origins[entry.place];
    const std::string source(source_of(entry));
    FailureGroup failure{{complexity(input), index, origin, {{source, 1}}, known}, finding};
    if (!finding.warning) {
      IndexedFailure seen{assessed(std::move(finding), profile_for(entry)),
                          failure.smallest.property, index, origin, source};
      failure.harm = seen.symptom.harm;
      if (!failure.smallest.second) entry.harm = failure.harm;
      log_failure(entry, seen);
      tally_.add(std::move(seen));
    }
    tally_.add(std::move(failure));
  }

  ClipperUnderTest& clipper_;
  const Profile& profile_;
  std::optional<Profile> unlimited_;
  Block block_;
  std::uint64_t patience_;
  std::optional<Deadline> deadline_;
  Tally& earlier_;
  std::vector<const Property*> follow_ups_ = with_follow_ups();
  Tally tally_;
  std::vector<Entry> entries_;
  std::vector<NamedSource> sources_;
  std::size_t last_source_ = 0;
  std::vector<std::pair<std::size_t, Admission>> refused_;
  std::multimap<std::size_t, Failure> findings_;         // by entry
  std::vector<std::pair<std::size_t, Failure>> cracks_;  // which wait until they can be confirmed
  std::vector<Case> second_cases_;
  std::vector<std::pair<std::size_t, Question>> questions_;
  std::size_t last_place_ = 0;
  int confirmed_ = 0;
  bool stuck_ = false;
};

// An exception must not leave the clipper at work on cases that nobody will ask about.
class Foresight {
 public:
  explicit Foresight(ClipperUnderTest& clipper) : clipper_(clipper) {}
  Foresight(const Foresight&) = delete;
  Foresight& operator=(const Foresight&) = delete;
  ~Foresight() { clipper_.withdraw(); }

 private:
  ClipperUnderTest& clipper_;
};

template <class Made>
Block block_of(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
               std::size_t size, Made made) {
  const Schedule schedule(profile);
  Block block{first_index};
  block.cases.reserve(size);
  block.origins.reserve(size);
  block.drawn.reserve(size);
  for (std::uint64_t index = first_index; index < first_index + size; ++index) {
    const Family& family = schedule.at(index);
    Setting& setting = block.drawn.emplace_back(Block::Drawn{family.kind}).setting;
    made(block.cases.emplace_back(generate(family, profile, seed, index, &setting)));
    block.origins.emplace_back(family.name);
  }
  return block;
}

}  // namespace

Block generate_block(const Profile& profile, std::uint64_t seed, std::uint64_t first_index,
                     std::size_t size) {
  return block_of(profile, seed, first_index, size, [](const Case& /*input*/) {});
}

Tally Examiner::examine(Block block, std::vector<Outcome>* outcomes) {
  const Foresight foresight(clipper_);
  const auto is_large = [](const Case& input) { return input.vertices.size() > 2000; };
  std::unique_lock<std::mutex> turn;
  if (turns_ != nullptr && std::ranges::any_of(block.cases, is_large))
    turn = std::unique_lock(*turns_);
  try {
    return Examination(clipper_, std::move(block), patience_, deadline_, earlier_).run(outcomes);
  } catch (const OutOfTime&) {
    // A failure in a batch could not be confirmed. It may be real, so the run is no pass either.
    Tally unfinished;
    unfinished.out_of_time = unfinished.stopped = true;
    return unfinished;
  }
}

Tally Examiner::examine_generated(const Profile& profile, std::uint64_t seed,
                                  std::uint64_t first_index, std::size_t size) {
  const Foresight foresight(clipper_);
  return examine(block_of(profile, seed, first_index, size,
                          [&](const Case& input) { clipper_.foresee(input); }));
}

std::optional<Failure> reproduce(ClipperUnderTest& clipper, const Failure& model,
                                 const Case& input) {
  const Profile& profile = clipper.profile();
  const Exchange first{input, clipper.clip_one(input)};
  std::optional<Failure> finding =
      first_finding(clipper, first, first_broken(input, first.answer, profile));
  if (!finding && model.property->follow_up != nullptr) {
    const Question question{model.property, model.variant};
    if (const std::optional<Case> next = second_case(question, first, profile))
      finding = second_finding(question, first, {*next, clipper.clip_one(*next)}, profile);
  }
  if (!finding || finding->warning != model.warning) return std::nullopt;
  const bool as_model = finding->property == model.property;
  finding = assessed(std::move(*finding), profile);
  return as_model || finding->property == model.property ? finding : std::nullopt;
}

}  // namespace clipcheck::detail
