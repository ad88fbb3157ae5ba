/* A clipper for points, lines and triangles in clip space, whose answer is the exact one, correctly
 * rounded. It is C99 and C++11. Copy this file alone into a project, and describe your vertex:
 *
 *   typedef struct { int id; float uv[2], xyzw[4], rgb[3]; } Vertex;
 *   const clipcheck_span spans[] = {{offsetof(Vertex, uv), 2}, {offsetof(Vertex, rgb), 3}};
 *   const clipcheck_layout layout = {CLIPCHECK_FLOAT, sizeof(Vertex), offsetof(Vertex, xyzw),
 *                                    spans, 2};
 *
 *   Vertex out[CLIPCHECK_MAX_CORNERS];
 *   size_t n = clipcheck_robust_triangle(&layout, CLIPCHECK_MINUS_ONE_TO_ONE, a, b, c, out, NULL);
 *   for (size_t i = 2; i < n; ++i) draw(&out[0], &out[i - 1], &out[i]);
 *
 * Rounding is monotonic, so the answer is exactly inside. It depends on the true point alone, so
 * neighbours cut a shared edge to the same bits. Every output has w > 0: a new corner whose w would
 * be zero or denormal is moved along its line of sight to the smallest normal w. A primitive with
 * a coordinate that is not finite is rejected.
 *
 * Comparisons settle what is wholly inside or outside, doubles with an error bound settle nearly
 * all the rest, and long integers do what is left. No step relies on how a double is rounded. So
 * fast math, fused multiply-add, the x87, flush-to-zero and the rounding mode can change nothing
 * but the sign of a zero. It allocates nothing, keeps no state, and needs about 10 KB of stack. */
#ifndef CLIPCHECK_ROBUST_H
#define CLIPCHECK_ROBUST_H

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if FLT_RADIX != 2 || FLT_MANT_DIG != 24 || DBL_MANT_DIG != 53
#error "robust.h needs float and double to be the 32-bit and 64-bit types of IEEE 754"
#endif

/* A C++ template may call these functions, so in C++ each must be the same one in every file. */
#ifdef __cplusplus
#define CCR_FUNCTION inline
#else
#define CCR_FUNCTION static inline
#endif

/* Most primitives need no cut. Their path is inlined, so that a constant layout costs nothing. */
#if defined(__GNUC__)
#define CCR_INLINED CCR_FUNCTION __attribute__((always_inline))
#else
#define CCR_INLINED CCR_FUNCTION
#endif

#if defined(__GNUC__) && defined(__cplusplus)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wold-style-cast"
#pragma GCC diagnostic ignored "-Wzero-as-null-pointer-constant"
#endif

/* Each of the six planes can add one corner to a triangle. */
#define CLIPCHECK_MAX_CORNERS 9

typedef enum clipcheck_scalar { CLIPCHECK_FLOAT, CLIPCHECK_DOUBLE } clipcheck_scalar;

/* The volume is -w <= x, y <= w, and this range of z / w. */
typedef enum clipcheck_depth {
  CLIPCHECK_MINUS_ONE_TO_ONE,  /* OpenGL */
  CLIPCHECK_ZERO_TO_ONE,       /* Vulkan, Direct3D, Metal and WebGPU, with or without reversed Z */
  CLIPCHECK_MINUS_ONE_TO_ZERO, /* PHIGS */
  CLIPCHECK_ANY_DEPTH          /* depth clamp: there is no near or far plane */
} clipcheck_depth;

/* `count` attributes that lie side by side, `offset` bytes into a vertex. */
typedef struct clipcheck_span {
  size_t offset, count;
} clipcheck_span;

/* A new corner gets its position and its attributes by interpolation in clip space, which is
 * perspective-correct. An attribute that is not finite at some vertex becomes NaN there. The other
 * bytes of a new corner are copied from the primitive's first vertex. */
typedef struct clipcheck_layout {
  clipcheck_scalar scalar; /* the type of the position and of every attribute */
  size_t stride;           /* the size of a vertex in bytes */
  size_t position;         /* the offset of x, which y, z and w follow */
  const clipcheck_span* spans;
  size_t span_count;
} clipcheck_layout;

/* Writes the visible part of a triangle to `out`, as a convex polygon in the triangle's direction,
 * and returns the count of its corners. `out` has room for CLIPCHECK_MAX_CORNERS vertices, and does
 * not overlap the input. A triangle that only touches the volume can give one or two corners.
 *
 * `edges` is NULL, or has room for as many numbers. The edge from out[i] to the next corner is part
 * of ab, bc or ca if edges[i] is 0, 1 or 2. If edges[i] is -1, a plane made that edge. */
CCR_INLINED size_t clipcheck_robust_triangle(const clipcheck_layout* layout, clipcheck_depth depth,
                                             const void* a, const void* b, const void* c, void* out,
                                             int* edges);

/* Writes the two ends of the visible part of a line to `out`, which does not overlap the input.
 * Returns 2, or 0 if nothing is visible. */
