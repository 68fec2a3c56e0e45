import * as onWebGL from 'selective-tone-mapping'
import * as onNodes from 'selective-tone-mapping/webgpu'
import * as three from 'three'
import { color, output, texture, vec2, vec4 } from 'three/tsl'
import { MeshBasicNodeMaterial, MeshStandardNodeMaterial, NodeMaterial } from 'three/webgpu'
import { Text } from 'troika-three-text'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { pixelOf } from '../support/images.js'
import { DUSK, LUX_SIZE, luxField, MOON, NOON } from '../support/luxField.js'
import { largestGap } from '../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, NodeRig } from '../support/NodeRig.js'
import { Rig } from '../support/Rig.js'
import { card, place } from '../support/scenes.js'
import { callsDuring } from '../support/spies.js'

const { presets, sceneStatistics } = onWebGL
const PINK = new three.Color(0.4, 0.1, 0.2)
const panel = (material) => card(material, 0.16, 0.16)
const VERTEX = 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }'
const through = (...points) =>
  new three.BufferGeometry().setFromPoints(points.map((point) => new three.Vector3(...point)))

const EVERYWHERE = {
  unlit: () => panel(new three.MeshBasicMaterial({ color: PINK })),
  emissive: () => panel(new three.MeshLambertMaterial({ color: 0, emissive: PINK })),
  sprite: () => new three.Sprite(new three.SpriteMaterial({ color: PINK })),
  lines: () => {
    const rungs = Array.from({ length: 40 }, (_, i) => [-0.08, 0.08].map((x) => [x, 0.004 * i - 0.08, 0]))
    return new three.LineSegments(through(...rungs.flat()), new three.LineBasicMaterial({ color: PINK }))
  },
  instances: () =>
    new three.InstancedMesh(
      new three.PlaneGeometry(0.16, 0.16),
      new three.MeshBasicMaterial({ color: PINK }),
      1,
    ),
  additive: () => {
    const glow = panel(
      new three.MeshBasicMaterial({ color: PINK, blending: three.AdditiveBlending, transparent: true }),
    )
    return glow.add(card(new three.MeshBasicMaterial({ color: 0 }), 0.16, 0.16, 0, 0, -0.001))
  },
}
const ON_WEBGL = {
  points: () =>
    new three.Points(
      through([0, 0, 0]),
      new three.PointsMaterial({ color: PINK, size: 10, sizeAttenuation: false }),
    ),
  shader: () =>
    panel(
      new three.ShaderMaterial({
        vertexShader: VERTEX,
        fragmentShader: 'void main() { gl_FragColor = vec4(0.4, 0.1, 0.2, 1.0); return; }',
      }),
    ),
  'GLSL 3': () =>
    panel(
      new three.ShaderMaterial({
        glslVersion: three.GLSL3,
        vertexShader: VERTEX,
        fragmentShader: 'out vec4 lit; void main() { lit = vec4(0.4, 0.1, 0.2, 1.0); }',
      }),
    ),
  raw: () =>
    panel(
      new three.RawShaderMaterial({
        vertexShader: `attribute vec3 position; uniform mat4 projectionMatrix, modelViewMatrix; ${VERTEX}`,
        fragmentShader: 'precision mediump float; void main() { gl_FragColor = vec4(0.4, 0.1, 0.2, 1.0); }',
      }),
    ),
  onBeforeCompile: () => {
    const material = new three.MeshLambertMaterial({ color: 0 })
    material.onBeforeCompile = (shader) => {
      shader.fragmentShader = shader.fragmentShader.replace(
        '#include <emissivemap_fragment>',
        'totalEmissiveRadiance = vec3(0.4, 0.1, 0.2);',
      )
    }
    return panel(material)
  },
}
const ON_NODES = {
  colorNode: () => panel(new MeshBasicNodeMaterial({ colorNode: color(PINK) })),
  emissiveNode: () =>
    panel(new MeshStandardNodeMaterial({ color: 0, metalness: 1, roughness: 0, emissiveNode: color(PINK) })),
  outputNode: () => panel(new MeshBasicNodeMaterial({ outputNode: vec4(0.4, 0.1, 0.2, 1) })),
  'read output': () => panel(new MeshBasicNodeMaterial({ color: PINK, outputNode: output.mul(1) })),
  fragmentNode: () => panel(Object.assign(new NodeMaterial(), { fragmentNode: vec4(0.4, 0.1, 0.2, 1) })),
}

const setVisible = (objects, visible: boolean) => objects.forEach((object) => (object.visible = visible))

const nodeRenderers = []
afterEach(() => nodeRenderers.splice(0).forEach((renderer) => renderer.dispose()))

