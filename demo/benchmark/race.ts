import { EffectComposer, EffectPass, RenderPass, type Effect } from 'postprocessing'
import {
  HalfFloatType,
  MeshBasicMaterial,
  WebGLRenderTarget,
  type Camera,
  type Scene,
  type WebGLRenderer,
} from 'three'
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js'
import type { Contenders } from './contenders.js'
import { createTimer, finish, inBatches } from './timers.js'

/** A picture that moves. */
export interface Subject {
  scene: Scene
  camera: Camera
  pose(frame: number): void
}

const WARM_UP_ROUNDS = 2

/** Milliseconds a frame: the median and the quartiles of the batches. */
export interface Timing {
  median: number
  low: number
  high: number
}

function quantile(values: number[], share: number): number {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b)
  return sorted[Math.round(share * (sorted.length - 1))]
}

export const median = (values: number[]): number => quantile(values, 0.5)

export function timingOf(times: number[]): Timing {
  return { median: median(times), low: quantile(times, 0.25), high: quantile(times, 0.75) }
}

export function composerFor(
  renderer: WebGLRenderer,
  { scene, camera }: Pick<Subject, 'scene' | 'camera'>,
  effects: Effect[] | Effect[][],
): EffectComposer {
  const composer = new EffectComposer(renderer, { frameBufferType: HalfFloatType })
  composer.addPass(new RenderPass(scene, camera))
  const passes = (Array.isArray(effects[0]) ? effects : [effects]) as Effect[][]
  for (const merged of passes) composer.addPass(new EffectPass(camera, ...merged))
  return composer
}

/**
 * Times the contenders, which take turns: a batch of frames each in every round. The scene is drawn and
 * finished before the clock starts, so its cost and its noise stay out.
 */
export async function race(
  renderer: WebGLRenderer,
  subject: Subject,
  contenders: Contenders,
  rounds: number,
  onProgress?: (share: number) => void,
  signal?: AbortSignal,
): Promise<Record<string, Timing>> {
  const timer = createTimer(renderer)
  const gl = renderer.getContext()
  const picture = new WebGLRenderTarget(gl.drawingBufferWidth, gl.drawingBufferHeight, {
    type: HalfFloatType,
  })
  const scenePass = new RenderPass(subject.scene, subject.camera)
  const copy = new FullScreenQuad(new MeshBasicMaterial({ map: picture.texture, depthTest: false }))
  const runners = Object.entries(contenders).map(([name, create]) => {
    const composer = composerFor(renderer, subject, create())
    composer.passes[0].render = () => undefined
    const draw = (): void => {
      composer.render(1 / 60)
      // A tiled renderer would skip a frame that the next one covers.
      gl.flush()
    }
    return { name, composer, timeFrame: inBatches(timer, draw), times: [] as number[] }
  })
  try {
    for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
      subject.pose(round + WARM_UP_ROUNDS)
      scenePass.render(renderer, picture, null)
      for (const { composer, timeFrame, times } of runners) {
        signal?.throwIfAborted()
        renderer.setRenderTarget(composer.inputBuffer)
        copy.render(renderer)
        finish(renderer)
        const time = await timeFrame()
        if (round >= 0) times.push(time)
      }
      onProgress?.((round + WARM_UP_ROUNDS + 1) / (rounds + WARM_UP_ROUNDS))
    }
    return Object.fromEntries(runners.map(({ name, times }) => [name, timingOf(times)]))
  } finally {
    for (const { composer } of runners) composer.dispose()
    picture.dispose()
    copy.material.dispose()
  }
}
