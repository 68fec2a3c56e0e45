import { binomialWeight } from '../../maths/kernels.js'

/** The widest Gaussian is cut off at this many σ. With fewer, pixels near a lamp differ from the iterated blur. */
const SIGMAS = 3.3
/** Smaller weights could not change a 32-bit sum. */
const LEAST_WEIGHT = 1e-8

/** How far the search reads, in pixels. G_s has a variance of s / 2, and the widest is G_2s. */
export const reachOf = (iterations: number): number =>
  Math.min(Math.ceil(SIGMAS * Math.sqrt(iterations)), 2 * iterations)

/** The offsets (±i, ±j) and (±j, ±i), which every Gaussian weighs alike. */
interface Ring {
  i: number
  j: number
  pixels: number[][]
}

function ringsWithin(reach: number): Ring[] {
  const rings: Ring[] = []
  for (let i = 0; i <= reach; i++) {
    for (let j = 0; j <= i && Math.floor(Math.hypot(i, j)) <= reach; j++) {
      const pixels = [i, -i].flatMap((x) =>
        [j, -j].flatMap((y) => [
          [x, y],
          [y, x],
        ]),
      )
      rings.push({ i, j, pixels: [...new Map(pixels.map((pixel) => [String(pixel), pixel])).values()] })
    }
  }
  return rings
}

/** GLSL that sums each ring. A block of 2×2 pixels is read when a ring first needs it. */
function sumRings(rings: Ring[]): string[] {
  const lines = new Set<string>()
  for (const { i, j, pixels } of rings) {
    const terms = pixels.map(([x, y]) => {
      const block = `block${x & ~1}_${y & ~1}`.replaceAll('-', 'm')
      lines.add(`vec4 ${block} = blockAt(${x & ~1}, ${y & ~1});`)
      return `${block}.${'xyzw'[(x & 1) + 2 * (y & 1)]}`
    })
    lines.add(`float ring${i}_${j} = ${terms.join(' + ')};`)
  }
  return [...lines]
}

/** A sum nests as deep as it is long, and WGSL parsers stop at 128. */
const LONGEST_SUM = 64

function sumOf(terms: string[]): string {
  if (terms.length <= LONGEST_SUM) return terms.join(' + ')
  return `(${sumOf(terms.slice(0, LONGEST_SUM))}) + (${sumOf(terms.slice(LONGEST_SUM))})`
}

/** GLSL for G_s, as a weighted sum of the rings. */
function gaussian(scale: number, rings: Ring[]): string {
  const terms = rings
    .map(({ i, j, pixels }) => ({
      i,
      j,
      count: pixels.length,
      weight: binomialWeight(scale, i) * binomialWeight(scale, j),
    }))
    .filter(({ weight }) => weight > LEAST_WEIGHT)
  const total = terms.reduce((sum, { weight, count }) => sum + weight * count, 0)
  return sumOf(terms.map(({ i, j, weight }) => `${(weight / total).toExponential(7)} * ring${i}_${j}`))
}

/** The thesis's search as one shader, which follows search.glsl. Each G_s is a fixed sum of nearby pixels, so none need be iterated. */
export function searchShader(iterations: number): string {
  const rings = ringsWithin(reachOf(iterations))
  const scales = Array.from({ length: iterations }, (_, i) => i + 1)
  const needed = new Set(scales.flatMap((scale) => [scale, 2 * scale]))
  return [
    'void main() {',
    ...sumRings(rings),
    ...[...needed].map((scale) => `float g${scale} = ${gaussian(scale, rings)};`),
    'startSearch();',
    ...scales.map((scale) => `grow(g${scale}, g${2 * scale});`),
    `result = adaptationResult(adaptation, scalesGrown / ${iterations}.0);`,
    '}',
  ].join('\n')
}
