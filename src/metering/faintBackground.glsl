#include "../frame/chunks/light.glsl"
#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/histograms.glsl"

// An average of stops is ruled by whatever fills the frame, however faint. Beside something far brighter, a star field
// or a moonless yard is as good as black, and should count as little.

float luminanceShare(const in int bin) {
  return bin < 4 * BIN_TEXELS ? texelFetch(histograms, ivec2(min(bin / 4, BIN_TEXELS - 1), LUMINANCE_LAYER), 0)[bin % 4] : 0.0;
}

// (the share of the samples that are such a background, how far they are to be left out). `total` is `histogramTotal()`.
vec2 faintBackground(const in float total) {
  // In bins. Light counts in full up to 14 stops under other light, and not at all from 17: a cellar is 12 under its sunlit door.
  // What is too dark for the cones even by itself gives way from 11 to 14. Each pair is for such light, and for any other.
  const ivec2 NEAR = ivec2(33, 42);
  const int FADE = 9;
  // As log2 of cd/m²: from starlight to where the cones start to see.
  const vec2 SCOTOPIC = vec2(-8.4, -5.0);
  // Shares of the samples that the brighter light takes: from a moon to a planet. So wide, nothing jumps as it comes into view.
  const vec2 SIZE = vec2(0.004, 0.07);

  float scale = 1.0 / max(total * float(SAMPLES_A_SIDE), 1e-9);
  // The shares that are over NEAR bins brighter, and over FADE more.
  vec2 overNear = vec2(0.0);
  vec2 overFar = vec2(0.0);
  // How far a bin gives way: the mean over the distances between those two.
  vec2 either = vec2(0.0);
  vec2 moments = vec2(0.0);
  for (int bin = 4 * BIN_TEXELS - 1 - NEAR.x; bin >= 0; bin--) {
    vec4 sizes = smoothstep(log2(SIZE.x), log2(SIZE.y), log2(vec4(overNear, overFar) + 1e-9));
    either += (sizes.xy - sizes.zw) / float(FADE);
    overNear += scale * vec2(luminanceShare(bin + NEAR.x), luminanceShare(bin + NEAR.y));
    overFar += scale * vec2(luminanceShare(bin + NEAR.x + FADE), luminanceShare(bin + NEAR.y + FADE));
    float candelaStops = float(bin) / BINS_A_STOP + FIRST_BIN_STOP + log2(luminanceScale);
    float faintness = mix(either.x, either.y, smoothstep(SCOTOPIC.x, SCOTOPIC.y, candelaStops));
    moments += scale * luminanceShare(bin) * vec2(faintness, faintness * faintness);
  }
  return vec2(moments.x * moments.x / max(moments.y, 1e-12), moments.y / max(moments.x, 1e-9));
}
