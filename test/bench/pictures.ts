// Makes the manual's pictures from the demo's scenes.
import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { presets } from 'selective-tone-mapping'
import { createInspector } from 'selective-tone-mapping/inspector'
import {
  ACESFilmicToneMapping,
  Box3,
  BoxGeometry,
  DirectionalLight,
  HemisphereLight,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  Scene,
  Sphere,
  Texture,
} from 'three'
import { createLights } from '../../demo/pages/game/lights.js'
import { SAMPLE_VIEW, sampleModel } from '../../demo/pages/game/sample.js'
import { brightSky } from '../../demo/pages/game/sky.js'
import { Hall } from '../../demo/pages/hall/Hall.js'
import { CANDELAS_A_UNIT } from '../../demo/pages/hall/plan.js'
import { closeRenderers, createRenderer, readCanvas, Rig } from '../support/Rig.js'
import { place } from '../support/scenes.js'
import { plotCurve } from './curvePlot.js'
import { report, toCanvas } from './report.js'

// As the demo has it on a GPU.
Texture.DEFAULT_ANISOTROPY = 4

const SIZE = { width: 720, height: 540 }
const { keepLook, humanEye } = presets
const ALONE = { ...keepLook, highlights: 0 }
const IN_HALL = { luminanceScale: CANDELAS_A_UNIT }

function hall(hour: number, [x, z, pitch, yaw]: number[], fov = 62) {
  const world = new Hall()
  world.setHour(hour)
  Object.assign(world.camera, { aspect: 4 / 3, fov }).updateProjectionMatrix()
  world.camera.position.set(x, 1.7, z)
  world.camera.rotation.set(pitch, yaw, 0, 'YXZ')
  return world
}
const atDoor = () => hall(15, [0, -7.4, 0.1, 0])
const fromGarden = () => hall(17, [0, -16.5, 0.12, Math.PI])
const inNave = () => hall(15, [-2, 4, 0.4, -0.3])
const underCandles = () => hall(23.5, [-2, -1.5, 0.3, -0.42], 50)

function yard() {
  const [model, sky] = [sampleModel(), brightSky()]
  const { group, environment } = createLights(
    'sun',
    new Box3().setFromObject(model).getBoundingSphere(new Sphere()).radius,
  )
  for (const mesh of model.children) mesh.castShadow = mesh.receiveShadow = true
  const scene = Object.assign(new Scene().add(model, group), {
    background: sky,
    environment: sky,
    environmentIntensity: environment,
  })
  const camera = new PerspectiveCamera(55, 4 / 3)
  camera.position.copy(SAMPLE_VIEW[0]).x = 1
  camera.lookAt(2, 1.8, 0)
  camera.rotateZ(0.04)
  return { scene, camera }
}

/** White blocks on a white ground, under the yard's sky. */
function whiteWalls() {
  const paint = new MeshStandardMaterial({ color: '#f4f2ee' })
  const blocks = [
    [60, 0.1, 60, 0, 0],
    [4, 5, 4, -3.2, -2],
    [3, 2.6, 3, 0.4, -1],
    [1.4, 1, 1.4, 2.6, 2],
  ].map(([width, height, depth, x, z]) =>
    place(new Mesh(new BoxGeometry(width, height, depth), paint), x, height / 2, z).rotateY(0.5),
  )
  const lights = [
    place(new DirectionalLight('#fff4e0', 2.2), 3, 4, 5),
    new HemisphereLight('#cfe0ff', 'white', 1.3),
  ]
  const scene = Object.assign(new Scene().add(...blocks, ...lights), { background: brightSky() })
  const camera = place(new PerspectiveCamera(55, 4 / 3), 0, 1.7, 8)
  camera.lookAt(0, 2.2, 0)
  return { scene, camera }
}

/** A multisampled composer, which ends in ACES if `hasCurve`. */
function rigFor({ scene, camera }, hasCurve: boolean) {
  const curve = hasCurve ? [new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })] : []
  const passes = (effect) => [new EffectPass(camera, effect, ...curve)]
  const rig = new Rig(SIZE, {}, { scene, camera, passes, composer: { multisampling: 4 } })
  rig.renderer.shadowMap.enabled = true
  return rig
}

/** A picture for each set of options, under its label. */
function shots(createWorld, options: Record<string, object>, gameExposure = 1) {
  const rigs = {}
  return Object.entries(options).map(([label, given]) => {
    const hasCurve = given.output === 'scene'
    const rig = (rigs[hasCurve] ??= rigFor(createWorld(), hasCurve))
    rig.renderer.toneMappingExposure = hasCurve ? gameExposure : 1
    // An option that needs depth gets it in its second frame.
    rig.with(given)
    return { label, picture: rig.with(given) }
  })
}

