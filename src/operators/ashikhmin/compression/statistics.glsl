// chunks.ts lists what this holds.
uniform sampler2D highlightState;

float highlightValue(const in int slot) {
  return unpackFloat(highlightState, slot);
}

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
    highlightValue(HIGHLIGHT_CONFIDENCE), highlightValue(HIGHLIGHT_WEIGHTED_TOP), highlightValue(HIGHLIGHT_FLAT_LIGHT)
  );
}
