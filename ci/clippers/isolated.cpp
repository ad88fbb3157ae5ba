#include "clippers/isolated.hpp"

#include <algorithm>

#include "clippers/remote.hpp"
#include "formats/json.hpp"
#include "formats/profile_json.hpp"
#include "formats/text_reader.hpp"

namespace clipcheck::detail {
namespace {

using namespace std::chrono_literals;

// An interpreter or a graphics driver can take far longer to load than to answer.
constexpr Seconds least_time_to_start = 10s;
constexpr auto time_to_exit = 500ms;
constexpr std::size_t log_lines = 20;
constexpr std::size_t bytes_a_write = 1 << 15;

Clock::time_point after(Seconds delay) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(delay);
}

// Even a faulty profile has braces and one of the keys that it must have.
bool looks_like_profile(std::string_view line) {
  const std::string text = lower_case(line);
  const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
  return has("{") && (has("protocol") || has("scalar") || has("primitives"));
}

// ASan's runtime has to be loaded before anything else, so a plugin cannot bring it along.
std::string_view asan_advice(std::string_view log) {
  const auto has = [&](const char* part) { return log.find(part) != std::string_view::npos; };
  if (!has("ASan runtime does not come first") && !has("symbol: __asan_") &&
      !has("libclang_rt.asan"))
    return "";
  return "\nIt was built with ASan, whose runtime must be loaded first. Put this before "
         "clipcheck:\n"
         "  for GCC    ASAN_OPTIONS=print_legend=0 LD_PRELOAD=$(gcc -print-file-name=libasan.so)\n"
         "  for Clang  ASAN_OPTIONS=print_legend=0 LD_PRELOAD=$(clang "
         "-print-file-name=libclang_rt.asan-$(uname -m).so)";
}

class IsolatedClipper : public RemoteClipper {
 public:
  IsolatedClipper(std::vector<std::string> command, ClipperSpec spec, WireFor wire_for)
      : RemoteClipper(spec.limits.timeout),
        command_(std::move(command)),
        spec_(std::move(spec)),
        wire_for_(std::move(wire_for)),
        profile_(launch()) {}

  ~IsolatedClipper() override {
    if (process_) process_->finish(time_to_exit);
  }

  [[nodiscard]] const Profile& profile() const override { return profile_; }

  void foresee(const Case& input) override {
    if (process_) submit(input);
  }

  // If cases were sent, the process is ended. Otherwise their answers would be taken for those of
  // the next cases.
  void withdraw() noexcept override {
    if (submitted_ > 0) process_.reset();
    submitted_ = 0;
    unsent_.clear();
  }

 private:
  [[nodiscard]] std::size_t cases_in_hand() const override { return wire_->cases_in_hand(); }
  [[nodiscard]] bool has_timed_out() const override { return timed_out_; }

  void restart_if_ended() override {
    if (process_) return;
    if (is_past_deadline()) throw OutOfTime();
    launch();
  }

  Profile launch() {
    if (!can_watch_processes())
      spec_.warnings.once("unwatched",
                          "--memory is not enforced on this system, and a process that leaves the "
                          "clipper's process group is not ended");
    process_.emplace(command_, spec_.limits.memory_mib);
    const Seconds allowed =
        spec_.limits.start_timeout.value_or(std::max(least_time_to_start, spec_.limits.timeout));
    const Clock::time_point deadline = after(allowed);
    std::string why;
    std::string banner;
    try {
      // A library may print a banner as it loads, and its user cannot always prevent that.
      std::optional<std::string_view> line = next_line(deadline);
      for (; line && !looks_like_profile(*line); line = next_line(deadline)) {
        if (banner.empty()) banner = printable(*line);
      }
      if (line && !banner.empty())
        spec_.warnings.once(banner, fmt::format("passed over \"{}\" before the profile; {}", banner,
                                                stray_output_advice));
      if (line) {
        Json hello = parse_json(*line);
        wire_ = wire_for_(hello);
        return profile_for(spec_, hello);
      }
      why = Clock::now() < deadline
                ? ending_incident().message + " before it printed its profile"
                : fmt::format(
                      "it printed no profile in {} s (--start-timeout); does it flush its output?",
                      allowed.count());
      if (!banner.empty())
        why = fmt::format("its first line is not a profile, which is one line of JSON: \"{}\"; {}",
                          banner, why);
    } catch (const JsonSyntaxError& error) {
      why = fmt::format("its profile is {}; it must be one line, and {}", error.what(),
                        stray_output_advice);
    } catch (const InputError& error) {
      why = fmt::format("its profile cannot be used: {}", error.what());
    }
    const std::string log = abandon({}).incident->log;
    throw NotStarted("{} did not start: {}{}{}{}", printable(spec_.target, 200), why,
                     log.empty() ? "" : "\n", log, asan_advice(log));
  }

  // Returns nothing once the time is up or the output has ended.
  std::optional<std::string_view> next_line(Clock::time_point deadline) {
    while (true) {
      if (const std::optional<std::string_view> line = take_line(*process_)) return line;
      if (Clock::now() >= deadline || process_->wait(deadline) != Process::Event::output)
        return std::nullopt;
    }
  }

