// The fastest oracle, for a point, line or triangle in the six planes of clip space. It converts
// the integers of unreduced.hpp to rationals or to doubles.
#include "clipcheck/oracle/detail/direct3d.hpp"
#include "clipcheck/oracle/detail/unreduced.hpp"
#include "rings.hpp"

namespace clipcheck::detail {
namespace {

Integer integer_of(const Integer& x) { return x; }

Integer integer_of(Int128 x) {
  Integer value(static_cast<std::int64_t>(x >> 64));
  value <<= 64;
  value += static_cast<std::uint64_t>(x);
  return value;
}

Integer integer_of(Halves x) { return integer_of(Int128{x}); }

Integer integer_of(const Int256& x) {
  Integer value(static_cast<std::int64_t>(x.words[3]));
  for (std::size_t i = 3; i-- > 0;) (value <<= 64) += x.words[i];
  return value;
}

// Boost's limbs have 32 bits where there is no wider integer than 64.
template <class Fixed>
constexpr unsigned limbs_a_word = 8 / sizeof *std::declval<Fixed>().backend().limbs();

template <class Fixed>
unsigned words_in(const Fixed& x) {
  return static_cast<unsigned>(x.backend().size() - 1) / limbs_a_word<Fixed> + 1;
}

// One 64-bit word of a number's magnitude. Word 0 is the lowest.
template <class Fixed>
std::uint64_t word_of(const Fixed& x, unsigned word) {
  const unsigned first = word * limbs_a_word<Fixed>;
  const auto* limbs = x.backend().limbs() + first;
  const bool two = limbs_a_word<Fixed> == 2 && first + 1 < x.backend().size();
  return two ? std::uint64_t{limbs[1]} << 32 | limbs[0] : limbs[0];
}

template <class Fixed>
Integer integer_of(const Fixed& x) {
#ifdef CLIPCHECK_NO_GMP
  return Integer(x);
#else
  Integer value;
  mpz_import(value.backend().data(), x.backend().size(), -1, sizeof *x.backend().limbs(), 0, 0,
             x.backend().limbs());
  return x.sign() < 0 ? -value : value;
#endif
}

#ifndef CLIPCHECK_NO_GMP
void set_whole(mpz_ptr whole, const auto& x) { mpz_set(whole, integer_of(x).backend().data()); }

void set_whole(mpz_ptr whole, Int128 x) {
  const bool negative = static_cast<int>(x >> 127) != 0;
  if (negative) x = Int128{0} - x;
  const std::array words{static_cast<std::uint64_t>(x), static_cast<std::uint64_t>(x >> 64)};
  mpz_import(whole, words.size(), -1, sizeof words[0], 0, 0, words.data());
  if (negative) mpz_neg(whole, whole);
}
#endif

// x = top / bottom * 2^exponent
template <class Int>
void set_fraction(Rational& x, const Int& top, const Int& bottom, int exponent) {
#ifdef CLIPCHECK_NO_GMP
  x = Rational(integer_of(top) << std::max(exponent, 0), integer_of(bottom)
                                                             << std::max(-exponent, 0));
#else
  mpq_ptr data = x.backend().data();
  set_whole(mpq_numref(data), top);
  set_whole(mpq_denref(data), bottom);
  mpq_canonicalize(data);
  (exponent >= 0 ? mpq_mul_2exp : mpq_div_2exp)(data, data,
                                                static_cast<mp_bitcnt_t>(std::abs(exponent)));
#endif
}

// On a plane, a coordinate is w or -w, which saves a gcd.
template <class Int>
void set_position(Point4<Rational>& p, const Point4<Int>& top, const Int& bottom, int exponent) {
  set_fraction(p[3], top[3], bottom, exponent);
  for (std::size_t k = 0; k < 3; ++k) {
    if (top[k] == top[3] || top[k] == Int{0} - top[3]) {
      p[k] = p[3];
      if (top[k] != top[3]) p[k].backend().negate();
    } else {
      set_fraction(p[k], top[k], bottom, exponent);
    }
  }
}

// Each conversion to double has a relative error of at most 2 * 2^-53.
double double_of(Halves x) {
  return static_cast<double>(x.high) * 0x1p64 + static_cast<double>(x.low);
}

double double_of(Int128 x) { return double_of(Halves(x)); }

double double_of(const Int256& x) {
  const auto words = (x.sign() < 0 ? -x : x).words;
  const std::size_t top = words[3] != 0 ? 3 : words[2] != 0 ? 2 : words[1] != 0 ? 1 : 0;
  const double below = top == 0 ? 0 : static_cast<double>(words[top - 1]) * 0x1p-64;
  return x.sign() * (static_cast<double>(words[top]) + below) * two_to(64 * static_cast<int>(top));
}

template <class Fixed>
double double_of(const Fixed& x) {
  const unsigned top = words_in(x) - 1;
  const double below = top == 0 ? 0 : static_cast<double>(word_of(x, top - 1)) * 0x1p-64;
  return x.sign() * (static_cast<double>(word_of(x, top)) + below) *
         two_to(64 * static_cast<int>(top));
}

void add_vertex(FastExactResult& exact_result, const Simplex& simplex, std::size_t i) {
  exact_result.corners.push_back({*simplex.vertex[i], {}});
  exact_result.corners.back().weights[i] = 1;
}

bool round_corners(const Unreduced<Integer, Integer>& /*answer*/, const Simplex& /*simplex*/,
                   FastExactResult& /*exact_result*/) {
  return false;
}

// A number takes two conversions, a reciprocal and a product: under 7 * 2^-53. The numerators are
// below 2^1023, and a quotient that is not zero is above 2^-(2S+5), so the test of the exponent
// rules out overflow and underflow.
template <class Answer>
bool round_corners(const Answer& answer, const Simplex& simplex, FastExactResult& exact_result) {
  if (answer.exponent - 2 * answer.span - 5 < -1020 || answer.exponent + answer.span > 1020)
    return false;
  if (answer.size() == 0) return true;
  if (!answer.is_proper(simplex.size)) {
    exact_result.proper = false;
    return true;
  }
  for (std::size_t i = 0; i < answer.size(); ++i) {
    const std::size_t origin = answer.origin(i);
    if (origin < 3) {
      add_vertex(exact_result, simplex, origin);
      continue;
    }
    const auto [position, total] = answer.corner(i);
    const auto& weights = answer.weights(i);
    const double share = 1 / double_of(total);
    const double scale = share * two_to(answer.exponent);
    exact_result.corners.push_back(
        {{double_of(position[0]) * scale, double_of(position[1]) * scale,
          double_of(position[2]) * scale, double_of(position[3]) * scale},
         {double_of(weights[0]) * share, double_of(weights[1]) * share,
          double_of(weights[2]) * share}});
  }
  return true;
}

bool round_corners(const Case& input, FastExactResult& exact_result) {
  Simplex simplex(input);
  const PlaneSides sides(simplex);
  if (sides.any_outside == 0 && surely_proper(input.vertices)) {
    for (std::size_t i = 0; i < simplex.size; ++i) add_vertex(exact_result, simplex, i);
    exact_result.outline = {simplex.size, 0, true};
    return true;
  }
  const auto try_rounding = [&] {
    return with_unreduced(simplex, sides.any_outside, [&](const auto& answer) {
      return round_corners(answer, simplex, exact_result);
    });
  };
  bool fits = sides.all_outside != 0 || try_rounding();
  if (!exact_result.proper) {
    // A degenerate primitive is the same set of points as the segment between its extremes.
    const auto [low, high] =
        std::ranges::minmax(simplex.vertex, [](const Vec4* a, const Vec4* b) { return *a < *b; });
    simplex.vertex = {low, high, high};
    simplex.size = *low == *high ? 1 : 2;
    fits = try_rounding();
  }
  exact_result.outline = {exact_result.corners.size(), sides.any_inside & sides.any_outside,
                          sides.any_outside == 0};
  return fits;
}

}  // namespace

std::size_t cube_ring(const Case& input, Ring& ring) {
  const Simplex simplex(input);
  const PlaneSides sides(simplex);
  if (sides.all_outside != 0) return 0;
  const std::size_t size = with_unreduced(simplex, sides.any_outside, [&](const auto& answer) {
    ring.resize(std::max(ring.size(), answer.size()));
    for (std::size_t i = 0; i < answer.size(); ++i) {
      ring[i].attributes.clear();
      if (answer.origin(i) < 3) {
        const Vertex& given = input.vertices[answer.origin(i)];
        for (std::size_t k = 0; k < 4; ++k) assign(ring[i].position[k], given.position[k]);
        for (const double x : given.attributes) ring[i].attributes.push_back(to_rational(x));
        continue;
      }
      const auto [position, total] = answer.corner(i);
      set_position(ring[i].position, position, total, answer.exponent);
      if (input.vertices[0].attributes.empty()) continue;
      const auto& w = answer.weights(i);
      ring[i].attributes =
          blend_attributes(input.vertices, {integer_of(w[0]), integer_of(w[1]), integer_of(w[2])});
    }
    if (answer.is_proper(simplex.size)) return answer.size();
    ring.resize(answer.size());
    ring = corners_only(std::move(ring));
    return ring.size();
  });
  return size == 1 && omits_apex(input.volume) && ring[0].position[3] == 0 ? 0 : size;
}

bool is_proper(const Case& input) {
  const Simplex simplex(input);
  return surely_proper(input.vertices) || with_unreduced(simplex, 0, [&](const auto& answer) {
           return answer.is_proper(simplex.size);
         });
}

std::optional<FastExactResult> fast_exact_result(const Case& input) {
  std::optional<FastExactResult> result(std::in_place);
  if (!is_cube_case(input) || !round_corners(input, *result)) result.reset();
  if (Ring ring; result && result->outline.corners == 1 && omits_apex(input.volume) &&
                 cube_ring(input, ring) == 0)
    result.reset();
  return result;
}

}  // namespace clipcheck::detail
