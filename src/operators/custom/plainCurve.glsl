float toneCurve(const in float adaptation, const in Metered scene) {
  return adaptation * scene.exposure;
}
