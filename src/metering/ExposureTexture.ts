import { DataTexture, DataUtils, FloatType, HalfFloatType, RGBAFormat } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { Metered } from '../frame/results.js'
import { Program, uniform } from '../gpu/Program.js'
import { Target } from '../gpu/Target.js'
import publishExposure from './publishExposure.frag'

/**
 * The exposure for a game's own shaders. It is copied into a data texture, because that holds 1 before the first
 * frame and after a lost context, where a render target would hold 0.
 */
export class ExposureTexture {
  readonly texture = new DataTexture(new Float32Array(4).fill(1), 1, 1, RGBAFormat, FloatType)
  private readonly target = new Target('Exposure', { channels: 4, precision: 'float' })
  private readonly program = new Program('Exposure', publishExposure, { gameExposure: uniform(1) })

  constructor() {
    this.texture.name = 'SelectiveToneMapping.Exposure'
    this.texture.needsUpdate = true
  }

  render({ gpu, gameExposure }: Frame, metered: Metered): void {
    const { texture, target, program } = this
    program.uniforms.gameExposure.value = gameExposure
    gpu.draw(program.use(metered), target)
    if (gpu.compiling) return
    if (target.texture.type === HalfFloatType && texture.type !== HalfFloatType) this.useHalves()
    gpu.copy(target, texture)
  }

  /** A device that cannot draw whole floats cannot copy into them. */
  private useHalves(): void {
    const { texture } = this
    texture.dispose()
    texture.type = HalfFloatType
    texture.image.data = new Uint16Array(4).fill(DataUtils.toHalfFloat(1))
    texture.needsUpdate = true
  }
}
