import { useThree } from '@react-three/fiber'
import { useEffect, useImperativeHandle, useLayoutEffect, useState, type ReactElement, type Ref } from 'react'
import { SelectiveAshikhminEffect, SelectiveToneMappingEffect } from './hosts/effect.js'
import type { SelectiveAshikhminOptions, SelectiveToneMappingOptions } from './pipeline/settings.js'

export type SelectiveToneMappingProps = SelectiveToneMappingOptions & {
  ref?: Ref<SelectiveToneMappingEffect>
}
export type SelectiveAshikhminProps = SelectiveAshikhminOptions & { ref?: Ref<SelectiveAshikhminEffect> }

/** Compares groups and lists by content, since JSX makes new ones on each render. */
function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  const isPlain = (value: unknown): value is Record<string, unknown> =>
    Array.isArray(value) || (value as object | null)?.constructor === Object
  if (!isPlain(a) || !isPlain(b)) return false
  return (
    Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => same(a[key], b[key]))
  )
}

function useEffectElement<E extends SelectiveToneMappingEffect>(
  EffectClass: new (options: SelectiveToneMappingOptions) => E,
  { ref, ...options }: SelectiveToneMappingOptions & { ref?: Ref<E> },
): ReactElement {
  // An effect holds no GPU memory until it draws, and can draw again after dispose(), so StrictMode is safe.
  const [state] = useState(() => ({ effect: new EffectClass(options), options }))
  const { effect } = state
  const invalidate = useThree((three) => three.invalidate)

  useLayoutEffect(() => {
    // Unchanged props leave alone what the game has set through the ref.
    if (same(options, state.options)) return
    effect.setOptions(options)
    state.options = options
    invalidate()
  })
  // A loop that never stops needs no reminder, and is spared the read-back.
  const onDemand = useThree((three) => three.frameloop === 'demand')
  useLayoutEffect(() => {
    if (!onDemand) return undefined
    effect.onNeedsFrame = () => invalidate()
    return () => void (effect.onNeedsFrame = null)
  }, [effect, invalidate, onDemand])
  useEffect(() => () => effect.dispose(), [effect])
  useImperativeHandle(ref, () => effect, [effect])
  return <primitive object={effect} dispose={null} />
}

/** `SelectiveToneMappingEffect`, as a child of @react-three/postprocessing's `<EffectComposer>`. Props are its options. */
export function SelectiveToneMapping(props: SelectiveToneMappingProps): ReactElement {
  return useEffectElement(SelectiveToneMappingEffect, props)
}

/** `SelectiveAshikhminEffect`, likewise. */
export function SelectiveAshikhmin(props: SelectiveAshikhminProps): ReactElement {
  return useEffectElement(SelectiveAshikhminEffect, props)
}
