import { FrontSide, MeshLambertMaterial, type MeshLambertMaterialParameters } from 'three'
import type { Daylight } from './Daylight.js'
import indoorLight from './indoorLight.glsl?raw'
import { HALF_LENGTH, HALF_WIDTH, RIDGE_HEIGHT, WALL_HEIGHT } from './plan.js'
import * as textures from './textures.js'

export type Materials = Record<
  | 'stone'
  | 'marble'
  | 'floor'
  | 'carpet'
  | 'wood'
  | 'iron'
  | 'banner'
  | 'paving'
  | 'grass'
  | 'leaves'
  | 'blossom'
  | 'water',
  MeshLambertMaterial
>

const MEASURES = `#define ROOM vec3(${HALF_WIDTH}, ${WALL_HEIGHT}, ${HALF_LENGTH})\n#define RIDGE float(${RIDGE_HEIGHT})\n`

/** three's Lambert material, with indoorLight.glsl for its ambient light. The meshes are built in world space. */
function lit(daylight: Daylight, parameters: MeshLambertMaterialParameters): MeshLambertMaterial {
  // Shadows cast from back faces would leak light along the foot of a wall.
  const material = new MeshLambertMaterial({ ...parameters, shadowSide: FrontSide })
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, daylight.uniforms)
    shader.vertexShader = shader.vertexShader.replace(
      'void main() {',
      'varying vec3 place;\n$& place = position;',
    )
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', `${MEASURES}${indoorLight}$&`)
      .replace(
        '#include <lights_fragment_end>',
        'irradiance += ambientIrradiance((vec4(normal, 0.0) * viewMatrix).xyz);\n$&',
      )
      .replace('#include <opaque_fragment>', 'outgoingLight += sunbeams();\n$&')
  }
  return material
}

export function createMaterials(daylight: Daylight): Materials {
  const foliage = textures.foliage()
  return {
    stone: lit(daylight, { map: textures.ashlar() }),
    marble: lit(daylight, { color: 0xcdc6b8 }),
    floor: lit(daylight, { map: textures.chequer() }),
    carpet: lit(daylight, { map: textures.carpet() }),
    wood: lit(daylight, { map: textures.planks() }),
    iron: lit(daylight, { color: 0x2c2926 }),
    banner: lit(daylight, { color: 0x2c4f9c }),
    paving: lit(daylight, { map: textures.paving() }),
    grass: lit(daylight, { map: foliage }),
    leaves: lit(daylight, { map: foliage, color: 0x9cb0a8 }),
    blossom: lit(daylight, { color: 0xb83a62 }),
    water: lit(daylight, { color: 0x3a86a8 }),
  }
}
