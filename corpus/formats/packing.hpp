// Compressed files, as streams.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace clipcheck::detail {

enum class Packing { none, gzip, zstd };

/// By the extension: .gz or .zst. Throws InputError if this build has no library for it.
Packing packing_of(const std::string& path);

/// A frame that is whole in itself, so that any thread can make one. A file may have many.
std::string packed(std::string text, Packing packing);

class Unpacker {
 public:
  Unpacker() = default;
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  virtual ~Unpacker() = default;

  /// Takes bytes off the front of `in`, and says how many it has put in `out`. Throws InputError.
  virtual std::size_t unpack(std::string_view& in, std::span<char> out) = 0;

  bool in_frame = false;  ///< a file that ends here is cut off
};

/// By a file's first four bytes; null if it is not compressed. Throws as packing_of does.
std::unique_ptr<Unpacker> unpacker_for(std::string_view start);

}  // namespace clipcheck::detail
