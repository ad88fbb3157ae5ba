#include "clippers/caller.hpp"

#include <bit>

#include "clippers/exec.hpp"
#include "clippers/remote.hpp"
#include "formats/json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {
namespace {

constexpr int caller_version = 1;

// A message and a reply both start with two numbers, of which the second is a count of bytes.
using Heading = std::array<double, 2>;
using HeadingBytes = std::array<char, sizeof(Heading)>;

// This is far more than the answers to any batch, so a larger count is a mistake.
constexpr double most_reply_bytes = 1 << 30;

Incident incident_of(const Caller::Reply& reply, Seconds timeout) {
  std::string_view text = reply.bytes;
  while (text.ends_with('\n')) text.remove_suffix(1);
  if (reply.outcome == Caller::Outcome::timed_out)
    return {Incident::Kind::hang, fmt::format("it gave no answer in {} s", timeout.count()),
            printable(text, Process::log_bytes)};
  const std::size_t end = std::min(text.find('\n'), text.size());
  const std::string first = printable(text.substr(0, end), 300);
  const std::string rest =
      printable(text.substr(std::min(end + 1, text.size())), Process::log_bytes);
  if (reply.outcome == Caller::Outcome::threw)
    return {Incident::Kind::crash, "it failed with " + first, rest};
  return {Incident::Kind::protocol, "what it returned is not an answer: " + first, rest};
}

// A library reads these keys to learn the form of an answer, and knows only their usual spelling.
void require_usual_spelling(const Json& hello, const Profile& profile) {
  const Json usual = profile_json(profile);
  for (const char* key : {"output", "primitives"}) {
    // A loop over JSON that is not a list visits that one value.
    for (const Json& given : hello.value(key, Json::array())) {
      if (std::count(usual.at(key).begin(), usual.at(key).end(), given) == 0)
        throw InputError(R"(write "{}" as {})", key, dump(usual.at(key)));
    }
  }
}

class CallersFunction : public RemoteClipper {
 public:
  explicit CallersFunction(ClipperSpec spec)
      : RemoteClipper(spec.limits.timeout), spec_(std::move(spec)), profile_(begin()) {}

  [[nodiscard]] const Profile& profile() const override { return profile_; }

 private:
  // Makes a wire with nothing on it, and returns the profile.
  Profile begin() {
    Json hello{
        {"protocol", spec_.caller->protocol()}, {"scalar", "f64"}, {"primitives", {"triangle"}}};
    hello.update(parse_json(spec_.option));
    if (hello["protocol"] != protocol_version) hello["whole_camera"] = true;
    wire_ = wire_for(hello, spec_.warnings);
    Profile profile = profile_for(spec_, hello);
    require_usual_spelling(hello, profile);
    return profile;
  }

  [[nodiscard]] std::size_t cases_in_hand() const override { return in_hand_; }
  [[nodiscard]] bool has_timed_out() const override { return timed_out_; }
  [[nodiscard]] bool is_timed_by_batch() const override { return spec_.caller->calls_in_batches(); }

  std::vector<Answer> exchange(std::span<const Case> cases) override {
    std::vector<Answer> answers;
    answers.reserve(cases.size());
    while (answers.size() < cases.size()) {
      const bool is_late = is_past_deadline();
      if (is_late || !ask_for_some(cases.subspan(answers.size()), answers)) {
        OutOfTime late;
        late.stuck = !is_late;
        late.answers = std::move(answers);
        throw OutOfTime(std::move(late));
      }
      if (!answers.back().incident) continue;
      begin();
      break;
    }
    return answers;
  }

  // Sends as many of the cases as make one message, and adds their answers or an incident. Returns
  // false if the caller has given up.
  bool ask_for_some(std::span<const Case> cases, std::vector<Answer>& answers) {
    const std::uint64_t first_id = next_id_;
    std::string message;
    for (in_hand_ = 0; in_hand_ < cases.size() && message.empty(); ++in_hand_)
      wire_->encode(cases[in_hand_], profile_, next_id_++, message);
    wire_->finish(message);

    const Clock::time_point start = Clock::now();
    std::optional<Caller::Reply> reply = spec_.caller->ask(message, timeout());
    if (!reply) return false;
    timed_out_ = reply->outcome == Caller::Outcome::timed_out;
    if (reply->outcome != Caller::Outcome::answered) {
      answers.push_back({{}, incident_of(*reply, spec_.limits.timeout)});
      return true;
    }
    note_wait(Clock::now() - start);

    Inbox inbox(std::move(reply->bytes));
    for (std::size_t i = 0; i < in_hand_; ++i) {
      answers.push_back(answer_in(inbox, cases[i], first_id + i));
      if (answers.back().incident) break;
    }
    return true;
  }