CCR_INLINED size_t clipcheck_robust_line(const clipcheck_layout* layout, clipcheck_depth depth,
                                         const void* a, const void* b, void* out);

/* Returns 1 if the point is visible, and otherwise 0. */
CCR_INLINED size_t clipcheck_robust_point(const clipcheck_layout* layout, clipcheck_depth depth,
                                          const void* vertex);

/* The bits of an outcode. The first six are the planes that a position can be outside of. */
#define CLIPCHECK_X_LOW 1U
#define CLIPCHECK_X_HIGH 2U
#define CLIPCHECK_Y_LOW 4U
#define CLIPCHECK_Y_HIGH 8U
#define CLIPCHECK_Z_LOW 16U
#define CLIPCHECK_Z_HIGH 32U
#define CLIPCHECK_NOT_IN_FRONT 64U /* w <= 0 */
#define CLIPCHECK_NOT_FINITE 128U

/* The outcode of x, y, z and w, for a renderer that keeps one with each vertex. A primitive needs
 * no clipping if all its outcodes are 0, and nothing of it is visible if they all share a bit. */
CCR_INLINED unsigned clipcheck_robust_outcode(clipcheck_scalar scalar, clipcheck_depth depth,
                                              const void* position);

/* The rest is the implementation. Its names start with ccr_, and may change.
 * NOLINTBEGIN(modernize-loop-convert, modernize-use-nullptr) */

/* ---- Floats and doubles as bits, where no compiler flag or processor mode can change them ---- */

CCR_INLINED size_t ccr_size(clipcheck_scalar type) { return type == CLIPCHECK_FLOAT ? 4 : 8; }
CCR_INLINED int ccr_fraction_bits(clipcheck_scalar type) {
  return type == CLIPCHECK_FLOAT ? 23 : 52;
}
/* The smallest denormal is 2 to this power. */
CCR_INLINED int ccr_least_exponent(clipcheck_scalar type) {
  return type == CLIPCHECK_FLOAT ? -149 : -1074;
}
CCR_INLINED uint64_t ccr_sign_bit(clipcheck_scalar type) {
  return (uint64_t)1 << (8 * ccr_size(type) - 1);
}
CCR_INLINED uint64_t ccr_least_normal(clipcheck_scalar type) {
  return (uint64_t)1 << ccr_fraction_bits(type);
}
CCR_INLINED uint64_t ccr_infinity(clipcheck_scalar type) {
  return ccr_sign_bit(type) - ccr_least_normal(type);
}
CCR_INLINED uint64_t ccr_magnitude(clipcheck_scalar type, uint64_t bits) {
  return bits & (ccr_sign_bit(type) - 1);
}

/* Reads number k of those that start `offset` bytes into a vertex. It need not be aligned. */
CCR_INLINED uint64_t ccr_load(clipcheck_scalar type, const void* vertex, size_t offset, size_t k) {
  const char* const from = (const char*)vertex + offset + k * ccr_size(type);
  if (type == CLIPCHECK_FLOAT) {
    uint32_t bits;
    memcpy(&bits, from, sizeof bits);
    return bits;
  }
  uint64_t bits;
  memcpy(&bits, from, sizeof bits);
  return bits;
}

CCR_INLINED void ccr_store(clipcheck_scalar type, char* numbers, size_t k, uint64_t bits) {
  const uint32_t narrow = (uint32_t)bits;
  if (type == CLIPCHECK_FLOAT) {
    memcpy(numbers + k * sizeof narrow, &narrow, sizeof narrow);
  } else {
    memcpy(numbers + k * sizeof bits, &bits, sizeof bits);
  }
}

CCR_INLINED uint64_t ccr_bits(double x) { return ccr_load(CLIPCHECK_DOUBLE, &x, 0, 0); }

CCR_INLINED double ccr_value(clipcheck_scalar type, uint64_t bits) {
  if (type == CLIPCHECK_DOUBLE) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
  }
  if ((bits & ccr_infinity(type)) == 0) {
    /* A processor that flushes denormals would convert this float to zero. */
    const double x =
        (double)(int32_t)ccr_magnitude(type, bits) * ((double)FLT_MIN * (double)FLT_EPSILON);
    return (bits & ccr_sign_bit(type)) != 0 ? -x : x;
  }
  const uint32_t narrow = (uint32_t)bits;
  float x;
  memcpy(&x, &narrow, sizeof x);
  return (double)x;
}

/* The number mantissa * 2^exponent, with a sign. The mantissa is under 2^60. */
typedef struct ccr_parts {
  uint64_t mantissa;
  int exponent, negative;
} ccr_parts;

CCR_INLINED ccr_parts ccr_split(clipcheck_scalar type, uint64_t bits) {
  const uint64_t magnitude = ccr_magnitude(type, bits);
  const uint64_t field = magnitude >> ccr_fraction_bits(type);
  const uint64_t steps = field == 0 ? 0 : field - 1;
  const ccr_parts x = {magnitude - (steps << ccr_fraction_bits(type)),
                       ccr_least_exponent(type) + (int)steps, bits != magnitude};
  return x;
}

