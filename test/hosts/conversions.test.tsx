// Runs each cure of docs/existing-game.md itself, beside the game as it was.
import { Canvas } from '@react-three/fiber'
import { createRoot } from 'react-dom/client'
import { Effects } from 'sample:existing-game/With React'
import * as passEntry from 'selective-tone-mapping/pass'
import * as three from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js'
import { expect, it, onTestFinished, vi } from 'vitest'
import page from '../../docs/existing-game.md?raw'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, room } from '../support/images.js'
import { largestGap, lumaOf } from '../support/metrics.js'
import { createRenderer, ImageScene, readCanvas } from '../support/Rig.js'
import { samplesOf } from '../support/samples.js'
import { card, glowing, sceneOf, SIZE } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

const follow = samplesOf(page)
const { ACESFilmicToneMapping: ACES } = three
const resting = () => new passEntry.SelectiveAshikhminPass({ ...passEntry.presets.keepLook, highlights: 0 })
const plain = (parameters = {}) => createRenderer(SIZE.width, SIZE.height, { alpha: false, ...parameters })

function converted(effectPass = resting(), parameters = {}) {
  const renderer = plain({ outputBufferType: three.HalfFloatType, ...parameters })
  renderer.setEffects([effectPass])
  return renderer
}

function pictureOf(renderer, { scene, camera }) {
  renderer.render(scene, camera)
  return readCanvas(renderer)
}

it('keeps a game whose bloom is last', () => {
  const warnings = catchWarnings()
  const renderer = Object.assign(createRenderer(160, 200), { toneMapping: ACES })
  const [threeComposer, scene] = [new EffectComposer(renderer), new ImageScene(arcade(160, 200))]
  threeComposer.addPass(new RenderPass(scene, scene.camera))
  threeComposer.addPass(new UnrealBloomPass(new three.Vector2(160, 200), 0.05, 0.4, 0.9))
  const picture = () => threeComposer.render() ?? readCanvas(renderer)
  const before = picture()
  follow('Bloom is last, with no OutputPass', { ...passEntry, threeComposer })
  expect(largestGap(picture(), before)).toBeGreaterThan(10)
  threeComposer.passes[1].highlights = 0
  expect(largestGap(picture(), before)).toBeLessThanOrEqual(2)
  expect(warnings()).toEqual([])
})

it('keeps a ShaderMaterial that writes display colours', () => {
  const fragmentShader = 'void main() { gl_FragColor = vec4(gl_FragCoord.xy / 96.0, 0.3, 1.0); }'
  const shaderMaterial = new three.ShaderMaterial({ fragmentShader })
  const world = sceneOf([card(shaderMaterial, 9, 9)])
  const [before, renderer] = [pictureOf(plain(), world), converted()]
  expect(largestGap(pictureOf(renderer, world), before)).toBeGreaterThan(40)
  follow('A ShaderMaterial writes display colours', { shaderMaterial })
  expect(largestGap(pictureOf(renderer, world), before)).toBeLessThanOrEqual(2)
})

it.each([false, true])('keeps a HUD, its sky, and no ghost, with antialias %s', (antialias) => {
  const mover = card(glowing(0.4), 1, 1)
  const world = sceneOf([mover], 'orthographic')
  world.scene.background = new three.Color('#88ccee')
  const { scene: hud, camera: hudCamera } = sceneOf([card(glowing(0.8), 2, 1, 1, 0, -3)], 'orthographic')
  const effectPass = resting()
  const [old, renderer] = [plain({ antialias }), converted(effectPass, { antialias })]
  const draw = follow('A HUD, with autoClear off', { ...world, renderer, effectPass, hud, hudCamera }, 'draw')
  old.autoClear = false
  for (const x of [-2, 0]) {
    mover.position.x = x
    old.clear()
    old.render(world.scene, world.camera)
    old.clearDepth()
    draw()
    expect(
      largestGap(readCanvas(renderer), pictureOf(old, { scene: hud, camera: hudCamera })),
    ).toBeLessThanOrEqual(2)
  }
})

it("keeps a React game's ACES", async () => {
  const container = document.body.appendChild(document.createElement('div'))
  container.style.cssText = 'width: 96px; height: 64px'
  const root = createRoot(container)
  onTestFinished(() => root.unmount())
  let renderer
  root.render(
    <Canvas dpr={1} gl={{ preserveDrawingBuffer: true }} onCreated={({ gl }) => (renderer = gl)}>
      <primitive object={new ImageScene(room(96, 64)).quad} />
      <Effects highlights={0} />
    </Canvas>,
  )
  const before = filmCurve(ACES)(room(96, 64))
  await vi.waitFor(() => expect(largestGap(readCanvas(renderer), before)).toBeLessThanOrEqual(2), {
    timeout: 20_000,
  })
})

