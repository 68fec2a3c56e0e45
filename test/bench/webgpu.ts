// Times the node on WebGPURenderer's WebGPU back end, which run.mjs puts on llvmpipe.
import { presets, selectiveAshikhmin } from 'selective-tone-mapping/webgpu'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { pass, screenCoordinate, texture, toneMapping, vec2, vec4 } from 'three/tsl'
import { AgXToneMapping, MirroredRepeatWrapping, RenderPipeline, RenderTarget } from 'three/webgpu'
import { median } from '../../demo/benchmark/race.js'
import { createNodeRenderer, imageScene, stepFrame } from '../support/NodeRig.js'
import { printWithMeans } from './report.js'

const [WIDTH, HEIGHT] = [1280, 720]
const ROUNDS = 7
/** Frames for each read-back, whose wait varies. */
const BATCH = 3

const agx = (color) => vec4(toneMapping(AgXToneMapping, 1, color).rgb, 1)
const OUTPUTS = {
  AgX: agx,
  'bloom + AgX': (color) => agx(color.add(bloom(color))),
  default: (color) => selectiveAshikhmin(color),
  humanEye: (color) => selectiveAshikhmin(color, presets.humanEye),
}

/** Median milliseconds for each of OUTPUTS: [until the GPU is done, in JavaScript]. */
async function race(image) {
  const renderer = await createNodeRenderer('WebGPU', WIDTH, HEIGHT)
  const { scene, camera, map } = imageScene(image)
  map.wrapS = map.wrapT = MirroredRepeatWrapping
  scene.children[0].material.fragmentNode = texture(
    map,
    screenCoordinate.div(vec2(image.width, image.height)),
  )
  const canvas = new RenderTarget(WIDTH, HEIGHT, { depthBuffer: false })
  const scenePass = pass(scene, camera)
  const runners = Object.values(OUTPUTS).map((create) => ({
    pipeline: new RenderPipeline(renderer, create(scenePass)),
    times: [],
  }))
  const time = async (draw) => {
    const start = performance.now()
    for (let i = 0; i < BATCH; i++) {
      stepFrame(renderer, 1 / 60)
      draw()
    }
    const inScript = performance.now() - start
    await renderer.readRenderTargetPixelsAsync(canvas, 0, 0, 1, 1)
    return [(performance.now() - start) / BATCH, inScript / BATCH]
  }
  renderer.setRenderTarget(canvas)
  for (const { pipeline } of runners) await time(() => pipeline.render())
  // The scene stays in its target from here on, so its cost is left out.
  scenePass.updateBefore = () => undefined
  const waits = []
  for (let round = 0; round < ROUNDS; round++) {
    waits.push((await time(() => undefined))[0])
    for (const { pipeline, times } of runners) times.push(await time(() => pipeline.render()))
  }
  renderer.dispose()
  return runners.map(({ times }) => [
    median(times.map(([all]) => all)) - median(waits),
    median(times.map(([, script]) => script)),
  ])
}

export async function webgpu(images) {
  const rows = []
  for (const image of images) {
    const [[agx], [bloomed, bloomScript], [ours, script], [eye, eyeScript]] = await race(image)
    rows.push([
      image.name,
      agx,
      bloomed,
      ours,
      eye,
      ours / agx,
      ours / bloomed,
      eye / bloomed,
      bloomScript,
      script,
      eyeScript,
    ])
  }
  const names = Object.keys(OUTPUTS)
  const heads = [
    ...names,
    'default ÷ AgX',
    'default ÷ bloom',
    'humanEye ÷ bloom',
    ...names.slice(1).map((name) => `JavaScript, ${name}`),
  ]
  const { description, vendor } = (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })).info
  if (rows.length > 0)
    await printWithMeans(
      `WebGPU on ${description || vendor || 'an adapter with no name'}: ms a frame at ${WIDTH}×${HEIGHT}`,
      heads,
      rows,
      2,
    )
}
