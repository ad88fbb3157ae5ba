/* robust.h as a C program uses it, on a vertex whose members are in an awkward order. */
#include "clipcheck/plugin.h"
#include "clipcheck/impls/robust.h"

#ifdef WITH_DOUBLES
typedef double Number;
#define SCALAR CLIPCHECK_DOUBLE
#define SCALAR_NAME "f64"
#else
typedef float Number;
#define SCALAR CLIPCHECK_FLOAT
#define SCALAR_NAME "f32"
#endif

typedef struct Vertex {
  char material;
  Number uv[2];
  const void* owner;
  Number position[4];
  short light;
  Number fog;
  char last;
} Vertex;

static const clipcheck_span spans[] = {{offsetof(Vertex, fog), 1}, {offsetof(Vertex, uv), 2}};
static const clipcheck_layout layout = {SCALAR, sizeof(Vertex), offsetof(Vertex, position), spans,
                                        2};

enum { EDGE_FLAG = 3 }; /* its place among the attributes */

const char* clipcheck_profile(const char* option) {
  (void)option;
  return "{\"protocol\": 1, \"name\": \"robust.h\", \"scalar\": \"" SCALAR_NAME
         "\","
         "\"convention\": [\"gl\", \"vulkan\", \"phigs\"],"
         "\"primitives\": [\"point\", \"line\", \"triangle\"],"
         "\"attributes\": [\"smooth\", \"smooth\", \"smooth\", \"edge_flag\"]}";
}

static clipcheck_depth depth_of(const clipcheck_case* in) {
  if (in->depth_clamp) return CLIPCHECK_ANY_DEPTH;
  if (strcmp(in->convention, "gl") == 0) return CLIPCHECK_MINUS_ONE_TO_ONE;
  return strcmp(in->convention, "phigs") == 0 ? CLIPCHECK_MINUS_ONE_TO_ZERO : CLIPCHECK_ZERO_TO_ONE;
}

static Vertex vertex_of(const clipcheck_vertex* from) {
  Vertex v = {0};
  for (int k = 0; k < 4; ++k) v.position[k] = (Number)from->position[k];
  v.uv[0] = (Number)from->attributes[0];
  v.uv[1] = (Number)from->attributes[1];
  v.fog = (Number)from->attributes[2];
  return v;
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t capacity) {
  (void)capacity;
  const clipcheck_depth depth = depth_of(in);
  Vertex v[3], kept[CLIPCHECK_MAX_CORNERS];
  int edges[CLIPCHECK_MAX_CORNERS] = {0, 1};
  for (size_t i = 0; i < in->count; ++i) v[i] = kept[i] = vertex_of(&in->vertices[i]);

  size_t count = 0;
  if (in->count == 1) count = clipcheck_robust_point(&layout, depth, &v[0]);
  if (in->count == 2) count = clipcheck_robust_line(&layout, depth, &v[0], &v[1], kept);
  if (in->count == 3)
    count = clipcheck_robust_triangle(&layout, depth, &v[0], &v[1], &v[2], kept, edges);

  for (size_t i = 0; i < count; ++i) {
    for (int k = 0; k < 4; ++k) out[i].position[k] = (double)kept[i].position[k];
    out[i].attributes[0] = (double)kept[i].uv[0];
    out[i].attributes[1] = (double)kept[i].uv[1];
    out[i].attributes[2] = (double)kept[i].fog;
    out[i].attributes[EDGE_FLAG] = edges[i] < 0 ? 0 : in->vertices[edges[i]].attributes[EDGE_FLAG];
  }
  return count;
}
