import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  CineonToneMapping,
  CustomToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  NoToneMapping,
  ReinhardToneMapping,
} from 'three'

const NAMES: Record<number, string> = {
  [NoToneMapping]: 'none',
  [LinearToneMapping]: 'Linear',
  [ReinhardToneMapping]: 'Reinhard',
  [CineonToneMapping]: 'Cineon',
  [ACESFilmicToneMapping]: 'ACES',
  [CustomToneMapping]: 'a custom one',
  [AgXToneMapping]: 'AgX',
  [NeutralToneMapping]: 'Neutral',
}

export const curveName = (curve: unknown): string => NAMES[curve as number] ?? 'find out'
