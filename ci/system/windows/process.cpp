// An anonymous pipe cannot be waited on, so each has a thread.
#include "system/process.hpp"

#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <sstream>
#include <thread>
#include <utility>

#include "system/windows/job.hpp"

namespace clipcheck::detail {

std::string sentence_for(const Ending& ending) {
  if (ending.cause == Ending::Cause::exited)
    return "it exited with status " + std::to_string(ending.code);
  const std::map<DWORD, std::string> names{
      {0x80000003, "breakpoint"},          {0xC0000005, "access violation"},
      {0xC000001D, "illegal instruction"}, {0xC0000094, "division by zero"},
      {0xC00000FD, "stack overflow"},      {0xC0000135, "a DLL is missing"},
      {0xC0000374, "heap corruption"},     {0xC0000409, "abort, or a stack buffer overrun"}};
  const auto code = static_cast<DWORD>(ending.code);
  std::ostringstream text;
  text << "it was ended by exception 0x" << std::hex << std::uppercase << code;
  if (names.contains(code)) text << " (" << names.at(code) << ')';
  return text.str();
}

bool can_watch_processes() { return true; }

struct Process::Native {
  // Past this, a program that floods its output is made to wait.
  static constexpr std::size_t most_unread = 1 << 20;

  explicit Native(const std::vector<std::string>& command) : job(command) {}

  template <class Change>
  void announce(Change change) {
    const std::scoped_lock lock(mutex);
    change();
    changed.notify_all();
  }

  void write_input() {
    for (DWORD sent = 0;;) {
      std::unique_lock lock(mutex);
      changed.wait(lock, [&] { return closing || !unsent.empty(); });
      const std::string text = std::exchange(unsent, {});
      lock.unlock();
      if (text.empty() || !WriteFile(job.pipes[0].get(), text.data(),
                                     static_cast<DWORD>(text.size()), &sent, nullptr))
        break;
    }
    job.pipes[0].reset();
  }

  template <class Keep>
  void read_all(std::size_t stream, Keep keep) {
    std::string buffer(1 << 16, '\0');
    for (DWORD got = 0;
         ReadFile(job.pipes.at(stream).get(), buffer.data(), 1 << 16, &got, nullptr);) {
      std::unique_lock lock(mutex);
      keep(std::string_view(buffer).substr(0, got));
      changed.notify_all();
      changed.wait(lock, [&] { return stream == 2 || released || unread.size() < most_unread; });
    }
    if (stream == 1) announce([&] { drained = true; });
  }

  Job job;
  std::vector<std::thread> threads;
  std::mutex mutex;
  std::condition_variable changed;
  std::string unsent, unread, log;
  bool closing = false, drained = false, released = false;
  std::optional<Ending> ending;
};

Process::Process(const std::vector<std::string>& command, std::size_t memory_mib)
    : native_(std::make_unique<Native>(command)) {
  Native& n = *native_;
  n.threads.emplace_back([&n] { n.write_input(); });
  n.threads.emplace_back([&n] { n.read_all(1, [&](std::string_view text) { n.unread += text; }); });
  n.threads.emplace_back([&n] {
    n.read_all(2, [&](std::string_view text) {
      n.log += text;
      if (n.log.size() > log_bytes) n.log.erase(0, n.log.size() - log_bytes);
    });
  });
  n.threads.emplace_back([&n, memory_mib] {
    const Ending ending = n.job.watch(memory_mib);
    n.announce([&] { n.ending = ending; });
  });
}

Process::~Process() { finish(Clock::duration::zero()); }

void Process::send(std::string_view text) {
  native_->announce([&] { native_->unsent += text; });
}

void Process::close_input() {
  native_->announce([&] { native_->closing = true; });
}

Process::Event Process::wait(Clock::time_point deadline) {
  Native& n = *native_;
  received_.erase(0, std::exchange(consumed_, 0));
  std::unique_lock lock(n.mutex);
  n.changed.wait_until(lock, deadline, [&] { return n.drained || !n.unread.empty(); });
  if (n.unread.empty()) return n.drained ? Event::ended : Event::deadline;
  received_ += std::exchange(n.unread, {});
  n.changed.notify_all();
  return Event::output;
}

Ending Process::finish(Clock::duration grace) {
  Native& n = *native_;
  close_input();
  {
    std::unique_lock lock(n.mutex);
    n.changed.wait_for(lock, grace, [&] { return n.ending.has_value(); });
  }
  n.job.release();
  n.announce([&] { n.released = true; });
  for (std::thread& thread : std::exchange(n.threads, {})) thread.join();
  return n.ending.value_or(Ending{});
}

std::string Process::take_log() {
  const std::scoped_lock lock(native_->mutex);
  return std::exchange(native_->log, {});
}

}  // namespace clipcheck::detail
