#version 450
layout(push_constant) uniform Input {
  vec4 positions[3];
  vec4 numbers[3];
};
layout(location = 0) out float a;
layout(location = 1) noperspective out float b;

void main() {
  gl_Position = positions[gl_VertexIndex];
  a = b = numbers[gl_VertexIndex].x;
  gl_CullDistance[0] = numbers[gl_VertexIndex].y;
  gl_CullDistance[1] = numbers[gl_VertexIndex].z;
  gl_PointSize = numbers[gl_VertexIndex].w;
}
