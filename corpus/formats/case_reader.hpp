// Reads case files one case at a time, so that a file of any size takes little memory.
#pragma once

#include <deque>
#include <functional>
#include <variant>
#include "formats/csv.hpp"
#include "formats/geometry.hpp"
#include "formats/record.hpp"
#include "formats/text_reader.hpp"
#include "formats/wkt.hpp"

namespace clipcheck::detail {

constexpr int corpus_version = 1;

/// Whether a case may have this key, or clipcheck adds it to one.
bool is_case_key(std::string_view key);

/// Reads the objects of a file: JSON Lines, or one JSON array, with blank lines and comments
/// between.
class ObjectReader {
 public:
  /// With `lenient`, objects are read by parse_json's lenient mode, which suits what programs
  /// write. Without it they are read by parse_typed_json, which suits what people write.
  explicit ObjectReader(TextReader text, bool lenient = false,
                        std::size_t most_bytes = max_line_bytes)
      : text_(std::move(text)), lenient_(lenient), most_bytes_(most_bytes) {}

  std::optional<Json> next();

  /// Takes the next object's text without parsing it, if the object is alone on its line and is
  /// plainly one case.
  std::optional<std::string> take_lone_case();

  /// The line that the last object began on.
  [[nodiscard]] std::size_t line() const { return first_line_; }
  [[nodiscard]] const std::string& name() const { return text_.name(); }

  /// Throws an InputError that names the file and the last object's line.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  bool find_object();
  std::string take_object();

  TextReader text_;
  bool lenient_;
  std::size_t most_bytes_;  // of one object
  std::string line_;
  std::size_t column_ = 0;
  std::size_t first_line_ = 0;
  bool in_array_ = false;
};

/// Reads a file that is one JSON object, with its format version under `key`. Throws InputError,
/// also if that is later than `version`.
Json read_versioned(const std::string& file, const char* key, int version);

/// Reads cases from JSON, WKT or CSV. The start of the file decides which.
class CaseReader {
 public:
  explicit CaseReader(TextReader text, Members members = Members::together);

  /// Called with each corpus header. Files that were joined have several.
  std::function<void(const Json&)> on_header;

  /// Throws InputError, which names the file, the line and the cause.
  std::optional<Record> next();

  /// As next(), but returns a function that does the parsing, so that another thread can do it.
  /// Call the function once. It is empty at the end of the file.
  std::function<Record()> next_unparsed();

  /// The object that the last case came from, with the keys that a Record leaves out.
  [[nodiscard]] const Json& object() const { return object_; }

  /// Where the last case is, as "file:line".
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", setting_->name, line()); }

  /// How many of the cases that the headers announced have not been read.
  [[nodiscard]] std::uint64_t shortfall() const {
    return announced_ - std::min(announced_, given_);
  }

 private:
  [[nodiscard]] std::size_t line() const;
  void apply_hints();
  void take_in();
  void read_header();
  void check_header_keys() const;
  void check_case_keys() const;

  // All that is needed to parse one line. Cases that wait for another thread share it.
  struct Setting {
    std::string name;
    Warnings warnings;
    FileHints hints;
    CaseDefaults defaults{};
    bool header_has_convention = false;
    bool has_images = false;  // each line is an answer as well as a case
  };

  std::shared_ptr<Setting> setting_;
  std::variant<ObjectReader, CsvReader, WktReader> objects_;
  Members members_;
  std::deque<Json> waiting_;  // the last object's cases that have not been returned
  bool several_ = false;      // that object held more than one case
  Json object_;
  std::uint64_t announced_ = 0, given_ = 0;
};

}  // namespace clipcheck::detail
