// Services that POSIX lacks. linux.cpp implements them, and bare.cpp has stand-ins that do nothing.
#pragma once

#include <sys/types.h>

#include <vector>

namespace clipcheck::detail {

/// The kernel's link to the running program, or null if there is none, as when /proc is missing.
const char* link_to_program();

struct Descendant {
  pid_t pid = 0;
  std::size_t resident_bytes = 0;
};

/// The descendants of this process. The list is empty if the system cannot give it.
std::vector<Descendant> descendants();

/// Makes malloc keep the memory of one block of cases for the next, but return a large polygon's
/// memory at once.
void tune_heap();

void adopt_orphans();
void die_with_parent();
void widen_pipe(int descriptor);

}  // namespace clipcheck::detail
