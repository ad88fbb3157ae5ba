#ifndef CLIPCHECK_GOLDEN_CHECKS_2
#define CLIPCHECK_GOLDEN_CHECKS_2

static inline long double clipcheck_size(long double x) { return x < 0 ? -x : x; }

/* Twice the area of a ring, seen in the coordinates x and y. */
static inline long double clipcheck_area(const double* ring, int count, int x, int y) {
  long double area = 0;
  for (const double* p = ring + 4; p + 4 < ring + 4 * count; p += 4) {
    area += ((long double)p[x] - ring[x]) * ((long double)p[4 + y] - ring[y]) -
            ((long double)p[y] - ring[y]) * ((long double)p[4 + x] - ring[x]);
  }
  return area;
}

/* Whether a piece runs against the input, wherever within `radius` its vertices really are. It is
 * seen in the coordinates that show the input at its largest. */
static inline int clipcheck_turned(const struct clipcheck_golden* c, const double* piece, int count,
                                   double radius) {
  long double given = 0, kept = 0, doubt = 0;
  int x = 0, y = 0;
  for (int i = 0; i < 16; ++i) {
    const long double size =
        c->count == 2 ? (long double)c->vertices[1][i / 4] - c->vertices[0][i / 4]
                      : clipcheck_area((const double*)c->vertices, c->count, i / 4, i % 4);
    if (clipcheck_size(size) > clipcheck_size(given)) given = size, x = i / 4, y = i % 4;
  }
  if (c->count == 2) {
    kept = (long double)piece[4 * (count - 1) + x] - piece[x];
    doubt = 2 * radius;
  } else {
    kept = clipcheck_area(piece, count, x, y);
    for (int i = 0; i < count; ++i) {
      const double *a = piece + 4 * i, *b = piece + 4 * ((i + 2) % count);
      doubt += radius * (clipcheck_size(b[x] - a[x]) + clipcheck_size(b[y] - a[y]) + 2 * radius);
    }
  }
  return given != 0 && (given > 0 ? kept : -kept) < -doubt;
}

/* Whether a convex ring of five numbers a point comes within `radii` of 0 in each of them. */
static inline int clipcheck_meets_zero(long double (*ring)[5], int size, const long double* radii) {
  for (int side = 0; side < 10 && size > 0; ++side) {
    long double kept[64][5];
    const int sign = side % 2 ? -1 : 1;
    int n = 0;
    for (int i = 0; i < size && n < 62; ++i) {
      const long double *a = ring[i], *b = ring[(i + 1) % size];
      const long double d_a = radii[side / 2] + sign * a[side / 2];
      const long double d_b = radii[side / 2] + sign * b[side / 2];
      if (d_a >= 0) memcpy(kept[n++], a, sizeof kept[0]);
      if ((d_a >= 0) == (d_b >= 0)) continue;
      for (int k = 0; k < 5; ++k) kept[n][k] = a[k] + d_a / (d_a - d_b) * (b[k] - a[k]);
      ++n;
    }
    memcpy(ring, kept, (size_t)n * sizeof kept[0]);
    size = n;
  }
  return size > 0;
}

/* Whether one point of the input has both the position p and the value `got` of an attribute,
 * which is given[i * stride] at vertex i. The attribute may be off by the same share of its largest
 * size as a position may. */
static inline int clipcheck_carries(const struct clipcheck_golden* c, const double* given,
                                    int stride, const double* p, double got, double radius) {
  /* The w = 1 of a 2D or 3D case is no coordinate. */
  const int has_w = strstr("gl vulkan d3d metal webgpu phigs", c->convention) != NULL;
  long double radii[5] = {radius, radius, radius, radius, 0}, largest = 0;
  for (int i = 0; i < c->count; ++i) {
    if (clipcheck_size(given[i * stride]) > radii[4]) radii[4] = clipcheck_size(given[i * stride]);
    for (int k = 0; k < 3 + has_w; ++k) {
      if (clipcheck_size(c->vertices[i][k]) > largest) largest = clipcheck_size(c->vertices[i][k]);
    }
  }
  if (largest > 0) radii[4] *= radius / largest;
  if (got - got != 0) return 0; /* NaN or infinity */
  for (int second = 1; second == 1 || second + 1 < c->count; ++second) {
    long double ring[64][5];
    for (int i = 0; i < 3; ++i) {
      const int place = i == 0 ? 0 : second + i - 1;
      const int vertex = place < c->count ? place : c->count - 1;
      for (int k = 0; k < 4; ++k) ring[i][k] = (long double)c->vertices[vertex][k] - p[k];
      ring[i][4] = (long double)given[vertex * stride] - got;
    }
    if (clipcheck_meets_zero(ring, 3, radii)) return 1;
  }
  return 0;
}

/* Does what clipcheck_compare does, and checks the winding and the attributes too. `given` has
 * `attributes` numbers for each input vertex, and `got` as many for each of `out`; with 0 they may
 * be NULL. Any values will do on a line or a triangle. On a polygon they must be linear in the
 * position, as copies of its coordinates are. */
static inline const char* clipcheck_compare_fully(const struct clipcheck_golden* c,
                                                  const double* out, int count, int triangles,
                                                  const double* given, const double* got,
                                                  int attributes) {
  const double radius = 2 * c->tolerance;
  const int piece = triangles && c->count > 2 ? 3 : count;
  const char* wrong = clipcheck_compare(c, out, count, triangles);
  if (wrong || count == 0) return wrong;
  for (int first = 0; first + piece <= count; first += piece) {
    if (clipcheck_turned(c, out + 4 * first, piece, radius)) return "it is turned round";
  }
  for (int i = 0; i < count * attributes; ++i) {
    if (!clipcheck_carries(c, given + i % attributes, attributes, out + 4 * (i / attributes),
                           got[i], radius))
      return "an attribute is wrong";
  }
  return NULL;
}

#endif
