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
  page: ['hall', 'teapot', 'viewer', 'game', 'benchmark'],
  renderer: ['WebGL', 'WebGPU'],
  headroom: range(1, 1, 16, 0.1),
  compare: ['AgX', 'ACES', 'Neutral', 'Reinhard', 'Linear', 'off'],
  /** The game's curve while `compare` is off. */
  curve: ['ACES', 'AgX', 'Neutral', 'Reinhard', 'Linear'],
  gameExposure: range(1, 0.1, 4, 0.05),
  split: range(0.5, 0, 1, 0.01),
  tour: ON,
  tourTime: range(0, 0, 120, 0.001),
  dusk: OFF,
  thesis: OFF,
  /** Whether the next six say where the camera is. */
  placed: OFF,
  x: range(0, -1000, 1000, 0.001),
  y: range(0, -1000, 1000, 0.001),
  z: range(0, -1000, 1000, 0.001),
  yaw: range(0, -4, 4, 0.001),
  pitch: range(0, -2, 2, 0.001),
  /** To the point that it orbits. */
  distance: range(1, 0, 1000, 0.001),
  fromGarden: OFF,
  hour: range(15, 12, 24, 0.05),
  lights: ['sun', 'studio', 'lamps', 'own'],
  environment: [
    'hall',
    'hall by night',
    'garden',
    'workshop',
    'lobby',
    'apartment',
    'forest',
    'venice',
    'night',
  ],
  operator: ['ashikhmin', 'reinhard', 'drago', 'drago + G-buffer', 'localExposure'],
  mode: ['selective', 'approximate', 'local', 'global'],
  profile: ['game', 'paper'],
  dropIn: OFF,
  keepLook: OFF,
  /** With `keepLook`, lets the exposure lift dark views. */
  keepCurve: OFF,
  physical: OFF,
  smoothEdges: ['auto', true, false],
  luminanceScale: ['default', '0.01', '0.1', '1', '10', '100', '1000', '10000'],
  night: range(0, 0, 14, 0.1),
  highlights: range(1, 0, 2, 0.05),
  shadows: range(0, 0, 4, 0.05),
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
} & {
  /** JSON of the options that the inspector has set and that have no setting here, or empty. */
  tuned: string
}

export function defaultSettings(): Settings {
  const entries = Object.entries<Control>(CONTROLS).map(([key, control]) => [
    key,
    'initial' in control ? control.initial : control[0],
  ])
  return { ...Object.fromEntries(entries), tuned: '' }
}

export const eye = (on: boolean): Partial<Settings> => ({
  darkNights: on,
  glare: on,
  acuity: on,
  blueShift: on,
})

/** A page's own settings. The eye needs absolute luminance, which only the Hall is sure to have. */
export function pageDefaults(page: Settings['page']): Partial<Settings> {
  const [isHall, isGame] = [page === 'hall', page === 'game']
  return { ...eye(isHall), highlights: isHall ? 1.6 : 1, keepLook: isGame, compare: isGame ? 'ACES' : 'AgX' }
}

const PLAIN: Partial<Settings> = {
  profile: 'game',
  dropIn: false,
  keepLook: false,
  keepCurve: false,
  tuned: '',
  physical: false,
  adaptation: true,
  cell: '4',
  highlights: 1,
  shadows: 0,
  night: 0,
  ...eye(false),
}

/** The library's presets, as the settings that make them up. */
export const PRESETS: Record<string, Partial<Settings>> = {
  default: PLAIN,
  keepLook: { ...PLAIN, keepLook: true, operator: 'ashikhmin' },
  keepCurve: { ...PLAIN, keepLook: true, keepCurve: true, operator: 'ashikhmin' },
  dropIn: { ...PLAIN, dropIn: true },
  physical: { ...PLAIN, physical: true },
  humanEye: { ...PLAIN, ...eye(true) },
  paper: { ...PLAIN, profile: 'paper', adaptation: false, cell: '1' },
}

/** The candles are lit, and the sky outside is about as bright as they are. */
const DUSK_HOUR = 19.25

/** Views and sliders that change other settings while they are on. `Store` puts those back afterwards. */
export const OVERLAYS: { isOn(settings: Settings): boolean; values: Partial<Settings> }[] = [
  // keepLook has a fixed exposure, and could not darken.
  { isOn: ({ night }) => night > 0, values: { ...eye(true), keepLook: false } },
  { isOn: ({ dusk }) => dusk, values: { hour: DUSK_HOUR } },
  { isOn: ({ fromGarden }) => fromGarden, values: { hour: 15, shadows: 3 } },
  // The published threshold is in cd/m², and suits the workshop's values.
  {
    isOn: ({ thesis }) => thesis,
    values: {
      ...PRESETS.paper,
      operator: 'ashikhmin',
      mode: 'selective',
      environment: 'workshop',
      renderer: 'WebGL',
    },
  },
]

export function presetOf(settings: Settings): string {
  // The sliders go with any preset.
  const running = {
    ...settings,
    keepLook: keepsLook(settings),
    keepCurve: keepsLook(settings) && settings.keepCurve,
    highlights: 1,
    shadows: 0,
    night: 0,
  }
  const matches = (preset: Partial<Settings>): boolean =>
    Object.entries(preset).every(([key, value]) => running[key as Key] === value)
  return Object.keys(PRESETS).find((name) => matches(PRESETS[name])) ?? 'custom'
}

/** Only Ashikhmin's operator in the game profile takes `highlights` and `shadows`, and can end in the game's curve. */
export const exposesRegions = ({ operator, profile }: Settings): boolean =>
  operator === 'ashikhmin' && profile === 'game'

export const keepsLook = (settings: Settings): boolean =>
  settings.keepLook && !settings.dropIn && exposesRegions(settings)

export const allowsHeadroom = (settings: Settings): boolean =>
  settings.profile === 'game' && !keepsLook(settings)

/** The game's own curve. */
export const curveOf = ({ compare, curve }: Settings): Settings['curve'] =>
  compare === 'off' ? curve : compare

/** The Hall's light is written in GLSL, which only WebGLRenderer takes. */
export const allowsWebGpu = (settings: Settings): boolean =>
  settings.page !== 'hall' && settings.page !== 'benchmark' && !showsThesis(settings)
export const usesWebGpu = (settings: Settings): boolean =>
  settings.renderer === 'WebGPU' && allowsWebGpu(settings)

/** Left of the split is then the effect itself, in local mode. */
export const showsThesis = (settings: Settings): boolean =>
  settings.thesis && settings.page === 'teapot' && !keepsLook(settings)

/** A visitor who sets `smoothEdges` wants to see it, which takes a multisampled scene. */
export const needsSamples = ({ smoothEdges }: Settings): boolean => smoothEdges !== 'auto'

/** A debug view takes the whole frame. */
export const showsPeer = ({ compare, debug, page }: Settings): boolean =>
  compare !== 'off' && debug === 'none' && page !== 'benchmark'

/** A game is compared as it is today. Elsewhere the peer gets the effect's exposure, so that only the tone mapping differs. */
export const hasOwnExposure = (settings: Settings): boolean => settings.page === 'game' || keepsLook(settings)
