import { ClearMaskPass, CopyPass, Effect, EffectAttribute, EffectPass, MaskPass } from 'postprocessing'
import { Color, WebGLRenderTarget } from 'three'
import { describe, expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { pixelOf, room } from '../support/images.js'
import { blownShare, largestGap } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'
import { watchPasses } from '../support/spies.js'

shareRenderers()

const showDepth = () =>
  new Effect(
    'ShowDepth',
    'void mainImage(const in vec4 c, const in vec2 uv, const in float depth, out vec4 o) { o = vec4(vec3(pow(depth, 8.0)), 1.0); }',
    { attributes: EffectAttribute.DEPTH },
  )

const multiply = (factor: number) =>
  new Effect(
    'Multiply',
    `void mainImage(const in vec4 c, const in vec2 uv, out vec4 o) { o = vec4(c.rgb * float(${factor}), c.a); }`,
  )

/** The depth state of each pass of one frame. */
function depthStates(rig: Rig) {
  const gl = rig.renderer.getContext()
  const states = {}
  watchPasses(rig.renderer, (name) => {
    const { inputBuffer } = rig.composer
    const { __webglTexture, __webglDepthbuffer } = rig.renderer.properties.get(
      inputBuffer.depthTexture ?? inputBuffer,
    )
    const attached = gl.getFramebufferAttachmentParameter(
      gl.FRAMEBUFFER,
      gl.DEPTH_ATTACHMENT,
      gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
    )
    states[name] = {
      shared: attached === (__webglTexture ?? __webglDepthbuffer),
      tests: gl.isEnabled(gl.DEPTH_TEST),
      writesDepth: gl.getParameter(gl.DEPTH_WRITEMASK),
      writesColor: gl.getParameter(gl.COLOR_WRITEMASK)[0],
    }
  })
  rig.frame()
  return states
}

describe("the composer's depth attachment", () => {
  it.each([
    ['RefineContrast', {}],
    ['AshikhminSearch', presets.paper],
  ])('takes the mask, and confines %s', (pass, options) => {
    const states = depthStates(new Rig(room(), options))
    expect(states.Mark).toEqual({ shared: true, tests: true, writesDepth: true, writesColor: false })
    expect(states[pass]).toEqual({ shared: true, tests: true, writesDepth: false, writesColor: true })
  })

  it.each([
    ['on request', { mask: { target: 'private' } }, {}],
    ['with a stencil', {}, { stencilBuffer: true }],
    ['with MSAA', { smoothEdges: false }, { multisampling: 4 }],
    ['with no depth buffer', {}, { depthBuffer: false }],
  ])('is left alone %s, for the same picture', (_, options, composer) => {
    const rig = new Rig(room(), { debug: 'adaptation', ...options }, { composer })
    expect(depthStates(rig).Mark).toMatchObject({ shared: false, writesDepth: true })
    expect(largestGap(rig.frame(), new Rig(room(), { debug: 'adaptation' }).frame())).toBe(0)
  })

  it('takes the mask when it is a texture too', () => {
    const passes = (effect, camera) => [new EffectPass(camera, effect), new EffectPass(camera, showDepth())]
    expect(depthStates(new Rig(room(), {}, { passes })).Mark.shared).toBe(true)
  })

  it("still gives later effects the scene's depth", () => {
    const depthAfter = (before) =>
      new Rig(
        SIZE,
        {},
        {
          ...stillLife(),
          passes: (effect, camera) => [...before(effect, camera), new EffectPass(camera, showDepth())],
        },
      ).run(0.3)
    const plain = depthAfter(() => [])
    expect(pixelOf(plain, 24, 32)[0]).toBeLessThan(pixelOf(plain, 2, 2)[0] - 20)
    expect(
      largestGap(
        depthAfter((effect, camera) => [new EffectPass(camera, effect)]),
        plain,
      ),
    ).toBe(0)
  })
})

it('keeps the order of effects merged in one pass', () => {
  const blownWith = (order) =>
    blownShare(
      new Rig(room(), {}, { passes: (effect, camera) => [new EffectPass(camera, ...order(effect))] }).frame(),
    )
  // Ahead of the effect, a gain is compressed. Behind it, the gain blows the picture out.
  expect(blownWith((effect) => [multiply(16), effect])).toBeLessThan(
    blownWith((effect) => [effect, multiply(16)]) / 2,
  )
})

it("leaves the renderer's state as it found it", () => {
  const { renderer, composer, effect } = new Rig(room(), presets.humanEye)
  composer.render(0.1)
  const target = new WebGLRenderTarget(4, 4)
  renderer.setRenderTarget(target)
  renderer.setClearColor(0x123456, 0.5)
  renderer.autoClear = renderer.xr.enabled = true
  effect.update(renderer, composer.inputBuffer, 0.1)
  expect(renderer.getRenderTarget()).toBe(target)
  expect([
    renderer.autoClear,
    renderer.xr.enabled,
    renderer.getClearColor(new Color()).getHex(),
    renderer.getClearAlpha(),
  ]).toEqual([true, true, 0x123456, 0.5])
})

describe.each(['perspective', 'orthographic'])('with a %s camera', (kind) => {
  it.each([{ logarithmicDepthBuffer: true }, { reversedDepthBuffer: true }])(
    'gives the same picture with %o',
    (renderer) => {
      const [plain, other] = [{}, renderer].map((renderer) =>
        new Rig(SIZE, { debug: 'adaptation' }, { ...stillLife(kind), renderer }).run(0.3),
      )
      expect(largestGap(other, plain)).toBeLessThanOrEqual(1)
    },
  )
})

it('gives the same picture with 0 to 3 passes before and after', () => {
  const copies = (count: number) =>
    Array.from({ length: count }, () => new EffectPass(undefined, multiply(1)))
  const frameWith = (before, after) =>
    new Rig(
      SIZE,
      {},
      {
        ...stillLife(),
        passes: (effect, camera) => [...copies(before), new EffectPass(camera, effect), ...copies(after)],
      },
    ).run(0.3)
  const plain = frameWith(0, 0)
  for (const counts of [
    [1, 0],
    [2, 1],
    [3, 2],
    [0, 3],
  ])
    expect(largestGap(frameWith(...counts), plain), `${counts}`).toBeLessThanOrEqual(1)
})

it('maps only the inside of a mask pass', () => {
  const stencil = sceneOf([card(glowing(1), 3, 4, -1.5)])
  const frameWith = (passes) =>
    new Rig(
      room(96, 64),
      {},
      {
        composer: { stencilBuffer: true },
        passes: (effect, camera) => [...passes(new EffectPass(camera, effect)), new CopyPass()],
      },
    ).run(0.3)
  const masked = frameWith((pass) => [new MaskPass(stencil.scene, stencil.camera), pass, new ClearMaskPass()])
  expect(pixelOf(masked, 10, 20)).toEqual(
    pixelOf(
      frameWith((pass) => [pass]),
      10,
      20,
    ),
  )
  const untouched = frameWith(() => [
    new MaskPass(stencil.scene, stencil.camera),
    new EffectPass(undefined, multiply(9)),
    new ClearMaskPass(),
  ])
  expect(pixelOf(masked, 90, 10)).toEqual(pixelOf(untouched, 90, 10))
})
