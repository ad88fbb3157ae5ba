#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <mutex>
#include <system_error>
#include <tuple>
#include <utility>

#include "system/posix/kernel.hpp"
#include "system/posix/supervisor.hpp"
#include "system/program.hpp"

extern char** environ;

namespace clipcheck::detail {
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (is_open()) close(number_);
  }

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

struct Channel {
  Channel(int our_end, int their_end) : ours(our_end), theirs(their_end) {
    for (const int end : {our_end, their_end}) fcntl(end, F_SETFD, FD_CLOEXEC);
  }

  Descriptor ours, theirs;
};

[[noreturn]] void fail_to_spawn(int error) {
  throw std::system_error(error, std::generic_category(), "cannot start a process");
}

// The child reads the pipe if `to_child`, and otherwise writes it. Our end never blocks.
Channel make_pipe(bool to_child) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_to_spawn(errno);
  Channel channel(ends[to_child ? 1 : 0], ends[to_child ? 0 : 1]);
  fcntl(channel.ours.get(), F_SETFL, O_NONBLOCK);
  widen_pipe(channel.ours.get());
  return channel;
}

Channel make_lifeline() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) fail_to_spawn(errno);
  return {ends[0], ends[1]};
}

int milliseconds_until(Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  return static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, 60000));
}

// Appends what can be read now, and closes the descriptor at its end.
bool read_into(Descriptor& from, std::string& text) {
  std::array<char, 1 << 16> buffer;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  const ssize_t size = from.is_open() ? read(from.get(), buffer.data(), buffer.size()) : 0;
  if (size > 0) text.append(buffer.data(), static_cast<std::size_t>(size));
  if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR)) from = Descriptor();
  return size > 0;
}

}  // namespace

std::string sentence_for(const Ending& ending) {
  const auto named = [](int signal) { return " (" + std::string(strsignal(signal)) + ')'; };
  const std::string code = std::to_string(ending.code);
  if (ending.cause == Ending::Cause::signalled)
    return "it was killed by signal " + code + named(ending.code);
  // A shell passes on its command's signal as 128 more.
  const bool relayed = ending.code > 128 && ending.code < 128 + 32;
  return "it exited with status " + code + (relayed ? named(ending.code - 128) : "");
}

bool can_watch_processes() { return link_to_program() != nullptr; }

struct Process::Native {
  void write_input() {
    const ssize_t size = write(input.get(), unsent.data() + sent, unsent.size() - sent);
    if (size > 0) sent += static_cast<std::size_t>(size);
    if (size < 0 && errno != EAGAIN && errno != EINTR) input = Descriptor();
    if (sent < unsent.size()) return;
    unsent.clear();
    sent = 0;
  }

  bool read_log() {
    const bool some = read_into(errors, log);
    if (log.size() > log_bytes) log.erase(0, log.size() - log_bytes);
    return some;
  }

  pid_t supervisor = 0;
  Descriptor input, output, errors, lifeline;
  std::string unsent, log;
  std::size_t sent = 0;
  Ending ending;
};

Process::Process(const std::vector<std::string>& command, std::size_t memory_mib)
    : native_(std::make_unique<Native>()) {
  // If a clipper dies while we write to it, that is a finding, and must not kill clipcheck.
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  // Without the lock, another thread's child could inherit a pipe before it is marked
  // close-on-exec, and hold it open.
  static std::mutex spawning;
  const std::scoped_lock lock(spawning);
  std::array channels{make_pipe(true), make_pipe(false), make_pipe(false), make_lifeline()};
  static_assert(lifeline_descriptor == 3);

  const std::string program = own_program();
  std::vector<std::string> words{program, supervisor_argument, std::to_string(memory_mib)};
  words.insert(words.end(), command.begin(), command.end());
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < channels.size(); ++i) {
    posix_spawn_file_actions_adddup2(&actions, channels.at(i).theirs.get(), static_cast<int>(i));
  }
  // The supervisor gets its own process group, so that it survives a signal to ours and can clean
  // up.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error = posix_spawn(&native_->supervisor, program.c_str(), &actions, &attributes,
                                arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) fail_to_spawn(error);

  native_->input = std::move(channels[0].ours);
  native_->output = std::move(channels[1].ours);
  native_->errors = std::move(channels[2].ours);
  native_->lifeline = std::move(channels[3].ours);
}

Process::~Process() { finish(Clock::duration::zero()); }

void Process::send(std::string_view text) {
  native_->unsent += text;
  if (native_->input.is_open()) native_->write_input();
}

void Process::close_input() { native_->input = Descriptor(); }

Process::Event Process::wait(Clock::time_point deadline) {
  Native& n = *native_;
  received_.erase(0, std::exchange(consumed_, 0));
  while (n.output.is_open()) {
    std::array<pollfd, 3> events{{{n.unsent.empty() ? -1 : n.input.get(), POLLOUT, 0},
                                  {n.output.get(), POLLIN, 0},
                                  {n.errors.get(), POLLIN, 0}}};
    poll(events.data(), events.size(), milliseconds_until(deadline));
    if (events[0].revents != 0) n.write_input();
    if (events[2].revents != 0) n.read_log();
    if (events[1].revents != 0 && read_into(n.output, received_)) return Event::output;
    if (n.output.is_open() && Clock::now() >= deadline) return Event::deadline;
  }
  return Event::ended;
}

Ending Process::finish(Clock::duration grace) {
  Native& n = *native_;
  if (n.supervisor == 0) return n.ending;
  close_input();
  const Clock::time_point deadline = Clock::now() + grace;
  std::array<pollfd, 2> events{{{n.lifeline.get(), POLLIN, 0}, {n.errors.get(), POLLIN, 0}}};
  while (events[0].revents == 0 && Clock::now() < deadline) {
    events[1].fd = n.errors.get();
    poll(events.data(), events.size(), milliseconds_until(deadline));
    n.read_log();
  }
  shutdown(n.lifeline.get(), SHUT_WR);
  kill(n.supervisor, SIGCONT);
  if (recv(n.lifeline.get(), &n.ending, sizeof n.ending, MSG_WAITALL) != sizeof n.ending) {
    n.ending = {Ending::Cause::signalled, SIGKILL};
  }
  waitpid(std::exchange(n.supervisor, 0), nullptr, 0);
  for (int i = 0; i < 16 && n.read_log(); ++i) {
  }
  return n.ending;
}

std::string Process::take_log() {
  native_->read_log();
  return std::exchange(native_->log, {});
}

}  // namespace clipcheck::detail
