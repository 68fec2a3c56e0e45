import { reflector, renderOutput } from 'three/tsl'
import { GLSLNodeBuilder, WGSLNodeBuilder } from 'three/webgpu'
import { expect, it } from 'vitest'
import { BACK_ENDS, createNodeRenderer } from '../../support/NodeRig.js'

// What src/gpu/webgpu/internals.ts relies on. If this fails after an update of three, start there.
it.each(BACK_ENDS)('three still has the internals that the %s back end needs', async (backEnd) => {
  const renderer = await createNodeRenderer(backEnd, 1, 1)
  const { backend } = renderer
  const inWgsl = backEnd === 'WebGPU'
  const methods = [
    'getUniformFromNode',
    'getPropertyName',
    'getCodeFromNode',
    'getFragCoord',
    'getVertexIndex',
  ]
  for (const name of inWgsl ? [...methods, 'isUnfilterable'] : methods)
    expect((inWgsl ? WGSLNodeBuilder : GLSLNodeBuilder).prototype[name], name).toBeTypeOf('function')
  expect(renderer._nodes.nodeFrame.updateBeforeNode).toBeTypeOf('function')
  expect([reflector().reflector.type, renderOutput(null, null)._toneMapping]).toEqual([
    'ReflectorBaseNode',
    null,
  ])
  expect(renderer._isDeviceLost).toBe(false)
  if (inWgsl) {
    expect([backend.device.lost, backend.compatibilityMode]).toEqual([
      expect.any(Promise),
      expect.any(Boolean),
    ])
    expect(backend.utils.getTextureSampleData).toBeTypeOf('function')
  } else {
    expect([backend.gl, backend.extensions.has('EXT_color_buffer_float')]).toEqual([
      expect.any(WebGL2RenderingContext),
      true,
    ])
  }
  renderer.dispose()
})
