// Reads the lines of a text file, whatever its encoding, line endings and compression.
#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <string>

#include "formats/error.hpp"
#include "formats/packing.hpp"

namespace clipcheck::detail {

constexpr std::size_t max_line_bytes = std::size_t{16} << 20;

/// Defaults from the command line, for cases in a file that do not give these themselves.
struct FileHints {
  std::string window{};  ///< X0,Y0,X1,Y1
  std::string convention{};
  std::string topology = "triangles";
};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and any of the three line endings.
/// Other text is taken for Latin-1, with a warning. A file may be compressed.
class TextReader {
 public:
  /// "-" is standard input. Readers that share their warnings do not repeat one another.
  explicit TextReader(const std::string& path, FileHints given = {}, Warnings shared = {});

  /// Reads from a copy of `text`. Its lines are numbered from `lines_before` + 1.
  TextReader(std::string name, std::string_view text, std::size_t lines_before = 0);

  /// The next line, in UTF-8 and without its ending. False at the end of the file.
  bool next(std::string& line);

  /// Makes next() give the last line again.
  void put_back(std::string line) { put_back_ = std::move(line); }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t line_number() const { return line_number_; }

  Warnings warnings;  ///< about this file
  FileHints hints;

 private:
  enum class Encoding { utf8, utf16_little, utf16_big };

  void detect_encoding();
  [[nodiscard]] std::string_view ready() const { return std::string_view(buffer_).substr(taken_); }
  bool read_more(std::string& bytes);
  bool refill();
  void take_ordinary(std::string& line);
  int byte();
  int unit();
  void append_utf16(int first, std::string& line);
  void from_latin1(std::string& line);

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::unique_ptr<Unpacker> unpacker_;
  std::string packed_, buffer_;
  std::size_t unpacked_ = 0, taken_ = 0;  // how much of each has been used
  Encoding encoding_ = Encoding::utf8;
  bool after_return_ = false;
  std::optional<std::string> put_back_;
  std::size_t line_number_ = 0;
};

/// A file that can be read more than once. A pipe is held in memory for that.
class Rereadable {
 public:
  explicit Rereadable(std::string path, FileHints hints = {}, Warnings warnings = {});
  [[nodiscard]] TextReader open() const {
    TextReader reader = piped_ ? TextReader(path_, *piped_) : TextReader(path_);
    reader.warnings = warnings_;
    reader.hints = hints_;
    return reader;
  }

 private:
  std::string path_;
  std::optional<std::string> piped_;
  Warnings warnings_;
  FileHints hints_;
};

/// Whether a line is blank, or starts with # or // after any spaces.
bool is_blank_or_comment(std::string_view line);

}  // namespace clipcheck::detail
