// A line clipper and a triangle clipper in clip space. Put your own in their place, and delete
// the one that you do not need. Comments like the next one give the profile.

// clipcheck: {"convention": "d3d"}

// Cuts a line at the near plane, so that both ends can be divided by w, as a wide line needs.
// Returns whether any of it is left. t tells where the ends were on the line, for its attributes.
// clipcheck: {"by_primitive": {"line": {"unclipped": ["left", "right", "bottom", "top", "far"]}}}
bool clip_line(inout float4 a, inout float4 b, out float2 t) {
  float d_a = a.z;
  float d_b = b.z;
  t = float2(0.0, 1.0);
  if (d_a < 0.0 && d_b < 0.0) return false;
  // Start at the inside end, so that the cut is the same whichever way the line is drawn.
  if (d_b < 0.0) {
    t.y = d_a / (d_a - d_b);
    b = a + t.y * (b - a);
  } else if (d_a < 0.0) {
    float back = d_b / (d_b - d_a);
    a = b + back * (a - b);
    t.x = 1.0 - back;
  }
  return true;
}

struct Vertex {
  float4 position;
  float2 uv;
};

// Exact arithmetic needs only 9, but rounding can make the ring concave, which adds more.
static const int MAX_VERTICES = 16;

float distance_inside(float4 p, int plane) {
  float x = p[plane / 2];
  if (plane == 4) return x;
  return plane % 2 == 0 ? p.w + x : p.w - x;
}

Vertex between(Vertex a, Vertex b, float t) {
  Vertex cut;
  cut.position = a.position + t * (b.position - a.position);
  cut.uv = a.uv + t * (b.uv - a.uv);
  return cut;
}

// Start at the end that is closer to the plane. Rounding then does the least harm, even on a GPU
// that rounds upward, and neighbours get the same point on a shared edge.
Vertex cut_edge(Vertex inner, Vertex outer, float d_inner, float d_outer) {
  if (d_inner <= -d_outer) return between(inner, outer, d_inner / (d_inner - d_outer));
  return between(outer, inner, d_outer / (d_outer - d_inner));
}

// Cuts a triangle by all six planes. Returns how many vertices the ring has; draw it as a fan.
int clip_triangle(Vertex corners[3], out Vertex ring[MAX_VERTICES]) {
  for (int k = 0; k < MAX_VERTICES; ++k) ring[k] = corners[min(k, 2)];
  int count = 3;
  for (int plane = 0; plane < 6 && count > 0; ++plane) {
    Vertex kept[MAX_VERTICES];
    int n = 0;
    Vertex a = ring[count - 1];
    float d_a = distance_inside(a.position, plane);
    for (int i = 0; i < count; ++i) {
      Vertex b = ring[i];
      float d_b = distance_inside(b.position, plane);
      if (d_a > 0.0 && d_b < 0.0 && n < MAX_VERTICES) kept[n++] = cut_edge(a, b, d_a, d_b);
      if (d_a < 0.0 && d_b > 0.0 && n < MAX_VERTICES) kept[n++] = cut_edge(b, a, d_b, d_a);
      if (d_b >= 0.0 && n < MAX_VERTICES) kept[n++] = b;
      a = b;
      d_a = d_b;
    }
    count = n;
    for (int j = 0; j < count; ++j) ring[j] = kept[j];
  }
  return count < 3 ? 0 : count;
}
