#version 450
// CLIPS and CULLS are the numbers of distances.
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 values;
layout(location = 2) in vec4 distances[2];
layout(location = 0) out float first;
layout(location = 1) out float second;
layout(location = 2) out float third;

out gl_PerVertex {
  vec4 gl_Position;
  float gl_PointSize;
#if CLIPS > 0
  float gl_ClipDistance[CLIPS];
#endif
#if CULLS > 0
  float gl_CullDistance[CULLS];
#endif
};

void main() {
  gl_Position = position;
  first = values.x;
  second = values.y;
  third = values.z;
  gl_PointSize = values.w;
#if CLIPS > 0
  for (int i = 0; i < CLIPS; ++i) gl_ClipDistance[i] = distances[i / 4][i % 4];
#endif
#if CULLS > 0
  for (int i = CLIPS; i < CLIPS + CULLS; ++i) gl_CullDistance[i - CLIPS] = distances[i / 4][i % 4];
#endif
}
