#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <ctime>
#include <fstream>
#include <map>
#include <sstream>

#include "system/host.hpp"
#include "system/posix/kernel.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {

const char* link_to_program() {
  constexpr const char* link = "/proc/self/exe";
  return access(link, F_OK) == 0 ? link : nullptr;
}

std::vector<Descendant> descendants() {
  std::multimap<pid_t, Descendant> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const auto pid = static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
    std::string stat;
    if (pid <= 0 || !std::getline(std::ifstream(entry.path() / "stat"), stat, '\0')) continue;
    // After the name in brackets come the state and the parent; the resident size is 20 further on.
    std::istringstream fields(stat.substr(stat.rfind(')') + 1));
    std::string skipped;
    pid_t parent = 0;
    Descendant process{pid};
    fields >> skipped >> parent;
    for (int i = 0; i < 19; ++i) fields >> skipped;
    fields >> process.resident_bytes;
    process.resident_bytes *= static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    children.emplace(parent, process);
  }
  std::vector<Descendant> found{{getpid()}};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [first, last] = children.equal_range(found[i].pid);
    for (auto child = first; child != last; ++child) found.push_back(child->second);
    children.erase(first, last);
  }
  found.erase(found.begin());
  return found;
}

void tune_heap() {
#ifdef M_TRIM_THRESHOLD
  mallopt(M_TRIM_THRESHOLD, 2 << 20);
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
}

// Without /proc an adopted orphan could not be found and killed, and we would wait for it for ever.
void adopt_orphans() {
  if (link_to_program() != nullptr) prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }
void widen_pipe(int descriptor) { fcntl(descriptor, F_SETPIPE_SZ, 1 << 18); }

unsigned usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<unsigned>(CPU_COUNT(&cores))
                                                         : 1;
}

std::int64_t coarse_time() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000000000 + now.tv_nsec;
}

}  // namespace clipcheck::detail
