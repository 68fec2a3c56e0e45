// A game that knows only the installed package. It leaves its pictures in `window.pictures`.
import { BloomEffect, EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import * as library from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import {
  Color,
  HalfFloatType,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  TorusKnotGeometry,
  WebGLRenderer,
} from 'three'
import { EffectComposer as ThreeComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass as ThreeRenderPass } from 'three/addons/postprocessing/RenderPass.js'

const [WIDTH, HEIGHT] = [96, 64]
const renderer = new WebGLRenderer()
const gl = renderer.getContext()
renderer.setSize(WIDTH, HEIGHT)

const knot = new Mesh(new TorusKnotGeometry(1, 0.2), new MeshBasicMaterial({ color: new Color(30, 18, 6) }))
const scene = Object.assign(new Scene().add(knot), { background: new Color(0.02, 0.03, 0.06) })
const camera = new PerspectiveCamera(50, WIDTH / HEIGHT)
camera.position.z = 6

function pictureOf(composer) {
  for (let i = 0; i < 3; i++) composer.render(1 / 60)
  const data = new Uint8Array(4 * WIDTH * HEIGHT)
  gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, data)
  return { width: WIDTH, height: HEIGHT, data: [...data], error: gl.getError() }
}

async function throughEffect(options, others = [], multisampling = 0, ignoring = null) {
  const effect = new library.SelectiveToneMappingEffect(options)
  const composer = new EffectComposer(renderer, { frameBufferType: HalfFloatType, multisampling })
  if (ignoring) library.ignoreExposure(ignoring, effect)
  composer.addPass(new RenderPass(scene, camera))
  composer.addPass(new EffectPass(camera, ...others, effect))
  return { ...pictureOf(composer), statistics: await effect.readStatistics() }
}

function throughPass() {
  renderer.autoClear = true
  const composer = new ThreeComposer(renderer)
  for (const pass of [new ThreeRenderPass(scene, camera), new SelectiveAshikhminPass(), new OutputPass()])
    composer.addPass(pass)
  return pictureOf(composer)
}

async function drawAll() {
  const world = { scene, camera }
  const sources = [library.saliencyMask(), library.taskMask({ ...world, objects: [knot] })]
  return {
    default: await throughEffect({}),
    paper: await throughEffect(library.presets.paper),
    humanEye: await throughEffect(library.presets.humanEye),
    merged: await throughEffect({}, [new BloomEffect({ intensity: 0 })]),
    withDepth: await throughEffect({ metering: { ignoreBackground: true } }),
    reinhard: await throughEffect({
      operator: library.reinhard(),
      mask: { source: library.combinedMask({ sources }) },
    }),
    drago: await throughEffect({
      operator: library.drago(world),
      metering: { source: library.sceneStatistics(world) },
    }),
    localExposure: await throughEffect({
      operator: library.localExposure(),
      mask: { thresholdType: 'percentile', feather: 4 },
    }),
    custom: await throughEffect({
      operator: library.customOperator(),
      mask: { source: library.customMask() },
    }),
    debug: await throughEffect({ debug: 'histogram' }),
    pass: throughPass(),
    multisampled: await throughEffect({}, [], 4),
    ignoreExposure: await throughEffect(library.presets.physical, [], 0, knot.material),
  }
}

window.pictures = drawAll()
