// Writes a case as JSON text. It builds no tree and needs no JSON library, so it is fast enough for
// a corpus and the GoogleTest bridge can use it too.
#pragma once

#include <concepts>
#include <ranges>
#include <string>
#include <string_view>

#include "clipcheck/properties/profile.hpp"

namespace clipcheck::detail {

/// A number that a file may have given more exactly than its scalar type can hold it.
struct SpeltNumber {
  double nearest = 0;
  std::string fraction{};  ///< such as "1/5"; empty if `nearest` is the number itself
};

/// Appends the members of a JSON object to a string. Use object() to put braces round them.
class JsonWriter {
 public:
  /// Appends the digits of a finite number that is positive or zero.
  using WriteDigits = void (*)(double x, std::string& out);

  /// The default gives the fewest digits that read back as the same double.
  explicit JsonWriter(std::string& out, WriteDigits digits = shortest_digits)
      : out_(out), digits_(digits), first_member_(out.size()) {}

  /// Starts a member. There is a comma before each but the first that this writer adds.
  JsonWriter& key(std::string_view name) {
    if (out_.size() != first_member_) out_ += ", ";
    ((out_ += '"') += name) += "\": ";
    return *this;
  }

  /// NaN and the infinities become the strings "nan", "inf" and "-inf".
  void value(double x);
  void value(const SpeltNumber& x) { x.fraction.empty() ? value(x.nearest) : word(x.fraction); }
  void value(std::integral auto count) { out_ += std::to_string(count); }
  void value(bool flag) { out_ += flag ? "true" : "false"; }

  /// An enumerator is written by its name.
  template <class Enum>
  requires std::is_enum_v<Enum>
  void value(Enum item) { word(name(item)); }

  void value(const std::ranges::range auto& items) {
    list(items, [this](const auto& item) { this->value(item); });
  }

  void list(const auto& items, auto write_item) {
    out_ += '[';
    for (const auto& item : items) {
      write_item(item);
      out_ += ',';
    }
    if (!items.empty()) out_.pop_back();
    out_ += ']';
  }

  /// Writes an object as a value. `write_members` is called between its braces.
  void object(auto write_members) {
    first_member_ = (out_ += '{').size();
    write_members();
    out_ += '}';
  }

  /// Writes a string that has no character that JSON must escape.
  void word(std::string_view plain) { ((out_ += '"') += plain) += '"'; }

  /// The string itself, for a value that the caller writes by other means.
  std::string& text() { return out_; }

 private:
  static void shortest_digits(double x, std::string& out);

  std::string& out_;
  WriteDigits digits_;
  std::size_t first_member_;

  // Most numbers occur several times in a line, and copying digits is quicker than finding them.
  // This is a hash table of where in `out_` the digits of a number are.
  struct Written {
    double size;
    std::size_t start, length;
  };
  std::array<Written, 64> written_{};
};

/// A clipper is also told its camera's `fov_y_degrees` and `aspect`, which follow from the slopes.
enum class CameraKeys { slopes, slopes_and_angle };

void write_case(JsonWriter& out, const Case& input, CameraKeys camera = CameraKeys::slopes);
void write_case(JsonWriter& out, const BasicCase<SpeltNumber>& input);

/// Writes `vertices`, and also `starts` and `attributes` if there are any.
void write_vertices(JsonWriter& out, const std::vector<Vertex>& vertices, Convention convention,
                    const std::vector<std::size_t>& starts = {});

/// Writes a summary as a clipper sends it: one member, whose key is the name of the output.
void write_summary(JsonWriter& out, const std::vector<Vertex>& answer, Output output);

}  // namespace clipcheck::detail
