// Each of the manual's WebGPU recipes, on a light of 40. It leaves its pictures in `window.pictures`.
import * as library from 'selective-tone-mapping/webgpu'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { fxaa } from 'three/addons/tsl/display/FXAANode.js'
import { Fn, pass, renderOutput } from 'three/tsl'
import * as three from 'three/webgpu'

const [WIDTH, HEIGHT] = [64, 64]
const { presets, selectiveAshikhmin } = library

async function drawAll() {
  const renderer = await new three.WebGPURenderer({ antialias: true }).init()
  renderer.setSize(WIDTH, HEIGHT)
  const card = (color, x, more) =>
    new three.Mesh(
      new three.CircleGeometry(0.9),
      new three.MeshBasicMaterial({ color: new three.Color(...color), ...more }),
    ).translateX(x)
  const [lamp, sign] = [card([40, 40, 40], -1), card([0.4, 0.1, 0.2], 1, { toneMapped: false })]
  const scene = Object.assign(new three.Scene().add(lamp, sign), {
    background: new three.Color(0.05, 0.08, 0.1),
  })
  const camera = new three.PerspectiveCamera(50).translateZ(5)
  const target = new three.RenderTarget(WIDTH, HEIGHT, { depthBuffer: false })

  async function pictureOf(
    options,
    { before = (input) => input, after = (effect) => effect, curve = three.NoToneMapping } = {},
  ) {
    renderer.toneMapping = curve
    const effect = selectiveAshikhmin(before(pass(scene, camera)), { ...options, adaptation: false })
    const pipeline = new three.RenderPipeline(renderer, after(effect))
    pipeline.outputColorTransform = after !== withFxaa
    for (let i = 0; i < 3; i++) {
      await new Promise(window.requestAnimationFrame)
      renderer.setRenderTarget(target)
      pipeline.render()
    }
    const data = await renderer.readRenderTargetPixelsAsync(target, 0, 0, WIDTH, HEIGHT)
    return { width: WIDTH, height: HEIGHT, data: [...data], statistics: await effect.readStatistics() }
  }
  const withFxaa = (effect) => fxaa(renderOutput(effect.getTextureNode()))
  const withBloom = (effect) => effect.getTextureNode().add(bloom(effect.getTextureNode(), 0.3, 0, 0.85))
  const withSign = (effect) => library.ignoreExposure(sign.material, effect) && withBloom(effect)
  return {
    'keepLook after bloom': await pictureOf(presets.keepLook, {
      before: (input) => input.add(bloom(input, 0.01)),
      after: (effect) => Fn(() => effect.mul(1))(),
      curve: three.AgXToneMapping,
    }),
    'FXAA and headroom': await pictureOf(
      { headroom: 4 },
      { before: (input) => input.mul(1), after: withFxaa },
    ),
    bypass: await pictureOf({ ...presets.humanEye, bypass: library.unlitObjects({ scene, camera }) }),
    'lux, a sign and bloom': await pictureOf(
      { ...presets.physical, metering: { minEV100: 4, maxEV100: 4 } },
      { after: withSign },
    ),
  }
}

window.pictures = drawAll()