/* The integer nearest to x * 2^shift, with ties to even. x is under 2^63. */
CCR_INLINED uint64_t ccr_scale(uint64_t x, int shift) {
  if (shift >= 0) return x << shift;
  if (shift <= -64) return 0;
  const uint64_t half = (uint64_t)1 << (-shift - 1);
  return (x + half - 1 + (x >> -shift & 1)) >> -shift;
}

/* The bits of the finite number nearest to x, with ties to even. */
CCR_FUNCTION uint64_t ccr_round(clipcheck_scalar type, ccr_parts x) {
  const uint64_t sign = x.negative ? ccr_sign_bit(type) : 0;
  if (x.mantissa == 0) return sign;
  int top = 0;
  for (int step = 32; step > 0; step /= 2) {
    if (x.mantissa >> (top + step) != 0) top += step;
  }
  const int least = ccr_least_exponent(type);
  int unit = x.exponent + top - ccr_fraction_bits(type);
  if (unit < least) unit = least;
  const uint64_t steps = (uint64_t)(unit - least);
  const uint64_t largest = ccr_infinity(type) - 1;
  if (steps > largest >> ccr_fraction_bits(type)) return sign | largest;
  /* The leading bit of the mantissa carries into the exponent's field, as it should. */
  const uint64_t bits =
      (steps << ccr_fraction_bits(type)) + ccr_scale(x.mantissa, x.exponent - unit);
  return sign | (bits < largest ? bits : largest);
}

/* The same for a double that is to become a float, with a short cut for normal floats. */
CCR_INLINED uint64_t ccr_round_to_float(double x) {
  const uint64_t bits = ccr_bits(x);
  const uint64_t least = ccr_bits((double)FLT_MIN);
  const uint64_t above_least = ccr_magnitude(CLIPCHECK_DOUBLE, bits) - least;
  if (above_least > ccr_bits((double)FLT_MAX) - least)
    return ccr_round(CLIPCHECK_FLOAT, ccr_split(CLIPCHECK_DOUBLE, bits));
  return (bits >> 32 & ccr_sign_bit(CLIPCHECK_FLOAT)) + ccr_least_normal(CLIPCHECK_FLOAT) +
         ccr_scale(above_least, FLT_MANT_DIG - DBL_MANT_DIG);
}

/* ---- Exact arithmetic, in long fixed-point numbers (after Kulisch's accumulator) ---- */

/* A double reaches 36 digits below the point and 35 above it. The largest number here is a sum of
 * products of three doubles. The finest is such a sum times a quotient, so it has four factors. */
enum {
  CCR_DIGIT_BITS = 30,
  CCR_BASE = 1 << CCR_DIGIT_BITS,
  CCR_POINT = 4 * 36,
  CCR_DIGITS = CCR_POINT + 3 * 35 + 3
};

/* The sum of digit[i] * CCR_BASE^(i - CCR_POINT) for begin <= i < end. Each digit is within half
 * the base of zero and the last is not zero, so the last outweighs the rest and gives the sign. */
typedef struct ccr_long {
  int begin, end;
  int32_t digit[CCR_DIGITS];
} ccr_long;

CCR_INLINED void ccr_clear(ccr_long* a) { a->begin = a->end = 0; }

CCR_INLINED int ccr_sign(const ccr_long* a) {
  if (a->begin == a->end) return 0;
  return a->digit[a->end - 1] > 0 ? 1 : -1;
}

/* sum += a * x */
CCR_FUNCTION void ccr_add_parts(ccr_long* sum, const ccr_long* a, ccr_parts x) {
  /* x is three digits, of which the lowest is `shift` places above the point. */
  const int place = x.exponent + CCR_POINT * CCR_DIGIT_BITS;
  const int shift = place / CCR_DIGIT_BITS - CCR_POINT;
  const int bit = place % CCR_DIGIT_BITS;
  const uint64_t mask = CCR_BASE - 1;
  const int64_t sign = x.negative ? -1 : 1;
  const int64_t x0 = sign * (int64_t)(x.mantissa << bit & mask);
  const int64_t x1 = sign * (int64_t)(x.mantissa >> (CCR_DIGIT_BITS - bit) & mask);
  const int64_t x2 = sign * (int64_t)(x.mantissa >> (2 * CCR_DIGIT_BITS - bit));

  int i = a->begin + shift;
  const int last = a->end + shift - 1;
  int begin = ccr_sign(sum) == 0 ? i : sum->begin;
  int end = ccr_sign(sum) == 0 ? i : sum->end;
  while (begin > i) sum->digit[--begin] = 0;
  while (end < i) sum->digit[end++] = 0;
  for (int64_t carry = 0, next_carry = 0; i <= last || carry != 0 || next_carry != 0; ++i) {
    const int64_t factor = i <= last ? a->digit[i - shift] : 0;
    const int64_t total = (i < end ? sum->digit[i] : 0) + carry + factor * x0;
    const int64_t digit = (int64_t)((uint64_t)(total + CCR_BASE / 2) & mask) - CCR_BASE / 2;
    sum->digit[i] = (int32_t)digit;
    carry = (total - digit) / CCR_BASE + next_carry + factor * x1;
    next_carry = factor * x2;
  }
  if (end < i) end = i;
  while (begin < end && sum->digit[end - 1] == 0) --end;
  while (begin < end && sum->digit[begin] == 0) ++begin;
  sum->begin = begin;
  sum->end = end;
}

