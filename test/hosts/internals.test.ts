// What the files named internals.ts rely on in other libraries. If one of these fails after an update, start there.
import { Effect, EffectComposer, EffectPass } from 'postprocessing'
import * as three from 'three'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { Text } from 'troika-three-text'
import { describe, expect, it, vi } from 'vitest'
import { createRenderer } from '../support/Rig.js'
import { card, glowing, sceneOf } from '../support/scenes.js'

describe('src/hosts/postprocessing/internals.ts', () => {
  const effect = new Effect(
    'Plain',
    'void mainImage(const in vec4 inputColor, const in vec2 uv, out vec4 outputColor) { outputColor = inputColor; }',
  )

  it('a pass listens to each effect, lists them, and is rebuilt through its prototype', () => {
    const [listen, recompile] = [
      vi.spyOn(effect, 'addEventListener'),
      vi.spyOn(EffectPass.prototype, 'recompile'),
    ]
    const pass = new EffectPass(new three.Camera(), effect)
    effect.setChanged()
    expect(listen).toHaveBeenCalled()
    expect(recompile.mock.contexts).toContain(pass)
    expect(pass).toMatchObject({
      effects: [effect],
      needsDepthTexture: false,
      scene: expect.any(three.Scene),
      camera: expect.any(three.Camera),
    })
  })

  it("a composer's render() is on its prototype, and adding a pass initialises its effects", () => {
    const [composer, initialize] = [new EffectComposer(createRenderer(1, 1)), vi.spyOn(effect, 'initialize')]
    composer.addPass(new EffectPass(new three.Camera(), effect))
    expect(composer.render).toBe(EffectComposer.prototype.render)
    expect(initialize).toHaveBeenCalled()
  })
})

it("src/hosts/pass/internals.ts: three's output steps name their curves, and draw through renderer.render", () => {
  const renderer = createRenderer(1, 1, { outputBufferType: three.HalfFloatType })
  renderer.toneMapping = three.AgXToneMapping
  const render = vi.spyOn(renderer, 'render')
  renderer.render(new three.Scene(), new three.PerspectiveCamera())
  for (const material of [render.mock.lastCall[0].material, new OutputPass().material])
    expect(material.fragmentShader).toContain('ACES_FILMIC_TONE_MAPPING')
})

it('src/gpu/webgl/internals.ts: three keeps its GL handles, and draws through two methods that can be wrapped', () => {
  const renderer = createRenderer(1, 1)
  const [plain, textured] = [null, new three.DepthTexture(1, 1)].map(
    (depthTexture) => new three.WebGLRenderTarget(1, 1, { depthTexture }),
  )
  const spies = [vi.spyOn(renderer, 'renderBufferDirect'), vi.spyOn(renderer.state, 'setMaterial')]
  const { scene, camera } = sceneOf([card(glowing(1), 1, 1)])
  for (const target of [plain, textured]) {
    renderer.setRenderTarget(target)
    renderer.render(scene, camera)
  }
  expect(renderer.properties.get(plain)).toMatchObject({
    __webglFramebuffer: expect.any(WebGLFramebuffer),
    __webglDepthbuffer: expect.any(WebGLRenderbuffer),
  })
  expect(renderer.properties.get(textured.depthTexture).__webglTexture).toBeInstanceOf(WebGLTexture)
  for (const spy of spies) expect(spy).toHaveBeenCalledTimes(2)
})

it("src/hosts/ignore-exposure: troika keeps a game's compile step, and three its transmission and listeners, under these names", () => {
  const [{ material }, step] = [new Text(), () => undefined]
  material.onBeforeCompile = step
  expect(material.isDerivedMaterial).toBe(true)
  expect(Object.entries(material).filter(([key]) => key.startsWith('_onBeforeCompile'))).toEqual([
    [expect.any(String), step],
  ])
  const glass = Object.assign(new three.MeshPhysicalMaterial(), { _transmission: 0.5 })
  glass.addEventListener('dispose', step)
  expect([glass.transmission, glass._listeners]).toEqual([0.5, { dispose: [step] }])
})
