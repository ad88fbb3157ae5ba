/* A clipcheck plugin around a frustum test. Put your own in place of box_visible and
 * sphere_visible. Build it with: cc -O2 -shared -fPIC -I . culler.c -o culler.so -lm
 *
 * To check screen bounds instead, change the profile's "output" to "bounds". Then return
 * clipcheck_answer_bounds(out, xmin, ymin, xmax, ymax), or 0 if nothing is visible. */
#include <clipcheck/plugin.h>
#include <math.h>
#include <string.h>

/* A point p is inside a plane if x * p[0] + y * p[1] + z * p[2] + w >= 0. */
typedef struct Frustum {
  float planes[6][4];
} Frustum;

/* For a depth from 0 to 1, the near plane would be row 2 alone. */
static Frustum frustum_of(const double rows[4][4]) {
  Frustum frustum;
  for (int i = 0; i < 6; ++i) {
    for (int k = 0; k < 4; ++k)
      frustum.planes[i][k] = (float)rows[3][k] + (i % 2 ? -1.0F : 1.0F) * (float)rows[i / 2][k];
  }
  return frustum;
}

/* A box is outside a plane if the corner that lies furthest along the normal is outside. */
static int box_visible(const Frustum* frustum, const clipcheck_box* box) {
  for (int i = 0; i < 6; ++i) {
    const float* plane = frustum->planes[i];
    float d = plane[3];
    for (int k = 0; k < 3; ++k) d += plane[k] * (float)(plane[k] > 0 ? box->max[k] : box->min[k]);
    if (d < 0) return 0;
  }
  return 1;
}

/* The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised. */
static int sphere_visible(const Frustum* frustum, const clipcheck_sphere* sphere) {
  for (int i = 0; i < 6; ++i) {
    const float* plane = frustum->planes[i];
    float d = plane[3];
    for (int k = 0; k < 3; ++k) d += plane[k] * (float)sphere->center[k];
    if (d < -(float)sphere->radius * hypotf(hypotf(plane[0], plane[1]), plane[2])) return 0;
  }
  return 1;
}

/* The adapter. */

const char* clipcheck_profile(const char* option) {
  (void)option;
  return "{\"protocol\": 1, \"name\": \"example\", \"scalar\": \"f32\", \"convention\": \"gl\","
         " \"matrix\": true, \"primitives\": [\"box\", \"sphere\"], \"output\": \"visible\"}";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  (void)out;
  (void)capacity;
  const clipcheck_setup* setup = clipcheck_setup_of(in);
  const Frustum frustum = frustum_of(setup->matrix);
  if (strcmp(in->primitive, "sphere") == 0) return (size_t)sphere_visible(&frustum, &setup->sphere);
  return (size_t)box_visible(&frustum, &setup->box);
}
