import { customMask, presets } from 'selective-tone-mapping'
import { selectiveAshikhmin } from 'selective-tone-mapping/webgpu'
import { bloom } from 'three/addons/tsl/display/BloomNode.js'
import { vec4 } from 'three/tsl'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { frameConfigurations, sceneConfigurations } from '../../support/configurations.js'
import { arcade, pixelOf, room, scaled, withPixels } from '../../support/images.js'
import { largestGap, meanLevel, shareOff } from '../../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, imageScene, NodeRig } from '../../support/NodeRig.js'
import { UNIT_FREE } from '../../support/options.js'
import { createRenderer, Rig } from '../../support/Rig.js'
import { SIZE, stillLife } from '../../support/scenes.js'

const renderers = []
afterEach(() => renderers.splice(0).forEach((renderer) => renderer.dispose()))

/** Returns the errors that were logged, which would otherwise fail the test. */
function takeErrors() {
  const logged = vi.mocked(console.error).mock.calls.map(String)
  vi.mocked(console.error).mockClear()
  return logged
}

describe.each(BACK_ENDS)('on the %s back end', (backEnd) => {
  async function rigFor({ width, height }, setup, options = {}, { before, ...parameters } = {}) {
    renderers.push(await createNodeRenderer(backEnd, width, height, parameters))
    return new NodeRig(renderers.at(-1), setup, options, before)
  }
  const expectAlike = (picture, expected, name = '') =>
    expect(shareOff(picture, expected, 2), name).toBeLessThanOrEqual(0.002)

  it("gives WebGL's picture for every preset, operator, mask source and debug view", async () => {
    const image = arcade(131, 170)
    const [rig, webgl] = [await rigFor(image, imageScene(image)), new Rig(image)]
    for (const [name, options] of frameConfigurations())
      expectAlike(await rig.with(options), webgl.with(options), name)
  }, 300_000)

  it.each([{}, { reversedDepthBuffer: true }])(
    'gives it for what draws the scene again, with %j',
    async (parameters) => {
      const size = { width: 192, height: 128 }
      const setups = [stillLife(), stillLife()]
      for (const { scene } of setups) scene.children[4].material.toneMapped = false
      const [rig, webgl] = [
        await rigFor(size, setups[0], {}, parameters),
        new Rig(size, { metering: { ignoreBackground: true } }, setups[1]),
      ]
      const [ours, theirs] = setups.map(sceneConfigurations)
      for (const [i, [name, options]] of ours.entries())
        expectAlike(await rig.with(options), webgl.with(theirs[i][1]), name)
    },
  )

  it('confines the costly pass by depth, and reports the same statistics', async () => {
    const [rig, webgl] = [await rigFor(room(), imageScene(room())), new Rig(room())]
    // Unmarked pixels show as black here, and any that the pass ran on would not.
    const options = { debug: 'scale', mask: { unmarked: 'own' } }
    expectAlike(await rig.with(options), webgl.with(options))
    const [ours, theirs] = [await rig.node.readStatistics(), await webgl.effect.readStatistics()]
    expect(ours.maskCoverage).toSatisfy((share) => share > 0.02 && share < 0.5)
    const { histogram, limit, ...numbers } = theirs
    for (const key in numbers)
      expect(Math.abs(ours[key] - theirs[key]), key).toBeLessThanOrEqual(0.05 * Math.abs(theirs[key]) + 1e-6)
    expect(ours.limit).toBe(limit)
    histogram.shares.forEach((share, i) => expect(ours.histogram.shares[i]).toBeCloseTo(share, 2))
  })

  it("takes any colour node, and leaves later nodes the scene's depth", async () => {
    const before = (scenePass) => scenePass.add(bloom(scenePass, 0.05))
    const rig = await rigFor(SIZE, stillLife(), { metering: { method: 'manual' } }, { before })
    const plain = await (await rigFor(SIZE, stillLife(), { metering: { method: 'manual' } })).frame()
    expect(meanLevel(await rig.frame())).toBeGreaterThan(meanLevel(plain) + 3)
    const showDepth = (weight) => {
      rig.pipeline.outputNode = vec4(rig.scenePass.getLinearDepthNode().add(weight), 0, 0, 1)
      rig.pipeline.needsUpdate = true
      return rig.frame()
    }
    const after = await showDepth(rig.node.a.mul(1e-9))
    expect(pixelOf(after, 24, 32)[0]).toBeLessThan(pixelOf(after, 2, 2)[0] - 100)
    expect(largestGap(after, await showDepth(0))).toBeLessThanOrEqual(1)
  })

  it('works with MSAA, through a resize and a change of pixel ratio', async () => {
    const options = { ...presets.humanEye, metering: { ignoreBackground: true } }
    const rig = await rigFor(SIZE, stillLife(), options, { antialias: true })
    const first = await rig.frame()
    rig.renderer.setPixelRatio(2)
    rig.renderer.setSize(60, 40, false)
    const fresh = await rigFor({ width: 60, height: 40 }, stillLife(), options, { antialias: true })
    fresh.renderer.setPixelRatio(2)
    expect(largestGap(await rig.with(options), await fresh.frame())).toBe(0)
    rig.renderer.setPixelRatio(1)
    rig.renderer.setSize(SIZE.width, SIZE.height, false)
    expect(largestGap(await rig.with(options), first)).toBe(0)
  })

  it('adapts over time, asks for frames, and survives bad pixels', async () => {
    const image = withPixels(room(), [
      [20, 20, NaN],
      [60, 30, -5],
    ])
    const setup = imageScene(image)
    const rig = await rigFor(image, setup, UNIT_FREE)
    const level = meanLevel(await rig.frame())
    expect(Math.abs(level - meanLevel(new Rig(room(), UNIT_FREE).frame()))).toBeLessThan(1)
    rig.node.onNeedsFrame = vi.fn()
    setup.scene.children[0].material = imageScene(scaled(image, 16)).scene.children[0].material
    expect(meanLevel(await rig.frame())).toBeGreaterThan(level + 30)
    await vi.waitFor(() => expect(rig.node.onNeedsFrame).toHaveBeenCalled())
    expect(Math.abs(meanLevel(await rig.frame(30)) - level)).toBeLessThan(1)
  })

  it('builds nothing in its first frame after compileAsync(), and frees all on dispose()', async () => {
    const setup = stillLife()
    const rig = await rigFor(SIZE, setup, presets.humanEye)
    const { info } = rig.renderer
    rig.pipeline.outputNode = rig.scenePass
    await rig.frame()
    const before = { ...info.memory }
    await rig.node.compileAsync(rig.renderer)
    expect(rig.renderer.getRenderTarget()).toBeNull()
    const { programs } = info.memory
    expect(programs).toBeGreaterThan(before.programs + 10)
    Object.assign(rig.pipeline, { outputNode: rig.node, needsUpdate: true })
    await rig.frame()
    await rig.frame()
    // The pipeline's own output shader.
    expect(info.memory.programs - programs).toBeLessThanOrEqual(1)
    await rig.with(sceneConfigurations(setup)[0][1])
    Object.assign(rig.pipeline, { outputNode: rig.scenePass, needsUpdate: true })
    await rig.frame()
    rig.node.dispose()
    for (const key of ['textures', 'renderTargets', 'geometries', 'programs'])
      expect(info.memory[key], key).toBe(before[key])
  })
})

