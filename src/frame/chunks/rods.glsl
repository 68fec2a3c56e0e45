// Share of vision carried by the rods at a luminance in cd/m² (Krawczyk et al. 2005).
float rodShare(const in float candelas) {
  const float ROD_HALF_RESPONSE = 0.04;
  return ROD_HALF_RESPONSE / (ROD_HALF_RESPONSE + candelas);
}