CCR_INLINED void ccr_add(ccr_long* sum, const ccr_long* a, double x) {
  if (ccr_sign(a) != 0 && ccr_magnitude(CLIPCHECK_DOUBLE, ccr_bits(x)) != 0)
    ccr_add_parts(sum, a, ccr_split(CLIPCHECK_DOUBLE, ccr_bits(x)));
}

CCR_FUNCTION double ccr_leading_digits(const ccr_long* a) {
  double x = 0;
  for (int i = a->end - 1; i >= a->end - 3; --i)
    x = x * (double)CCR_BASE + (i >= a->begin ? a->digit[i] : 0);
  return x;
}

/* a / b, with a mantissa of 53 bits and a relative error under 2^-47. Neither is zero. */
CCR_FUNCTION ccr_parts ccr_guess_quotient(const ccr_long* a, const ccr_long* b) {
  ccr_parts x =
      ccr_split(CLIPCHECK_DOUBLE, ccr_bits(ccr_leading_digits(a) / ccr_leading_digits(b)));
  x.exponent += CCR_DIGIT_BITS * (a->end - b->end);
  return x;
}

/* A number that rounds to `type` as a / b does. b is positive, and a is left with a remainder. */
CCR_FUNCTION ccr_parts ccr_divide(clipcheck_scalar type, ccr_long* a, const ccr_long* b) {
  /* The quotient is counted in units of 2^unit, which are so fine that each tie is a whole count.
   * The first step of long division comes within 2^9 units, and the second within one. */
  int unit = ccr_guess_quotient(a, b).exponent - 2;
  if (unit < ccr_least_exponent(type) - 1) unit = ccr_least_exponent(type) - 1;
  int64_t units = 0;
  for (int step = 0; step < 2 && ccr_sign(a) != 0; ++step) {
    const ccr_parts guess = ccr_guess_quotient(a, b);
    const ccr_parts minus = {ccr_scale(guess.mantissa, guess.exponent - unit), unit,
                             !guess.negative};
    if (minus.mantissa == 0) break;
    ccr_add_parts(a, b, minus);
    units += guess.negative ? -(int64_t)minus.mantissa : (int64_t)minus.mantissa;
  }
  /* Half a unit toward the remainder is on the same side of every tie as the true quotient. */
  const int64_t halves = 2 * units + ccr_sign(a);
  const ccr_parts quotient = {(uint64_t)(halves < 0 ? -halves : halves), unit - 1, halves < 0};
  return quotient;
}

/* ---- The point of a triangle where two linear functions are zero ---- */

/* A linear function, as its values at the three vertices. Each is exactly first + second. */
typedef struct ccr_row {
  double first[3], second[3], rounded[3];
} ccr_row;

/* The point's barycentric weights are the cross product of the two rows, so every value there is a
 * ratio of 3x3 determinants. */
typedef struct ccr_point {
  const ccr_row *p, *q;
  double weight[3], size[3]; /* a size is the sum of the magnitudes of a weight's two terms */
  int has_exact;
  ccr_long exact[3]; /* the weights again, which are worked out only if they are needed */
} ccr_point;

CCR_INLINED void ccr_weigh(ccr_point* point, int i, int j, int k) {
  const double plus = point->p->rounded[j] * point->q->rounded[k];
  const double minus = point->p->rounded[k] * point->q->rounded[j];
  point->weight[i] = plus - minus;
  point->size[i] = fabs(plus) + fabs(minus);
}

CCR_INLINED void ccr_meet(ccr_point* point, const ccr_row* p, const ccr_row* q) {
  point->p = p;
  point->q = q;
  point->has_exact = 0;
  ccr_weigh(point, 0, 1, 2);
  ccr_weigh(point, 1, 2, 0);
  ccr_weigh(point, 2, 0, 1);
}

CCR_FUNCTION void ccr_weigh_exactly(ccr_point* point) {
  ccr_long one, entry;
  one.begin = CCR_POINT;
  one.end = CCR_POINT + 1;
  one.digit[CCR_POINT] = 1;
  for (int i = 0; i < 3; ++i) ccr_clear(&point->exact[i]);
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    ccr_clear(&entry);
    ccr_add(&entry, &one, point->p->first[i]);
    ccr_add(&entry, &one, point->p->second[i]);
    ccr_add(&point->exact[k], &entry, point->q->first[j]);
    ccr_add(&point->exact[k], &entry, point->q->second[j]);
    ccr_add(&point->exact[j], &entry, -point->q->first[k]);
    ccr_add(&point->exact[j], &entry, -point->q->second[k]);
  }
  point->has_exact = 1;
}

