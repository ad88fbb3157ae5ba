#version 450
layout(location = 0) in float first;
layout(location = 1) SECOND in float second;
layout(location = 2) flat in float third;
layout(location = 0) out uvec4 pixel;

void main() { pixel = floatBitsToUint(vec4(gl_FragCoord.z, first, second, third)); }
