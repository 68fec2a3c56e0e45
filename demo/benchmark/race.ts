import { EffectComposer, EffectPass, RenderPass, type Effect } from 'postprocessing'
import { HalfFloatType, type Camera, type Scene, type WebGLRenderer } from 'three'
import type { Contenders } from './contenders.js'
import { createTimer, finish } from './timers.js'

/** A picture that moves. */
export interface Subject {
  scene: Scene
  camera: Camera
  pose(frame: number): void
}

const WARM_UP_FRAMES = 2

export function median(values: number[]): number {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b)
  return sorted[sorted.length >> 1]
}

export function composerFor(
  renderer: WebGLRenderer,
  { scene, camera }: Subject,
  effects: Effect[],
): EffectComposer {
  const composer = new EffectComposer(renderer, { frameBufferType: HalfFloatType })
  composer.addPass(new RenderPass(scene, camera))
  composer.addPass(new EffectPass(camera, ...effects))
  return composer
}

/**
 * Median milliseconds a frame for each contender, which take turns frame by frame. The scene is drawn and
 * finished before the clock starts, so its cost and its noise stay out.
 */
export async function race(
  renderer: WebGLRenderer,
  subject: Subject,
  contenders: Contenders,
  frames: number,
  onProgress?: (share: number) => void,
): Promise<Record<string, number>> {
  const timer = createTimer(renderer)
  const runners = Object.entries(contenders).map(([name, create]) => {
    const composer = composerFor(renderer, subject, create())
    const [scenePass] = composer.passes
    const drawScene = scenePass.render.bind(scenePass, renderer, composer.inputBuffer, composer.outputBuffer)
    scenePass.render = () => undefined
    return { name, composer, drawScene, times: [] as number[] }
  })
  try {
    for (let frame = -WARM_UP_FRAMES; frame < frames; frame++) {
      subject.pose(frame + WARM_UP_FRAMES)
      for (const { composer, drawScene, times } of runners) {
        drawScene()
        finish(renderer)
        const time = await timer.time(() => composer.render(1 / 60))
        if (frame >= 0) times.push(time)
      }
      onProgress?.((frame + WARM_UP_FRAMES + 1) / (frames + WARM_UP_FRAMES))
    }
    return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]))
  } finally {
    for (const { composer } of runners) composer.dispose()
  }
}
