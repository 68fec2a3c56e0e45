// What the eye is doing in this frame, for an operator that eases along with it. Exposures include the game's own.
struct Adapting {
  highp float exposure;
  // The exposure at which adaptation would end.
  highp float targetExposure;
  // 1 if this frame eases on from the last, and 0 if it snaps.
  highp float eases;
  // 1 while the eye follows the frame, and 0 while it is held or has nothing to meter.
  highp float follows;
  // This frame's seconds times the speed toward light.
  highp float pace;
};
