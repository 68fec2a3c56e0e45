import * as onWebGL from 'selective-tone-mapping'
import * as onNodes from 'selective-tone-mapping/webgpu'
import * as three from 'three'
import { color, texture, vec2, vec4 } from 'three/tsl'
import { MeshBasicNodeMaterial, MeshStandardNodeMaterial, NodeMaterial } from 'three/webgpu'
import { afterEach, describe, expect, it } from 'vitest'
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
  fragmentNode: () => panel(Object.assign(new NodeMaterial(), { fragmentNode: vec4(0.4, 0.1, 0.2, 1) })),
}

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
