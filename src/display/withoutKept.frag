// Every stage leaves out a negative pixel.
void main() {
  vec4 pixel = framePixel(ivec2(ownTexel));
  vec4 behind = behindKept(wholeUv(frameUv), pixel.rgb);
  result = behind.a > 0.5 ? vec4(vec3(-HALF_MAX), 0.0) : vec4(behind.a > 0.0 ? behind.rgb : pixel.rgb, pixel.a);
}
