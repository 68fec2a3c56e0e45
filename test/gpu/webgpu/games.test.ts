// The node among what real games have: frame caps, other passes, bundles, MRT and mirrors.
import {
  customOperator,
  drago,
  presets,
  sceneStatistics,
  taskMask,
  unlitObjects,
} from 'selective-tone-mapping'
import { selectiveAshikhmin } from 'selective-tone-mapping/webgpu'
import { Line2 } from 'three/addons/lines/webgpu/Line2.js'
import { LineGeometry } from 'three/addons/lines/LineGeometry.js'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { oitPass } from 'three/addons/tsl/display/OITPassNode.js'
import { pixelationPass } from 'three/addons/tsl/display/PixelationPassNode.js'
import { retroPass } from 'three/addons/tsl/display/RetroPassNode.js'
import { ssaaPass } from 'three/addons/tsl/display/SSAAPassNode.js'
import { stereoPass } from 'three/addons/tsl/display/StereoPassNode.js'
import {
  float,
  Fn,
  positionLocal,
  vec4,
  mrt,
  output,
  pass,
  reflector,
  renderOutput,
  toonOutlinePass,
  uv,
  vec2,
} from 'three/tsl'
import {
  ACESFilmicToneMapping,
  BundleGroup,
  DepthStencilFormat,
  Line2NodeMaterial,
  MeshBasicNodeMaterial,
  NoToneMapping,
  UnsignedInt248Type,
} from 'three/webgpu'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { filmCurve } from '../../support/filmCurves.js'
import { flat, paint, pixelOf, room, scaled } from '../../support/images.js'
import { largestGap, shareOff } from '../../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, imageScene, NodeRig, stepFrame } from '../../support/NodeRig.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../../support/scenes.js'
import { catchWarnings } from '../../support/spies.js'
import { expectAdditiveSprite, expectUnlitCoverage, expectStandInsToLast } from '../../support/standIns.js'

const renderers = []
afterEach(() => renderers.splice(0).forEach((renderer) => renderer.dispose()))

const SECOND_DRAWS = {
  sceneStatistics: (world) => ({ metering: { source: sceneStatistics(world) } }),
  unlitObjects: (world) => ({ bypass: unlitObjects(world) }),
  taskMask: (world) => ({ debug: 'mask', mask: { source: taskMask({ ...world, objects: [world.scene] }) } }),
  drago: (world) => ({ operator: drago(world) }),
}

