#version 450
layout(location = 0) in float a;
layout(location = 1) noperspective in float b;
layout(location = 0) out vec4 pixel;

void main() { pixel = vec4(1, gl_FragCoord.z, a, b); }
