// Ashikhmin's rule, that a neighbourhood grows until it meets contrast, on whole regions: a cell or a pixel
// adapts to the mean of all that is about as bright as itself in the 4×4 tiles around it.
uniform sampler2D histograms;
uniform sampler2D cells;

// Where two bilinear taps along each axis give a cubic B-spline, in uv of the first layer, and the far taps' weights.
// A spline has no creases, so no tile shows.
struct Taps {
  highp vec4 places;
  highp vec2 weights;
};

Taps tapsAround(const in vec2 place) {
  vec2 first = floor(place - 0.5);
  vec2 t = place - 0.5 - first;
  vec2 s = 1.0 - t;
  vec2 weights = (1.0 + t * (3.0 + t * (3.0 - 2.0 * t))) / 6.0;
  vec2 near = first + 0.5 - s * s * s / (6.0 - 6.0 * weights);
  vec2 far = first + 1.5 + t * t * t / (6.0 * weights);
  return Taps(clamp(vec4(near, far), vec4(0.5), tiles.xyxy - 0.5) * texelOf(histograms).xyxy, weights);
}

vec4 layerAt(const in Taps taps, const in float layer) {
  vec4 at = taps.places + vec2(0.0, layer / (layers + 1.0)).xyxy;
  vec4 lower = mix(gridTap(histograms, at.xy), gridTap(histograms, at.zy), taps.weights.x);
  vec4 upper = mix(gridTap(histograms, at.xw), gridTap(histograms, at.zw), taps.weights.x);
  return mix(lower, upper, taps.weights.y);
}

// Over four bins: the sums of weight × bins away and of weight, and how fast each changes with the own level.
vec4 likeness(const in vec4 shares, const in vec4 away) {
  const float RADIUS = 2.5;
  vec4 bell = max(1.0 - away * away / (RADIUS * RADIUS), 0.0);
  vec4 weights = shares * bell * bell * bell;
  vec4 changes = shares * bell * bell * away * (6.0 / (RADIUS * RADIUS));
  return vec4(dot(weights, away), dot(weights, vec4(1.0)), dot(changes, away), dot(changes, vec4(1.0)));
}

// (adaptation, the share of the surroundings that it came from, its slope against `own` on log axes).
vec3 adaptationOf(const in float own) {
  // Spreading over bins pulls a mean this far toward the pixel's own level, and leaves a flat region this weight.
  const float SHRINK = 0.73;
  const float FLAT_WEIGHT = 0.86;
  // The share of its surroundings that a pixel's like must fill to count as a region in full.
  const float LEAST_REGION = 0.35;
  vec2 place = ownTexel / (PER_PIXEL == 1 ? 4.0 * pixelScale * tileCells : tileCells);
  Taps taps = tapsAround(place);
  float bin = binOf(own);
  float layer = floor((bin - 1.5) / 4.0);
  vec4 away = 4.0 * layer - bin + vec4(0.0, 1.0, 2.0, 3.0);
  layer -= layers * floor((layer + 0.5) / layers);
  vec4 sum = likeness(layerAt(taps, layer), away) + likeness(layerAt(taps, layer + 1.5 > layers ? 0.0 : layer + 1.0), away + 4.0);
  float weight = sum.y + 0.005;
  float shift = sum.x / (weight * SHRINK * binsAStop);
  float slope = 1.0 + (sum.z - sum.y - sum.x * sum.w / weight) / (weight * SHRINK);

  // A line or a speck is no region. Adapted to itself, it would show paler than its own soft rim.
  vec2 tile = clamp(place, vec2(0.5), tiles - 0.5) + vec2(0.0, layers * tiles.y);
  float around = gridTap(histograms, tile * texelOf(histograms)).r;
  float pull = clamp(log2(around + DARKEST) - bin / binsAStop, -1.0, 1.5);
  float region = smoothstep(0.0, LEAST_REGION, sum.y);
  shift = mix(pull, shift, region);
  return vec3(min(own * exp2(shift), HALF_MAX), min(sum.y / FLAT_WEIGHT, 1.0), clamp(slope, 0.0, 1.0) * region);
}

void main() {
#if PER_PIXEL
  vec3 found = adaptationOf(brightnessOf(sanitized(framePixel(ivec2(ownTexel)).rgb)));
  result = adaptationResult(found.x, found.y);
#else
  vec2 cell = gridTap(cells, vUv).rg + DARKEST;
  vec3 found = adaptationOf(cell.x);
  // To first order, a pixel's adaptation is red + green × its own brightness. Blue and alpha are for the mask:
  // an eighth root, which filters nearly as a logarithm does but rounds alike in any units, and the cell's unevenness.
  result = vec4(found.x * (1.0 - found.z), found.z * found.x / cell.x, pow(found.x, 0.125), sqrt(max(cell.y / cell.x - 1.0, 0.0)));
#endif
}
