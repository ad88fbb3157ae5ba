// What the process that hosts a plugin needs from the system. Nothing here is ever released, since
// the process has only that one job.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace clipcheck::detail {

class Library {
 public:
  /// Throws std::runtime_error.
  explicit Library(const std::string& file);

  /// Returns null if the library has no such symbol.
  [[nodiscard]] void* symbol(const char* name) const;

 private:
  void* handle_;
};

/// The pipes to the program that started this one. They are moved away from standard input and
/// output, so that nothing else can corrupt them. Whatever is printed goes to standard error.
class HostPipes {
 public:
  HostPipes();

  /// Waits for some bytes, and returns how many there are: 0 at the end.
  [[nodiscard]] std::size_t read(std::span<char> into) const;
  [[nodiscard]] bool can_read() const;
  [[nodiscard]] bool write(std::string_view bytes) const;

 private:
  int in_, out_;
};

/// Allocates memory that is followed by `guard` bytes which fault when touched. Returns null on
/// failure.
void* guarded_pages(std::size_t usable, std::size_t guard);

/// A clock that ticks every few milliseconds, and is very cheap to read.
std::int64_t coarse_time();

}  // namespace clipcheck::detail
