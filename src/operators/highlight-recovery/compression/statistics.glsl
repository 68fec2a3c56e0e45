#include "../../../frame/chunks/metered.glsl"
#include "highlightSlots.ts"

// What highlight compression needs to know of the frame.
struct HighlightStatistics {
  // How surely some region is overexposed, 0 to 1.
  highp float confidence;
  // The top of such regions in stops over middle grey, times the confidence. So weighted, it holds still as they fade in and out.
  highp float weightedTop;
  // How much of the view is light, flat surfaces, on which any unevenness shows. 0 to 1.
  highp float flatLight;
};

HighlightStatistics readHighlights() {
  return HighlightStatistics(
    meterValue(HIGHLIGHT_CONFIDENCE), meterValue(HIGHLIGHT_WEIGHTED_TOP), meterValue(HIGHLIGHT_FLAT_LIGHT)
  );
}
