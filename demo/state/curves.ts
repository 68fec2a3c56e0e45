import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  ReinhardToneMapping,
} from 'three'

/** Each curve's constant in three, that constant's name, and the name of postprocessing's `ToneMappingMode`. */
export const CURVES = {
  AgX: { three: AgXToneMapping, name: 'AgXToneMapping', mode: 'AGX' },
  ACES: { three: ACESFilmicToneMapping, name: 'ACESFilmicToneMapping', mode: 'ACES_FILMIC' },
  Neutral: { three: NeutralToneMapping, name: 'NeutralToneMapping', mode: 'NEUTRAL' },
  Reinhard: { three: ReinhardToneMapping, name: 'ReinhardToneMapping', mode: 'REINHARD' },
  Linear: { three: LinearToneMapping, name: 'LinearToneMapping', mode: 'LINEAR' },
}
