// A frustum test for boxes and for spheres. Put your own in their place, and delete the one that
// you do not need. Comments like the next one give the profile.

// clipcheck: {"convention": "gl", "output": "visible"}

// To check screen bounds instead, change the output to "bounds", and give each function a parameter
// `out vec4 bounds` for xmin, ymin, xmax and ymax.

// For "vulkan", whose depth runs from 0 to 1, plane 4 would be rows[2] alone.
vec4 frustum_plane(mat4 view_proj, int i) {
  mat4 rows = transpose(view_proj);
  return i % 2 == 0 ? rows[3] + rows[i / 2] : rows[3] - rows[i / 2];
}

// A box is outside a plane if the corner that lies furthest along the normal is outside.
bool box_visible(vec3 box_min, vec3 box_max, mat4 view_proj) {
  for (int i = 0; i < 6; ++i) {
    vec4 plane = frustum_plane(view_proj, i);
    vec3 corner = mix(box_min, box_max, greaterThan(plane.xyz, vec3(0.0)));
    if (dot(plane.xyz, corner) + plane.w < 0.0) return false;
  }
  return true;
}

// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
bool sphere_visible(vec3 center, float radius, mat4 view_proj) {
  for (int i = 0; i < 6; ++i) {
    vec4 plane = frustum_plane(view_proj, i);
    if (dot(plane.xyz, center) + plane.w < -radius * length(plane.xyz)) return false;
  }
  return true;
}