describe.each(['WebGLRenderer', ...BACK_ENDS])('on %s', (host) => {
  const isNode = host !== 'WebGLRenderer'
  const { ignoreExposure } = isNode ? onNodes : onWebGL

  async function level(options = presets.physical) {
    const setup = luxField()
    if (isNode) nodeRenderers.push(await createNodeRenderer(host, LUX_SIZE.width, LUX_SIZE.height))
    const rig = isNode ? new NodeRig(nodeRenderers.at(-1), setup, options) : new Rig(LUX_SIZE, options, setup)
    const effect = rig.effect ?? rig.node
    async function adaptedAt(lux: number) {
      setup.light(lux)
      effect.reset()
      for (let i = 0; i < 3; i++) await rig.frame(10)
      return rig.frame(10)
    }
    /** Hangs an object before the camera. Returns its pixel in a picture. */
    function hang(object, x = 0, y = -0.3) {
      setup.camera.add(place(object, x, y, -1))
      if (object.isSprite) object.scale.setScalar(0.16)
      return (picture) => pixelOf(picture, Math.round(80 + 78 * x), Math.round(45 + 78 * y)).slice(0, 3)
    }
    return {
      ...setup,
      rig,
      effect,
      adaptedAt,
      hang,
      exposure: async () => (await effect.readStatistics()).exposure,
    }
  }
  const gap = (a: number[], b: number[]) => Math.max(...a.map((value, i) => Math.abs(value - b[i])))

  it('every kind of material looks the same at noon, at dusk and under the moon', async () => {
    const { effect, adaptedAt, hang } = await level()
    const kinds = Object.entries({ ...EVERYWHERE, ...(isNode ? ON_NODES : ON_WEBGL) }).map(
      ([name, create], i) => {
        const object = create()
        ignoreExposure(object.material, effect)
        return { name, colorIn: hang(object, 0.18 * i - 0.9) }
      },
    )
    const expected = kinds[0].colorIn(await adaptedAt(DUSK))
    expect(expected[0]).toSatisfy((red) => red > 150 && red < 210 && red > expected[1] + 50)
    for (const lux of [NOON, DUSK, MOON]) {
      const picture = await adaptedAt(lux)
      for (const { name, colorIn } of kinds)
        expect(gap(colorIn(picture), expected), `${name} at ${lux}`).toBeLessThanOrEqual(3)
    }
  })

  it('holds its colour through fast adaptation, takes a share, and is undone', async () => {
    const { rig, effect, adaptedAt, hang, light } = await level()
    const sign = EVERYWHERE.unlit()
    const colorIn = hang(sign)
    const plain = await adaptedAt(DUSK)
    ignoreExposure(sign.material, effect, { share: 0.5 })
    const half = colorIn(await adaptedAt(DUSK))
    const undo = ignoreExposure(sign.material, effect)
    const whole = colorIn(await adaptedAt(DUSK))
    expect(half[0]).toSatisfy((red) => red > colorIn(plain)[0] + 5 && red < whole[0] - 50)
    light(MOON)
    for (let frame = 0; frame < 6; frame++)
      expect(gap(colorIn(await rig.frame(0.1)), whole)).toBeLessThanOrEqual(2)
    undo()
    undo()
    expect(largestGap(await adaptedAt(DUSK), plain)).toBe(0)
  })

  it.each(['unlit', 'additive', 'all round'])(
    'a sign that fills half the view at night is not metered: %s',
    async (kind) => {
      const { effect, adaptedAt, hang, exposure, scene, camera } = await level()
      if (kind === 'all round') effect.metering.source = sceneStatistics({ scene, camera })
      await adaptedAt(MOON)
      const alone = await exposure()
      const blending = kind === 'additive' ? three.AdditiveBlending : three.NormalBlending
      const sign = card(new three.MeshBasicMaterial({ color: new three.Color(2, 1, 1), blending }), 1.03, 2)
      hang(sign, 0.515, 0)
      ignoreExposure(sign.material, effect)
      await adaptedAt(MOON)
      expect(Math.abs((await exposure()) - alone)).toBeLessThanOrEqual(0.5)
    },
  )

  /** How far the exposure under the moon moves, in stops, once `change` has been made. */
  async function shiftBy(change, prepare?) {
    const setup = await level()
    prepare?.(setup)
    await setup.adaptedAt(MOON)
    const alone = await setup.exposure()
    change(setup)
    await setup.adaptedAt(MOON)
    for (let i = 0; i < 8; i++) await setup.rig.frame(10)
    return Math.abs((await setup.exposure()) - alone)
  }
  function hangSign({ hang, effect }) {
    const sign = card(new three.MeshBasicMaterial({ color: new three.Color(2, 1, 1) }), 1.03, 2)
    hang(sign, 0.515, 0)
    ignoreExposure(sign.material, effect)
  }

  it('nor when the camera first draws to a square target', async () => {
    const minimap = new (isNode ? three.RenderTarget : three.WebGLRenderTarget)(32, 32)
    const drawFirst = ({ rig, scene, camera }) => {
      const frame = rig.frame.bind(rig)
      rig.frame = (seconds) => {
        rig.renderer.setRenderTarget(minimap)
        rig.renderer.render(scene, camera)
        rig.renderer.setRenderTarget(null)
        return frame(seconds)
      }
    }
    expect(await shiftBy(hangSign, drawFirst)).toBeLessThanOrEqual(0.5)
  })

  it('nor on a split screen with glass, which is not allocated again', async () => {
    let rig
    const split = (setup) => {
      const { scene, camera } = setup
      rig = setup.rig
      const eyes = [0, 1].map((i) =>
        Object.assign(camera.clone(false), { viewport: new three.Vector4(80 * i, 0, 80, 90) }),
      )
      for (const eye of eyes) eye.updateMatrixWorld()
      const array = new three.ArrayCamera(eyes).copy(camera, false)
      if (isNode) rig.scenePass.camera = array
      else rig.composer.passes[0].mainCamera = array
      camera.add(
        card(new three.MeshPhysicalMaterial({ transmission: 1, roughness: 0 }), 0.1, 0.1, -0.5, 0, -1),
      )
      scene.updateMatrixWorld()
    }
    expect(await shiftBy(hangSign, split)).toBeLessThanOrEqual(0.5)
    if (!isNode) expect(callsDuring(rig.renderer, () => rig.composer.render(0.1))).toEqual([])
  })

  it.each([0.1, 1])(
    "a lit wall's windows are left out, and the wall is not, with texels of %f pixels",
    async (pixels) => {
      const side = Math.round(32 / pixels)
      const windows = new Uint8Array(4 * 32 * 32).map((_, i) =>
        (i >> 2) % 8 < 2 && (i >> 7) % 8 < 2 ? 255 : 0,
      )
      const emissiveMap = Object.assign(new three.DataTexture(windows, 32, 32), {
        needsUpdate: true,
        wrapS: three.RepeatWrapping,
        wrapT: three.RepeatWrapping,
      })
      emissiveMap.repeat.setScalar(32 / side + 0.5)
      const wall = new three.MeshStandardMaterial({ color: 0x808080, emissive: 0, emissiveMap })
      const light = ({ effect }) => ignoreExposure(wall, effect) && wall.emissive.setScalar(1)
      expect(await shiftBy(light, ({ hang }) => hang(card(wall, 3, 2), 0, 0))).toBeLessThanOrEqual(0.5)
    },
  )

  it('a lit wall that glows faintly all over is metered by its other light', async () => {
    const wall = new three.MeshStandardMaterial({ color: 0x808080, emissive: 0 })
    const light = ({ effect }) => ignoreExposure(wall, effect) && wall.emissive.setScalar(0.1)
    expect(await shiftBy(light, ({ hang }) => hang(card(wall, 3, 2), 0, 0))).toBeLessThanOrEqual(0.5)
  })

  it('points hide only what they cover', async () => {
    const sprinkle = ({ hang, effect }) => {
      const places = Array.from({ length: 60 }, (_, i) => [((i * 0.618) % 1) * 2 - 1, 0.5 * (i / 60), 0])
      const sparks = new three.Points(
        through(...places),
        new three.PointsMaterial({ size: 3, sizeAttenuation: false }),
      )
      hang(sparks, 0, 0)
      ignoreExposure(sparks.material, effect)
    }
    expect(await shiftBy(sprinkle)).toBeLessThanOrEqual(0.1)
  })

  it('a clone looks the same, and the rest of the scene is not visited again', async () => {
    const { effect, adaptedAt, hang, scene, rig } = await level()
    const sign = EVERYWHERE.emissive()
    ignoreExposure(sign.material, effect)
    const [first, second] = [hang(sign), hang(panel(sign.material.clone()), 0.5)]
    const picture = await adaptedAt(NOON)
    expect(first(picture)[0]).toBeGreaterThan(150)
    expect(gap(first(picture), second(picture))).toBeLessThanOrEqual(1)

    const bystander = new three.Object3D()
    const visits = vi.fn(() => true)
    scene.add(Object.defineProperty(bystander, 'visible', { get: visits }))
    await rig.frame()
    const withSigns = visits.mock.calls.length
    setVisible(sign.parent.children, false)
    await rig.frame()
    expect(visits.mock.calls.length).toBe(2 * withSigns)
  })

  it('a dome of that kind does not blind the meter to what stands before it', async () => {
    const { rig, effect, adaptedAt, exposure, scene, light } = await level()
    const dome = new three.Mesh(
      new three.SphereGeometry(280),
      new three.MeshBasicMaterial({ color: PINK, side: three.BackSide }),
    )
    scene.add(dome)
    ignoreExposure(dome.material, effect)
    await adaptedAt(MOON)
    const night = await exposure()
    light(NOON / 10)
    for (let i = 0; i < 4; i++) await rig.frame(10)
    expect(night - (await exposure())).toBeGreaterThan(10)
  })

  it('exposureTexture is 1 before the first frame, then the exposure, and stays one object', async () => {
    const { rig, effect, adaptedAt, hang, exposure } = await level({ ...presets.physical, highlights: 0 })
    const map = effect.exposureTexture
    const own = isNode
      ? new MeshBasicNodeMaterial({ colorNode: color(PINK).div(texture(map, vec2(0.5)).r) })
      : new three.ShaderMaterial({
          uniforms: { map: { value: map } },
          vertexShader: VERTEX,
          fragmentShader:
            'uniform sampler2D map; void main() { gl_FragColor = vec4(vec3(0.4, 0.1, 0.2) / texture2D(map, vec2(0.5)).r, 1.0); }',
        })
    const [colorIn, plainIn] = [hang(panel(own)), hang(EVERYWHERE.unlit(), 0.5)]
    effect.metering.strength = 0
    const first = await rig.frame()
    expect(colorIn(first)).toEqual(plainIn(first))
    effect.metering.strength = 1
    for (const lux of [NOON, MOON]) {
      effect.dispose()
      expect(gap(colorIn(await adaptedAt(lux)), plainIn(first))).toBeLessThanOrEqual(1)
      expect(Math.abs(await exposure())).toBeGreaterThan(1)
    }
    expect(effect.exposureTexture).toBe(map)
  })
})

