// Counts what carries over to real GPUs. Every shader is rewritten to count its own taps, and every draw
// is repeated into a float target, under the same depth test, to add them up.
import { composerFor } from '../../demo/benchmark/race.js'
import { watchMemory } from '../support/memory.js'
import { createRenderer } from '../support/Rig.js'
import { watchTiles } from './tiles.js'

const COUNTER = `uniform bool countsTaps;
highp float tapCount = 0.0;
highp float tap() { tapCount += 1.0; return 1.0; }
#define COUNTED(f, a, b) (f(a, b) * tap())
#define COUNTED3(f, a, b, c) (f(a, b, c) * tap())
`

function instrument(source: string) {
  const output = source.match(/\bout (?:highp )?vec4 (result|pc_fragColor)\b/)?.[1]
  if (!output) return source
  const counted = source
    .replace(/\b(texture|textureLod|texelFetch)\((?=\s*\w+\s*,)/g, 'COUNTED($1, ')
    .replace(/#define texture2D texture\b/, '#define texture2D(map, uv) COUNTED(texture, map, uv)')
    .replace(/\bdiscard;/g, '{ if (!countsTaps) discard; }')
    .replace(/\bvoid main\s*\(\s*\)/g, 'void shade()')
    .replace(/COUNTED\((textureLod|texelFetch),/g, 'COUNTED3($1,')
  return `${counted.replace('\n', `\n${COUNTER}`)}\nvoid main() { shade(); if (countsTaps) ${output} = vec4(tapCount); }`
}

function countTaps(gl: WebGL2RenderingContext, draw: () => void) {
  const [, , width, height] = gl.getParameter(gl.VIEWPORT)
  const bound = gl.getParameter(gl.FRAMEBUFFER_BINDING)
  const masked = gl.isEnabled(gl.DEPTH_TEST) && !gl.getParameter(gl.DEPTH_WRITEMASK)
  const depth =
    masked &&
    gl.getFramebufferAttachmentParameter(
      gl.FRAMEBUFFER,
      gl.DEPTH_ATTACHMENT,
      gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
    )
  const writes = gl.getParameter(gl.COLOR_WRITEMASK)
  const [framebuffer, counts] = [gl.createFramebuffer(), gl.createRenderbuffer()]
  gl.bindRenderbuffer(gl.RENDERBUFFER, counts)
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, width, height)
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, counts)
  if (depth instanceof WebGLTexture)
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0)
  else if (depth) gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depth)
  const flag = gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), 'countsTaps')
  gl.colorMask(true, true, true, true)
  gl.uniform1i(flag, 1)
  draw()
  gl.uniform1i(flag, 0)
  gl.colorMask(...writes)
  const pixels = new Float32Array(4 * width * height)
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, pixels)
  gl.bindFramebuffer(gl.FRAMEBUFFER, bound)
  gl.deleteFramebuffer(framebuffer)
  gl.deleteRenderbuffer(counts)
  return pixels.reduce((sum, count) => sum + count, 0) / 4
}

const FRAMES = 2

/** Draw calls, taps a pixel, bytes a pixel and `watchTiles()` a pixel of a mean frame, less the scene and the composer's own buffers. */
export function census(createSubject, createEffects, width: number, height: number) {
  const renderer = createRenderer(width, height)
  const gl = renderer.getContext()
  const bytesHeld = watchMemory(gl)
  const composer = composerFor(renderer, createSubject(renderer), createEffects())
  const [scenePass, effectPass] = composer.passes
  effectPass.enabled = false
  composer.render(1 / 60)
  const bytesBefore = bytesHeld()

  const totals = { draws: 0, taps: 0 }
  const traffic = watchTiles(renderer)
  const [shaderSource, drawArrays] = [gl.shaderSource.bind(gl), gl.drawArrays.bind(gl)]
  gl.shaderSource = (shader, source) => shaderSource(shader, instrument(source))
  gl.drawArrays = (...args) => {
    totals.draws++
    totals.taps += countTaps(gl, () => drawArrays(...args))
    drawArrays(...args)
  }
  scenePass.enabled = false
  effectPass.enabled = true
  composer.render(1 / 60)
  totals.draws = totals.taps = traffic.bytes = 0
  for (let i = 0; i < FRAMES; i++) composer.render(1 / 60)
  const pixels = FRAMES * width * height
  const bytes = bytesHeld() - bytesBefore
  renderer.forceContextLoss()
  return {
    draws: totals.draws / FRAMES,
    taps: totals.taps / pixels,
    traffic: traffic.bytes / pixels,
    bytes: bytes / (width * height),
  }
}
