// Runs one function on several threads. It uses std::async, because not every standard library has
// std::jthread.
#pragma once

#include <future>
#include <vector>

namespace clipcheck::detail {

/// Calls work(0) here and the other jobs on threads of their own, and waits for all. None may
/// throw.
template <class Work>
void on_threads(unsigned jobs, Work work) {
  std::vector<std::future<void>> others;
  for (unsigned job = 1; job < jobs; ++job)
    others.push_back(std::async(std::launch::async, work, job));
  work(0U);
}

}  // namespace clipcheck::detail
