// Runs a program in a Windows job object. The job holds every process that the program starts, and
// ends them all when clipcheck closes it or dies.
#pragma once

#include <array>

#include "system/process.hpp"
#include "system/windows/win32.hpp"

namespace clipcheck::detail {

class Job {
 public:
  /// If `command` has only one element, that is taken as a whole command line.
  explicit Job(const std::vector<std::string>& command);

  /// Waits until the program ends, passes the memory limit or is released. It then ends every
  /// process of the job.
  Ending watch(std::size_t limit_mib);
  void release() { SetEvent(released_.get()); }

  /// Our ends of its standard streams.
  std::array<Handle, 3> pipes;

 private:
  [[nodiscard]] std::vector<Handle> members() const;
  Ending wait_for_end(std::size_t limit_mib);

  Handle job_{CreateJobObjectW(nullptr, nullptr)};
  Handle released_{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
  Handle process_;
};

}  // namespace clipcheck::detail
