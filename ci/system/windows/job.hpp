// A program in a job object, which holds all that it starts and ends them when we close it or die.
#pragma once

#include <array>

#include "system/process.hpp"
#include "system/windows/win32.hpp"

namespace clipcheck::detail {

class Job {
 public:
  /// A single word is a whole command line.
  explicit Job(const std::vector<std::string>& command);

  /// Returns once the program has ended, grown past the limit or been released. Nothing of it is
  /// then left.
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
