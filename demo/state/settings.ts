/** A list of choices with the default first, or a range of numbers. */
export type Control =
  readonly (string | boolean)[] | { initial: number; min: number; max: number; step: number }

const range = (
  initial: number,
  min: number,
  max: number,
  step: number,
): Exclude<Control, readonly unknown[]> => ({ initial, min, max, step })
const [ON, OFF] = [
  [true, false],
  [false, true],
]

/** Everything that a link stores. Links outlive releases: add names and choices, but never rename or remove one. */
export const CONTROLS = {
  page: ['hall', 'teapot', 'viewer', 'benchmark'],
  compare: ['AgX', 'ACES', 'Neutral', 'off'],
  split: range(0.5, 0, 1, 0.01),
  tour: ON,
  hour: range(15, 12, 24, 0.05),
  environment: ['workshop', 'lobby', 'apartment', 'forest', 'venice', 'night'],
  operator: ['ashikhmin', 'reinhard', 'drago', 'drago + G-buffer', 'localExposure'],
  mode: ['selective', 'local', 'global'],
  profile: ['game', 'paper'],
  exposure: range(0, -4, 4, 0.1),
  contrast: range(1, 0.5, 2, 0.01),
  detail: range(1, 0, 3, 0.05),
  saturation: range(1, 0, 2, 0.05),
  source: ['sobel', 'saliency', 'task', 'sobel + task'],
  percentile: range(0, 0, 99, 1),
  cell: ['4', '1', '2', '8', '16'],
  removeIsolated: OFF,
  feather: range(0, 0, 64, 1),
  refreshInterval: range(1, 1, 60, 1),
  weights: ['average', 'center', 'spot'],
  sceneStatistics: OFF,
  darkNights: ON,
  adaptation: ON,
  glare: ON,
  acuity: ON,
  blueShift: ON,
  debug: ['none', 'mask', 'adaptation', 'scale', 'stops', 'histogram', 'weights'],
} as const satisfies Record<string, Control>

export type Key = keyof typeof CONTROLS
export type Settings = {
  -readonly [K in Key]: (typeof CONTROLS)[K] extends readonly (infer Choice)[] ? Choice : number
}

export function defaultSettings(): Settings {
  const entries = Object.entries<Control>(CONTROLS).map(([key, control]) => [
    key,
    'initial' in control ? control.initial : control[0],
  ])
  return Object.fromEntries(entries)
}

/** The eye needs absolute luminance, which only the Hall has. */
export function eyeSettingsFor(page: Settings['page']): Partial<Settings> {
  const on = page === 'hall'
  return { darkNights: on, glare: on, acuity: on, blueShift: on }
}
