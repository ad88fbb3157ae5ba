// The one call of libstdc++ that glibc 2.35, as in Ubuntu 22.04, does not have. The linker sends it
// here.
#include <unistd.h>

#include <cstdint>
#include <ctime>

extern "C" std::uint32_t __wrap_arc4random() {
  std::uint32_t bits = 0;
  return getentropy(&bits, sizeof bits) == 0 ? bits : static_cast<std::uint32_t>(std::clock());
}
