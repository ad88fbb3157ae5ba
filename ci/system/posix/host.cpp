#include "system/host.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <tuple>

namespace clipcheck::detail {

Library::Library(const std::string& file) : handle_(dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr) throw std::runtime_error(dlerror());
}

void* Library::symbol(const char* name) const { return dlsym(handle_, name); }

HostPipes::HostPipes()
    : in_(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 100)),
      out_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 100)) {
  dup2(STDERR_FILENO, STDOUT_FILENO);
  // The plugin gets an empty standard input. A closed pipe is used because /dev/null may be
  // missing.
  if (std::array<int, 2> ends{}; pipe(ends.data()) == 0) {
    dup2(ends[0], STDIN_FILENO);
    for (const int end : ends) close(end);
  }
  std::ignore = std::setvbuf(stdout, nullptr, _IOLBF, 0);
}

std::size_t HostPipes::read(std::span<char> into) const {
  while (true) {
    const ssize_t got = ::read(in_, into.data(), into.size());
    if (got >= 0 || errno != EINTR) return got > 0 ? static_cast<std::size_t>(got) : 0;
  }
}

bool HostPipes::can_read() const {
  pollfd pipe{in_, POLLIN, 0};
  return poll(&pipe, 1, 0) > 0 && (pipe.revents & POLLIN) != 0;
}

bool HostPipes::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t sent = ::write(out_, bytes.data(), bytes.size());
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

void* guarded_pages(std::size_t usable, std::size_t guard) {
  void* base = mmap(nullptr, usable + guard, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return base != MAP_FAILED && mprotect(base, usable, PROT_READ | PROT_WRITE) == 0 ? base : nullptr;
}

}  // namespace clipcheck::detail
