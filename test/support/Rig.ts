import { EffectComposer, EffectPass, RenderPass } from 'postprocessing'
import {
  DataTexture,
  FloatType,
  HalfFloatType,
  Mesh,
  NoBlending,
  OrthographicCamera,
  PlaneGeometry,
  RGBAFormat,
  Scene,
  ShaderMaterial,
  WebGLRenderer,
} from 'three'
import { SelectiveToneMappingEffect, type SelectiveToneMappingOptions } from 'selective-tone-mapping'
import type { Image, Picture } from './images.js'

/** A scene that writes an image to the frame unchanged, NaN included. */
export class ImageScene extends Scene {
  readonly camera = new OrthographicCamera()
  readonly material = new ShaderMaterial({
    uniforms: { map: { value: null } },
    vertexShader: 'varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position.xy, 0.5, 1.0); }',
    fragmentShader:
      'uniform sampler2D map; varying vec2 vUv; void main() { gl_FragColor = texture2D(map, vUv); }',
    blending: NoBlending,
  })
  readonly quad = new Mesh(new PlaneGeometry(2, 2), this.material)

  constructor(image?: Image) {
    super()
    this.quad.frustumCulled = false
    this.add(this.quad)
    if (image) this.show(image)
  }

  show({ width, height, data }: Image) {
    const { map } = this.material.uniforms
    map.value?.dispose()
    map.value = new DataTexture(data, width, height, RGBAFormat, FloatType)
    map.value.needsUpdate = true
  }
}

const open = new Set<WebGLRenderer>()

export function createRenderer(width: number, height: number, parameters = {}) {
  const renderer = new WebGLRenderer({ alpha: true, ...parameters })
  renderer.setSize(width, height, false)
  open.add(renderer)
  return renderer
}

/** Frees every renderer's context, and returns the GL errors that they had raised. */
export function closeRenderers() {
  const errors = [...open]
    .filter((renderer) => !renderer.getContext().isContextLost())
    .map((renderer) => {
      const error = renderer.getContext().getError()
      renderer.dispose()
      renderer.forceContextLoss()
      return error
    })
  open.clear()
  return errors.filter(Boolean)
}

export function readCanvas(renderer: WebGLRenderer): Picture {
  const gl = renderer.getContext()
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
  const data = new Uint8Array(width * height * 4)
  renderer.setRenderTarget(null)
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data)
  return { width, height, data }
}

/** An image, or any scene, through postprocessing's composer and the effect. */
export class Rig {
  readonly images = new ImageScene()
  readonly renderer: WebGLRenderer
  readonly composer: EffectComposer
  readonly effect: SelectiveToneMappingEffect

  constructor(
    image: Image | { width: number; height: number },
    options: SelectiveToneMappingOptions = {},
    setup = {},
  ) {
    const { scene = this.images, camera = this.images.camera, pixelRatio = 1, passes } = setup
    this.renderer = createRenderer(image.width / pixelRatio, image.height / pixelRatio, setup.renderer)
    this.renderer.setPixelRatio(pixelRatio)
    this.composer = new EffectComposer(this.renderer, { frameBufferType: HalfFloatType, ...setup.composer })
    this.effect = new SelectiveToneMappingEffect(options)
    this.composer.addPass(new RenderPass(scene, camera))
    for (const pass of passes?.(this.effect, camera) ?? [new EffectPass(camera, this.effect)])
      this.composer.addPass(pass)
    if ('data' in image) this.images.show(image)
  }

  /** Shows another image, at its own size. */
  show(image: Image) {
    const ratio = this.renderer.getPixelRatio()
    this.composer.setSize(image.width / ratio, image.height / ratio, false)
    this.images.show(image)
    return this
  }

  frame(deltaTime = 1 / 60) {
    this.composer.render(deltaTime)
    return readCanvas(this.renderer)
  }

  /** The last of the frames in `seconds` at `rate` Hz. */
  run(seconds: number, rate = 10) {
    for (let i = 1; i < Math.round(seconds * rate); i++) this.composer.render(1 / rate)
    return this.frame(1 / rate)
  }

  /** An adapted frame with these options alone. */
  with(options: SelectiveToneMappingOptions) {
    this.effect.setOptions(options)
    this.effect.reset()
    return this.frame()
  }
}