describe('on WebGPU', () => {
  async function rigOfRoom() {
    renderers.push(await createNodeRenderer('WebGPU', 160, 120))
    return new NodeRig(renderers.at(-1), imageScene(room()))
  }

  it('names GLSL that is outside the subset, keeps the last picture, and carries on', async () => {
    const rig = await rigOfRoom()
    const first = await rig.frame()
    vi.mocked(console.error).mockImplementation(() => undefined)
    rig.node.mask.source = customMask({
      importance: 'float importance(vec2 uv) {\n  switch (1) { default: return 1.0; }\n}',
    })
    await rig.frame()
    expect(largestGap(await rig.frame(), first)).toBe(0)
    expect(takeErrors()).toEqual([expect.stringMatching(/line 2 .* "switch"/)])
    await expect(rig.node.compileAsync(rig.renderer)).rejects.toThrow('"switch"')
    expect(largestGap(await rig.with({}), first)).toBe(0)
  })

  it('gives a clear error once the device is lost', async () => {
    const rig = await rigOfRoom()
    await rig.frame()
    const { device } = rig.renderer.backend
    device.destroy()
    await device.lost
    await expect(rig.node.readStatistics()).rejects.toThrow(/device was lost.*new WebGPURenderer/)
  })
})

it('names the other entry when given a WebGLRenderer, and checks its arguments', async () => {
  await expect(selectiveAshikhmin(vec4(1)).compileAsync(createRenderer(1, 1))).rejects.toThrow(
    "import from 'selective-tone-mapping'",
  )
  expect(() => selectiveAshikhmin({ glare: true })).toThrow('must be a node')
  expect(selectiveAshikhmin().mode).toBe('selective')
})

it("compiles the paper's search at its most iterations, and draws as WebGL does", async () => {
  const [image, options] = [room(32, 24), { ...presets.paper, iterations: 32 }]
  const rig = new NodeRig(await createNodeRenderer('WebGPU', 32, 24), imageScene(image), options)
  expect(largestGap(await rig.frame(), new Rig(image, options).frame())).toBeLessThanOrEqual(2)
  rig.renderer.dispose()
})

it('draws its passes with no dither on the WebGL fallback, and gives that back', async () => {
  const rig = new NodeRig(await createNodeRenderer('WebGL 2', 32, 24), imageScene(room(32, 24)))
  const gl = rig.renderer.getContext()
  const [dithers, render] = [new Set(), rig.renderer.render.bind(rig.renderer)]
  rig.renderer.render = (object, camera) => {
    if (object.material?.name.startsWith('SelectiveToneMapping')) dithers.add(gl.isEnabled(gl.DITHER))
    render(object, camera)
  }
  await rig.frame()
  expect([[...dithers], gl.isEnabled(gl.DITHER)]).toEqual([[false], true])
  rig.renderer.dispose()
})
