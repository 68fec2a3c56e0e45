// Counts on paper the bytes that a tiled GPU moves between its tiles and memory.
import { FloatType, RedFormat, RGFormat, UnsignedByteType } from 'three'

const DEPTH_BYTES = 4

function colorBytes({ texture }) {
  const channels = { [RedFormat]: 1, [RGFormat]: 2 }[texture.format] ?? 4
  return channels * ({ [UnsignedByteType]: 1, [FloatType]: 4 }[texture.type] ?? 2)
}

/**
 * A run of draws into one target is a render pass. It loads each attachment unless that is cleared or invalidated
 * before the first draw, and stores it unless it is invalidated after the last. Depth counts only if a draw tests it.
 * The canvas is left out, since every contender draws it once.
 */
export function watchTiles(renderer) {
  const gl = renderer.getContext()
  const traffic = { bytes: 0 }
  let pass = { target: null }
  const current = () => {
    const target = renderer.getRenderTarget()
    if (target !== pass.target) pass = { target, loads: { color: true, depth: true }, drawn: {} }
    return pass
  }
  const sizeOf = ({ target }, part) =>
    target.width * target.height * (part === 'depth' ? DEPTH_BYTES : colorBytes(target))
  const discard = (part, isInvalidated) => {
    if (current().target === null) return
    pass.loads[part] = false
    if (isInvalidated && pass.drawn[part]) traffic.bytes -= sizeOf(pass, part)
  }
  const after = (owner, name, listener) => {
    const call = owner[name].bind(owner)
    owner[name] = (...args) => {
      call(...args)
      listener(...args)
    }
  }
  after(gl, 'clearBufferfv', (buffer) => discard(buffer === gl.DEPTH ? 'depth' : 'color', false))
  after(gl, 'clear', (bits) => bits & gl.COLOR_BUFFER_BIT && discard('color', false))
  after(gl, 'invalidateFramebuffer', (_, [one]) =>
    discard(one === gl.DEPTH_ATTACHMENT ? 'depth' : 'color', true),
  )
  after(renderer, 'renderBufferDirect', (_camera, _scene, _geometry, { defines }) => {
    if (current().target === null) return
    for (const part of defines?.MASKED ? ['color', 'depth'] : ['color']) {
      if (!pass.drawn[part]) traffic.bytes += (pass.loads[part] ? 2 : 1) * sizeOf(pass, part)
      pass.drawn[part] = true
    }
  })
  return traffic
}
