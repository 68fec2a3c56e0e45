// The mean phasors of ever wider regions. It weighs every cell under each kernel, where the shaders use bilinear taps.
import { brightness, colorOf, limit, range, smooth, sum, type Light } from './basics.js'

export const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1]
export const cross = (a: number[], b: number[]): number => a[1] * b[0] - a[0] * b[1]

type Kernel = (distance: number) => number
export const linear: Kernel = (d) => Math.max(1 - d, 0)
const spline: Kernel = (d) => (Math.max(2 - d, 0) ** 3 - 4 * linear(d) ** 3) / 6

/** Vectors in a grid that repeats its border. */
export class Plane {
  private readonly vectors: number[][]

  constructor(
    readonly columns: number,
    readonly rows: number,
    vectorAt: (x: number, y: number) => number[],
  ) {
    this.vectors = range(columns * rows).map((i) => vectorAt(i % columns, Math.floor(i / columns)))
  }

  /** The sum under `across` × `up`, from a corner. */
  weighed(x: number, y: number, across: number[], up: number[] = across): number[] {
    const at = (i: number, j: number): number[] =>
      this.vectors[limit(y + j, 0, this.rows - 1) * this.columns + limit(x + i, 0, this.columns - 1)]
    return this.vectors[0].map((_, part) =>
      sum(up.flatMap((v, j) => across.map((u, i) => u * v * at(i, j)[part]))),
    )
  }

  /** At a share of the plane, under a kernel that is given by the distance in cells. */
  sampled(u: number, v: number, kernel: Kernel): number[] {
    const places = [u * this.columns - 0.5, v * this.rows - 0.5]
    const [across, up] = places.map((place) =>
      range(4).map((i) => kernel(Math.abs(Math.floor(place) - 1 + i - place))),
    )
    return this.weighed(Math.floor(places[0]) - 1, Math.floor(places[1]) - 1, across, up)
  }

  /** In cells `ratio` times as large, under a tent that reaches the next one's centre and weighs cells in pairs. */
  reduced(ratio: number): Plane {
    const tent = range(2 * ratio).map((i) => linear(Math.abs((2 * (i >> 1) + 1) / ratio - 1)) / ratio)
    return new Plane(this.columns / ratio, this.rows / ratio, (x, y) =>
      this.weighed(ratio * (x - 0.5), ratio * (y - 0.5), tent),
    )
  }
}

const BAND_WEIGHTS = [0.83, 0.7, 0.55]

/** For each cell of 8 pixels, the phasor that pixels are crossed with. The padded frame must hold whole cells of each level. */
export function regionsOf(
  image: Light,
  iterations: number,
  tiled: boolean,
  phasorOf: (level: number) => number[],
): Plane {
  const quarter = (x: number, y: number): number[] =>
    phasorOf(
      brightness(
        range(3).map((c) => sum(range(4).map((i) => colorOf(image, x + (i & 1), y + (i >> 1))[c])) / 4),
      ),
    )
  const [columns, rows] = [image.width, image.height].map((side) => 4 * Math.ceil(side / 16))
  const cells = new Plane(columns, rows, (x, y) => {
    const phasors = range(4).map((i) => quarter(4 * x + 2 * (i & 1), 4 * y + (i & 2)))
    return range(3).map((part) => sum(phasors.map((phasor) => phasor[part] ?? dot(phasor, phasor))) / 4)
  })
  const tens = Math.log10(iterations)
  const reach = tiled ? Math.max(tens, 2 * tens - 1) : 2 * tens
  const levels = [cells.reduced(tiled ? 4 : 8)]
  while (levels.length < reach) levels.push(levels[levels.length - 1].reduced(4))
  return new Plane(columns / 2, rows / 2, (x, y) => {
    const near = cells.weighed(2 * x - 1, 2 * y - 1, [1 / 8, 3 / 8, 3 / 8, 1 / 8])
    const means = [
      near,
      ...levels.map((level) => level.sampled((2 * x + 1) / columns, (2 * y + 1) / rows, spline)),
    ]
    const bands = means.map(
      (mean, i) => i && BAND_WEIGHTS[i - 1] * Math.min(reach + 1 - i, 1) * cross(means[i - 1], mean),
    )
    const lone =
      1.2 * (near[2] - dot(near, near)) * (1 - smooth(0, 0.25, Math.hypot(means[1][0], means[1][1])))
    const turn = (sum(bands) + lone) / (near[2] + 0.02)
    return [near[0] + turn * near[1], near[1] - turn * near[0]]
  })
}
