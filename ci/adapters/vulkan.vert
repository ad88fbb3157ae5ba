#version 450
layout(push_constant) uniform Input { vec4 numbers[6]; };
layout(location = 0) out float first;
layout(location = 1) SECOND out float second;

void main() {
  gl_Position = numbers[gl_VertexIndex];
  first = numbers[3 + gl_VertexIndex].x;
  second = numbers[3 + gl_VertexIndex].y;
}
