#ifndef CLIPCHECK_GOLDEN_TYPES_1
#define CLIPCHECK_GOLDEN_TYPES_1

#include <math.h>
#include <string.h>

enum clipcheck_outcome { CLIPCHECK_MUST_KEEP, CLIPCHECK_MUST_REJECT, CLIPCHECK_EITHER };

/* Every point has x, y, z and w. In 2D z is 0, and in 2D and 3D w is 1. */
struct clipcheck_golden {
  const char *id, *tags, *scalar, *convention;
  const char* exact; /* the exact answer, as JSON fractions; empty if that is very long */
  enum clipcheck_outcome outcome;
  double tolerance;
  int wall_count, count, rounded_count, core_count;
  double walls[6][4];    /* the volume is where each has a dot product >= 0 */
  double vertices[8][4]; /* the input; each number is a value of the scalar type */
  double rounded[14][4]; /* the exact answer, correctly rounded */
  double core[40][4];    /* points that any right answer comes close to */
};

/* Whether a convex ring has a point within `radius` of p in every coordinate. */
static inline int clipcheck_near(const double* p, const double* ring, int count, double radius) {
  for (int second = 1; second == 1 || second + 1 < count; ++second) {
    long double part[2][80][4];
    int size = 3;
    for (int i = 0; i < 12; ++i) {
      const int vertex = i < 4 ? 0 : second + i / 4 - 1;
      part[0][i / 4][i % 4] =
          (long double)ring[4 * (vertex < count ? vertex : count - 1) + i % 4] - p[i % 4];
    }
    for (int side = 0; side < 8; ++side) {
      long double(*kept)[4] = part[1 - side % 2];
      const int sign = side % 2 ? -1 : 1;
      int n = 0;
      for (int i = 0; i < size; ++i) {
        const long double* a = part[side % 2][i];
        const long double* b = part[side % 2][(i + 1) % size];
        const long double d_a = radius + sign * a[side / 2];
        const long double d_b = radius + sign * b[side / 2];
        if (d_a >= 0) memcpy(kept[n++], a, sizeof kept[0]);
        if ((d_a >= 0) == (d_b >= 0)) continue;
        for (int k = 0; k < 4; ++k) kept[n][k] = a[k] + d_a / (d_a - d_b) * (b[k] - a[k]);
        ++n;
      }
      size = n;
    }
    if (size > 0) return 1;
  }
  return 0;
}

/* Compares an answer with a case as a set of points. `out` has four numbers for each of `count`
 * vertices: one ring, or with `triangles` three vertices a piece. Returns NULL for a pass, or else
 * what is wrong. It allows twice the tolerance, and does not look at direction. */
static inline const char* clipcheck_compare(const struct clipcheck_golden* c, const double* out,
                                            int count, int triangles) {
  const double radius = 2 * c->tolerance;
  const int piece = triangles && c->count > 2 ? 3 : count;
  if (count == 0) return c->outcome == CLIPCHECK_MUST_KEEP ? "rejected, and must be kept" : NULL;
  if (c->outcome == CLIPCHECK_MUST_REJECT) return "kept, and must be rejected";
  for (const double* p = out; p < out + 4 * count; p += 4) {
    for (int wall = 0; wall < c->wall_count; ++wall) {
      const double* n = c->walls[wall];
      if (!(n[0] * p[0] + n[1] * p[1] + n[2] * p[2] + n[3] * p[3] >= -2 * radius))
        return "a vertex is outside, or not finite";
    }
    if (!clipcheck_near(p, (const double*)c->vertices, c->count, radius))
      return "a vertex is not on the input";
  }
  for (int i = 0; i < c->core_count; ++i) {
    int found = 0;
    for (int first = 0; first + piece <= count; first += piece)
      found |= clipcheck_near(c->core[i], out + 4 * first, piece, radius);
    if (!found) return "a visible part is missing";
  }
  return NULL;
}

#endif
