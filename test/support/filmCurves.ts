import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import type { Image } from './images.js'
import { createRenderer, ImageScene, readCanvas } from './Rig.js'

/** An image through one of three's own curves. */
export function throughOutputPass(image: Image, toneMapping: number, exposure = 1) {
  const renderer = Object.assign(createRenderer(image.width, image.height), {
    toneMapping,
    toneMappingExposure: exposure,
  })
  const scene = new ImageScene(image)
  const composer = new EffectComposer(renderer)
  composer.addPass(new RenderPass(scene, scene.camera))
  composer.addPass(new OutputPass())
  composer.render()
  const picture = readCanvas(renderer)
  renderer.forceContextLoss()
  return picture
}
