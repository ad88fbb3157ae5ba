// Pairs the cases of a corpus with answers that were saved elsewhere.
#include <set>

#include "clippers/protocol.hpp"
#include "formats/case_reader.hpp"
#include "formats/profile_json.hpp"
#include "gate/sources.hpp"
#include "model/admission.hpp"
#include "model/given.hpp"
#include "model/rules.hpp"
#include "model/volume_modes.hpp"

namespace clipcheck::detail {
namespace {

// The kind of summary that --profile names, or else that the first answer has a key for.
std::optional<Output> summary_meant(const Json& overrides, const Json& first) {
  std::optional<Output> meant;
  for (const Output output : {Output::visible, Output::bounds, Output::depth_range, Output::area}) {
    const bool is_given =
        first.contains(name_of(output)) && !first.contains("vertices") && !first.contains("parts");
    if (overrides.contains("output") ? overrides["output"] != name_of(output) : !is_given) continue;
    if (meant)
      throw InputError(
          R"(the answer has both "{}" and "{}"; choose one with --profile '{{"output": "{}"}}')",
          name_of(*meant), name_of(output), name_of(output));
    meant = output;
  }
  return meant;
}

// --profile may narrow the scalars or the conventions. What only the others can have is then left
// out.
Json takes_anything(const ClipperSpec& spec, const Json& first) {
  const Json given = spec.overrides.empty() ? Json::object() : parse_overrides(spec.overrides);
  if (const std::optional<Output> summary = summary_meant(given, first)) {
    return {
        {"protocol", 1U},
        {"name", "answers"},
        {"output", name_of(*summary)},
        {"scalar", {"f32", "f64"}},
        {"convention", "gl"},
        {"planes", 8U},
        {"primitives", {"point", "line", "triangle", "polygon", "box", "oriented-box", "sphere"}}};
  }
  const auto leaves_either = [&](const char* key, const char* one, const char* other) {
    const auto is_either = [&](const Json& item) {
      return lower_case(text_of(item)) == one || lower_case(text_of(item)) == other;
    };
    return !given.contains(key) || std::ranges::any_of(given[key], is_either);
  };
  Json hello = parse_json(R"({"protocol": 1, "name": "answers", "attributes": 16, "planes": 8,
    "primitives": ["point", "line", "triangle", "concave"], "unbounded": true})");
  hello.update({{"scalar", names(Scalar{})}, {"convention", names(Convention{})}});
  if (leaves_either("scalar", "i32", "i64")) hello["fraction_bits"] = 0;
  if (leaves_either("convention", "window", "clip_polygon"))
    hello["primitives"].insert(hello["primitives"].end(), {"polyline", "rings"});
  for (const VolumeMode& mode : volume_modes) hello[mode.key] = "sometimes";
  return hello;
}

// Stands in for the clipper that made the answers. It has a profile, and cannot be asked anything.
class NoClipper : public ClipperUnderTest {
 public:
  explicit NoClipper(Profile profile) : profile_(std::move(profile)) {}
  [[nodiscard]] const Profile& profile() const override { return profile_; }
  std::vector<Answer> clip(std::span<const Case> /*cases*/) override { return {}; }

 private:
  Profile profile_;
};

class Pairing {
 public:
  Pairing(TextReader cases, TextReader answers, const ClipperSpec& spec)
      : alone_(cases.name() == answers.name()),
        cases_(std::move(cases)),
        answers_(std::move(answers), true),
        warnings_(spec.warnings) {
    advance();
    declared_ = next_ && next_->object.contains("protocol");
    if (declared_ && alone_ && next_->object.value("cases", Json()).is_number_unsigned()) {
      announced_ = next_->object["cases"].get<std::uint64_t>();
      next_->object.erase("cases");
    }
    try {
      profile = profile_for(
          spec, declared_ ? next_->object : takes_anything(spec, next_ ? next_->object : Json()));
    } catch (const InputError& error) {
      answers_.fail(error.what());
    }
    if (declared_) advance();
    // A case and an answer both use the key "vertices", so one object cannot hold both. The case
    // would be taken for its own answer.
    if (alone_ && profile.output != Output::image)
      throw InputError("{}: --answers needs --corpus, unless it names a file that `page` saved",
                       answers_.name());
  }

  Work block(IndexRange part) {
    Block block{.first_index = part.first, .kind = Block::Kind::answered};
    Tally refused;
    const std::uint64_t before = read_;
    for (std::optional<Record> record; read_ < part.end && (record = cases_.next());) {
      const bool ours = read_++ >= part.first;
      Case input = record->nearest;
      const Admission admission = ours ? admit_as_given(input) : Admission::not_taken;
      const std::optional<Saved> saved =
          take(text_of(record->id), admission == Admission::admitted);
      if (ours && admission != Admission::admitted) refused.refuse(admission);
      if (admission != Admission::admitted) continue;
      if (!saved)
        throw InputError("{}: there is no answer to id {} of {}", answers_.name(),
                         excerpt(record->id), cases_.place());
      block.answers.push_back(answer_from(*saved, record->nearest, input));
      block.cases.push_back(std::move(input));
      block.origins.push_back("id " + excerpt(record->id));
    }
    if (read_ == before) return std::exchange(finished_, true) ? Work() : finish(part.size() > 0);
    return [block = std::move(block), refused](Examiner& examiner) {
      Tally tally = examiner.examine(block);
      tally.add(Tally(refused));
      return tally;
    };
  }

