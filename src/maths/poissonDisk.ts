const CANDIDATES = 64

/**
 * Well-spaced points in the unit disk, the first at its centre, by Mitchell's best-candidate method.
 * Candidates come from the R2 sequence (Roberts 2018), so the pattern is the same on every run.
 */
export function poissonDisk(count: number): [number, number][] {
  const points: [number, number][] = [[0, 0]]
  let drawn = 0
  while (points.length < count) {
    let best = points[0]
    let widestGap = 0
    for (let i = 0; i < CANDIDATES; i++) {
      const radius = Math.sqrt((++drawn * 0.7548776662) % 1)
      const angle = 2 * Math.PI * drawn * 0.569840291
      const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)]
      // The rim repels as a mirrored point would, or the points would crowd along it.
      const gap = Math.min(2 * (1 - radius), ...points.map(([px, py]) => Math.hypot(px - x, py - y)))
      if (gap > widestGap) [best, widestGap] = [[x, y], gap]
    }
    points.push(best)
  }
  return points
}
