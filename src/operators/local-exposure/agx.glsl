// Sobotka's AgX in Rec. 2020, with Wrensch's polynomial for its sigmoid, as three has it. Matrices are by columns.
vec3 filmCurve(const in vec3 color) {
  vec3 wide = mat3(0.6274, 0.0691, 0.0164, 0.3293, 0.9195, 0.088, 0.0433, 0.0113, 0.8956) * color;
  vec3 inset = mat3(0.8566272, 0.137319, 0.1118982, 0.0951212, 0.761242, 0.0767994, 0.0482516, 0.101439, 0.8113024) * wide;
  // From 10 stops under middle grey to 6.5 over.
  vec3 x = clamp((log2(max(inset, 1e-10)) + 12.47393) / 16.5, 0.0, 1.0);
  vec3 sigmoid = x * (x * (x * (x * (x * (15.5 * x - 40.14) + 31.96) - 6.868) + 0.4298) + 0.1191) - 0.00232;
  vec3 outset = mat3(1.1271006, -0.1413298, -0.1413298, -0.1106066, 1.1578237, -0.1106066, -0.0164939, -0.0164939, 1.2519364) * sigmoid;
  return mat3(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187) * pow(max(outset, 0.0), vec3(2.2));
}