  Profile profile;

 private:
  struct Saved {
    Json object;
    std::size_t line;
  };

  void advance() {
    std::optional<Json> object = answers_.next();
    while (object && object->contains("clipcheck_corpus")) object = answers_.next();
    next_.reset();
    if (object) next_ = {std::move(*object), answers_.line()};
  }

  // Returns the answer with this id. Answers that come in the order of the corpus are streamed, and
  // any others are held in memory until their case comes. If the answer is not `needed`, this does
  // not read ahead for it.
  std::optional<Saved> take(const std::string& id, bool needed) {
    if (auto found = waiting_.extract(id)) return std::move(found.mapped());
    while (next_) {
      const std::string its = text_of(next_->object.value("id", Json(id)));
      if (its != id && !needed) break;
      Saved saved = std::move(*next_);
      if (waiting_.contains(its))
        answers_.fail(fmt::format("id {} is answered twice", printable(its)));
      advance();
      if (its == id) return saved;
      waiting_.emplace(its, std::move(saved));
    }
    unanswered_.insert(id);
    return std::nullopt;
  }

  [[nodiscard]] Work finish(bool more_was_wanted) {
    if (more_was_wanted && read_ < announced_)
      throw InputError("{}: it has {} of {} answers, so it is cut off or the device was lost{}",
                       answers_.name(), read_, announced_,
                       read_ > 0 ? fmt::format("; --only 0-{} judges those", read_ - 1) : "");
    // If the run ends before the corpus does, the remaining answers may belong to the remaining
    // cases.
    if (!more_was_wanted && cases_.next()) return {};
    for (const auto& [id, saved] : waiting_) account_for(saved);
    for (; next_; advance()) account_for(*next_);
    return cut_off_by(cases_.shortfall());
  }

  // An answer may be left over only if its case was skipped, and then only once.
  void account_for(const Saved& extra) {
    const Json id = extra.object.value("id", Json());
    if (!id.is_null() && unanswered_.extract(text_of(id))) return;
    throw InputError("{}:{}: this answer is to no case of the corpus, or to one already answered{}",
                     answers_.name(), extra.line,
                     id.is_null() ? "" : "; its id is " + printable(text_of(id)));
  }

  // Without a profile, the clipper is taken to have read each case just as the file has it.
  Admission admit_as_given(Case& input) const {
    const bool is_plain = input.roles.empty() && !is_derived(input) && !is_summary(profile.output);
    if (declared_ || is_plain) return admit(input, profile);
    Profile as_given = profile;
    if (!input.roles.empty()) {
      as_given.roles = input.roles;
      as_given.provoking = input.provoking;
    }
    if (is_whole(input.scalar)) return admit(input, as_given);
    if (is_summary(profile.output)) {
      // No one profile of a culler has every volume, so each case brings its own.
      as_given.conventions = {input.volume.convention};
      as_given.depth_clamp = input.volume.depth_clamp ? Use::always : Use::never;
    }
    const auto is_a_point = [](const Vec4& p) { return p[3] == 1; };
    as_given.matrix =
        input.matrix && !input.volume.projective && std::ranges::all_of(input.world, is_a_point);
    as_given.primitives.push_back(Primitive::rectangle);
    if (!as_given.lens) as_given.lens = input.volume.lens;
    // A matrix that no clipper would be sent may still give vertices that one would be.
    if (Case whole = input; as_given.matrix && admit(whole, as_given) != Admission::admitted)
      as_given.matrix = false;
    return admit(input, as_given);
  }

  // admit() may add attributes to a case, but the clipper saw only those in the file. If the two
  // differ, the attributes are not judged.
  Answer answer_from(const Saved& saved, const Case& given, Case& input) const {
    const auto kept = [&](const Vertex& now, const Vertex& then) {
      return now.attributes.size() <= then.attributes.size() &&
             std::equal(now.attributes.begin(), now.attributes.end(), then.attributes.begin(),
                        [&](double x, double y) { return x == nearest(input.scalar, y); });
    };
    const bool offered = declared_ || saved.object.contains("attributes");
    if (input.roles.empty() &&
        (!offered || !std::ranges::equal(input.vertices, given.vertices, kept))) {
      for (Vertex& vertex : input.vertices) vertex.attributes.clear();
    }
    const std::string place = fmt::format("{}:{}", answers_.name(), saved.line);
    try {
      check_answer_keys(saved.object, given, profile, place, warnings_);
      return parse_answer(saved.object, input, profile);
    } catch (const InputError& error) {
      throw InputError("{}: {}", place, error.what());
    }
  }

  bool alone_;  // the file of answers holds the cases too
  CaseReader cases_;
  ObjectReader answers_;
  Warnings warnings_;
  std::optional<Saved> next_;
  std::map<std::string, Saved> waiting_;
  std::uint64_t read_ = 0, announced_ = 0;
  std::multiset<std::string> unanswered_;  // skipped cases whose answers may yet come
  bool declared_ = false;                  // the file starts with a profile
  bool finished_ = false;
};

}  // namespace

SavedAnswers saved_answers(TextReader cases, TextReader answers, IndexRange range,
                           const ClipperSpec& spec) {
  const auto pairing = std::make_shared<Pairing>(std::move(cases), std::move(answers), spec);
  return {std::make_unique<NoClipper>(pairing->profile),
          [pairing, range](std::uint64_t /*most*/) mutable {
            return pairing->block(range.take_block());
          }};
}

}  // namespace clipcheck::detail