it("keeps a lit material's reflected light and the fog as they are, and builds nothing in a steady frame", () => {
  const setup = luxField(DUSK)
  setup.scene.fog = new three.Fog(new three.Color(30, 30, 30), 0, 1.5)
  const materials = [new three.MeshStandardMaterial(), new three.MeshBasicMaterial({ color: 0 })]
  setup.camera.add(...materials.map((material, i) => card(material, 0.2, 0.2, 0.3 * i, 0, -1)))
  const rig = new Rig(LUX_SIZE, { ...presets.physical, metering: { minEV100: 8, maxEV100: 8 } }, setup)
  const before = rig.frame()
  for (const material of materials) onWebGL.ignoreExposure(material, rig.effect)
  expect(largestGap(rig.run(0.3), before)).toBe(0)
  expect(callsDuring(rig.renderer, () => rig.composer.render(0.1))).toEqual([])
})

it('names what is wrong with its arguments, and leaves the material alone', () => {
  const [material, effect] = [new three.MeshBasicMaterial(), new onWebGL.SelectiveAshikhminEffect()]
  expect(() => onWebGL.ignoreExposure([material], effect)).toThrow(/takes one material first/)
  expect(() => onWebGL.ignoreExposure(material)).toThrow(/takes the effect, pass or node second/)
  expect(() => onWebGL.ignoreExposure(material, onNodes.selectiveAshikhmin())).toThrow(
    /selective-tone-mapping\/webgpu/,
  )
  expect(() => onWebGL.ignoreExposure(material, effect, { share: 2 })).toThrow(
    /share must be a number from 0 to 1/,
  )
  expect(material.version).toBe(0)
})

it("works on troika's material, and runs a game's own compile step once", () => {
  const setup = luxField()
  const rig = new Rig(LUX_SIZE, presets.physical, setup)
  const text = Object.assign(new Text(), { color: PINK })
  const step = vi.fn()
  text.material.onBeforeCompile = step
  const undo = onWebGL.ignoreExposure(text.material, rig.effect)
  const shader = { ...three.ShaderLib.basic, uniforms: {} }
  text.material.onBeforeCompile(shader, rig.renderer)
  expect([shader.fragmentShader.includes('stmUnexposed'), step.mock.calls.length]).toEqual([true, 1])
  undo()
  const plain = { ...three.ShaderLib.basic, uniforms: {} }
  text.material.onBeforeCompile(plain, rig.renderer)
  expect([plain.fragmentShader.includes('stmUnexposed'), step.mock.calls.length]).toEqual([false, 2])

  const material = Object.assign(new three.MeshStandardMaterial({ emissive: PINK }), {
    onBeforeCompile: vi.fn(),
  })
  const own = material.onBeforeCompile
  onWebGL.ignoreExposure(material, rig.effect)
  setup.camera.add(place(panel(material), 0, 0, -1))
  rig.run(0.3)
  expect(own).toHaveBeenCalledOnce()
})
