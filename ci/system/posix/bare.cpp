// The calls of kernel.hpp for systems that have only POSIX, such as macOS and the BSDs.
#include <algorithm>
#include <chrono>
#include <thread>

#include "system/host.hpp"
#include "system/posix/kernel.hpp"
#include "system/program.hpp"

namespace clipcheck::detail {

const char* link_to_program() { return nullptr; }
std::vector<Descendant> descendants() { return {}; }
void tune_heap() {}
void adopt_orphans() {}
void die_with_parent() {}
void widen_pipe(int /*descriptor*/) {}
unsigned usable_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

std::int64_t coarse_time() {
  return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::milliseconds(4);
}

}  // namespace clipcheck::detail
