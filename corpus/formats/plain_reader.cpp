#include "formats/plain_reader.hpp"

#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include "formats/case_keys.hpp"

namespace clipcheck::detail {
namespace {

// Returns NaN if the number is out of the type's range.
template <class Float>
double value_of_digits(std::string_view digits) {
  Float x = std::numeric_limits<Float>::quiet_NaN();
#ifdef __cpp_lib_to_chars
  std::from_chars(digits.data(), digits.data() + digits.size(), x);
#else
  const std::string text(digits);
  x = sizeof x == 4 ? std::strtof(text.c_str(), nullptr)
                    : static_cast<Float>(std::strtod(text.c_str(), nullptr));
#endif
  return x;
}

// Eight characters in one word, with the first in the lowest byte. They are tested all at once,
// because a loop over single characters would cost a mispredicted branch at the end of each run.
using Bytes = std::uint64_t;
constexpr Bytes each_byte = 0x0101010101010101;

Bytes bytes_from(std::string_view text) {
  Bytes bytes = 0;
  if (std::endian::native == std::endian::little && text.size() >= sizeof bytes) {
    std::memcpy(&bytes, text.data(), sizeof bytes);
    return bytes;
  }
  for (std::size_t i = 0; i < std::min(text.size(), sizeof bytes); ++i)
    bytes |= Bytes{static_cast<unsigned char>(text[i])} << 8 * i;
  return bytes;
}

// Sets the top bit of each byte that is in this range of ASCII.
constexpr Bytes within(Bytes bytes, unsigned low, unsigned high) {
  const Bytes ascii = bytes & each_byte * 0x7f;
  return (ascii + each_byte * (0x80 - low)) & ~(ascii + each_byte * (0x7f - high)) & ~bytes;
}

// Scans JSON that has no escapes, no true, false or null, and no nested objects. If a requirement
// fails, it jumps to the end of the text, so callers need not check after each step.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

  void require(bool condition) {
    if (condition) return;
    plain_ = false;
    at_ = end_;
  }

  char peek() {
    while (at_ != end_ && *at_ == ' ') ++at_;
    return at_ != end_ ? *at_ : '\0';
  }

  std::string_view string() {
    require(take('"'));
    const std::string_view text =
        run_of([](Bytes c) { return within(c, '#', '[') | within(c, ']', '~'); });
    require(take_next('"'));
    return text;
  }

  std::uint64_t count() {
    const std::string_view text = digits();
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    require(error == std::errc() && end == text.data() + text.size());
    return value;
  }

  double number(Scalar scalar) {
    const std::string_view text = digits();
    const double x =
        scalar == Scalar::f32 ? value_of_digits<float>(text) : value_of_digits<double>(text);
    require(is_whole(scalar) ? std::abs(x) < 0x1p31 && x == std::floor(x) : std::isfinite(x));
    return is_whole(scalar) ? x + 0.0 : x;
  }

  /// Calls `read_item` with the index of each item, and returns how many there were.
  std::size_t list(auto read_item) {
    require(take('['));
    if (take(']')) return 0;
    std::size_t size = 0;
    do read_item(size++);
    while (take(','));
    require(take(']'));
    return size;
  }

  void numbers(std::span<double> all, Scalar scalar) {
    const auto read = [&](std::size_t k) {
      k < all.size() ? void(all[k] = number(scalar)) : require(false);
    };
    require(list(read) == all.size());
  }

  /// Calls `read_value` with each key. Returns whether the whole line was one plain object.
  bool object(auto read_value) {
    boost::container::small_vector<std::string_view, 24> keys;
    require(take('{'));
    do {
      const std::string_view key = string();
      require(std::ranges::find(keys, key) == keys.end() && take(':'));
      read_value(keys.emplace_back(key));
    } while (take(','));
    require(take('}') && peek() == '\0');
    return plain_ && at_ == end_;
  }

  void skip(int depth = 0) {
    require(depth < 4);
    const char first = peek();
    if (first == '[') return void(list([&](std::size_t /*i*/) { skip(depth + 1); }));
    const std::string_view text = first == '"' ? string() : digits();
    // Only a number with a long exponent can be out of range.
    if (first != '"' && long_exponent_) require(std::isfinite(value_of_digits<double>(text)));
  }

 private:
  bool take_next(char c) { return at_ != end_ && *at_ == c && (++at_, true); }
  bool take(char c) { return peek() == c && take_next(c); }

  std::string_view run_of(auto belongs) {
    const char* first = at_;
    for (int taken = 8; taken == 8; at_ += taken)
      taken = std::countr_zero(~belongs(bytes_from({at_, end_})) & each_byte * 0x80) / 8;
    return {first, at_};
  }

  std::string_view digits() {
    const auto run = [&] {
      const std::string_view text = run_of([](Bytes c) { return within(c, '0', '9'); });
      require(!text.empty() && text.size() < 40);
      return text;
    };
    peek();
    const char* first = at_;
    take_next('-');
    if (!take_next('0')) run();
    if (take_next('.')) run();
    long_exponent_ = false;
    if (take_next('e')) {
      if (!take_next('-')) take_next('+');
      long_exponent_ = run().size() > 2;
    }
    return plain_ ? std::string_view(first, at_) : "0";
  }

