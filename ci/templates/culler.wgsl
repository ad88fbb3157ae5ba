// A frustum test for boxes and for spheres. Put your own in their place, and delete the one that
// you do not need. Comments like the next one give the profile.

// clipcheck: {"convention": "webgpu", "output": "visible"}

// To check screen bounds instead, change the output to "bounds", and give each function a parameter
// `bounds: ptr<function, vec4f>` for xmin, ymin, xmax and ymax.

fn frustum_plane(view_proj: mat4x4f, i: i32) -> vec4f {
  var rows = transpose(view_proj);
  if i == 4 { return rows[2]; }
  return select(rows[3] - rows[i / 2], rows[3] + rows[i / 2], i % 2 == 0);
}

// A box is outside a plane if the corner that lies furthest along the normal is outside.
fn box_visible(box_min: vec3f, box_max: vec3f, view_proj: mat4x4f) -> bool {
  for (var i = 0; i < 6; i++) {
    let plane = frustum_plane(view_proj, i);
    let corner = select(box_min, box_max, plane.xyz > vec3f(0.0));
    if dot(plane.xyz, corner) + plane.w < 0.0 { return false; }
  }
  return true;
}

// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
fn sphere_visible(center: vec3f, radius: f32, view_proj: mat4x4f) -> bool {
  for (var i = 0; i < 6; i++) {
    let plane = frustum_plane(view_proj, i);
    if dot(plane.xyz, center) + plane.w < -radius * length(plane.xyz) { return false; }
  }
  return true;
}
