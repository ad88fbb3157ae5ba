// What the process that hosts a plugin needs. All that it takes is kept until the process ends.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace clipcheck::detail {

class Library {
 public:
  /// Throws std::runtime_error.
  explicit Library(const std::string& file);

  /// Null if there is none.
  [[nodiscard]] void* symbol(const char* name) const;

 private:
  void* handle_;
};

/// The pipes, moved away from standard input and output. What the plugin prints goes to standard
/// error.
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

/// Memory that is followed by `guard` bytes that cannot be touched. Null if there is no buffer.
void* guarded_pages(std::size_t usable, std::size_t guard);

/// It changes every few milliseconds, and costs next to nothing to read.
std::int64_t coarse_time();

}  // namespace clipcheck::detail
