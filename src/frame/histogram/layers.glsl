// The frame's histograms. The first three are the meter's: they have the metering weights, and leave black out.
#define LUMINANCE_LAYER 0
#define BRIGHTNESS_LAYER 1
// The brightness of places with detail: what a scene shows, as against its backdrop.
#define CONTENT_LAYER 2
// For the operator to fill and to read.
#define OPERATOR_LAYER 3
