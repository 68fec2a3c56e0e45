// A rasteriser has no bounced light, so the hall's is modelled: each opening and sun patch is a soft area light.
varying vec3 place;
uniform vec3 skyLuminance;
uniform vec3 sunIlluminance;
uniform vec3 toSun;

float lowest(const in vec3 v) {
  return min(v.x, min(v.y, v.z));
}

// The share of a surface's view that an area light fills.
float formFactor(const in vec3 normal, const in vec3 centre, const in vec3 facing, const in float area) {
  vec3 way = centre - place;
  float squared = dot(way, way);
  way *= inversesqrt(squared);
  return area * (0.15 + 0.85 * max(-dot(way, facing), 0.0)) * max(0.8 * dot(way, normal) + 0.2, 0.0) / (PI * squared + 2.0 * area);
}

vec3 indoorIrradiance(const in vec3 normal) {
  const vec3 FLOOR_ALBEDO = vec3(0.3, 0.24, 0.18);
  // What the glass, its bars and the deep reveals let through.
  const float OPEN_SHARE = 0.25;
  const vec3 CANDLE_BOUNCE = vec3(0.006, 0.0032, 0.001);
  float openings = formFactor(normal, vec3(0.0, 2.4, -ROOM.z), vec3(0.0, 0.0, 1.0), 18.0);
  float patches = 0.0;
  vec3 patchOffset = -toSun * 3.6 / max(toSun.y, 0.3);
  for (float z = -8.0; z <= 8.0; z += 4.0) {
    // The nearer wall's window, and as much again for the other's.
    openings += formFactor(normal, vec3(sign(place.x) * ROOM.x, 3.6, z), vec3(-sign(place.x), 0.0, 0.0), 8.0) * min(abs(place.x), 1.0);
    patches += formFactor(normal, vec3(ROOM.x, -0.3, z) + patchOffset * vec3(1.0, 0.0, 1.0), vec3(0.0, 1.0, 0.0), 5.0);
  }
  // Corners and the roof see less of the room.
  vec3 gaps = vec3(ROOM.x - abs(place.x), place.y, ROOM.z - abs(place.z)) + 3.0 * abs(normal);
  vec3 open = 1.0 - 0.55 * exp(-1.2 * max(gaps, 0.0));
  float fill = 0.022 * open.x * open.y * open.z * exp(-0.16 * place.y);
  return CANDLE_BOUNCE * fill + OPEN_SHARE * (PI * skyLuminance * (openings + fill) + FLOOR_ALBEDO * sunIlluminance * max(toSun.x, 0.0) * (patches + fill));
}

vec3 ambientIrradiance(const in vec3 normal) {
  vec3 ground = vec3(0.16, 0.17, 0.09) * (sunIlluminance * max(toSun.y, 0.0) + PI * skyLuminance);
  vec3 outdoors = mix(ground, PI * skyLuminance, 0.5 + 0.5 * normal.y);
  float aboveRoof = place.y - mix(RIDGE, ROOM.y, abs(place.x) / (ROOM.x + 0.6)) + 0.5;
  float outside = smoothstep(0.0, 0.65, max(max(abs(place.x) - ROOM.x, abs(place.z) - ROOM.z), aboveRoof - 0.5));
  return mix(indoorIrradiance(normal), outdoors, outside * outside);
}

// Sunlight scattered by dust between the eye and this point. Each beam is a window, swept along the sun's rays.
vec3 sunbeams() {
  const float SCATTER = 0.00009;
  vec3 ray = place - cameraPosition;
  // Where both ends of the ray land when slid along the sunlight to the window wall, as (x, y, z) with x left as it is.
  vec3 slide = vec3(0.0, toSun.yz) / max(toSun.x, 0.01);
  vec3 start = cameraPosition + slide * (ROOM.x - cameraPosition.x);
  vec3 span = ray - slide * ray.x + 1e-5;
  float lit = 0.0;
  for (float z = -8.0; z <= 8.0; z += 4.0) {
    vec3 a = (vec3(-ROOM.x, 1.7, z - 0.7) - start) / span;
    vec3 b = (vec3(ROOM.x, 5.7, z + 0.7) - start) / span;
    float inside = max(min(lowest(max(a, b)), 1.0) - max(max3(min(a, b)), 0.0), 0.0) * length(ray);
    lit += inside * inside / (inside + 1.0);
  }
  return SCATTER * lit * sunIlluminance * step(0.01, toSun.x) * clamp(2.0 * toSun.y, 0.0, 1.0);
}
