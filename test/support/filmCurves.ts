import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import type { Image } from './images.js'
import { closeRenderer, createRenderer, ImageScene, readCanvas } from './Rig.js'

/** Returns a function that shows an image through one of three's own curves, after the pass if that is given options. */
export function filmCurve(toneMapping: number, exposure = 1, options?) {
  const renderer = Object.assign(createRenderer(1, 1), { toneMapping, toneMappingExposure: exposure })
  const scene = new ImageScene()
  const composer = new EffectComposer(renderer)
  const pass = options && new SelectiveAshikhminPass(options)
  for (const one of [new RenderPass(scene, scene.camera), pass, new OutputPass()])
    if (one) composer.addPass(one)
  const map = (image: Image) => {
    renderer.setSize(image.width, image.height, false)
    composer.setSize(image.width, image.height)
    scene.show(image)
    pass?.reset()
    composer.render()
    return readCanvas(renderer)
  }
  return Object.assign(map, { renderer, pass })
}

/** One image through `filmCurve()`. */
export function throughOutputPass(image: Image, toneMapping: number, exposure = 1, options?) {
  const map = filmCurve(toneMapping, exposure, options)
  const picture = map(image)
  closeRenderer(map.renderer)
  return picture
}
