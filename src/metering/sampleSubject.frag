// One histogram sample of what the frame shows, without the backdrop behind it. Lengths are shares of the view, and levels are in stops.
uniform sampler2D cells;

// The mean of four pixels, which has half the noise of one.
vec3 colorAround(const in vec2 position) {
  return sanitized(frameTap(floor(position + 0.5)).rgb);
}

float cellStopsAt(const in vec2 uv) {
  return gridTap(cells, clamp(uv, 0.0, 0.9999) * frameSize / gridSize).a;
}

// Along one direction: (how far the picture is from a smooth ramp, whether it steps onto another wide surface, the first step's stops).
vec3 probe(const in vec2 uv, const in float own, const in vec2 direction) {
  const float STRIDE = 0.06;
  // What a backdrop's banding, its curvature and its fall toward the border may reach.
  const vec3 TOLERANCES = vec3(0.1, 0.6, 3.0);
  vec2 grain = max(0.005 * frameSize, 2.0 * pixelScale);
  vec2 room = abs(step(0.0, direction) - uv);
  float way = min(room.x, room.y);
  float near = log2(brightnessOf(colorAround(uv * frameSize + grain * direction)) + DARKEST) - own;
  float middle = cellStopsAt(uv + STRIDE * direction) - own;
  float far = cellStopsAt(uv + 2.0 * STRIDE * direction) - own;
  float border = cellStopsAt(uv + way * direction) - own;

  // A flat card is smooth too, but does not reach the border. A glow may level off on its way there.
  float ramp = far * way / STRIDE;
  vec3 faults = vec3(
    near - middle * grain.y / (STRIDE * frameSize.y),
    far - 2.0 * middle,
    border - clamp(border, min(ramp, 0.0), max(ramp, 0.0))
  );
  // Walls of one room differ by a stop or two. A void differs from what floats in it by more.
  float rise = abs(middle);
  float wall = smoothstep(0.15, 0.3, rise) * (1.0 - smoothstep(2.5, 3.5, rise));
  float flatness = 1.0 - smoothstep(0.1, 0.3, peakOf(abs(vec3(far - middle, 0.3 * (border - far), 4.0 * near))) / (rise + 1e-6));
  return vec3(peakOf(abs(faults) / TOLERANCES), wall * flatness, near);
}

// 0 on a backdrop, which runs on smoothly in some direction, and on a lone speck. 1 on anything else.
float subjectShare(const in vec2 uv, const in float own) {
  vec3 found = vec3(1.0, 0.0, -99.0);
  for (int i = 0; i < 4; i++) {
    vec3 along = probe(uv, own, 2.0 * vec2(i % 2, i / 2) - 1.0);
    found = vec3(min(found.x, along.x), max(found.yz, along.yz));
  }
  return found.z < -8.0 ? 0.0 : max(smoothstep(0.5, 1.0, found.x), found.y);
}

// The brightest speck in this sample's cell. Every pixel counts, since points would hit stars only by chance.
float brightestSpeck() {
  vec2 side = wholeSize / (4.0 * pixelScale * float(SAMPLES_A_SIDE));
  vec2 corner = sampleCell() * side - viewOrigin / (4.0 * pixelScale);
  vec2 first = floor(corner + 0.5);
  vec2 end = floor(corner + side + 0.5);
  vec2 texel = texelOf(cells);
  float brightest = 0.0;
  for (float y = first.y; y < end.y; y++) {
    for (float x = first.x; x < end.x; x++) brightest = max(brightest, gridTap(cells, (vec2(x, y) + 0.5) * texel).g);
  }
  return brightest;
}

void main() {
  const float SPECK_WEIGHT = 0.55;
  vec3 place = enterViewAt(sampleUv(0));
  vec4 pixel = framePixel(ivec2(place.xy * frameSize));
  vec2 weight = weightAt(place.xy, pixel.a);
  vec3 color = colorAround(place.xy * frameSize);
  float own = log2(brightnessOf(color) + DARKEST);
  float share = peakOf(color) > 0.0 ? subjectShare(place.xy, own) : 0.0;
  float speck = log2(brightestSpeck() + DARKEST);
  // A sun that overflows is no subject.
  weight.x *= place.z * float(peakOf(color) < HALF_MAX);
  // A rim's samples have backdrop in them. There the pixel and the mean disagree, and the sample counts for less.
  float rim = smoothstep(0.15, 0.5, abs(log2(brightnessOf(sanitized(pixel.rgb)) + DARKEST) - own));
  if (share > 0.0) result = colorSample(color / weight.y, weight.x * share * (1.0 - 0.6 * rim), true);
  else result = histogramSample(speck, weight.x * SPECK_WEIGHT * smoothstep(3.0, 4.0, speck - own), 0.0);
}
