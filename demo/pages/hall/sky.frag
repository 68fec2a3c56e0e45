uniform vec3 skyLuminance;
uniform vec3 sunIlluminance;
uniform vec3 toSun;
uniform float night;

varying vec3 direction;

float hash(const in vec2 cell) {
  return fract(sin(dot(cell, vec2(41.37, 17.91))) * 9137.71);
}

float valueNoise(const in vec2 point) {
  vec2 cell = floor(point);
  vec2 t = smoothstep(0.0, 1.0, point - cell);
  return mix(mix(hash(cell), hash(cell + vec2(1, 0)), t.x), mix(hash(cell + vec2(0, 1)), hash(cell + 1.0), t.x), t.y);
}

float cloudAt(const in vec2 point) {
  float sum = 0.0;
  for (float scale = 1.0; scale < 20.0; scale *= 2.0) sum += valueNoise(point * scale + scale) / scale;
  return sum / 2.0;
}

void main() {
  vec3 view = normalize(direction);
  float height = max(view.y, 0.0);
  float toward = max(dot(view, toSun), 0.0);
  vec3 color = skyLuminance * mix(vec3(0.9, 1.05, 1.2), vec3(0.16, 0.38, 0.95), sqrt(min(2.6 * height, 1.0)));
  color += sunIlluminance * (0.03 * pow(toward, 3.0) * exp(-4.0 * height) + 0.12 * pow(toward, 90.0));

  vec2 grid = 130.0 * view.xz / (1.0 + height);
  float star = pow(hash(floor(grid)), 90.0) * smoothstep(0.3, 0.0, length(fract(grid) - 0.5));
  color += night * 0.0024 * star;

  float density = cloudAt(1.7 * view.xz / (height + 0.16));
  vec3 cloud = skyLuminance * 0.7 + sunIlluminance * 0.17 * smoothstep(0.85, 0.5, density);
  color = mix(color, cloud, smoothstep(0.5, 0.62, density) * smoothstep(0.0, 0.12, height));
  color += sunIlluminance * 300.0 * smoothstep(0.99982, 0.9999, toward);
  gl_FragColor = vec4(min(color, 60000.0), 1.0);
}
