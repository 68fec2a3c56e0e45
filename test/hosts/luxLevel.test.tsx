// Runs the code of docs/lux.md itself.
import { Canvas } from '@react-three/fiber'
import * as postprocessing from 'postprocessing'
import { createRoot } from 'react-dom/client'
import { Cellar } from 'sample:lux/Zones with React'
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
import { HEIGHT as TALL, SHIRT, shirtAndLight, SUN, WIDTH as WIDE } from '../support/luxImages.js'
import { largestGap, meanLevel } from '../support/metrics.js'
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
    POST: postprocessing,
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

it('runs the samples of limits, of a camera, and of snow and a window', async () => {
  const rig = new Rig(
    paint(WIDTH, HEIGHT, (x) => (x < 40 ? 3000 : 10) + (x % 7)),
    library.presets.physical,
  )
  const wall = () => pixelOf(rig.frame(10), 100, 40)[1]
  const adapted = wall()
  const [snow, room] = follow('Snow and bright windows', rig, '[snow, roomWithWindow]')
  room.weight = 0
  expect(wall()).toBeGreaterThan(adapted + 15)
  snow.weight = 0
  room.weight = 1
  expect(wall()).toBeGreaterThan(adapted + 40)
  room.remove()
  follow('Limits in EV100', rig)
  expect(pixelOf(rig.frame(), 100, 40)[1]).toBeLessThan(adapted / 4)
  follow('A real camera', rig)
  rig.frame()
  expect((await rig.effect.readStatistics()).exposure).toBeCloseTo(-15.23, 1)
})

async function inCanvas(children, width: number, height: number) {
  const container = document.body.appendChild(document.createElement('div'))
  container.style.cssText = `width: ${width}px; height: ${height}px`
  const root = createRoot(container)
  onTestFinished(() => root.unmount())
  let state
  root.render(
    <Canvas dpr={1} gl={{ preserveDrawingBuffer: true }} onCreated={(created) => (state = created)}>
      {children}
    </Canvas>,
  )
  await vi.waitFor(() => expect(state).toBeDefined(), { timeout: 20_000 })
  return state
}

it("React's zone follows the camera, and goes with its component", async () => {
  const rig = new Rig(
    paint(WIDTH, HEIGHT, (x) => (x < 80 ? 0.01 : 0.4)),
    { metering: { strength: 0 } },
  )
  const before = rig.frame()
  const { camera } = await inCanvas(<Cellar effect={rig.effect} />, 8, 8)
  camera.position.z = -5
  await vi.waitFor(() => expect(largestGap(rig.frame(), before)).toBeGreaterThan(10))
  camera.position.z = 5
  await vi.waitFor(() => expect(largestGap(rig.frame(), before)).toBe(0))
})

describe('bloom on exposed light makes a sun and a moon glow, but no white shirt, and no lamp floods the frame', () => {
  const SCENES = {
    // Half floats end here, so this noon is in tenths of cd/m². The meter takes it for a cloudy day.
    noon: shirtAndLight(10_000, 60_000),
    room: shirtAndLight(200, 30_000),
    moon: shirtAndLight(0.25, 2500),
    lamp: shirtAndLight(0.25, 30_000, 5),
  }

  /** `draw` gives the recipe's picture of an image. */
  async function expectGlow(draw) {
    const aces = new postprocessing.ToneMappingEffect({ mode: postprocessing.ToneMappingMode.ACES_FILMIC })
    const passes = (effect, camera) => [new postprocessing.EffectPass(camera, effect, aces)]
    const plain = new Rig(SCENES.noon, {}, { passes })
    for (const [name, image] of Object.entries(SCENES)) {
      const alone = plain.show(image).with({ ...library.presets.physical, output: 'scene' })
      const picture = await draw(image)
      const gain = (x: number, y: number) => pixelOf(picture, x, y)[1] - pixelOf(alone, x, y)[1]
      if (name !== 'lamp')
        expect(gain(SUN[0] + 5, SUN[1]), `${name}: beside the light`).toBeGreaterThanOrEqual(25)
      for (const dx of [0, 24])
        expect(Math.abs(gain(SHIRT[0] + dx, SHIRT[1])), `${name}: shirt`).toBeLessThanOrEqual(3)
      expect(meanLevel(picture) - meanLevel(alone), `${name}: frame`).toBeLessThan(15)
    }
  }

  it("with the level's own passes", async () => {
    const code = page.match(/^const glow = [^]*?^const curve = .*/m)[0]
    const { glow, curve } = new Function('POST', `${code}; return { glow, curve }`)(postprocessing)
    const { BloomEffect, EffectPass } = postprocessing
    const passes = (effect, camera) => [
      new EffectPass(camera, effect),
      new EffectPass(camera, new BloomEffect(glow), curve),
    ]
    const rig = new Rig(SCENES.noon, {}, { passes })
    await expectGlow((image) =>
      rig.show(image).with({ ...library.presets.physical, output: 'scene', ceiling: 64 }),
    )
  })

  it("in three's composer", async () => {
    const [renderer, scene] = [createRenderer(WIDE, TALL), new ImageScene()]
    const threeComposer = new EffectComposer(renderer)
    threeComposer.addPass(new RenderPass(scene, scene.camera))
    follow("Bloom in three's composer", {
      ...three,
      ...passEntry,
      OutputPass,
      UnrealBloomPass,
      threeComposer,
      renderer,
    })
    await expectGlow((image) => {
      scene.show(image)
      threeComposer.passes[1].reset()
      threeComposer.render()
      return readCanvas(renderer)
    })
  })

  it('on WebGPURenderer', async () => {
    const world = imageScene(SCENES.noon)
    const rig = new NodeRig(await createNodeRenderer('WebGPU', WIDE, TALL), world)
    const node = follow(
      'Bloom on WebGPURenderer',
      { ...three, ...nodeEntry, ...world, ...rig, bloom, pass },
      'node',
    )
    await expectGlow((image) => {
      world.scene.children[0] = imageScene(image).scene.children[0]
      node.reset()
      return rig.frame()
    })
  })

  it('with React', async () => {
    const scene = new ImageScene(SCENES.noon)
    const { gl } = await inCanvas(
      [<primitive key="image" object={scene.quad} />, <Effects key="effects" />],
      WIDE,
      TALL,
    )
    await vi.waitFor(() => expect(gl.info.programs.length).toBeGreaterThan(10), { timeout: 20_000 })
    await expectGlow(async (image) => {
      scene.show(image)
      // The composer takes its time from the clock, and a jump of that lets the eye adapt.
      const now = performance.now.bind(performance)
      let ahead = 0
      const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + ahead)
      for (let i = 0; i < 4; i++, ahead += 60_000) await new Promise(requestAnimationFrame)
      clock.mockRestore()
      return readCanvas(gl)
    })
  })
})