  Answer answer_in(Inbox& inbox, const Case& input, std::uint64_t id) try {
    std::optional<Answer> answer = wire_->decode(inbox, input, profile_, id);
    if (!answer) throw InputError("its reply stops short of an answer");
    return std::move(*answer);
  } catch (const InputError& error) {
    return {{}, Incident{Incident::Kind::protocol, error.what()}};
  }

  ClipperSpec spec_;
  std::unique_ptr<Wire> wire_;
  Profile profile_;
  std::uint64_t next_id_ = 1;
  std::size_t in_hand_ = 0;
  bool timed_out_ = false;
};

}  // namespace

Caller::Caller() try {
  const Json hello = parse_json(first_line());
  if (!hello.is_object() || hello.value("caller", Json()) != caller_version)
    throw InputError("it must have \"caller\": {}; are the library and the program of one release?",
                     caller_version);
  if (!hello.at("settings").is_object()) throw InputError("\"settings\" is not an object");
  settings_ = dump(hello["settings"]);
  protocol_ = hello.at("protocol").get<int>();
  calls_in_batches_ = hello.value("batches", false);
  around_replay_ = hello.at("replay").get<std::array<std::string, 2>>();
} catch (const std::exception& error) {
  throw InputError("--caller cannot use the first line of its input: {}", error.what());
}

// The caller writes nothing more until it is asked, so this cannot read past the line.
std::string Caller::first_line() const {
  std::string line;
  std::array<char, 4096> buffer{};
  while (!line.ends_with('\n')) {
    const std::size_t size = pipes_.read(buffer);
    if (size == 0) throw InputError("the input ends before that line does");
    line.append(buffer.data(), size);
    if (line.size() > max_line_bytes) throw InputError("it is over {} MiB", max_line_bytes >> 20);
  }
  return line;
}

std::string Caller::replay_of(std::string_view cases) const {
  return fmt::format("{}{}{}", around_replay_[0], cases, around_replay_[1]);
}

bool Caller::fill(std::span<char> bytes) const {
  while (!bytes.empty()) {
    const std::size_t size = pipes_.read(bytes);
    if (size == 0) return false;
    bytes = bytes.subspan(size);
  }
  return true;
}

std::optional<Caller::Reply> Caller::next_reply() const {
  HeadingBytes heading{};
  if (!fill(heading)) return std::nullopt;
  const auto [outcome, size] = std::bit_cast<Heading>(heading);
  const auto is_count = [](double x, double most) {
    return x >= 0 && x <= most && x == std::floor(x);
  };
  if (!is_count(outcome, static_cast<int>(Outcome::not_an_answer)) ||
      !is_count(size, most_reply_bytes))
    return std::nullopt;
  Reply reply{static_cast<Outcome>(static_cast<int>(outcome)),
              std::string(static_cast<std::size_t>(size), '\0')};
  return fill(reply.bytes) ? std::optional(std::move(reply)) : std::nullopt;
}

std::optional<Caller::Reply> Caller::ask(std::string_view cases, Seconds timeout) {
  const auto heading =
      std::bit_cast<HeadingBytes>(Heading{timeout.count(), static_cast<double>(cases.size())});
  std::unique_lock writing(writing_);
  const std::uint64_t turn = sent_++;
  const bool was_sent =
      !has_gone_ && pipes_.write({heading.data(), heading.size()}) && pipes_.write(cases);
  writing.unlock();

  std::unique_lock reading(reading_);
  turn_passed_.wait(reading, [&] { return received_ == turn; });
  std::optional<Reply> reply = was_sent && !has_gone_ ? next_reply() : std::nullopt;
  has_gone_ = !reply;
  if (reply) was_stuck_ = reply->outcome == Outcome::timed_out;
  ++received_;
  turn_passed_.notify_all();
  if (!reply && !was_stuck_)
    throw NotStarted("the caller has stopped answering, or its reply is not in the protocol");
  return reply;
}

std::unique_ptr<ClipperUnderTest> start_caller(const ClipperSpec& spec) {
  return std::make_unique<CallersFunction>(spec);
}

}  // namespace clipcheck::detail