  // Cases are gathered into large writes, because waking the clipper costs as much as many cases
  // do.
  void submit(const Case& input) {
    wire_->encode(input, profile_, next_id_ + submitted_++, unsent_);
    if (unsent_.size() >= bytes_a_write) flush();
  }

  void flush() {
    process_->send(unsent_);
    unsent_.clear();
  }

  std::vector<Answer> exchange(std::span<const Case> cases) override {
    if (cases.empty()) return {};
    restart_if_ended();
    timed_out_ = false;
    for (const Case& input : cases.subspan(submitted_)) submit(input);
    wire_->finish(unsent_);
    flush();
    submitted_ = 0;
    std::vector<Answer> answers;
    answers.reserve(cases.size());
    try {
      for (const Case& input : cases) {
        answers.push_back(receive(input, next_id_++, cases.size() == 1));
        if (spec_.answers) spec_.answers->fetch_add(1, std::memory_order_relaxed);
        if (answers.back().incident) break;
      }
      // After an incident that the clipper caught itself, it is still running. Its remaining
      // answers are read and dropped, because a restart can mean compiling a shader again.
      for (const Case& input : cases.subspan(answers.size())) {
        if (process_) receive(input, next_id_++, false);
      }
    } catch (OutOfTime& late) {
      // The answers that are still to come would be taken for those of other cases.
      process_.reset();
      late.answers = std::move(answers);
      throw;
    }
    return answers;
  }

  Answer receive(const Case& input, std::uint64_t id, bool alone) {
    std::optional<Clock::time_point> start;  // the clock is read only if we have to wait
    for (bool late = false;;) {
      try {
        if (std::optional<Answer> answer = wire_->decode(*process_, input, profile_, id)) {
          if (start) note_wait(Clock::now() - *start);
          if (answer->incident && answer->incident->caught) {
            answer->incident->log = last_log_lines(*process_);
            return std::move(*answer);
          }
          return answer->incident ? abandon(*answer->incident) : std::move(*answer);
        }
      } catch (const InputError& error) {
        return abandon({Incident::Kind::protocol, error.what()});
      }
      if (late) return give_up_waiting(alone);
      if (!start && is_past_deadline()) throw OutOfTime();
      if (!start) start = Clock::now();
      const auto deadline = *start + std::chrono::duration_cast<Clock::duration>(timeout());
      if (process_->wait(deadline) == Process::Event::ended) return abandon(ending_incident());
      late = Clock::now() >= deadline;
    }
  }

  // A program that answers the moment its input ends was not stuck, but holding its output back.
  Answer give_up_waiting(bool alone) {
    timed_out_ = true;
    if (std::string cause = wire_->shortfall(*process_); !cause.empty())
      return abandon({Incident::Kind::protocol, std::move(cause)});
    if (alone && !is_hurried() && process_->output().empty()) {
      process_->close_input();
      if (process_->wait(after(100ms)) == Process::Event::output) {
        abandon({});
        throw InputError(
            "{} answers only when its input ends; it must flush its output after each line or "
            "batch",
            printable(spec_.target, 200));
      }
    }
    return abandon({Incident::Kind::hang,
                    fmt::format("it gave no answer in {} s", spec_.limits.timeout.count())});
  }

  Incident ending_incident() {
    const Ending ending = process_->finish(time_to_exit);
    if (ending.cause == Ending::Cause::memory) {
      return {Incident::Kind::memory,
              fmt::format("it used more than {} MiB (--memory)", spec_.limits.memory_mib)};
    }
    return {Incident::Kind::crash, ending.cause == Ending::Cause::released ? "it closed its output"
                                                                           : sentence_for(ending)};
  }

  Answer abandon(Incident incident) {
    process_->finish(0s);
    incident.log = last_log_lines(*process_);
    process_.reset();
    return {{}, std::move(incident)};
  }

  std::vector<std::string> command_;
  ClipperSpec spec_;
  WireFor wire_for_;
  std::unique_ptr<Wire> wire_;
  std::optional<Process> process_;
  Profile profile_;
  std::uint64_t next_id_ = 1;
  std::size_t submitted_ = 0;  // cases that are encoded and not yet waited for
  std::string unsent_;
  bool timed_out_ = false;
};

}  // namespace

std::string last_log_lines(Process& process) {
  std::string all = process.take_log();
  for (std::size_t at = 0; (at = all.find("\r\n")) != std::string::npos;) all.erase(at, 1);
  std::string_view text = all;
  while (text.ends_with('\n')) text.remove_suffix(1);
  while (static_cast<std::size_t>(std::ranges::count(text, '\n')) >= log_lines) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return printable(text, Process::log_bytes);
}

std::unique_ptr<ClipperUnderTest> start_isolated(std::vector<std::string> command,
                                                 const ClipperSpec& spec, WireFor wire_for) {
  return std::make_unique<IsolatedClipper>(std::move(command), spec, std::move(wire_for));
}

}  // namespace clipcheck::detail
