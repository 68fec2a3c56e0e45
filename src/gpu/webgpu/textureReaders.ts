import {
  LinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  type NodeBuilder,
  type Texture,
  type Wrapping,
} from 'three/webgpu'
import { declarationOf } from './internals.js'

const hasMipmaps = (texture: Texture): boolean => texture.generateMipmaps || texture.mipmaps.length > 1
/** WebGPU reads a texture's mipmaps whatever its filter, and GL only if that asks for them. */
const readsMipmaps = (texture: Texture): boolean =>
  hasMipmaps(texture) && texture.minFilter !== NearestFilter && texture.minFilter !== LinearFilter
const isMinFilterLinear = ({ minFilter }: Texture): boolean => minFilter >= LinearFilter

/** A number for all that `textureReaders()` depends on. */
export function kindOf(texture: Texture, flipped: boolean): number {
  const { wrapS, wrapT, minFilter, magFilter, type, renderTarget } = texture
  const depth = 'isDepthTexture' in texture ? 1 + Math.sign(renderTarget?.samples ?? 0) : 0
  const filters = (minFilter % 8) + 8 * (magFilter % 2) + 16 * Number(hasMipmaps(texture))
  return Number(flipped) + 2 * (depth + 4 * ((wrapS % 4) + 4 * ((wrapT % 4) + 4 * (filters + 32 * type))))
}

function wrapped(value: string, wrapping: Wrapping): string {
  if (wrapping === RepeatWrapping) return `fract(${value})`
  return wrapping === MirroredRepeatWrapping ? `1.0 - abs(1.0 - 2.0 * fract(0.5 * ${value}))` : value
}

/**
 * WGSL for GLSL's textureSize(), texelFetch(), textureLod() and texture() on one texture, which three has bound as `bound`.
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
  const sampled = `${bound}, ${bound}_sampler, ${flipped ? 'vec2f(uv.x, 1.0 - uv.y)' : 'uv'}`
  const inside = `vec2f(${wrapped('uv.x', texture.wrapS)}, ${wrapped('uv.y', texture.wrapT)})`
  // A texture that is not filtered gets no sampler.
  const sample = hasSampler
    ? `textureSampleLevel(${sampled}, ${readsMipmaps(texture) ? 'level' : '0.0'})`
    : `fetch_${name}(vec2i(clamp(${inside} * size, vec2f(0.0), size - 0.5)), 0)`
  // Only then does the scale on screen matter, which costs derivatives.
  const followsScale =
    readsMipmaps(texture) || isMinFilterLinear(texture) !== (texture.magFilter === LinearFilter)
  return `
fn size_${name}(level: i32) -> vec2i { return vec2i(textureDimensions(${bound}${hasMipmaps(texture) && !multisampled ? ', level' : ''})); }
fn fetch_${name}(place: vec2i, level: i32) -> vec4f { return ${isDepth ? `vec4f(${load}, 0.0, 0.0, 1.0)` : load}; }
fn sample_${name}(uv: vec2f, level: f32) -> vec4f { let size = vec2f(size_${name}(0)); return ${sample}; }
fn lookUp_${name}(uv: vec2f) -> vec4f { return ${hasSampler && followsScale ? `textureSample(${sampled})` : `sample_${name}(uv, 0.0)`}; }`
}