/* Adds the determinant whose third row is r. */
CCR_FUNCTION void ccr_add_determinant(ccr_long* sum, ccr_point* point, const double* r) {
  if (!point->has_exact) ccr_weigh_exactly(point);
  for (int i = 0; i < 3; ++i) ccr_add(sum, &point->exact[i], r[i]);
}

typedef struct ccr_estimate {
  double value, error;
} ccr_estimate;

/* Each term has three rounded entries and five more roundings, in whatever order they are done.
 * So if nothing overflows or underflows, the error is about 4 epsilon times the sum of the terms'
 * magnitudes at most, or 8 in a directed rounding mode. The callers double the bound again. */
CCR_INLINED ccr_estimate ccr_estimate_determinant(const ccr_point* point, double r0, double r1,
                                                  double r2) {
  const ccr_estimate estimate = {
      r0 * point->weight[0] + r1 * point->weight[1] + r2 * point->weight[2],
      8 * DBL_EPSILON *
          (fabs(r0) * point->size[0] + fabs(r1) * point->size[1] + fabs(r2) * point->size[2])};
  return estimate;
}

CCR_FUNCTION int ccr_exact_side(ccr_point* point, const ccr_row* r) {
  ccr_long sum;
  ccr_clear(&sum);
  ccr_add_determinant(&sum, point, r->first);
  ccr_add_determinant(&sum, point, r->second);
  return ccr_sign(&sum);
}

CCR_FUNCTION ccr_parts ccr_exact_ratio(clipcheck_scalar type, ccr_point* point, const double* top,
                                       const double* bottom) {
  ccr_long a, b;
  ccr_clear(&a);
  ccr_clear(&b);
  ccr_add_determinant(&a, point, top);
  if (ccr_sign(&a) == 0) return ccr_split(type, 0);
  ccr_add_determinant(&b, point, bottom);
  return ccr_divide(type, &a, &b);
}

/* The bits of the number nearest to top / bottom at the point, where bottom is positive. An
 * estimate in doubles can settle a float, but never a double. */
CCR_INLINED uint64_t ccr_ratio(clipcheck_scalar type, ccr_point* point, const double* top,
                               const double* bottom) {
  if (type == CLIPCHECK_FLOAT) {
    /* Adding 0 turns -0 into 0. */
    const ccr_estimate a = ccr_estimate_determinant(point, top[0] + 0, top[1] + 0, top[2] + 0);
    const ccr_estimate b = ccr_estimate_determinant(point, bottom[0], bottom[1], bottom[2]);
    if (b.value > 4 * b.error) {
      const double ratio = a.value / b.value;
      const double error = 2 * (a.error + fabs(ratio) * b.error) / b.value;
      const uint64_t low = ccr_round_to_float(ratio - error);
      const uint64_t high = ccr_round_to_float(ratio + error);
      if (low == high || ccr_magnitude(type, low | high) == 0) return low;
    }
  }
  return ccr_round(type, ccr_exact_ratio(type, point, top, bottom));
}

/* ---- Sutherland and Hodgman's clipper, which here cuts by signs alone ---- */

/* Rows 0 to 2 are the edges opposite those vertices. The six planes follow, and then w. */
enum { CCR_FIRST_PLANE = 3, CCR_W = 9, CCR_ROWS = 10 };

/* A corner is named by the two rows that meet there. The ring leaves it along the row `edge`. */
typedef struct ccr_corner {
  int p, q, edge;
} ccr_corner;

typedef struct ccr_clipper {
  const clipcheck_layout* layout;
  const void* const* vertices;
  double coordinates[4][3]; /* x at each vertex, then y, z and w */
  int can_estimate;
  ccr_row rows[CCR_ROWS];
  ccr_corner ring[CLIPCHECK_MAX_CORNERS];
  size_t count;
  ccr_point point; /* the corner that is being looked at */
} ccr_clipper;

/* No product of three coordinates, or of their sums, leaves the range of a double if each is zero
 * or is within 2^-200 to 2^200. Every float is. */
CCR_INLINED int ccr_is_moderate(uint64_t bits) {
  const ccr_parts x = ccr_split(CLIPCHECK_DOUBLE, bits);
  return x.mantissa == 0 || (x.exponent + 52 >= -200 && x.exponent + 52 < 200);
}

CCR_INLINED void ccr_start(ccr_clipper* clipper, clipcheck_scalar type, size_t count) {
  static const ccr_row edges[3] = {{{1, 0, 0}, {0, 0, 0}, {1, 0, 0}},
                                   {{0, 1, 0}, {0, 0, 0}, {0, 1, 0}},
                                   {{0, 0, 1}, {0, 0, 0}, {0, 0, 1}}};
  static const ccr_corner corners[3] = {{1, 2, 2}, {2, 0, 0}, {0, 1, 1}};
  memcpy(clipper->rows, edges, sizeof edges);
  memcpy(clipper->ring, corners, sizeof corners);
  clipper->count = count;
  clipper->can_estimate = 1;
  ccr_row* const w = &clipper->rows[CCR_W];
  for (size_t i = 0; i < 3; ++i) {
    for (size_t k = 0; k < 4; ++k) {
      const uint64_t bits = ccr_load(type, clipper->vertices[i], clipper->layout->position, k);
      clipper->coordinates[k][i] = ccr_value(type, bits);
      if (type == CLIPCHECK_DOUBLE && !ccr_is_moderate(bits)) clipper->can_estimate = 0;
    }
    w->first[i] = w->rounded[i] = clipper->coordinates[3][i];
    w->second[i] = 0;
  }
}