/** Lays labelled pictures out in rows. `crop` is [left, top, width, height] of each. */
async function save(
  name: string,
  panels,
  { columns = panels.length, zoom = 0.6, crop = [0, 0, SIZE.width, SIZE.height] } = {},
) {
  const [width, height] = crop.slice(2).map((side) => Math.round(side * zoom))
  const sheet = document.createElement('canvas')
  sheet.width = columns * (width + 4) - 4
  sheet.height = Math.ceil(panels.length / columns) * (height + 4) - 4
  const context = sheet.getContext('2d')
  Object.assign(context, {
    font: '17px sans-serif',
    imageSmoothingEnabled: zoom < 1,
    imageSmoothingQuality: 'high',
  })
  panels.forEach(({ label, picture }, i) => {
    const [x, y] = [(i % columns) * (width + 4), Math.floor(i / columns) * (height + 4)]
    context.drawImage(toCanvas(picture), ...crop, x, y, width, height)
    context.fillStyle = '#000b'
    context.fillRect(x, y + height - 28, context.measureText(label).width + 16, 28)
    context.fillStyle = 'white'
    context.fillText(label, x + 8, y + height - 8)
  })
  await window.save(name, sheet.toDataURL(name.endsWith('png') ? 'image/png' : 'image/jpeg', 0.88))
  closeRenderers()
}

const sweep = (name: string, values: number[], base) =>
  Object.fromEntries(values.map((value) => [`${name}: ${value}`, { ...base, [name]: value }]))

async function sliders() {
  await save(
    'highlights.jpg',
    shots(atDoor, { 'ACES alone': ALONE, ...sweep('highlights', [1, 2], keepLook) }),
  )
  await save('shadows.jpg', shots(fromGarden, sweep('shadows', [0, 2, 4], keepLook), 0.1))
  await save(
    'foreground.jpg',
    shots(whiteWalls, {
      'ACES alone': ALONE,
      'presets.keepLook': keepLook,
      'spareForeground: 1': { ...keepLook, spareForeground: 1 },
    }),
  )
  await save('detail.jpg', shots(yard, sweep('detail', [0, 1, 2], keepLook)))
}

async function darkPlaces() {
  await save(
    'keep-curve.jpg',
    shots(inNave, { 'ACES alone': ALONE, 'presets.keepCurve': presets.keepCurve }, 0.03),
    { zoom: 0.9 },
  )
}

/** three's own antialiased canvas, and an HDR buffer without and with smooth edges. */
export function edgeShots(createWorld, gameExposure = 1) {
  const { scene, camera } = createWorld()
  const renderer = createRenderer(SIZE.width, SIZE.height, { antialias: true })
  Object.assign(renderer, { toneMapping: ACESFilmicToneMapping, toneMappingExposure: gameExposure })
  renderer.shadowMap.enabled = true
  renderer.render(scene, camera)
  const options = {
    'An HDR buffer': { ...ALONE, smoothEdges: false },
    'With smoothEdges': { ...ALONE, smoothEdges: true },
  }
  return [
    { label: "three's canvas", picture: readCanvas(renderer) },
    ...shots(createWorld, options, gameExposure),
  ]
}

const edges = () => save('edges.png', edgeShots(yard), { zoom: 3, crop: [330, 110, 144, 108] })

async function eye() {
  const night = { ...IN_HALL, metering: humanEye.metering }
  await save(
    'night.jpg',
    shots(underCandles, { 'Exposure alone': night, 'presets.humanEye': { ...humanEye, ...IN_HALL } }),
    { zoom: 0.9 },
  )
  const parts = Object.fromEntries(
    ['glare', 'acuity', 'blueShift'].map((name) => [name, { ...night, [name]: true }]),
  )
  await save('eye.jpg', shots(underCandles, { 'No part of the eye': night, ...parts }), {
    columns: 2,
    zoom: 0.8,
  })

  const world = hall(15, [0, -9, 0.1, 2.3])
  const rig = rigFor(world, false)
  rig.with(IN_HALL)
  world.camera.position.z = -15
  world.camera.rotation.y = -0.3
  const moments = { 'Stepping out': 0.02, 'After 0.3 seconds': 0.28, 'After 3 seconds': 2.7 }
  await save(
    'adaptation.jpg',
    Object.entries(moments).map(([label, seconds]) => ({ label, picture: rig.frame(seconds) })),
  )
}

async function stages() {
  const own = { metering: { strength: 0 } }
  const views = {
    '1. The frame, in stops': { ...own, debug: 'stops' },
    '2. Its histogram': { ...own, highlights: 0, debug: 'histogram' },
    '3. Highlight compression': { ...own, mode: 'global' },
    '4. Cheap local contrast': { ...own, mode: 'approximate' },
    '5. The mask': { ...own, debug: 'mask' },
    '6. Refined, with smooth edges': own,
  }
  await save('stages.jpg', shots(atDoor, views), { columns: 3 })
  await window.save('curve.png', plotCurve().toDataURL())
}

async function inspector() {
  const rig = rigFor(atDoor(), true)
  rig.with(keepLook)
  const frame = Object.assign(document.createElement('div'), { id: 'photographed' })
  frame.style.cssText = `display: flex; width: max-content; height: ${SIZE.height}px; overflow: hidden; background: #1c1f24`
  const parent = frame.appendChild(document.createElement('div'))
  parent.style.width = '290px'
  frame.prepend(toCanvas(rig.frame()))
  document.body.append(frame)
  const { dispose } = createInspector(rig.effect, { parent })
  await new Promise((resolve) => setTimeout(resolve, 1500))
  await window.photograph('inspector.jpg')
  dispose()
}

export const WORLDS = { atDoor, yard, underCandles }
export default report({ sliders, darkPlaces, edges, eye, stages, inspector })
