// Case files, read one case at a time.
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

/// The objects of a file: JSON Lines, or one JSON array, with blank lines and comments between.
class ObjectReader {
 public:
  /// `lenient` is as for parse_json, for what programs write. Without it, the JSON may be typed.
  explicit ObjectReader(TextReader text, bool lenient = false,
                        std::size_t most_bytes = max_line_bytes)
      : text_(std::move(text)), lenient_(lenient), most_bytes_(most_bytes) {}

  std::optional<Json> next();

  /// The next object's text, if it is alone on its line and can only be one case.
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

/// The one JSON object of a file, which has this format's version under `key`. Throws InputError.
Json read_versioned(const std::string& file, const char* key, int version);

/// JSON, WKT or CSV, by how the file starts.
class CaseReader {
 public:
  explicit CaseReader(TextReader text, Members members = Members::together);

  /// Called with each corpus header. Files that were joined have several.
  std::function<void(const Json&)> on_header;

  /// Throws InputError, which names the file, the line and the cause.
  std::optional<Record> next();

  /// The same, with most of the work left to one call on any thread. Empty at the end.
  std::function<Record()> next_unparsed();

  /// The object that the last case came from, with the keys that a Record leaves out.
  [[nodiscard]] const Json& object() const { return object_; }

  /// "file:line", of the last case.
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", setting_->name, line()); }

  /// How many of the cases that headers announced have not come.
  [[nodiscard]] std::uint64_t shortfall() const {
    return announced_ - std::min(announced_, given_);
  }

 private:
  [[nodiscard]] std::size_t line() const;
  void apply_hints();
  void take_in();
  void read_header();
  void check_keys(bool is_header) const;

  // All that a line is read by.
  struct Setting {
    std::string name;
    Warnings warnings;
    FileHints hints;
    CaseDefaults defaults{};
    bool header_has_convention = false;
  };

  std::shared_ptr<Setting> setting_;
  std::variant<ObjectReader, CsvReader, WktReader> objects_;
  Members members_;
  std::deque<Json> waiting_;  // the cases of the last object that have not been given
  bool several_ = false;      // it had more than one
  Json object_;
  std::uint64_t announced_ = 0, given_ = 0;
};

}  // namespace clipcheck::detail
