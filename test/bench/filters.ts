// Tóth and Szirmay-Kalos's importance-sampled Gaussian, beside the ordinary separable one.
import { DataTexture, DataUtils, HalfFloatType, LinearFilter, RedFormat } from 'three'
import { median } from '../../demo/benchmark/race.js'
import { finish } from '../../demo/benchmark/timers.js'
import { WebGLDevice } from '../../src/gpu/webgl/WebGLDevice.js'
import { SeparableBlur } from '../../src/operators/reinhard/SeparableBlur.js'
import { Target } from '../../src/gpu/Target.js'
import { importanceOffsets, importanceTaps, ordinaryTaps } from '../../src/maths/gaussian.js'
import { clamp, convolve, gaussianKernel, luminance } from '../reference/planes.js'
import { mean } from '../support/metrics.js'
import { createRenderer } from '../support/Rig.js'
import { printTable } from './report.js'

const FILTERS = {
  ordinary: ordinaryTaps,
  'five taps, as published': (sigma: number) =>
    importanceOffsets(sigma, 5).map((offset) => ({ offset, weight: 1 / 5 })),
  'five taps, spread': (sigma: number) => importanceTaps(sigma, 5),
}

/** The mean relative error against `exact`, and the median time. */
function measure(gpu, taps, plane, exact, { width, height }) {
  const source = new DataTexture(
    Uint16Array.from(plane, DataUtils.toHalfFloat),
    width,
    height,
    RedFormat,
    HalfFloatType,
  )
  Object.assign(source, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true })
  const [scratch, output] = ['A', 'B'].map((name) => new Target(name).sized(width, height))
  const blur = new SeparableBlur(taps.length).use(taps)
  const times = Array.from({ length: 11 }, () => {
    const start = performance.now()
    blur.render(gpu, source, scratch, output)
    finish(gpu.renderer)
    return performance.now() - start
  })
  const gl = gpu.renderer.getContext()
  const pixels = new Float32Array(4 * width * height)
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, pixels)
  return {
    error: mean(exact.map((value, i) => Math.abs(pixels[4 * i] - value) / (value + 1e-6))),
    time: median(times),
  }
}

export async function filters(images) {
  const image = images.find(({ name }) => name === 'memorial') ?? images[0]
  const gpu = new WebGLDevice(createRenderer(1, 1))
  const sharp = luminance(image)
  const rows = [1, 2, 4, 8].flatMap((sigma) => {
    // In reinhard(), each blur's input is the scale before, whose σ is 0.8 of the blur's own.
    const planes = [sharp, convolve(sharp, image, gaussianKernel(0.8 * sigma), clamp)]
    const exact = planes.map((plane) => convolve(plane, image, gaussianKernel(sigma), clamp))
    return Object.entries(FILTERS).map(([name, tapsOf]) => {
      const results = planes.map((plane, i) => measure(gpu, tapsOf(sigma), plane, exact[i], image))
      return [
        sigma,
        name,
        tapsOf(sigma).length,
        results[1].time.toFixed(1),
        ...results.map(({ error }) => (100 * error).toFixed(1)),
      ]
    })
  })
  await printTable(`Gaussian filters on ${image.name}`, [
    ['σ', 'filter', 'taps', 'ms', '% error, sharp input', "% error, reinhard()'s input"],
    ...rows,
  ])
}
