/* A clipcheck plugin around a small triangle clipper. Put your own in place of clip_triangle. */
#include <clipcheck/plugin.h>

enum { SLOTS = 28 };

static float boundary(const float* p, int plane) {
  return p[3] + (plane % 2 ? -1.0F : 1.0F) * p[plane / 2];
}

static int clip_triangle(float ring[SLOTS][4]) {
  int count = 3;
  for (int plane = 0; plane < 6; ++plane) {
    float kept[SLOTS][4];
    int n = 0;
    for (int i = 0; i < count; ++i) {
      const float* a = ring[i];
      const float* b = ring[(i + 1) % count];
      const float d_a = boundary(a, plane);
      const float d_b = boundary(b, plane);
      for (int k = 0; k < 4; ++k) kept[n][k] = a[k];
      n += d_a >= 0;
      if ((d_a >= 0) == (d_b >= 0)) continue;
      /* Start at the inside end, so that neighbours get the same point on a shared edge. */
      const float* in = d_a >= 0 ? a : b;
      const float* out = d_a >= 0 ? b : a;
      const float t = boundary(in, plane) / (boundary(in, plane) - boundary(out, plane));
      for (int k = 0; k < 4; ++k) kept[n][k] = in[k] + t * (out[k] - in[k]);
      ++n;
    }
    count = n;
    for (int i = 0; i < 4 * n; ++i) ring[i / 4][i % 4] = kept[i / 4][i % 4];
  }
  return count;
}

/* The adapter. */

const char* clipcheck_profile(const char* option) {
  (void)option;
  return "{\"protocol\": 1, \"name\": \"example\", \"scalar\": \"f32\", \"convention\": \"gl\","
         " \"primitives\": [\"triangle\"], \"attributes\": false, \"output\": \"polygon\"}";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  (void)capacity;
  float ring[SLOTS][4];
  for (int i = 0; i < 3; ++i) {
    for (int k = 0; k < 4; ++k) ring[i][k] = (float)in->vertices[i].position[k];
  }
  const int count = clip_triangle(ring);
  for (int i = 0; i < count; ++i) {
    for (int k = 0; k < 4; ++k) out[i].position[k] = ring[i][k];
  }
  return (size_t)count;
}
