import { reflector } from 'three/tsl'
import { CodeNode, GLSLNodeBuilder, RenderPipeline, REVISION, WGSLNodeBuilder } from 'three/webgpu'
import { expect, it, vi } from 'vitest'
import { room, scaled } from '../../support/images.js'
import { largestGap, meanLevel } from '../../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, imageScene, NodeRig } from '../../support/NodeRig.js'

// What src/gpu/webgpu/internals.ts relies on. If this fails after an update of three, start there.
it.each(BACK_ENDS)('three still has the internals that the %s back end needs', async (backEnd) => {
  const renderer = await createNodeRenderer(backEnd, 1, 1)
  const { backend } = renderer
  const inWgsl = backEnd === 'WebGPU'
  const methods = ['getCodes']
  for (const name of inWgsl ? [...methods, 'isUnfilterable'] : methods)
    expect((inWgsl ? WGSLNodeBuilder : GLSLNodeBuilder).prototype[name], name).toBeTypeOf('function')
  expect(renderer._nodes.nodeFrame.updateBeforeNode).toBeTypeOf('function')
  expect(reflector().reflector.type).toBe('ReflectorBaseNode')
  expect(new RenderPipeline(renderer)._quadMesh.material.isNodeMaterial).toBe(true)
  expect(renderer._isDeviceLost).toBe(false)
  if (inWgsl) {
    expect([backend.device.lost, backend.compatibilityMode]).toEqual([
      expect.any(Promise),
      expect.any(Boolean),
    ])
    expect(backend.utils.getTextureSampleData).toBeTypeOf('function')
  } else {
    expect(backend.gl).toBeInstanceOf(WebGL2RenderingContext)
  }
  renderer.dispose()
})

it.each(BACK_ENDS)(
  'passes the picture through on %s, with one error, if three drops its code',
  async (backEnd) => {
    const image = scaled(room(), 4)
    const rig = new NodeRig(await createNodeRenderer(backEnd, image.width, image.height), imageScene(image))
    const showing = (outputNode) =>
      Object.assign(rig.pipeline, { outputNode, needsUpdate: true }) && rig.frame()
    const alone = await showing(rig.scenePass)
    const { generate } = CodeNode.prototype
    vi.spyOn(CodeNode.prototype, 'generate').mockImplementation(function (...args) {
      return this.constructor === CodeNode && /selective|runStage/.test(this.code)
        ? ''
        : generate.apply(this, args)
    })
    const errors = vi.mocked(console.error).mockImplementation(() => undefined)
    expect(meanLevel(alone)).toBeGreaterThan(50)
    for (const output of [rig.node, rig.node.getTextureNode()])
      expect(largestGap(await showing(output), alone)).toBe(0)
    expect(errors.mock.calls.map(String)).toEqual([expect.stringContaining(`three r${REVISION} `)])
    await expect(rig.node.readStatistics()).rejects.toThrow('passes through')
    errors.mockClear()
    rig.renderer.dispose()
  },
)
