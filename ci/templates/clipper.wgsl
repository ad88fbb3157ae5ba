// A line clipper and a triangle clipper in clip space. Put your own in their place, and delete
// the one that you do not need. Comments like the next one give the profile.

// clipcheck: {"convention": "webgpu"}

struct Segment {
  a: vec4f,
  b: vec4f,
  t: vec2f,  // where the ends were on the line, for its attributes
  visible: bool,
}

// Cuts a line at the near plane, so that both ends can be divided by w, as a wide line needs.
// clipcheck: {"by_primitive": {"line": {"unclipped": ["left", "right", "bottom", "top", "far"]}}}
fn clip_line(a: vec4f, b: vec4f) -> Segment {
  let d_a = a.z;
  let d_b = b.z;
  var kept = Segment(a, b, vec2f(0.0, 1.0), true);
  if d_a < 0.0 && d_b < 0.0 {
    kept.visible = false;
  } else if d_b < 0.0 {
    // Start at the inside end, so that the cut is the same whichever way the line is drawn.
    kept.t.y = d_a / (d_a - d_b);
    kept.b = a + kept.t.y * (b - a);
  } else if d_a < 0.0 {
    let back = d_b / (d_b - d_a);
    kept.a = b + back * (a - b);
    kept.t.x = 1.0 - back;
  }
  return kept;
}

struct Vertex {
  position: vec4f,
  uv: vec2f,
}

// Exact arithmetic needs only 9, but rounding can make the ring concave, which adds more.
const MAX_VERTICES = 16;

struct Ring {
  vertices: array<Vertex, MAX_VERTICES>,
  count: i32,
}

fn add_vertex(ring: ptr<function, Ring>, vertex: Vertex) {
  if (*ring).count < MAX_VERTICES {
    (*ring).vertices[(*ring).count] = vertex;
    (*ring).count++;
  }
}

fn distance_inside(p: vec4f, plane: i32) -> f32 {
  let x = p[plane / 2];
  if plane == 4 { return x; }
  return select(p.w - x, p.w + x, plane % 2 == 0);
}

fn between(a: Vertex, b: Vertex, t: f32) -> Vertex {
  return Vertex(a.position + t * (b.position - a.position), a.uv + t * (b.uv - a.uv));
}

// Start at the end that is closer to the plane. Rounding then does the least harm, even on a GPU
// that rounds upward, and neighbours get the same point on a shared edge.
fn cut_edge(inner: Vertex, outer: Vertex, d_inner: f32, d_outer: f32) -> Vertex {
  if d_inner <= -d_outer { return between(inner, outer, d_inner / (d_inner - d_outer)); }
  return between(outer, inner, d_outer / (d_outer - d_inner));
}

// Cuts a triangle by all six planes. Draw the ring as a fan.
fn clip_triangle(corners: array<Vertex, 3>) -> Ring {
  var ring: Ring;
  for (var i = 0; i < 3; i++) { add_vertex(&ring, corners[i]); }
  for (var plane = 0; plane < 6 && ring.count > 0; plane++) {
    var kept = Ring();
    var a = ring.vertices[ring.count - 1];
    var d_a = distance_inside(a.position, plane);
    for (var i = 0; i < ring.count; i++) {
      let b = ring.vertices[i];
      let d_b = distance_inside(b.position, plane);
      if d_a > 0.0 && d_b < 0.0 { add_vertex(&kept, cut_edge(a, b, d_a, d_b)); }
      if d_a < 0.0 && d_b > 0.0 { add_vertex(&kept, cut_edge(b, a, d_b, d_a)); }
      if d_b >= 0.0 { add_vertex(&kept, b); }
      a = b;
      d_a = d_b;
    }
    ring = kept;
  }
  if ring.count < 3 { ring.count = 0; }
  return ring;
}
