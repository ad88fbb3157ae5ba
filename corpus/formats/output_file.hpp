// Writes a file so that it appears whole or not at all.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

#include "formats/packing.hpp"

namespace clipcheck::detail {

/// The absolute path of the file that writing to `path` makes or replaces. It follows links, even
/// to a file that does not exist yet. Throws InputError if the links form a loop.
std::filesystem::path file_behind(const std::string& path);

/// Writes to a temporary file, which commit() renames over the target. Until then, whatever
/// happens, an existing target is left as it was. "-", a device or a pipe is written directly.
/// A name that ends in .gz or .zst gives a compressed file.
class OutputFile {
 public:
  /// Throws InputError at once if the file cannot be made, so that no long run is wasted.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void commit();

  /// These let other threads compress the text, with packed(), before it is written.
  [[nodiscard]] Packing packing() const { return packing_; }
  void write_packed(std::string_view frame);

 private:
  [[noreturn]] void fail(const std::string& cause) const;
  void put(std::string_view bytes);
  void pack_held();

  std::string name_;
  Packing packing_;
  std::string held_;                 // text that waits until there is enough for a frame
  std::filesystem::path target_;     // empty when writing directly
  std::filesystem::path temporary_;  // where the text waits for the rename
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

}  // namespace clipcheck::detail
