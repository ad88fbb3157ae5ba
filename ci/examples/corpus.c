/* Tests a clipper against a corpus, with nothing of clipcheck but one header of cases.
 *
 *   cc -I corpus/data ci/examples/corpus.c -o corpus-test && ./corpus-test
 */
#include <stdio.h>

#include "gl-triangles.h"

/* A vertex is x, y, z and w, and then its attributes. */
enum { SLOTS = 64, ATTRIBUTES = 3, WIDTH = 4 + ATTRIBUTES };

/* The clipper under test. */
static int clip(float ring[SLOTS][WIDTH], int count) {
  for (int plane = 0; plane < 6; ++plane) {
    float from[SLOTS][WIDTH];
    const int size = count;
    memcpy(from, ring, sizeof from);
    count = 0;
    for (int i = 0; i < size; ++i) {
      const float *a = from[i], *b = from[(i + 1) % size];
      const float d_a = plane % 2 ? a[3] - a[plane / 2] : a[3] + a[plane / 2];
      const float d_b = plane % 2 ? b[3] - b[plane / 2] : b[3] + b[plane / 2];
      if (d_a >= 0) memcpy(ring[count++], a, sizeof from[0]);
      if ((d_a >= 0) == (d_b >= 0)) continue;
      for (int k = 0; k < WIDTH; ++k) ring[count][k] = a[k] + d_a / (d_a - d_b) * (b[k] - a[k]);
      ++count;
    }
  }
  return count;
}

int main(void) {
  const int cases = sizeof clipcheck_cases / sizeof clipcheck_cases[0];
  int failed = 0;
  for (const struct clipcheck_golden* c = clipcheck_cases; c < clipcheck_cases + cases; ++c) {
    float ring[SLOTS][WIDTH] = {{0}};
    double out[4 * SLOTS], given[ATTRIBUTES * SLOTS] = {0}, got[ATTRIBUTES * SLOTS];
    for (int i = 0; i < c->count; ++i) {
      for (int k = 0; k < 4; ++k) ring[i][k] = (float)c->vertices[i][k];
      /* These are triangles, so the attributes can be barycentric weights. */
      given[ATTRIBUTES * i + i] = ring[i][4 + i] = 1;
    }
    const int count = clip(ring, c->count);
    for (int i = 0; i < 4 * count; ++i) out[i] = ring[i / 4][i % 4];
    for (int i = 0; i < ATTRIBUTES * count; ++i) got[i] = ring[i / ATTRIBUTES][4 + i % ATTRIBUTES];
    const char* wrong = clipcheck_compare_fully(c, out, count, 0, given, got, ATTRIBUTES);
    if (wrong) printf("%s: %s (%s)\n", c->id, wrong, c->tags);
    failed += wrong != NULL;
  }
  printf("%d cases, %d failed\n", cases, failed);
  return failed > 0;
}
