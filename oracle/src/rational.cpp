#include "clipcheck/oracle/rational.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>
#include <limits>
#include <optional>
#include <stdexcept>

#include "clipcheck/oracle/detail/int128.hpp"

namespace clipcheck {
namespace {

using detail::Integer;

constexpr int fraction_bits = 52;
constexpr int lowest_exponent = -1074;

struct Format {
  int digits;        // bits of precision
  int last_place;    // exponent of the smallest step
  int top_exponent;  // values from 2^top_exponent up overflow
};

constexpr Format format_of(Scalar scalar) {
  if (scalar == Scalar::f32) return {24, -149, 128};
  return {53, is_whole(scalar) ? 0 : lowest_exponent, 1024};
}

// mantissa * 2^exponent, which the caller knows to be a finite double.
double compose(std::uint64_t mantissa, int exponent) {
  if (mantissa == 0) return 0;
  const int top = static_cast<int>(std::bit_width(mantissa)) - 1;
  const int shift = std::min(fraction_bits - top, exponent - lowest_exponent);
  mantissa = shift >= 0 ? mantissa << shift : mantissa >> -shift;
  // The hidden bit of a normal number carries into the exponent field.
  const auto field = static_cast<std::uint64_t>(exponent - shift - lowest_exponent);
  return std::bit_cast<double>((field << fraction_bits) + mantissa);
}

int floor_log2(const Integer& top, const Integer& bottom) {
  const int guess = static_cast<int>(msb(top)) - static_cast<int>(msb(bottom));
  const bool below = guess >= 0 ? top < (bottom << guess) : (top << -guess) < bottom;
  return below ? guess - 1 : guess;
}

double round_magnitude(const Format& format, Integer top, Integer bottom) {
  const int exponent = std::max(floor_log2(top, bottom) - format.digits + 1, format.last_place);
  if (exponent >= 0) {
    bottom <<= exponent;
  } else {
    top <<= -exponent;
  }
  Integer quotient;
  Integer remainder;
  divide_qr(top, bottom, quotient, remainder);
  auto mantissa = quotient.convert_to<std::uint64_t>();
  remainder <<= 1;
  if (remainder > bottom || (remainder == bottom && mantissa % 2 == 1)) ++mantissa;
  if (static_cast<int>(std::bit_width(mantissa)) + exponent > format.top_exponent) {
    return std::numeric_limits<double>::infinity();
  }
  return compose(mantissa, exponent);
}

#ifndef CLIPCHECK_NO_GMP
// The leading 64 bits of a whole number's size, and the exponent of the last of them.
std::pair<std::uint64_t, long> leading_bits(mpz_srcptr x) {
  const auto size = static_cast<mp_size_t>(mpz_size(x));
  const std::uint64_t high = mpz_getlimbn(x, size - 1);
  const std::uint64_t low = size > 1 ? mpz_getlimbn(x, size - 2) : 0;
  const int zeros = std::countl_zero(high);
  return {high << zeros | low >> 1 >> (63 - zeros), 64 * (size - 1) - zeros};
}

// A quick way to round to f32. It divides the leading bits, which gives a quotient of at least 32
// bits that is off by less than 3. It returns nothing if that error could matter: near a tie, or
// near an end of the range.
std::optional<double> round_to_single(mpq_srcptr value) {
  if (GMP_NUMB_BITS != 64) return std::nullopt;
  const auto [top, above] = leading_bits(mpq_numref(value));
  const auto [bottom, below] = leading_bits(mpq_denref(value));
  const std::uint64_t quotient = top / (bottom >> 32);
  const int dropped = static_cast<int>(std::bit_width(quotient)) - 24;
  const long exponent = above - below - 32 + dropped;
  const std::uint64_t raised = quotient + (std::uint64_t{1} << (dropped - 1));
  if (exponent < -140 || exponent > 100 || (raised + 8) % (std::uint64_t{1} << dropped) < 16)
    return std::nullopt;
  return compose(raised >> dropped, static_cast<int>(exponent));
}

// Writes an integer in decimal. Most have only one or two words, and for those GMP's general method
// is slow.
void write_whole(mpz_srcptr x, std::string& out) {
  constexpr std::uint64_t ten_to_19 = 10'000'000'000'000'000'000U;
  const detail::Words words{mpz_getlimbn(x, 1), mpz_getlimbn(x, 0)};
  if (GMP_NUMB_BITS != 64 || mpz_size(x) > 2 || words.high >= ten_to_19) {
    const std::size_t start = out.size();
    out.resize(start + mpz_sizeinbase(x, 10) + 2);
    return out.resize(start + std::strlen(mpz_get_str(&out[start], 10, x)));
  }
  if (mpz_sgn(x) < 0) out += '-';
  const auto write = [&](std::uint64_t part, std::size_t width) {
    std::array<char, 20> buffer;
    const auto size = static_cast<std::size_t>(
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), part).ptr - buffer.data());
    if (size < width) out.append(width - size, '0');
    out.append(buffer.data(), size);
  };
  if (words.high == 0) return write(words.low, 0);
  const auto [quotient, remainder] = detail::divide(words, ten_to_19);
  write(quotient, 0);
  write(remainder, 19);
}
#endif

}  // namespace

void detail::write_fraction(const Rational& value, std::string& out) {
#ifdef CLIPCHECK_NO_GMP
  out += value.str();
#else
  const mpq_srcptr data = value.backend().data();
  write_whole(mpq_numref(data), out);
  if (mpz_cmp_ui(mpq_denref(data), 1) != 0) write_whole(mpq_denref(data), out += '/');
#endif
}

void detail::assign(Rational& result, double value) {
  const auto [mantissa, exponent] = decompose(value);
#ifdef CLIPCHECK_NO_GMP
  result = exponent >= 0 ? Rational(Integer(mantissa) << exponent)
                         : Rational(Integer(mantissa), Integer(1) << -exponent);
#else
  result = mantissa;
  mpq_ptr data = result.backend().data();
  (exponent >= 0 ? mpq_mul_2exp : mpq_div_2exp)(data, data,
                                                static_cast<mp_bitcnt_t>(std::abs(exponent)));
#endif
}

Rational to_rational(double value) {
  Rational result;
  detail::assign(result, value);
  return result;
}

double round_to(Scalar scalar, const Rational& value) {
  if (value.is_zero()) return 0;
#ifndef CLIPCHECK_NO_GMP
  if (const auto quick =
          scalar == Scalar::f32 ? round_to_single(value.backend().data()) : std::nullopt)
    return value.sign() < 0 ? -*quick : *quick;
#endif
  const double magnitude =
      round_magnitude(format_of(scalar), abs(Integer(numerator(value))), denominator(value));
  if (is_whole(scalar) && magnitude == 0) return 0;
  return value.sign() < 0 ? -magnitude : magnitude;
}

}  // namespace clipcheck
