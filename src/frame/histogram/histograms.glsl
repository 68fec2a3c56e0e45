#include "layers.glsl"

// A row for each layer.
uniform sampler2D histograms;
