// Runs the code of docs/lux.md itself.
import { Canvas } from '@react-three/fiber'
import * as postprocessing from 'postprocessing'
import { createRoot } from 'react-dom/client'
import { Effects } from 'sample:lux/Bloom with React'
import * as library from 'selective-tone-mapping'
import * as passEntry from 'selective-tone-mapping/pass'
import * as nodeEntry from 'selective-tone-mapping/webgpu'
import * as three from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { pass } from 'three/tsl'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import page from '../../docs/lux.md?raw'
import { paint, pixelOf } from '../support/images.js'
import { meanLevel } from '../support/metrics.js'
import { createNodeRenderer, imageScene, NodeRig } from '../support/NodeRig.js'
import { createRenderer, ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'
import { catchWarnings } from '../support/spies.js'

const follow = samplesOf(page)
const [WIDTH, HEIGHT] = [160, 96]

it('the level is playable by day and by night, inside and out, with a steady sign and no late shader', () => {
  const warnings = catchWarnings()
  let onKey
  const scope = {
    ...postprocessing,
    ...library,
    THREE: {
      ...three,
      WebGLRenderer: function () {
        return createRenderer(WIDTH, HEIGHT)
      },
    },
    innerWidth: WIDTH,
    innerHeight: HEIGHT,
    addEventListener: (_, listener) => (onKey = listener),
  }
  const { renderer, frame, slider } = follow('A complete level', scope, '{ renderer, frame, slider }')
  renderer.setAnimationLoop(null)
  onTestFinished(() => [slider, renderer.domElement].forEach((element) => element.remove()))
  const after = (code = '', frames = 4, seconds = 5) => {
    for (let i = 0; i < frames; i++) {
      if (i === 0 || /Key[WS]/.test(code)) onKey({ code })
      frame(seconds)
    }
    return readCanvas(renderer)
  }
  const signIn = (picture) => pixelOf(picture, 101, 53)[0]

  const noon = after()
  expect(meanLevel(noon)).toBeGreaterThan(120)
  const night = after('KeyN', 8)
  expect(meanLevel(night)).toBeGreaterThan(20)
  expect(meanLevel(night)).toBeLessThan(70)
  expect(signIn(noon)).toBeGreaterThan(200)
  // Blue shift and acuity still act on it.
  expect(Math.abs(signIn(night) - signIn(noon))).toBeLessThanOrEqual(15)

  const fired = meanLevel(after('Space', 1, 0.1)) - meanLevel(night)
  expect(fired).toBeGreaterThan(0.5)
  expect(fired).toBeLessThan(15)
  slider.value = 1
  slider.oninput()
  expect(meanLevel(after())).toBeGreaterThan(meanLevel(night) + 10)
  slider.value = 0
  slider.oninput()

  after('KeyN')
  const programs = renderer.info.programs.length
  after('KeyW', 62, 0.05)
  const cellar = meanLevel(after())
  expect(cellar).toBeGreaterThan(60)
  expect(cellar).toBeLessThan(meanLevel(noon))
  expect(renderer.info.programs).toHaveLength(programs)
  expect(warnings()).toEqual([])
})

it('runs the samples of limits and of scripted adaptation', async () => {
  const rig = new Rig(
    paint(WIDTH, HEIGHT, (x) => 10 + (x % 7)),
    library.presets.physical,
  )
  const adapted = meanLevel(rig.frame())
  follow('Scripted adaptation', rig)
  expect(meanLevel(rig.frame())).toBeLessThan(adapted / 4)
  follow('Limits in EV100', { ...library, ...rig })
  expect(rig.effect.metering.minEV100).toBeCloseTo(15, 1)
})

describe('bloom after the effect leaves a cellar dark beside a sunlit door, and glows round the door', () => {
  const cellar = paint(WIDTH, HEIGHT, (x, y) => (x < 8 && Math.abs(y - 48) < 8 ? 20_000 : 2 + ((x >> 3) % 2)))

  function expectGlow(picture) {
    const alone = new Rig(cellar, library.presets.physical).frame()
    const gain = (x: number) => pixelOf(picture, x, 48)[1] - pixelOf(alone, x, 48)[1]
    expect(gain(10)).toBeGreaterThan(5)
    expect(Math.abs(gain(140))).toBeLessThanOrEqual(4)
  }

  it("in three's composer", () => {
    const [renderer, scene] = [createRenderer(WIDTH, HEIGHT), new ImageScene(cellar)]
    const threeComposer = new EffectComposer(renderer)
    threeComposer.addPass(new RenderPass(scene, scene.camera))
    follow("Bloom in three's composer", {
      ...three,
      ...passEntry,
      OutputPass,
      UnrealBloomPass,
      threeComposer,
    })
    threeComposer.render()
    expectGlow(readCanvas(renderer))
  })

  it('on WebGPURenderer', async () => {
    const world = imageScene(cellar)
    const rig = new NodeRig(await createNodeRenderer('WebGPU', WIDTH, HEIGHT), world)
    follow('Bloom on WebGPURenderer', { ...nodeEntry, ...world, bloom, pass, pipeline: rig.pipeline })
    expectGlow(await rig.frame())
  })

  it('with React', async () => {
    const container = document.body.appendChild(document.createElement('div'))
    container.style.cssText = `width: ${WIDTH}px; height: ${HEIGHT}px`
    const root = createRoot(container)
    onTestFinished(() => root.unmount())
    let renderer
    root.render(
      <Canvas dpr={1} gl={{ preserveDrawingBuffer: true }} onCreated={({ gl }) => (renderer = gl)}>
        <primitive object={new ImageScene(cellar).quad} />
        <Effects />
      </Canvas>,
    )
    await vi.waitFor(() => expect(renderer.info.programs.length).toBeGreaterThan(10), { timeout: 20_000 })
    expectGlow(readCanvas(renderer))
  })
})
