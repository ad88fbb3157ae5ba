// Reads and writes gzip and zstd files a piece at a time.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace clipcheck::detail {

enum class Packing { none, gzip, zstd };

/// Chooses by the extension, .gz or .zst. Throws InputError if this build has no library for it.
Packing packing_of(const std::string& path);

/// Compresses text into one frame. A file is any number of frames, and they do not depend on one
/// another, so any thread can make one.
std::string packed(std::string text, Packing packing);

class Unpacker {
 public:
  Unpacker() = default;
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  virtual ~Unpacker() = default;

  /// Takes bytes off the front of `in`, and says how many it has put in `out`. Throws InputError.
  virtual std::size_t unpack(std::string_view& in, std::span<char> out) = 0;

  bool in_frame = false;  ///< if the file ends while this is set, it was cut off
};

/// Chooses by a file's first four bytes, and returns null if the file is not compressed. Throws as
/// packing_of does.
std::unique_ptr<Unpacker> unpacker_for(std::string_view start);

}  // namespace clipcheck::detail
