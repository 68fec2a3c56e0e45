#include "../frame/chunks/light.glsl"
#include "../frame/chunks/metered.glsl"
#include "../gpu/color.glsl"
#include "correction.glsl"
#include "measure.glsl"

// From a light to its exposure.
#define KEYED 0
#define RELATIVE 1
#define PHYSICAL 2
// Which of those finds the anchor. It is no define, so that a change of rule compiles nothing.
uniform int rule;
// The key, or 0 for Krawczyk's.
uniform float key;
uniform float strength;
uniform vec2 exposureLimits;
// `minEV100` and `maxEV100`, as luminances in scene units.
uniform vec2 luminanceLimits;
// The exposure of `metering.camera`, and how far it takes the place of the meter's, 0 to 1.
uniform float cameraStops;
uniform float cameraShare;
// (log2 cd/m², stops), padded with the last point.
uniform vec2 compensationCurve[COMPENSATION_POINTS];

// The stops over middle grey at which an average in cd/m² is shown in a game lit in lux. It falls slowly from noon to night.
float physicalStops(const in float candelas) {
  // Powers of ten of cd/m²: from starlight to deep dusk, on to a lit room, which shows at middle grey, and on to sunlit snow.
  const vec3 FROM = vec3(-4.0, 0.0, 2.0);
  const vec3 TO = vec3(0.0, 2.0, 5.0);
  const vec3 STOPS_A_DECADE = vec3(0.5, 0.6, 0.35);
  return dot(clamp(vec3(log(candelas) / log(10.0)), FROM, TO) - clamp(FROM.zzz, FROM, TO), STOPS_A_DECADE);
}

// The anchor for a scene of one even luminance.
float anchorFor(const in float luminance) {
  if (rule == RELATIVE) return MIDDLE_GREY * exp2(-evenCorrection(log2(luminance * gameExposure / MIDDLE_GREY)));
  return rule == PHYSICAL ? luminance * exp2(-physicalStops(luminance * luminanceScale)) : luminance;
}

// The same light, as it would be with another average and anchor.
Light moved(const in Light light, const in float average, const in float anchor) {
  float factor = average / light.average;
  return Light(average, light.low * factor, light.high * factor, anchor);
}

// The anchor has limits of its own, since it follows more than the average. So equal limits give one exposure.
Light withinLimits(const in Light light) {
  float average = clamp(light.average, luminanceLimits.x, luminanceLimits.y);
  return moved(light, average, min(max(light.anchor, anchorFor(luminanceLimits.x)), anchorFor(luminanceLimits.y)));
}

float compensationAt(const in float stops) {
  float value = compensationCurve[0].y;
  for (int i = 1; i < COMPENSATION_POINTS; i++) {
    vec2 span = compensationCurve[i] - compensationCurve[i - 1];
    value += span.y * clamp((stops - compensationCurve[i - 1].x) / max(span.x, 1e-6), 0.0, 1.0);
  }
  return value;
}

// The stops that the rule asks for, as far as `strength` lets it.
float correctionFor(const in Light light) {
  // Krawczyk's key reaches 0.7 in daylight. That suits L / (1 + L), and washes out every other curve.
  const float HIGHEST_ABSOLUTE_KEY = 0.22;
  float level = key > 0.0 ? key : min(krawczykKey(light.average * luminanceScale), HIGHEST_ABSOLUTE_KEY);
  // A measured average shows at the key after the game's exposure too. The other anchors leave that as it is.
  if (METHOD != MANUAL && rule != RELATIVE) level /= gameExposure;
  return strength * log2(level / light.anchor);
}

float curveStopsFor(const in Light light) {
  return compensationAt(log2(light.average * luminanceScale));
}

// In stops, without the game's own exposure, and without the `exposure` option.
float automaticStops(const in Light light) {
  return mix(clamp(correctionFor(light) + curveStopsFor(light), exposureLimits.x, exposureLimits.y), cameraStops, cameraShare);
}
