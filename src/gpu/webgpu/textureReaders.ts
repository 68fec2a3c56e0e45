import { MirroredRepeatWrapping, RepeatWrapping, type NodeBuilder, type Texture } from 'three/webgpu'
import { declarationOf } from './internals.js'

/**
 * WGSL for GLSL's textureSize(), texelFetch() and textureLod() on one texture, which three has bound as `bound`.
 * Passes keep GL's order of rows, so a texture that three drew, which is top-down, is read `flipped`.
 */
export function textureReaders(
  builder: NodeBuilder,
  name: string,
  bound: string,
  texture: Texture,
  flipped: boolean,
): string {
  const { hasSampler, isDepth, multisampled } = declarationOf(builder, texture)
  const texel = flipped ? `vec2i(place.x, size_${name}(level).y - 1 - place.y)` : 'place'
  const load = `textureLoad(${bound}, ${texel}, ${multisampled ? 0 : 'level'})`
  const wrapped =
    texture.wrapS === RepeatWrapping
      ? 'fract(uv)'
      : texture.wrapS === MirroredRepeatWrapping
        ? '(1.0 - abs(1.0 - 2.0 * fract(0.5 * uv)))'
        : 'uv'
  // A texture that is not filtered gets no sampler.
  const sample = hasSampler
    ? `textureSampleLevel(${bound}, ${bound}_sampler, ${flipped ? 'vec2f(uv.x, 1.0 - uv.y)' : 'uv'}, level)`
    : `fetch_${name}(vec2i(clamp(${wrapped} * size, vec2f(0.0), size - 0.5)), 0)`
  return `
fn size_${name}(level: i32) -> vec2i { return vec2i(textureDimensions(${bound}${texture.generateMipmaps && hasSampler ? ', level' : ''})); }
fn fetch_${name}(place: vec2i, level: i32) -> vec4f { return ${isDepth ? `vec4f(${load}, 0.0, 0.0, 1.0)` : load}; }
fn sample_${name}(uv: vec2f, level: f32) -> vec4f { let size = vec2f(size_${name}(0)); return ${sample}; }`
}
