#version 450
layout(location = 0) in float first;
layout(location = 1) SECOND in float second;
layout(location = 0) out vec4 pixel;

void main() { pixel = vec4(1, gl_FragCoord.z, first, second); }