CCR_INLINED void ccr_look_at(ccr_clipper* clipper, const ccr_corner* corner) {
  ccr_meet(&clipper->point, &clipper->rows[corner->p], &clipper->rows[corner->q]);
}

/* The sign of a row at a corner. */
CCR_FUNCTION int ccr_side(ccr_clipper* clipper, const ccr_corner* corner, int row) {
  const ccr_row* const r = &clipper->rows[row];
  ccr_look_at(clipper, corner);
  if (clipper->can_estimate) {
    const ccr_estimate e =
        ccr_estimate_determinant(&clipper->point, r->rounded[0], r->rounded[1], r->rounded[2]);
    if (fabs(e.value) >= 2 * e.error) return (e.value > 0) - (e.value < 0);
  }
  return ccr_exact_side(&clipper->point, r);
}

/* Planes 0 to 5 keep w + x, w - x, w + y, w - y, w + z and w - z from being negative. */
CCR_FUNCTION void ccr_set_plane(ccr_clipper* clipper, clipcheck_depth depth, int plane) {
  const int is_lower = plane % 2 == 0;
  const int is_at_zero = (plane == 4 && depth == CLIPCHECK_ZERO_TO_ONE) ||
                         (plane == 5 && depth == CLIPCHECK_MINUS_ONE_TO_ZERO);
  /* This decides only the sign of a zero in the answer, which stays the same between releases. */
  const double zero = is_lower ? 0.0 : -0.0;
  ccr_row* const row = &clipper->rows[CCR_FIRST_PLANE + plane];
  for (int i = 0; i < 3; ++i) {
    const double x = clipper->coordinates[plane / 2][i];
    row->first[i] = is_lower ? x : -x;
    row->second[i] = is_at_zero ? zero : clipper->coordinates[3][i];
    row->rounded[i] = row->first[i] + row->second[i] + zero;
  }
}

CCR_INLINED void ccr_keep(ccr_clipper* clipper, int p, int q, int edge) {
  const ccr_corner corner = {p, q, edge};
  clipper->ring[clipper->count++] = corner;
}

CCR_FUNCTION void ccr_cut(ccr_clipper* clipper, int row) {
  const size_t count = clipper->count;
  ccr_corner ring[CLIPCHECK_MAX_CORNERS];
  int sides[CLIPCHECK_MAX_CORNERS];
  for (size_t i = 0; i < count; ++i) {
    ring[i] = clipper->ring[i];
    sides[i] = ccr_side(clipper, &ring[i], row);
  }
  clipper->count = 0;
  for (size_t i = 0; i < count; ++i) {
    const int side = sides[i], next = sides[i + 1 < count ? i + 1 : 0], edge = ring[i].edge;
    if (side >= 0) ccr_keep(clipper, ring[i].p, ring[i].q, side == 0 && next < 0 ? row : edge);
    if (count == 2 && i == 1) break; /* a segment has one edge */
    if (side > 0 && next < 0) ccr_keep(clipper, edge, row, row);
    if (side < 0 && next > 0) ccr_keep(clipper, row, edge, edge);
  }
}

CCR_INLINED uint64_t ccr_attribute(ccr_clipper* clipper, clipcheck_scalar type, size_t offset,
                                   size_t k) {
  const uint64_t a = ccr_load(type, clipper->vertices[0], offset, k);
  const uint64_t b = ccr_load(type, clipper->vertices[1], offset, k);
  const uint64_t c = ccr_load(type, clipper->vertices[2], offset, k);
  if (ccr_magnitude(type, a | b | c) == 0) return 0; /* a slot that is not in use */
  const uint64_t infinity = ccr_infinity(type), quiet_nan = infinity | ccr_least_normal(type) / 2;
  if ((a & infinity) == infinity || (b & infinity) == infinity || (c & infinity) == infinity)
    return quiet_nan;
  const double values[3] = {ccr_value(type, a), ccr_value(type, b), ccr_value(type, c)};
  const double ones[3] = {1, 1, 1};
  return ccr_ratio(type, &clipper->point, values, ones);
}

