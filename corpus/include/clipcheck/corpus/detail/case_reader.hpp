// Case files, read one case at a time.
#pragma once

#include "clipcheck/corpus/detail/case_json.hpp"
#include "clipcheck/corpus/detail/text_reader.hpp"

namespace clipcheck::detail {

constexpr int corpus_version = 1;

/// The objects of a file: JSON Lines, or one JSON array, with blank lines and comments between.
class ObjectReader {
 public:
  explicit ObjectReader(TextReader text) : text_(std::move(text)) {}

  std::optional<Json> next();

  /// The line that the last object began on.
  [[nodiscard]] std::size_t line() const { return first_line_; }
  [[nodiscard]] const std::string& name() const { return text_.name(); }

  /// Throws an InputError that names the file and the last object's line.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  bool find_object();
  std::string take_object();

  TextReader text_;
  std::string line_;
  std::size_t column_ = 0;
  std::size_t first_line_ = 0;
  bool in_array_ = false;
};

class CaseReader {
 public:
  explicit CaseReader(TextReader text) : objects_(std::move(text)) {}

  /// Throws InputError, which names the file, the line and the cause.
  std::optional<Record> next();

  /// The object that the last case came from, with the keys that a Record leaves out.
  [[nodiscard]] const Json& object() const { return object_; }

 private:
  void read_header();

  ObjectReader objects_;
  CaseDefaults defaults_;
  Json object_;
};

}  // namespace clipcheck::detail
