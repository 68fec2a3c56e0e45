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
/** The shared renderers, each with the properties that it was made with. */
const shared = new Map<WebGLRenderer, object>()
let shares = false
const glErrors: number[] = []

/** From now on a test takes over the plain renderers of the last, with their compiled shaders. Not for a file that counts those. */
export function shareRenderers(on = true) {
  shares = on
  for (const renderer of shared.keys()) free(renderer)
  shared.clear()
}

function free(renderer: WebGLRenderer) {
  renderer.dispose()
  renderer.forceContextLoss()
}

function sharedRenderer() {
  const renderer = [...shared.keys()].find((one) => !open.has(one)) ?? new WebGLRenderer({ alpha: true })
  if (!shared.has(renderer)) shared.set(renderer, { ...renderer })
  Object.assign(renderer, shared.get(renderer)).resetState()
  renderer.setClearColor(0, 0)
  renderer.setScissorTest(false)
  renderer.xr.enabled = false
  renderer.setPixelRatio(1)
  return renderer
}

export function createRenderer(width: number, height: number, parameters?: object) {
  // A browser keeps 16 contexts at most.
  const isShared = shares && Object.keys(parameters ?? {}).length === 0 && open.size < 4
  const renderer = isShared ? sharedRenderer() : new WebGLRenderer({ alpha: true, ...parameters })
  renderer.setSize(width, height, false)
  open.add(renderer)
  return renderer
}

/** Frees a renderer, or gives a shared one back. */
export function closeRenderer(renderer: WebGLRenderer) {
  if (!renderer.getContext().isContextLost()) {
    glErrors.push(renderer.getContext().getError())
    if (!shared.has(renderer)) free(renderer)
  }
  open.delete(renderer)
}

/** Closes every renderer, and returns the GL errors that they had raised. */
export function closeRenderers() {
  open.forEach(closeRenderer)
  return glErrors.splice(0).filter(Boolean)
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
