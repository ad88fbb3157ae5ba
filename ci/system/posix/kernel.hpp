// What POSIX has no call for. linux.cpp has each, and bare.cpp does without.
#pragma once

#include <sys/types.h>

#include <vector>

namespace clipcheck::detail {

/// Where the kernel links to the running program; null if it does not, as with no /proc.
const char* link_to_program();

struct Descendant {
  pid_t pid = 0;
  std::size_t resident_bytes = 0;
};

/// None where they cannot be listed.
std::vector<Descendant> descendants();

/// Has the heap keep a block's memory for the next, and give a large polygon's back at once.
void tune_heap();

void adopt_orphans();
void die_with_parent();
void widen_pipe(int descriptor);

}  // namespace clipcheck::detail
