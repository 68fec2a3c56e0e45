import type { Texture } from 'three'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { choice, number, objectWith } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { maskSource, type Detector, type MaskSource } from '../../frame/contracts/MaskSource.js'
import fragment from './texture.frag'

/** The options of `textureMask()`. */
export interface TextureMaskOptions {
  /** Stretched over the frame. With `null` (default), nothing is marked. */
  texture?: Texture | null
  /** Default `'r'`. */
  channel?: 'r' | 'g' | 'b' | 'a'
  /** Default 0.5. */
  threshold?: number
}

function createDetector(): Detector<Required<TextureMaskOptions>> {
  const program = new Program('TextureMask', fragment, { source: sampler(), channel: uniform(0) })
  return {
    render({ gpu }, { texture, channel }, _detection, output) {
      if (texture === null) return gpu.clear(output)
      program.uniforms.source.value = texture
      program.uniforms.channel.value = 'rgba'.indexOf(channel)
      gpu.draw(program, output)
    },
  }
}

/** Marks where a texture of the game's is bright. */
export function textureMask(options: TextureMaskOptions = {}): MaskSource {
  const fields = {
    texture: objectWith<Texture, null>('isTexture', 'null or a Texture', null),
    channel: choice('r', 'g', 'b', 'a'),
    threshold: number(0.5, 0, 1e9),
  }
  return maskSource('textureMask', checked('textureMask', fields, options), createDetector)
}
