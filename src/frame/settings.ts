import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  CineonToneMapping,
  CustomToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  NoToneMapping,
  ReinhardToneMapping,
  type ToneMapping,
} from 'three'
import { MAX_VIEWS, type View } from '../gpu/Layout.js'
import { besideNeutral, inStops } from '../options/blends.js'
import { blending, choice, number, type Field } from '../options/fields.js'
import type { Schema } from '../options/groups.js'

/** Which pixels get the costly estimate: see the `mode` option. */
export type Mode = 'selective' | 'approximate' | 'local' | 'global'

export type Profile = 'game' | 'paper'

/** The options that are no one stage's. */
export interface FrameSettings {
  /** The costly estimate runs on marked pixels (`'selective'`, the default) or on all (`'local'`). `'approximate'` has only the cheap one, and `'global'` neither. */
  mode: Mode
  /** `'game'` (default) gives each operator a calibrated curve that rolls highlights off. `'paper'` is as published. */
  profile: Profile
  /** `'display'` (default) gives a finished picture. `'scene'` gives light in the scene's own units, for the game's tone mapper to finish. */
  output: 'display' | 'scene'
  /** With `output: 'scene'`, which of three's curves follows. `null` (default) finds out. */
  gameCurve: ToneMapping | null
  /** How far blown regions are brought down, 0 (left to the curve) to 2. Default 1. */
  highlights: number
  /** The most stops by which dark regions are lifted, 0 (default) to 4. */
  shadows: number
  /** How far light surfaces that are nearer than everything overexposed keep their brightness, 0 (default) to 1. It needs the scene's depth. */
  spareForeground: number
  /** Strength of local detail, 0 (as a global operator) to 3. Default 1. */
  detail: number
  /** Gives bright edges back the antialiasing that an HDR buffer takes. `'auto'` (default) does so if the scene is multisampled. */
  smoothEdges: 'auto' | boolean
  /** Makes tiles of a screenshot fit, by letting no pixel depend on the whole frame. `'auto'` (default) does so with manual metering and display output. */
  tiled: 'auto' | boolean
  /** cd/m² for one scene unit. Decides how dark a scene is to the eye. Default 100. */
  luminanceScale: number
  /** CSS pixels in one degree of the player's sight, 5 to 200. Sizes glare and acuity. Default 45, or a headset's own. */
  pixelsPerDegree: number
  /** Up to four parts of the frame that nothing spreads between, in shares of it from the lower left. Default `null`. */
  views: readonly View[] | null
}

export const hasExactEstimate = (mode: Mode): boolean => mode === 'selective' || mode === 'local'

/** `unmarked` is the mask's option. */
export const showsCheapEstimate = (mode: Mode, unmarked: string): boolean =>
  mode === 'approximate' || (mode === 'selective' && unmarked === 'approximate')

/** Shares such as thirds do not add up exactly. */
const SLACK = 1e-6

function faultOf(view: View, index: number, views: readonly View[]): string | undefined {
  const { x, y, width, height } = view ?? {}
  const name = `views[${index}]`
  if (![x, y, width, height].every(Number.isFinite)) return `${name} must be { x, y, width, height }.`
  if (width <= 0 || height <= 0) return `${name} is empty. Give it a width and a height.`
  if (Math.min(x, y) < -SLACK || Math.max(x + width, y + height) > 1 + SLACK)
    return `${name} reaches outside the frame. Give it in shares from 0 to 1.`
  const overlap = (a: number, aSide: number, b: number, bSide: number): boolean =>
    Math.min(a + aSide, b + bSide) - Math.max(a, b) > SLACK
  const other = views
    .slice(0, index)
    .findIndex(
      (earlier) =>
        overlap(x, width, earlier.x, earlier.width) && overlap(y, height, earlier.y, earlier.height),
    )
  return other < 0 ? undefined : `${name} overlaps views[${other}]. Give it its own effect.`
}

/** What is wrong with a list of views, if anything. */
export function viewsConflict(views: readonly View[] | null): string | undefined {
  for (let i = 0; views !== null && i < views.length; i++) {
    const fault = faultOf(views[i], i, views)
    if (fault !== undefined) return fault
  }
  return undefined
}

export function frameFields(): Schema<FrameSettings> {
  const views: Field<FrameSettings['views']> = {
    initial: null,
    expects: `null, or a list of 1 to ${MAX_VIEWS} { x, y, width, height }`,
    accepts: (value) =>
      value === null || (Array.isArray(value) && value.length > 0 && value.length <= MAX_VIEWS),
  }
  const gameCurve: Field<ToneMapping | null> = {
    ...choice(
      null,
      NoToneMapping,
      LinearToneMapping,
      ReinhardToneMapping,
      CineonToneMapping,
      ACESFilmicToneMapping,
      CustomToneMapping,
      AgXToneMapping,
      NeutralToneMapping,
    ),
    expects: "null, or one of three's ToneMapping constants",
  }
  return {
    mode: choice('selective', 'local', 'global', 'approximate'),
    profile: choice('game', 'paper'),
    output: choice('display', 'scene'),
    gameCurve: blending(gameCurve),
    highlights: number(1, 0, 2),
    shadows: number(0, 0, 4, 'stops', besideNeutral(0)),
    spareForeground: number(0, 0, 1, undefined, besideNeutral(0)),
    detail: number(1, 0, 3),
    smoothEdges: choice('auto', true, false),
    tiled: choice('auto', true, false),
    luminanceScale: number(100, 1e-9, 1e9, 'cd/m²', inStops),
    pixelsPerDegree: number(45, 5, 200, 'pixels'),
    views,
  }
}