  const char* at_;
  const char* end_;
  bool plain_ = true;
  bool long_exponent_ = false;
};

template <class Enum>
Enum read_name(Scanner& scanner) {
  static const std::vector<std::string_view> all = names(Enum{});
  const auto found = std::ranges::find(all, scanner.string());
  scanner.require(found != all.end());
  return found != all.end() ? static_cast<Enum>(found - all.begin()) : Enum{};
}

// Whether the keys that the fast path reads are all that this kind of volume needs.
bool is_complete(const Space& space, bool has_window) {
  return space.has_window() ? has_window : space.bounds == Bounds::cube || !space.has_sides();
}

std::vector<Vertex> read_positions(Scanner& scanner, const Case& input) {
  std::vector<Vertex> vertices;
  vertices.reserve(std::max<std::size_t>(3, 2 * input.vertices.size()));
  scanner.list([&](std::size_t i) {
    scanner.require(i < max_vertices);
    Vec4& position = vertices.emplace_back(Vec4{0, 0, 0, 1}).position;
    scanner.numbers(std::span(position).first(dimensions(input.volume.convention)), input.scalar);
  });
  return vertices;
}

void read_attributes(Scanner& scanner, std::vector<Vertex>& vertices, Scalar scalar) {
  const auto read = [&](std::size_t i) {
    if (i >= vertices.size()) return scanner.require(false);
    Attributes<double>& values = vertices[i].attributes;
    scanner.list([&](std::size_t /*k*/) { values.push_back(scanner.number(scalar)); });
    scanner.require(values.size() == vertices[0].attributes.size() &&
                    values.size() <= max_attributes);
  };
  scanner.require(scanner.list(read) == vertices.size());
}

}  // namespace

std::optional<Record> read_plain_case(std::string_view line, const CaseDefaults& defaults) {
  Record record{{}, {.scalar = defaults.scalar, .volume = {defaults.convention}}};
  Case& input = record.nearest;
  Volume& volume = input.volume;
  std::optional<Primitive> primitive;
  bool has_window = false;
  bool has_convention = false;
  Scanner scanner(line);
  const bool plain = scanner.object([&](std::string_view key) {
    // The scalar and the convention say how to read numbers, so they must come before any number.
    const bool early = input.vertices.empty() && volume.planes.empty() && !has_window;
    if (key == "id") {
      record.id = scanner.peek() == '"' ? Json(scanner.string()) : Json(scanner.count());
    } else if (key == "primitive") {
      primitive = read_name<Primitive>(scanner);
    } else if (key == "scalar" && early) {
      input.scalar = read_name<Scalar>(scanner);
    } else if (key == "convention" && early) {
      volume.convention = read_name<Convention>(scanner);
      has_convention = true;
    } else if (key == "window" && early) {
      scanner.numbers(volume.window, input.scalar);
      has_window = volume.window[0] <= volume.window[2] && volume.window[1] <= volume.window[3];
      // Another convention beside a window is ignored, and the full reader warns of that.
      scanner.require(has_window && (!has_convention || space_of(volume).has_window()));
      volume.convention = Convention::window;
    } else if (key == "planes") {
      scanner.require(max_user_planes >= scanner.list([&](std::size_t /*i*/) {
        scanner.numbers(volume.planes.emplace_back(), input.scalar);
      }));
    } else if (key == "vertices") {
      input.vertices = read_positions(scanner, input);
    } else if (key == "attributes") {
      read_attributes(scanner, input.vertices, input.scalar);
    } else {
      scanner.require(key == "tags" || std::ranges::find(added_keys, key) != added_keys.end());
      scanner.skip();
    }
  });
  input.primitive = primitive_of(input.vertices.size());
  if (!plain || !is_complete(space_of(volume), has_window) || input.vertices.empty() ||
      primitive.value_or(input.primitive) != input.primitive)
    return std::nullopt;
  record.attribute_is_finite.assign(input.vertices[0].attributes.size(), true);
  return record;
}

std::optional<std::vector<Vertex>> read_plain_answer(std::string_view line, const Case& input,
                                                     std::uint64_t id) {
  std::optional<std::vector<Vertex>> vertices;
  Scanner scanner(line);
  const bool plain = scanner.object([&](std::string_view key) {
    if (key == "vertices") {
      vertices = read_positions(scanner, input);
    } else if (key == "attributes" && vertices) {
      read_attributes(scanner, *vertices, input.scalar);
      scanner.require(vertices->empty() ||
                      vertices->front().attributes.size() <= input.vertices[0].attributes.size());
    } else {
      scanner.require(key == "id" && scanner.count() == id);
    }
  });
  if (!plain) vertices.reset();
  return vertices;
}

}  // namespace clipcheck::detail