CCR_INLINED void ccr_interpolate(ccr_clipper* clipper, clipcheck_scalar type,
                                 const ccr_corner* corner, char* vertex) {
  const clipcheck_layout* const layout = clipper->layout;
  const double ones[3] = {1, 1, 1};
  ccr_look_at(clipper, corner);
  for (size_t k = 0; k < 4; ++k)
    ccr_store(type, vertex + layout->position, k,
              ccr_ratio(type, &clipper->point, clipper->coordinates[k], ones));
  for (size_t i = 0; i < layout->span_count; ++i) {
    const clipcheck_span span = layout->spans[i];
    for (size_t k = 0; k < span.count; ++k)
      ccr_store(type, vertex + span.offset, k, ccr_attribute(clipper, type, span.offset, k));
  }
}

/* Writes the position that has the smallest normal w, and is in line with the eye and the corner.
 */
CCR_FUNCTION void ccr_move_to_least_w(ccr_clipper* clipper, const ccr_corner* corner,
                                      char* position) {
  const clipcheck_scalar type = clipper->layout->scalar;
  ccr_look_at(clipper, corner);
  for (size_t k = 0; k < 4; ++k) {
    const double *const top = clipper->coordinates[k], *const w = clipper->coordinates[3];
    const uint64_t ratio = ccr_ratio(type, &clipper->point, top, w);
    /* With depth clamp, z / w can be too large for the type until it has been scaled. */
    const int is_too_large = ccr_magnitude(type, ratio) == ccr_infinity(type) - 1;
    ccr_parts x =
        is_too_large ? ccr_exact_ratio(type, &clipper->point, top, w) : ccr_split(type, ratio);
    x.exponent += ccr_least_exponent(type) + ccr_fraction_bits(type);
    ccr_store(type, position, k, ccr_round(type, x));
  }
}

CCR_INLINED size_t ccr_write(ccr_clipper* clipper, clipcheck_scalar type, char* out) {
  const clipcheck_layout* const layout = clipper->layout;
  const ccr_corner* const end = clipper->ring + clipper->count;
  /* A corner with w = 0 has no place on the screen, so it takes that of the corner before it. */
  const ccr_corner* seen = clipper->ring;
  while (seen != end && ccr_side(clipper, seen, CCR_W) <= 0) ++seen;
  if (seen == end) return 0;
  for (const ccr_corner* corner = clipper->ring; corner != end; ++corner, out += layout->stride) {
    const int is_input = corner->p < CCR_FIRST_PLANE && corner->q < CCR_FIRST_PLANE;
    memcpy(out, clipper->vertices[is_input ? 3 - corner->p - corner->q : 0], layout->stride);
    if (!is_input) ccr_interpolate(clipper, type, corner, out);
    const uint64_t w = ccr_magnitude(type, ccr_load(type, out, layout->position, 3));
    if (w != 0 || ccr_side(clipper, corner, CCR_W) > 0) seen = corner;
    if (w >= ccr_least_normal(type) || (is_input && seen == corner)) continue;
    const uint64_t z = ccr_load(type, out, layout->position, 2);
    ccr_move_to_least_w(clipper, seen, out + layout->position);
    /* With depth clamp, a corner with w = 0 can still have a depth of its own, which is infinite.
     */
    if (seen != corner && ccr_magnitude(type, z) != 0)
      ccr_store(type, out + layout->position, 2, z);
  }
  return clipper->count;
}

/* Clips a line or a triangle by each plane whose bit is set. A line has its second vertex twice. */
CCR_FUNCTION size_t ccr_clip_by(unsigned planes, const clipcheck_layout* layout,
                                clipcheck_depth depth, const void* const* vertices, size_t count,
                                char* out, int* edges) {
  ccr_clipper clipper;
  clipper.layout = layout;
  clipper.vertices = vertices;
  /* Here and below, a constant type gives each type a copy of the code with no test of the type. */
  if (layout->scalar == CLIPCHECK_FLOAT) {
    ccr_start(&clipper, CLIPCHECK_FLOAT, count);
  } else {
    ccr_start(&clipper, CLIPCHECK_DOUBLE, count);
  }
  for (int plane = 0; planes >> plane != 0; ++plane) {
    if ((planes >> plane & 1) == 0) continue;
    ccr_set_plane(&clipper, depth, plane);
    ccr_cut(&clipper, CCR_FIRST_PLANE + plane);
  }
  for (size_t i = 0; edges && i < clipper.count; ++i)
    edges[i] = clipper.ring[i].edge < CCR_FIRST_PLANE ? (clipper.ring[i].edge + 1) % 3 : -1;
  return layout->scalar == CLIPCHECK_FLOAT ? ccr_write(&clipper, CLIPCHECK_FLOAT, out)
                                           : ccr_write(&clipper, CLIPCHECK_DOUBLE, out);
}

/* ---- Outcodes ---- */

CCR_INLINED uint64_t ccr_max(uint64_t a, uint64_t b) { return a > b ? a : b; }

/* 1 if x < -size, 2 if x > size, and otherwise 0. The bits of a negative number grow with its
 * magnitude, and are greater than those of any positive number. */
CCR_INLINED unsigned ccr_beyond(clipcheck_scalar type, uint64_t x, uint64_t size) {
  const uint64_t sign = ccr_sign_bit(type);
  return (unsigned)(x > sign + size) + 2 * (unsigned)((x ^ sign) > sign + size);
}

