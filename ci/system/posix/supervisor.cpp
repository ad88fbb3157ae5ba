#include "system/posix/supervisor.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <random>
#include <tuple>

#include "system/posix/files.hpp"
#include "system/posix/kernel.hpp"
#include "system/process.hpp"

namespace clipcheck::detail {
namespace {

constexpr std::array ending_signals{SIGTERM, SIGINT, SIGHUP};

// An address-space limit would be simpler, but Node.js, Java and the sanitizers reserve far more
// than they use.
std::size_t resident_mib() {
  std::size_t bytes = 0;
  for (const Descendant& process : descendants()) bytes += process.resident_bytes;
  return bytes >> 20;
}

pid_t launch(char** command) {
  const pid_t child = fork();
  if (child != 0) return child;
  setsid();
  die_with_parent();
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  std::ignore = std::signal(SIGPIPE, SIG_DFL);
  execv(command[0], command);
  std::perror(command[0]);
  _exit(127);
}

std::optional<Ending> reap(pid_t child) {
  int status = 0;
  for (pid_t pid = 0; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
    if (pid != child) continue;
    return WIFSIGNALED(status) ? Ending{Ending::Cause::signalled, WTERMSIG(status)}
                               : Ending{Ending::Cause::exited, WEXITSTATUS(status)};
  }
  return std::nullopt;
}

// Waits for clipcheck to close the socket. SIGCHLD cuts the wait short. Other signals stay blocked,
// and the caller checks for them afterwards.
bool is_released_within(long milliseconds) {
  fd_set lifeline;
  FD_ZERO(&lifeline);
  FD_SET(lifeline_descriptor, &lifeline);
  sigset_t blocked;
  sigprocmask(SIG_BLOCK, nullptr, &blocked);
  sigdelset(&blocked, SIGCHLD);
  const timespec time{0, milliseconds * 1000000};
  return pselect(lifeline_descriptor + 1, &lifeline, nullptr, nullptr, &time, &blocked) > 0;
}

Ending watch(pid_t child, std::size_t limit_mib) {
  for (long interval_ms = 40;;) {
    const bool released = is_released_within(interval_ms);
    if (const std::optional<Ending> ending = reap(child)) return *ending;
    if (released) return {};
    sigset_t pending;
    sigpending(&pending);
    for (const int signal : ending_signals) {
      if (sigismember(&pending, signal) == 1) return {Ending::Cause::signalled, signal};
    }
    if (limit_mib == Process::unlimited_memory) continue;
    const auto start = Clock::now();
    if (resident_mib() > limit_mib) return {Ending::Cause::memory};
    // Scanning the processes should take at most a fiftieth of the time, so a busy machine is
    // scanned less often.
    interval_ms =
        std::clamp<long>(50 * (Clock::now() - start) / std::chrono::milliseconds(1), 40, 250);
  }
}

// On Linux, orphans become our children, so this also finds processes that left the session.
void kill_all(pid_t child) {
  // The child may not have made its process group yet, so it is also killed by its own id.
  if (waitpid(child, nullptr, WNOHANG) == 0) kill(child, SIGKILL);
  kill(-child, SIGKILL);
  do {
    for (const Descendant& process : descendants()) kill(process.pid, SIGKILL);
    while (waitpid(-1, nullptr, WNOHANG) > 0) {
    }
  } while (waitpid(-1, nullptr, 0) > 0);
}

}  // namespace

int run_supervisor(char** arguments) {
  adopt_orphans();
  fcntl(lifeline_descriptor, F_SETFD, FD_CLOEXEC);
  struct sigaction wake {};
  wake.sa_handler = [](int /*signal*/) {};
  sigaction(SIGCHLD, &wake, nullptr);
  sigset_t handled;
  sigemptyset(&handled);
  sigaddset(&handled, SIGCHLD);
  for (const int signal : ending_signals) sigaddset(&handled, signal);
  sigprocmask(SIG_BLOCK, &handled, nullptr);
  std::ignore = std::signal(SIGPIPE, SIG_IGN);

  // A killed child cannot remove its temporary files. So it is told where to keep them, and they
  // are removed here.
  std::error_code ignored;
  const std::filesystem::path scratch =
      std::filesystem::temp_directory_path(ignored) /
      ("clipcheck-" + std::to_string(getpid()) + '-' + std::to_string(std::random_device{}()));
  setenv(scratch_variable, scratch.c_str(), 1);
  const pid_t child = launch(arguments + 1);
  if (child < 0) return 1;
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(descriptor);
  const Ending ending = watch(child, std::strtoull(arguments[0], nullptr, 10));
  kill_all(child);
  std::filesystem::remove_all(scratch, ignored);
  return write(lifeline_descriptor, &ending, sizeof ending) > 0 ? 0 : 1;
}

}  // namespace clipcheck::detail