it('restores a dark transparent material', () => {
  const material = Object.assign(glowing(0), { transparent: true, opacity: 0.5 })
  const world = sceneOf([card(glowing(0.5), 9, 9), card(material, 9, 9, 0, 0, 1)])
  const [before, renderer] = [pictureOf(plain(), world), converted()]
  expect(largestGap(pictureOf(renderer, world), before)).toBeGreaterThan(30)
  follow('Transparent materials shift', { material })
  expect(largestGap(pictureOf(renderer, world), before)).toBeLessThanOrEqual(4)
})

it('smooths a bright edge that steps despite MSAA', () => {
  const { scene, camera } = sceneOf([card(glowing(50), 20, 20, 10).rotateZ(0.1)])
  const renderer = Object.assign(plain(), { toneMapping: ACES })
  const target = new three.WebGLRenderTarget(SIZE.width, SIZE.height, {
    type: three.HalfFloatType,
    samples: 4,
  })
  const threeComposer = new EffectComposer(renderer, target)
  const effect = resting()
  for (const pass of [new RenderPass(scene, camera), effect, new OutputPass()]) threeComposer.addPass(pass)
  const greys = () => {
    threeComposer.render()
    return lumaOf(readCanvas(renderer)).data.filter((luma) => luma > 30 && luma < 225).length
  }
  expect(greys()).toBe(0)
  follow('Bright edges step', { effect })
  expect(greys()).toBeGreaterThan(SIZE.height / 2)
})

it.each([1, 1.6])(
  'keeps display colours within 3 levels under ACES at an exposure of %f',
  (toneMappingExposure) => {
    // Dark water, and a grid of the colours that ACES can show.
    const fragmentShader = `void main() {
    vec2 place = gl_FragCoord.xy / vec2(96.0, 64.0);
    vec3 tint = 0.85 + 0.15 * cos(6.283 * place.y + vec3(0.0, 2.1, 4.2));
    gl_FragColor = vec4(place.y < 0.1 ? vec3(12.0, 32.0, 46.0) / 255.0 : 0.85 * place.x * tint, 1.0);
  }`
    const shaderMaterial = new three.ShaderMaterial({ fragmentShader })
    const world = sceneOf([card(shaderMaterial, 9, 9)])
    const before = pictureOf(plain(), world)
    const renderer = converted(new passEntry.SelectiveAshikhminPass(passEntry.presets.keepLook))
    Object.assign(renderer, { toneMapping: ACES, toneMappingExposure })
    follow('The same, under ACES', { shaderMaterial, renderer })
    expect(largestGap(pictureOf(renderer, world), before)).toBeLessThanOrEqual(3)
  },
)

it('adapts as fast with the HUD recipe as without', async () => {
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  const eased = []
  for (const hasHud of [false, true]) {
    const [wall, effectPass] = [
      glowing(0.2),
      new passEntry.SelectiveAshikhminPass({ metering: { key: 0.18 } }),
    ]
    const [world, renderer] = [sceneOf([card(wall, 9, 9)]), converted(effectPass)]
    const scope = { ...world, renderer, effectPass, hud: new three.Scene(), hudCamera: world.camera }
    const draw = hasHud
      ? follow('A HUD, with autoClear off', scope, 'draw')
      : () => pictureOf(renderer, world)
    draw()
    wall.color.multiplyScalar(1 / 32)
    for (let frame = 0; frame < 10; frame++) draw((now += 50))
    eased.push((await effectPass.readStatistics()).exposure)
  }
  expect(eased[0]).toBeGreaterThan(3)
  expect(eased[1]).toBeCloseTo(eased[0], 2)
})

it("gives three's composer the drawing buffer's size at a pixel ratio of 2", () => {
  const renderer = plain()
  renderer.setPixelRatio(2)
  const scope = { ...three, ...passEntry, ...sceneOf([]), EffectComposer, OutputPass, RenderPass, renderer }
  const composer = follow("With three's composer", scope, 'composer')
  expect([composer.readBuffer.width, composer.readBuffer.samples]).toEqual([2 * SIZE.width, 4])
})

it("carries a game's own meter over, and gives keepCurve to a zone", async () => {
  const effect = new passEntry.SelectiveAshikhminPass(passEntry.presets.keepLook)
  const [world, renderer] = [
    sceneOf([card(glowing(0.03), 9, 9), card(glowing(0.01), 2, 2, 0, 0, 1)]),
    converted(effect),
  ]
  renderer.toneMapping = ACES
  const exposure = async () =>
    (effect.reset() ?? pictureOf(renderer, world)) && (await effect.readStatistics()).exposure
  const cave = follow('Opening up dark places', { ...passEntry, effect }, 'cave')
  expect(await exposure()).toBe(0)
  cave.weight = 1
  expect(await exposure()).toBeGreaterThan(1)
  cave.remove()
  follow('A game that has its own automatic exposure', { effect })
  expect(await exposure()).toBeCloseTo(2.95, 0)
})