describe.each(BACK_ENDS)('on the %s back end', (backEnd) => {
  async function rigFor(setup, options = {}, parameters = {}, size = SIZE) {
    renderers.push(await createNodeRenderer(backEnd, size.width, size.height, parameters))
    return new NodeRig(renderers.at(-1), setup, options)
  }
  const showing = (rig: NodeRig, outputNode) => Object.assign(rig.pipeline, { outputNode, needsUpdate: true })

  it('adapts by the time since its own last frame', async () => {
    const setup = imageScene(flat(1))
    const rig = await rigFor(setup)
    await rig.frame()
    setup.scene.children[0].material = imageScene(flat(8)).scene.children[0].material
    for (let skipped = 0; skipped < 3; skipped++) stepFrame(rig.renderer, 0.05)
    await rig.frame(0.05)
    expect(Math.log2((await rig.node.readStatistics()).adaptedLuminance) / 3).toBeCloseTo(1 - Math.exp(-1), 2)
  })

  it("maps what each of three's passes gives, and not its raw texture", async () => {
    const { scene, camera } = stillLife()
    scene.children[4].material.color.setScalar(0.9)
    scene.add(card(Object.assign(glowing(0.5), { transparent: true, opacity: 0.5 }), 2, 2, 0, 1, 2))
    const rig = await rigFor({ scene, camera })
    const unmapped = {
      operator: customOperator(),
      profile: 'paper',
      mode: 'global',
      metering: { method: 'manual' },
    }
    const inputs = {
      pixelation: () => pixelationPass(scene, camera, 6, 0.3, 0.4),
      shifted: () =>
        pass(scene, camera)
          .getTextureNode()
          .sample(uv().add(vec2(0.25, 0))),
      ...Object.fromEntries(
        Object.entries({ oitPass, retroPass, ssaaPass, stereoPass, toonOutlinePass }).map(
          ([name, create]) => [name, () => create(scene, camera)],
        ),
      ),
    }
    for (const [name, create] of Object.entries(inputs)) {
      const input = create()
      showing(rig, input)
      const alone = await rig.frame()
      showing(rig, new rig.node.constructor(input, unmapped))
      expect(shareOff(await rig.frame(), alone, 2), name).toBeLessThan(0.002)
    }
  })

  it('writes no depth from a masked shader, even with a logarithmic depth buffer', async () => {
    const rig = await rigFor(stillLife(), {}, { logarithmicDepthBuffer: true })
    await rig.frame()
    const shaders = [...rig.renderer._pipelines.programs.fragment.values()]
    const writers = shaders.filter(({ code }) => /frag_depth|gl_FragDepth/.test(code)).map(({ name }) => name)
    expect(shaders.map(({ name }) => name)).toContain('SelectiveToneMapping.RefineContrast')
    expect(writers.length).toBeGreaterThan(0)
    expect(writers.filter((name) => name.startsWith('Selective'))).toEqual([])
  })

  it('lets go of the scene once disposed', async () => {
    const rig = await rigFor(stillLife())
    async function playLevel() {
      const world = stillLife()
      const node = selectiveAshikhmin(rig.scenePass, { metering: { source: sceneStatistics(world) } })
      await node.compileAsync(rig.renderer)
      node.dispose()
      return new WeakRef(node.metering.source)
    }
    await rig.frame()
    const sources = [await playLevel(), await playLevel(), await playLevel()]
    await rig.frame()
    await vi.waitFor(
      async () => {
        await gc({ type: 'major', execution: 'async' })
        expect(sources.filter((source) => source.deref()).length).toBeLessThanOrEqual(1)
      },
      { timeout: 10_000 },
    )
  })

  it("warns once if the renderer's curve maps its picture again, and keeps that curve with keepLook", async () => {
    const warnings = catchWarnings()
    const rig = await rigFor(imageScene(scaled(room(), 1 / 4)), presets.keepLook, {}, room())
    Object.assign(rig.renderer, { toneMapping: ACESFilmicToneMapping, toneMappingExposure: 4 })
    const expected = filmCurve(ACESFilmicToneMapping, 1, presets.keepLook)(room())
    expect(shareOff(await rig.frame(), expected, 2)).toBeLessThan(0.002)
    rig.renderer.toneMappingExposure = 1
    rig.pipeline.outputColorTransform = false
    showing(rig, renderOutput(rig.node, NoToneMapping))
    await rig.with({})
    expect(warnings()).toEqual([])
    showing(rig, renderOutput(rig.node))
    await rig.frame()
    await rig.frame()
    expect(warnings()).toEqual([expect.stringContaining('tone-mapped a second time')])
  })

  it('gives one picture whether it is inlined, read as a texture, or there twice', async () => {
    const rig = await rigFor(imageScene(room()), presets.humanEye, {}, room())
    const first = await rig.frame()
    const { renderTargets } = rig.renderer.info.memory
    showing(rig, rig.node.add(selectiveAshikhmin(rig.scenePass).mul(1e-9)))
    expect(largestGap(await rig.frame(), first)).toBeLessThanOrEqual(1)
    const other = await rigFor(imageScene(room()), presets.humanEye, {}, room())
    showing(other, other.node.getTextureNode())
    expect(largestGap(await other.frame(), first)).toBeLessThanOrEqual(1)
    expect(other.renderer.info.memory.renderTargets - renderTargets).toBe(backEnd === 'WebGPU' ? 1 : 0)
  })

  it("gives a later bloom a thin light's glow wherever it stands, from the first frame", async () => {
    const lightAt = (at: number) => imageScene(paint(96, 64, (x) => (x === at ? 4 : 0)))
    const setup = lightAt(40)
    const rig = await rigFor(setup, { ...presets.keepLook, detail: 0 })
    showing(rig, rig.node.add(bloom(rig.node, 0.1)))
    const glows = []
    for (const at of [40, 41, 42, 43]) {
      setup.scene.children[0].material = lightAt(at).scene.children[0].material
      glows.push(pixelOf(await rig.frame(0), at + 6, 32)[1])
    }
    expect(Math.min(...glows)).toBeGreaterThan(30)
    expect(Math.min(...glows)).toBeGreaterThan(0.85 * Math.max(...glows))
  })

  it("gives a stand-in its material's shape, however that is given", async () => {
    const striped = Fn(() => {
      uv().x.mul(4).fract().lessThan(0.5).discard()
      return vec4(0, 0, 0, 1)
    })
    class Shrunk extends MeshBasicNodeMaterial {
      constructor({ share }) {
        super({ color: 'black' })
        this.share = share
      }
      setupPosition(builder) {
        positionLocal.mulAssign(this.share)
        return super.setupPosition(builder)
      }
    }
    const line = new Line2(
      new LineGeometry().setPositions([-2, -1, 1, -1.6, 1, 1]),
      new Line2NodeMaterial({ color: 'black', linewidth: 5 }),
    )
    const materials = [{ fragmentNode: striped() }, { outputNode: striped() }].map(
      (more) => new MeshBasicNodeMaterial(more),
    )
    const cards = [...materials, new Shrunk({ share: 0.5 })].map((one, i) =>
      card(one, 1, 2, 1.2 * i - 0.7, 0, 1),
    )
    const label = card(new MeshBasicNodeMaterial({ color: '#e50914', toneMapped: false }), 9, 9)
    const setup = sceneOf([label, line, ...cards])
    const rig = await rigFor(setup, {
      metering: { method: 'manual' },
      exposure: 3,
      bypass: unlitObjects(setup),
    })
    const kept = await rig.frame()
    const source = taskMask({ ...setup, objects: cards })
    const marked = await rig.with({ debug: 'mask', mask: { source, resolution: 1 } })
    showing(rig, rig.scenePass)
    expect(largestGap(kept, await rig.frame())).toBeLessThanOrEqual(1)
    line.visible = false
    const { data } = await rig.frame()
    const covered = data.map((_, i) => (data[i - (i % 4)] === 0 ? 255 : 0))
    expect(shareOff(marked, { ...marked, data: covered })).toBeLessThan(0.002)
  })

  it('draws the scene again alike with a bundle, an mrtNode and a mirror in it', async () => {
    const setups = [stillLife(), stillLife()]
    for (const { scene } of setups)
      scene.children[4].material = new MeshBasicNodeMaterial({ color: 'red', toneMapped: false })
    const { scene } = setups[1]
    const [ball, box, panel] = scene.children.slice(2)
    panel.material.mrtNode = mrt({ bloomIntensity: float(1) })
    const mirror = reflector()
    scene.add(new BundleGroup().add(ball, box), mirror.target)
    // Too small to show, but drawn in every view.
    const glass = card(new MeshBasicNodeMaterial({ colorNode: mirror }), 1e-4, 1e-4)
    scene.add(Object.assign(glass, { frustumCulled: false }))
    const reflect = vi.spyOn(mirror.reflector, 'updateBefore')
    const rigs = [await rigFor(setups[0]), await rigFor(setups[1])]
    rigs[1].scenePass.setMRT(mrt({ output, bloomIntensity: float(0) }))
    reflect.mockImplementation(() => undefined)
    for (const [name, optionsFor] of Object.entries(SECOND_DRAWS)) {
      const expected = await rigs[0].with(optionsFor(setups[0]))
      await rigs[1].with(optionsFor(setups[1]))
      await rigs[1].frame()
      reflect.mockClear()
      expect(shareOff(await rigs[1].frame(), expected, 2), name).toBeLessThan(0.002)
      expect(reflect, name).toHaveBeenCalledTimes(1)
    }
  })

  it('follows a node that a classic material is given later, and a material with private fields', async () => {
    class Shrunk extends MeshBasicNodeMaterial {
      #share
      constructor(share) {
        super({ color: 'black' })
        this.#share = share.valueOf()
      }
      get share() {
        return this.#share
      }
      setupPosition(builder) {
        positionLocal.mulAssign(this.#share)
        return super.setupPosition(builder)
      }
    }
    const [dissolving, moving] = [glowing(0), glowing(0)]
    const cards = [dissolving, moving, new Shrunk(0.5)].map((one, i) => card(one, 1, 2, 1.3 * i - 1.3, 0, 1))
    const setup = sceneOf([
      card(new MeshBasicNodeMaterial({ color: '#e50914', toneMapped: false }), 9, 9),
      ...cards,
    ])
    const rig = await rigFor(setup, {
      metering: { method: 'manual' },
      exposure: 3,
      bypass: unlitObjects(setup),
    })
    const whole = await rig.frame()
    Object.assign(dissolving, { maskNode: uv().x.lessThan(0.5), needsUpdate: true })
    Object.assign(moving, { positionNode: positionLocal.mul(0.5), needsUpdate: true })
    const kept = await rig.frame()
    expect(shareOff(kept, whole)).toBeGreaterThan(0.1)
    showing(rig, rig.scenePass)
    expect(largestGap(kept, await rig.frame())).toBeLessThanOrEqual(1)
  })

  it('keeps the light of an additive sprite, whose empty corners show the scene', () =>
    expectAdditiveSprite((objects, optionsFor) => {
      const setup = sceneOf(objects)
      return rigFor(setup, optionsFor(setup))
    }))

  it('keeps a stand-in while its object is out of view', async () => {
    const setup = stillLife()
    const rig = await rigFor(setup, SECOND_DRAWS.drago(setup))
    await expectStandInsToLast(rig, setup, () => rig.renderer.info.memory.programs)
  })

  it('bypasses just the pixels that a label shows', () =>
    expectUnlitCoverage(async (objects, optionsFor) => {
      const setup = sceneOf(objects)
      const rig = await rigFor(setup, optionsFor(setup), { stencil: true })
      rig.scenePass.renderTarget.stencilBuffer = true
      Object.assign(rig.scenePass.renderTarget.depthTexture, {
        format: DepthStencilFormat,
        type: UnsignedInt248Type,
      })
      return rig
    }))
})
