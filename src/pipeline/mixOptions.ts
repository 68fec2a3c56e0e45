import { failure } from '../messages.js'
import { shareOf, type Camera } from '../metering/camera.js'
import { blendGroup, copyGroup, finishBlend, unblendable } from '../options/blendGroup.js'
import { defaultsOf, type Values } from '../options/groups.js'
import { checkedShare } from './Overrides.js'
import { leastOptions, lifted, namedSettings, resolved } from './resolveOptions.js'
import { LIFTED, type SelectiveToneMappingOptions, type Settings } from './settings.js'

/**
 * Plain options that lie `share` of the way from `a` to `b`. Numbers are blended, and a part of the eye that only one side
 * has fades by its strength. Every share needs the same shaders: options that would not, such as two modes, are an error.
 * To fade in every frame, `effect.addOverride()` is cheaper.
 */
export function mixOptions(
  a: SelectiveToneMappingOptions,
  b: SelectiveToneMappingOptions,
  share: number,
): SelectiveToneMappingOptions {
  checkedShare('the share of mixOptions', share)
  const [from, to] = [a, b].map((options) => lifted(resolved(namedSettings(options))))
  const fixed = unblendable(LIFTED, from, to)
  if (fixed !== undefined)
    throw failure(
      `mixOptions cannot blend ${fixed}, which differs between the two sets. Give both the same value.`,
    )

  const mixed = defaultsOf(LIFTED) as Values
  copyGroup(LIFTED, from, mixed)
  blendGroup(LIFTED, mixed, to, share, {})
  finishBlend(LIFTED, mixed)
  const { metering, pixelsPerDegree } = mixed as unknown as Settings
  // Plain options cannot hold a part of a camera.
  if (shareOf(metering.camera) < 0.5) metering.camera = null
  else delete (metering.camera as Camera).share
  const options = leastOptions(mixed)
  // Left out, it may come from a headset.
  if ((a.pixelsPerDegree ?? b.pixelsPerDegree) !== undefined) options.pixelsPerDegree = pixelsPerDegree
  return options
}
