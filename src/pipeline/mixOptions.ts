import { MathUtils } from 'three'
import { failure } from '../messages.js'
import { EV100_RANGE, MAX_COMPENSATION_POINTS, type MeteringSettings } from '../metering/settings.js'
import { isAshikhmin } from '../operators/ashikhmin/ashikhmin.js'
import { same } from '../options/differences.js'
import { EffectOptions } from './EffectOptions.js'
import { GROUP_NAMES, type SelectiveToneMappingOptions } from './settings.js'

const { lerp, clamp } = MathUtils
type Values = Record<string, unknown>
type Points = MeteringSettings['compensation']

/** Amounts of light, which are blended in stops. */
const IN_STOPS = new Set(['luminanceScale', 'metering.luminance', 'metering.key'])
/** At 0 these drop a shader or a buffer, so a blend keeps them just over it. */
const NEVER_ZERO = new Set(['shadows', 'highlights', 'mask.feather', 'glare.trail'])
const UNSEEN = 1e-9
/** What `null` stands for. */
const NO_LIMIT: Record<string, number> = {
  'metering.minEV100': EV100_RANGE[0],
  'metering.maxEV100': EV100_RANGE[1],
}
/** These need no other shader, so they switch half way where they cannot be blended. */
const SWITCHED = new Set([
  'adaptation.enabled',
  'gameCurve',
  'lightUnits',
  'mask.refreshInterval',
  'mask.target',
  'metering.ignoreTransparent',
  'metering.key',
])
/** Numbers that choose a shader. */
const FIXED = new Set(['iterations', 'mask.resolution', 'gameCurve', 'mask.refreshInterval'])
/** The speed that stands for no adaptation. */
const INSTANT = 100

/** Every option, with each sub-effect that is off in one set and on in the other turned into one that does nothing. */
function resolved(options: SelectiveToneMappingOptions, other: SelectiveToneMappingOptions): Values {
  const [own, theirs] = [options, other].map((given) => {
    const live = new EffectOptions()
    live.replace(given)
    return live.settings
  })
  for (const name of ['glare', 'acuity', 'blueShift'] as const)
    if (!own[name].enabled && theirs[name].enabled) Object.assign(own[name], theirs[name], { strength: 0 })
  if (!own.adaptation.enabled && theirs.adaptation.enabled)
    own.adaptation = { enabled: false, speedToLight: INSTANT, speedToDark: INSTANT }
  const { operator, ...rest } = own
  if (!isAshikhmin(operator)) return { ...own }
  return {
    operator: undefined,
    ...rest,
    iterations: operator.iterations,
    contrastThreshold: operator.contrastThreshold,
  }
}

function stopsAt(points: Points, candelas: number): number {
  return points.reduce((stops, [to, value], i) => {
    if (i === 0) return value
    const [from, before] = points[i - 1]
    return stops + (value - before) * clamp(Math.log(candelas / from) / Math.log(to / from), 0, 1)
  }, 0)
}

function mixCurves(a: Points, b: Points, share: number): Points {
  const places = [...new Set([...a, ...b].map(([candelas]) => candelas))].sort((x, y) => x - y)
  if (places.length > MAX_COMPENSATION_POINTS)
    throw failure(
      `mixOptions cannot blend metering.compensation, since the two curves have points at more than ${MAX_COMPENSATION_POINTS} luminances. Put their points at the same ones.`,
    )
  return places.map((candelas) => [candelas, lerp(stopsAt(a, candelas), stopsAt(b, candelas), share)])
}

function mixNumbers(path: string, a: number, b: number, share: number): number {
  const mixed = IN_STOPS.has(path) ? a ** (1 - share) * b ** share : lerp(a, b, share)
  // Rounding must not leave the option's range.
  return clamp(mixed, Math.max(Math.min(a, b), NEVER_ZERO.has(path) ? UNSEEN : -Infinity), Math.max(a, b))
}

function mixValue(path: string, a: unknown, b: unknown, share: number): unknown {
  if (same(a, b)) return a
  if (GROUP_NAMES.some((name) => name === path)) return mixGroup(`${path}.`, a as Values, b as Values, share)
  if (path === 'metering.compensation') return mixCurves(a as Points, b as Points, share)
  if (typeof a === 'number' && typeof b === 'number' && !FIXED.has(path)) return mixNumbers(path, a, b, share)
  const isEnd = share === 0 || share === 1
  // A limit comes in from far away. Only its last few stops can be seen, so those get most of the way.
  if (path in NO_LIMIT && !isEnd)
    return mixNumbers(path, Number(a ?? b), NO_LIMIT[path], (a === null ? 1 - share : share) ** 3)
  if (path === 'adaptation.enabled' && !isEnd) return true
  if (path in NO_LIMIT || SWITCHED.has(path)) return share < 0.5 ? a : b
  throw failure(
    `mixOptions cannot blend ${path}, which differs between the two sets. Give both the same value.`,
  )
}

function mixGroup(prefix: string, a: Values, b: Values, share: number): Values {
  return Object.fromEntries(Object.keys(a).map((key) => [key, mixValue(prefix + key, a[key], b[key], share)]))
}

/**
 * Plain options that lie `share` of the way from `a` to `b`, for `setOptions()`. Numbers are blended, and a sub-effect that
 * only one side has fades by its strength. Every share needs the same shaders: options that would not are an error.
 */
export function mixOptions(
  a: SelectiveToneMappingOptions,
  b: SelectiveToneMappingOptions,
  share: number,
): SelectiveToneMappingOptions {
  if (typeof share !== 'number' || !(share >= 0 && share <= 1))
    throw failure(`the share of mixOptions must be a number from 0 to 1, but is ${String(share)}. Clamp it.`)
  const values = mixGroup('', resolved(a, b), resolved(b, a), share)
  // Left out, it may come from a headset.
  if ((a.pixelsPerDegree ?? b.pixelsPerDegree) === undefined) delete values.pixelsPerDegree
  const mixed = new EffectOptions()
  mixed.replace(values)
  return mixed.read()
}
