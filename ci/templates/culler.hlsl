// A frustum test for boxes and for spheres. Put your own in their place, and delete the one that
// you do not need. Comments like the next one give the profile. If your matrices are for
// mul(v, m), change "vectors" to "rows".

// clipcheck: {"convention": "d3d", "output": "visible", "vectors": "columns"}

// To check screen bounds instead, change the output to "bounds", and give each function a parameter
// `out float4 bounds` for xmin, ymin, xmax and ymax.

float4 frustum_plane(float4x4 view_proj, int i) {
  if (i == 4) return view_proj[2];
  return i % 2 == 0 ? view_proj[3] + view_proj[i / 2] : view_proj[3] - view_proj[i / 2];
}

// A box is outside a plane if the corner that lies furthest along the normal is outside.
bool box_visible(float3 box_min, float3 box_max, float4x4 view_proj) {
  for (int i = 0; i < 6; ++i) {
    float4 plane = frustum_plane(view_proj, i);
    float3 corner = plane.xyz > 0.0 ? box_max : box_min;
    if (dot(plane.xyz, corner) + plane.w < 0.0) return false;
  }
  return true;
}

// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
bool sphere_visible(float3 center, float radius, float4x4 view_proj) {
  for (int i = 0; i < 6; ++i) {
    float4 plane = frustum_plane(view_proj, i);
    if (dot(plane.xyz, center) + plane.w < -radius * length(plane.xyz)) return false;
  }
  return true;
}
