// Writes what dump() would, with no tree of nodes.
#pragma once

#include "formats/case_json.hpp"

namespace clipcheck::detail {

/// Adds members to an object's text, after its first.
class PlainWriter {
 public:
  explicit PlainWriter(std::string& out, Floats floats = Floats::shortest)
      : out_(out), floats_(floats) {}

  /// The members of case_json(input).
  void members_of(const Case& input);

  /// Those of add_answer, for a case that is_ordinary.
  void members_of(std::span<const ExactVertex> answer, const Case& input);
  static bool is_ordinary(const Record& record);

  PlainWriter& key(std::string_view name) {
    ((out_ += ", \"") += name) += "\": ";
    return *this;
  }
  void value(double x);
  void value(std::string_view text) { write_string(text, out_); }

  void list(const auto& items, auto write) {
    out_ += '[';
    for (const auto& item : items) write(item), out_ += ',';
    if (!items.empty()) out_.pop_back();
    out_ += ']';
  }
  void list(const auto& items) {
    list(items, [&](const auto& item) { value(item); });
  }

 private:
  std::string& out_;
  Floats floats_;

  // A line has most of its numbers several times, and digits are quicker copied than found.
  struct Written {
    double size;
    std::size_t start, length;
  };
  std::array<Written, 64> written_{};
};

}  // namespace clipcheck::detail
