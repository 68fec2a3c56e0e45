import { besideNeutral, linearly, UNSEEN } from './blends.js'
import { same } from './differences.js'
import { pathOf, type Group, type Rule, type Values } from './groups.js'

const keptOn = /* @__PURE__ */ besideNeutral(0)

/** The path of the first option that `named` changes and that cannot be blended. */
export function unblendable(
  group: Group<Values>,
  values: Values,
  named: Values,
  path: string = '',
): string | undefined {
  for (const key in named) {
    const rule = group.fields[key] as Rule
    const [from, to, own] = [values[key], named[key], pathOf(path, key)]
    if ('fields' in rule) {
      const inner = unblendable(rule, from as Values, to as Values, own)
      if (inner !== undefined) return inner
    } else if (key !== 'enabled' && !same(from, to)) {
      if (!rule.blend || rule.canBlend?.(from) === false || rule.canBlend?.(to) === false) return own
    }
  }
  return undefined
}

/**
 * Moves `values` by `share` toward those that are `named`, in place. Options that cannot be blended stay.
 * Until `finishBlend()`, a group's `enabled` is a number: how far the group is on.
 */
export function blendGroup(
  group: Group<Values>,
  values: Values,
  named: Values,
  share: number,
  scratch: Values,
): void {
  let own = share
  if (named.enabled !== undefined) {
    const isOn = Number(named.enabled)
    const presence = (group.hasShaders ? keptOn : linearly)(Number(values.enabled), isOn, share)
    // The side that is off has no say in the other options.
    if (presence > 0) own = values.enabled ? (isOn * share) / presence : 1
    values.enabled = presence
  }
  for (const key in named) {
    const rule = group.fields[key] as Rule
    if ('fields' in rule) blendGroup(rule, values[key] as Values, named[key] as Values, share, scratch)
    else if (rule.blend && values[key] !== named[key])
      values[key] = rule.blend(values[key], named[key], Math.min(own, 1), scratch)
  }
  group.settle?.(values, named)
}

/** Fades each group that is partly on toward its idle values. */
export function finishBlend(group: Group<Values>, values: Values): void {
  for (const key in group.fields) {
    const rule = group.fields[key] as Rule
    if ('fields' in rule) finishBlend(rule, values[key] as Values)
  }
  const presence = values.enabled
  if (typeof presence !== 'number') return
  values.enabled = presence > 0
  if (presence === 0) return
  for (const key in group.idle)
    values[key] = linearly(group.idle[key] as number, values[key] as number, presence > UNSEEN ? presence : 0)
}

/** Copies every value into a tree of the same groups. */
export function copyGroup(group: Group<Values>, from: Values, into: Values): void {
  for (const key in group.fields) {
    const rule = group.fields[key] as Rule
    if ('fields' in rule) copyGroup(rule, from[key] as Values, into[key] as Values)
    else into[key] = from[key]
  }
}
