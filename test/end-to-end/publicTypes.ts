// Only compiled, under `strict` and against the built package: what a program may rely on in the types.
import type { Effect } from 'postprocessing'
import type * as library from 'selective-tone-mapping'
import { mixOptions, presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { SelectiveAshikhmin, type SelectiveAshikhminProps } from 'selective-tone-mapping/react'
import { ignoreExposure, selectiveAshikhmin } from 'selective-tone-mapping/webgpu'
import type { ReactElement } from 'react'
import { MeshBasicMaterial } from 'three'
import type { Pass } from 'three/addons/postprocessing/Pass.js'
import type { Node } from 'three/webgpu'

const effect = new SelectiveAshikhminEffect(mixOptions(presets.physical, presets.humanEye, 0.5))
effect.addEventListener('change', (event) => event.type.toUpperCase())
effect.removeEventListener('change', (event) => event.target)
effect.dispatchEvent({ type: 'change' })
// @ts-expect-error An effect has no such event.
effect.addEventListener('click', () => undefined)
effect.blendMode.opacity.value = 1
addEventListener('click', effect.reset)
effect.reset({ ev100: 15 })

const pass = new SelectiveAshikhminPass(effect.getOptions())
pass.enabled = pass.needsSwap
const node = selectiveAshikhmin()
node.addEventListener('dispose', (event) => event.type.toUpperCase())
ignoreExposure(new MeshBasicMaterial(), node, { share: 0.5 })()

export const bases: [Effect, Pass, Node<'vec4'>, Node<'vec3'>] = [effect, pass, node, node.rgb.mul(2)]
export const component: (props: SelectiveAshikhminProps) => ReactElement = SelectiveAshikhmin

export type Groups = [
  library.MaskSettings,
  library.MeteringSettings,
  library.AdaptationSettings,
  library.GlareSettings,
  library.AcuitySettings,
  library.BlueShiftSettings,
  library.AshikhminSettings,
  library.ReinhardSettings,
  library.DragoSettings,
  library.LocalExposureSettings,
  library.SobelMaskOptions,
  library.UnlitObjectsOptions,
]
