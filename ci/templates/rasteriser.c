/* A clipcheck plugin around a small triangle rasteriser. Put your own in place of draw_triangle.
 *
 * It clips in clip space, snaps to a grid, fills by edge functions with the top-left rule, and
 * interpolates with perspective. */
#include <clipcheck/plugin.h>

/* The profile below says the same. */
enum { STEPS = 256 /* to a pixel */, ATTRIBUTES = 2 };

enum { SLOTS = 28 /* enough for six cuts, whatever rounding does */, VALUES = 4 + ATTRIBUTES };

typedef struct {
  float v[VALUES]; /* x, y, z, w, and then the attributes */
} Vertex;

/* On the screen. At 4096 pixels a coordinate has 20 bits, so an edge function needs 64. */
typedef struct {
  long long x, y; /* in steps */
  double depth, inverse_w, over_w[ATTRIBUTES];
} Corner;

typedef struct {
  int width, height;
  int left, bottom, right, top; /* a scissor, without its right and top */
  clipcheck_vertex* fragments;
  size_t count;
} Target;

static void put_fragment(Target* target, int x, int y, double depth, const double* attributes) {
  clipcheck_vertex* fragment = &target->fragments[target->count++];
  fragment->position[0] = x;
  fragment->position[1] = y;
  fragment->position[2] = depth;
  fragment->position[3] = 1; /* it has a depth */
  for (int k = 0; k < ATTRIBUTES; ++k) fragment->attributes[k] = attributes[k];
}

static float distance_to(const Vertex* p, int plane) {
  return p->v[3] + (plane % 2 ? -1.0F : 1.0F) * p->v[plane / 2];
}

static int cut_by(Vertex* ring, int count, int plane) {
  Vertex kept[SLOTS];
  int n = 0;
  for (int i = 0; i < count; ++i) {
    const Vertex* a = &ring[i];
    const Vertex* b = &ring[(i + 1) % count];
    const int a_inside = distance_to(a, plane) >= 0;
    if (a_inside) kept[n++] = *a;
    if (a_inside == (distance_to(b, plane) >= 0)) continue;
    /* Start at the inside end, so that neighbours get the same point on a shared edge. */
    const Vertex* in = a_inside ? a : b;
    const Vertex* out = a_inside ? b : a;
    const float t = distance_to(in, plane) / (distance_to(in, plane) - distance_to(out, plane));
    for (int k = 0; k < VALUES; ++k) kept[n].v[k] = in->v[k] + t * (out->v[k] - in->v[k]);
    ++n;
  }
  for (int i = 0; i < n; ++i) ring[i] = kept[i];
  return n;
}

/* Near the eye, rounding can leave a vertex far outside the planes that it was cut by. */
static long long snapped(double ndc, int pixels) {
  const double inside = ndc < -1 ? -1 : ndc > 1 ? 1 : ndc;
  return (long long)((inside + 1) / 2 * pixels * STEPS + 0.5);
}

static Corner on_screen(const Vertex* p, const Target* target) {
  const double w = p->v[3];
  Corner corner = {snapped(p->v[0] / w, target->width),
                   snapped(p->v[1] / w, target->height),
                   (p->v[2] / w + 1) / 2,
                   1 / w,
                   {0}};
  for (int k = 0; k < ATTRIBUTES; ++k) corner.over_w[k] = p->v[4 + k] / w;
  return corner;
}

/* Positive to the left of the edge from a to b. */
static long long edge_function(const Corner* a, const Corner* b, long long x, long long y) {
  return (b->x - a->x) * (y - a->y) - (b->y - a->y) * (x - a->x);
}

/* A pixel centre on a shared edge goes to one triangle, since the two run along it in opposite
 * directions. With y up, a left edge runs down and a top edge runs left. */
static int owns_ties(const Corner* a, const Corner* b) {
  return b->y < a->y || (b->y == a->y && b->x < a->x);
}

static void shade_if_covered(Target* target, const Corner* const corner[3], int x, int y) {
  double total = 0, depth = 0, inverse_w = 0, attributes[ATTRIBUTES] = {0};
  for (int i = 0; i < 3; ++i) {
    const Corner* a = corner[(i + 1) % 3];
    const Corner* b = corner[(i + 2) % 3];
    const long long edge = edge_function(a, b, x * STEPS + STEPS / 2, y * STEPS + STEPS / 2);
    if (edge < 0 || (edge == 0 && !owns_ties(a, b))) return;
    const double weight = (double)edge;
    total += weight;
    depth += weight * corner[i]->depth;
    inverse_w += weight * corner[i]->inverse_w;
    for (int k = 0; k < ATTRIBUTES; ++k) attributes[k] += weight * corner[i]->over_w[k];
  }
  for (int k = 0; k < ATTRIBUTES; ++k) attributes[k] /= inverse_w;
  put_fragment(target, x, y, depth / total, attributes);
}

static void fill(Target* target, const Corner* a, const Corner* b, const Corner* c) {
  const long long area = edge_function(a, b, c->x, c->y);
  if (area == 0) return;
  const Corner* const turning_left[3] = {a, area > 0 ? b : c, area > 0 ? c : b};
  for (int y = target->bottom; y < target->top; ++y) {
    for (int x = target->left; x < target->right; ++x) shade_if_covered(target, turning_left, x, y);
  }
}

static void draw_triangle(Target* target, const Vertex triangle[3]) {
  Vertex ring[SLOTS] = {triangle[0], triangle[1], triangle[2]};
  int count = 3;
  for (int plane = 0; plane < 6; ++plane) count = cut_by(ring, count, plane);
  Corner corners[SLOTS];
  for (int i = 0; i < count; ++i) {
    if (!(ring[i].v[3] > 0)) return; /* it goes through the eye, and so is seen edge-on */
    corners[i] = on_screen(&ring[i], target);
  }
  for (int i = 2; i < count; ++i) fill(target, &corners[0], &corners[i - 1], &corners[i]);
}

/* The adapter. */

const char* clipcheck_profile(const char* option) {
  (void)option;
  return "{\"protocol\": 1, \"name\": \"example\", \"scalar\": \"f32\", \"convention\": \"gl\","
         " \"primitives\": [\"triangle\"], \"attributes\": 2, \"output\": \"image\","
         " \"image\": [1920, 1080], \"subpixel_bits\": 8}";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  (void)capacity; /* it is many times the pixels of the window */
  Vertex triangle[3];
  for (int i = 0; i < 3; ++i) {
    const clipcheck_vertex* given = &in->vertices[i];
    for (int k = 0; k < 4; ++k) triangle[i].v[k] = (float)given->position[k];
    for (int k = 0; k < ATTRIBUTES; ++k) triangle[i].v[4 + k] = (float)given->attributes[k];
  }
  /* Only the pixels in the window are judged, so only those are drawn. */
  Target target = {(int)in->viewport[2],
                   (int)in->viewport[3],
                   (int)in->window[0],
                   (int)in->window[1],
                   (int)in->window[2],
                   (int)in->window[3],
                   out,
                   0};
  draw_triangle(&target, triangle);
  return target.count;
}