/* The six bits of an outcode for the cube -size <= x, y, z <= size. */
CCR_INLINED unsigned ccr_outside_cube(clipcheck_scalar type, uint64_t x, uint64_t y, uint64_t z,
                                      uint64_t size) {
  return ccr_beyond(type, x, size) + 4 * ccr_beyond(type, y, size) + 16 * ccr_beyond(type, z, size);
}

CCR_INLINED unsigned clipcheck_robust_outcode(clipcheck_scalar scalar, clipcheck_depth depth,
                                              const void* position) {
  const uint64_t x = ccr_load(scalar, position, 0, 0);
  const uint64_t y = ccr_load(scalar, position, 0, 1);
  const uint64_t z = ccr_load(scalar, position, 0, 2);
  const uint64_t w = ccr_load(scalar, position, 0, 3);
  const uint64_t sign = ccr_sign_bit(scalar), size = ccr_magnitude(scalar, w);
  const uint64_t largest = ccr_max(ccr_max(ccr_magnitude(scalar, x), ccr_magnitude(scalar, y)),
                                   ccr_magnitude(scalar, z));
  if (ccr_max(largest, size) >= ccr_infinity(scalar)) return CLIPCHECK_NOT_FINITE;

  unsigned code = 0;
  if (w > sign) {
    /* Here w is negative, so -w <= x holds only if -x <= -size. The other planes are alike. */
    const unsigned all_planes = 63;
    code = (all_planes ^ ccr_outside_cube(scalar, x ^ sign, y ^ sign, z ^ sign, size - 1)) |
           CLIPCHECK_NOT_IN_FRONT;
  } else if (largest >= size) {
    code = ccr_outside_cube(scalar, x, y, z, size) | (size == 0 ? CLIPCHECK_NOT_IN_FRONT : 0);
  }
  if (depth == CLIPCHECK_MINUS_ONE_TO_ONE) return code;
  if (depth == CLIPCHECK_ANY_DEPTH) return code & ~(CLIPCHECK_Z_LOW | CLIPCHECK_Z_HIGH);
  const unsigned plane_at_zero =
      depth == CLIPCHECK_ZERO_TO_ONE ? CLIPCHECK_Z_LOW : CLIPCHECK_Z_HIGH;
  return (code & ~plane_at_zero) | (16 * ccr_beyond(scalar, z, 0) & plane_at_zero);
}

CCR_INLINED unsigned ccr_outcode(const clipcheck_layout* layout, clipcheck_depth depth,
                                 const void* vertex) {
  return clipcheck_robust_outcode(layout->scalar, depth, (const char*)vertex + layout->position);
}

CCR_INLINED size_t ccr_clip(const clipcheck_layout* layout, clipcheck_depth depth, const void* a,
                            const void* b, const void* c, size_t count, char* out, int* edges) {
  const unsigned code_a = ccr_outcode(layout, depth, a);
  const unsigned code_b = ccr_outcode(layout, depth, b);
  const unsigned code_c = count == 3 ? ccr_outcode(layout, depth, c) : code_b;
  const unsigned any = code_a | code_b | code_c;
  if (any == 0) {
    memcpy(out, a, layout->stride);
    memcpy(out + layout->stride, b, layout->stride);
    if (count == 3) memcpy(out + 2 * layout->stride, c, layout->stride);
    for (size_t i = 0; edges && i < count; ++i) edges[i] = (int)i;
    return count;
  }
  if ((code_a & code_b & code_c) != 0 || (any & CLIPCHECK_NOT_FINITE) != 0) return 0;
  const void* const vertices[3] = {a, b, c};
  return ccr_clip_by(any & ~CLIPCHECK_NOT_IN_FRONT, layout, depth, vertices, count, out, edges);
}

CCR_INLINED size_t clipcheck_robust_triangle(const clipcheck_layout* layout, clipcheck_depth depth,
                                             const void* a, const void* b, const void* c, void* out,
                                             int* edges) {
  return ccr_clip(layout, depth, a, b, c, 3, (char*)out, edges);
}

CCR_INLINED size_t clipcheck_robust_line(const clipcheck_layout* layout, clipcheck_depth depth,
                                         const void* a, const void* b, void* out) {
  const size_t count = ccr_clip(layout, depth, a, b, b, 2, (char*)out, NULL);
  /* The line only touches the volume. */
  if (count == 1) memcpy((char*)out + layout->stride, out, layout->stride);
  return count == 0 ? 0 : 2;
}

CCR_INLINED size_t clipcheck_robust_point(const clipcheck_layout* layout, clipcheck_depth depth,
                                          const void* vertex) {
  return ccr_outcode(layout, depth, vertex) == 0 ? 1 : 0;
}

/* NOLINTEND(modernize-loop-convert, modernize-use-nullptr) */

#if defined(__GNUC__) && defined(__cplusplus)
#pragma GCC diagnostic pop
#endif
#undef CCR_INLINED
#undef CCR_FUNCTION

#endif
