#include "cameras/digits.hpp"

#include "formats/literal.hpp"
#include "formats/matrix_json.hpp"
#include "formats/matrix_text.hpp"

namespace clipcheck::detail {
namespace {

// The digits of a decimal without its leading zeros, and the place of the last of them.
struct WrittenNumber {
  std::string digits;
  int decimals = 0;  // 2 for 1.25, and 5 for 1.25e-3
  bool has_exponent = false;

  explicit WrittenNumber(const std::string& text) {
    const std::size_t exponent = std::min(text.find('e'), text.size());
    const std::size_t point = text.find('.');
    has_exponent = exponent < text.size();
    if (point != std::string::npos) decimals = static_cast<int>(exponent - point - 1);
    if (has_exponent)
      decimals -= static_cast<int>(std::clamp(std::atol(&text[exponent + 1]), -999L, 999L));
    for (const char c : text.substr(0, exponent)) {
      if (c >= (digits.empty() ? '1' : '0') && c <= '9') digits += c;
    }
  }

  // Numbers such as 0.002, 1.125 and 0.00125 are far more often exact than rounded.
  [[nodiscard]] bool looks_rounded() const {
    return digits.size() >= 3 && !digits.ends_with("25") && !digits.ends_with("75");
  }
};

double half_unit_of(int decimals) {
  double half = 0.5;
  for (int i = 0; i < decimals; ++i) half /= 10;
  for (int i = 0; i > decimals; --i) half *= 10;
  return half;
}

// What is known of the format that printed a matrix. At most one of the two counts is set.
struct PrintFormat {
  std::optional<int> decimals{};
  std::optional<int> significant{};
  bool is_fixed = false;  // every entry was written with just that many decimals
};

// Text keeps its trailing zeros. So if all its numbers are written alike, they show the format.
PrintFormat format_of_text(const std::string& text) {
  std::vector<WrittenNumber> all;
  for (const std::vector<std::string>& list : parse_matrix_text(text).lists) {
    for (const std::string& number : list) all.emplace_back(number);
  }
  const int decimals = all.front().decimals;
  const auto is_fixed = [&](const WrittenNumber& x) {
    return !x.has_exponent && x.decimals == decimals;
  };
  // One decimal, as in 1.0, is how people type exact numbers.
  if (decimals >= 2 && std::ranges::all_of(all, is_fixed))
    return {.decimals = decimals, .is_fixed = true};
  int significant = 0;
  for (const WrittenNumber& x : all)
    significant = std::max(significant, static_cast<int>(x.digits.size()));
  if (significant >= 4 && std::ranges::all_of(all, &WrittenNumber::has_exponent))
    return {.significant = significant};
  return {};
}

// Without trailing zeros, the longest number shows how many decimals were printed. A matrix of
// short round numbers shows nothing, since 0.002 may well have been 0.002000.
PrintFormat format_of_values(const std::vector<WrittenNumber>& all) {
  const int decimals = std::ranges::max(all, {}, &WrittenNumber::decimals).decimals;
  const auto rounded = std::ranges::count_if(
      all, [&](const WrittenNumber& x) { return x.decimals == decimals && x.looks_rounded(); });
  const bool is_shown = decimals >= 6 || (decimals >= 3 && rounded >= (decimals == 5 ? 1 : 2));
  return is_shown ? PrintFormat{.decimals = decimals} : PrintFormat{};
}

double doubt_of(double value, const WrittenNumber& own, const PrintFormat& format) {
  if (format.significant) {
    const int dropped_zeros = *format.significant - static_cast<int>(own.digits.size());
    return value == 0 ? 0 : half_unit_of(own.decimals + dropped_zeros);
  }
  const double of_format = half_unit_of(format.decimals.value_or(6));
  if (format.is_fixed) return of_format;
  // Any entry may have been cut to six significant digits, as %g does, whatever the others have.
  // That changes it by at most 5e-6 of its size, and a fraction may have had a digit fewer.
  const bool is_whole_number = value == std::floor(value);
  const double of_own =
      std::min(half_unit_of(own.decimals), (is_whole_number ? 5e-6 : 1e-5) * std::abs(value));
  return !format.decimals && is_whole_number ? of_own : std::max(of_own, of_format);
}

}  // namespace

void PrintedMatrix::transpose() {
  for (std::size_t i = 0; i < 16; ++i) {
    if (i / 4 >= i % 4) continue;
    std::swap(entries[i / 4][i % 4], entries[i % 4][i / 4]);
    std::swap(doubt[i / 4][i % 4], doubt[i % 4][i / 4]);
  }
}

PrintedMatrix read_printed_matrix(const Json& object, const char* key) {
  PrintedMatrix matrix{mapped<double>(parse_matrix(object, key, Scalar::f64), nearest_double)};
  std::vector<WrittenNumber> digits;
  for (const Vec4& row : matrix.entries) {
    for (const double entry : row) {
      if (std::abs(entry) > 1e15)
        throw InputError("\"{}\" has {}, not a number of size up to 1e15", key, entry);
      digits.emplace_back(fmt::format("{}", entry));
    }
  }
  PrintFormat format =
      object[key].is_string() ? format_of_text(text_of(object[key])) : PrintFormat{};
  if (!format.decimals && !format.significant) format = format_of_values(digits);
  for (std::size_t i = 0; i < 16; ++i)
    matrix.doubt[i / 4][i % 4] = doubt_of(matrix.entries[i / 4][i % 4], digits[i], format);
  return matrix;
}

}  // namespace clipcheck::detail
