/** Turns whatever a host passes as `deltaTime` into seconds that are safe to integrate. */
export class FrameClock {
  private last = NaN

  tick(deltaTime: number | undefined): number {
    const now = performance.now()
    const measured = (now - this.last) / 1000 || 0
    this.last = now
    // Under renderer.setEffects() there may be none.
    return deltaTime !== undefined && Number.isFinite(deltaTime) ? Math.max(deltaTime, 0) : measured
  }
}
