/** Tracks the bytes that a context holds in textures and renderbuffers. Install it before they are made. */
export function watchMemory(gl: WebGL2RenderingContext) {
  const bytesOf = new Map([
    [gl.R8, 1],
    [gl.R16F, 2],
    [gl.DEPTH_COMPONENT16, 2],
    [gl.RGBA16F, 8],
    [gl.RG32F, 8],
    [gl.RGBA32F, 16],
  ])
  const held = new Map<object, number>()
  const after = (name: string, record) => {
    const original = gl[name].bind(gl)
    gl[name] = (...args) => {
      original(...args)
      record(...args)
    }
  }
  const hold = (binding: number, format: number, width: number, height: number) =>
    held.set(gl.getParameter(binding), width * height * (bytesOf.get(format) ?? 4))
  for (const name of ['texImage2D', 'texStorage2D']) {
    after(
      name,
      (kind, _level, format, width, height) =>
        kind === gl.TEXTURE_2D && hold(gl.TEXTURE_BINDING_2D, format, width, height),
    )
  }
  after('renderbufferStorage', (_kind, format, width, height) =>
    hold(gl.RENDERBUFFER_BINDING, format, width, height),
  )
  for (const name of ['deleteTexture', 'deleteRenderbuffer']) after(name, (resource) => held.delete(resource))
  return () => [...held.values()].reduce((sum, bytes) => sum + bytes, 0)
}
