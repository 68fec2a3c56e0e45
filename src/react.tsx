import { useThree } from '@react-three/fiber'
import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useState,
  type ReactElement,
  type Ref,
} from 'react'
import { SelectiveAshikhminEffect, SelectiveToneMappingEffect } from './hosts/postprocessing/effect.js'
import { same } from './options/differences.js'
import type { SelectiveAshikhminOptions, SelectiveToneMappingOptions } from './pipeline/settings.js'

/** The effect's options, and a ref that gets the effect. */
export type SelectiveToneMappingProps = SelectiveToneMappingOptions & {
  ref?: Ref<SelectiveToneMappingEffect>
}
/** The same without `operator`. */
export type SelectiveAshikhminProps = SelectiveAshikhminOptions & { ref?: Ref<SelectiveAshikhminEffect> }

function useEffectElement<E extends SelectiveToneMappingEffect>(
  EffectClass: new (options: SelectiveToneMappingOptions) => E,
  options: SelectiveToneMappingOptions,
  ref: Ref<E>,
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
  // Fiber never disposes of a primitive. Version 8 would write a `dispose` prop over the effect's own method.
  return <primitive object={effect} />
}

// React 18 hands a ref only to `forwardRef()`. The types are those of plain functions, as in React 19.

/** `SelectiveToneMappingEffect`, as a child of @react-three/postprocessing's `<EffectComposer>`. Props are its options. */
export const SelectiveToneMapping = /* @__PURE__ */ forwardRef(function SelectiveToneMapping(
  options: SelectiveToneMappingOptions,
  ref: Ref<SelectiveToneMappingEffect>,
): ReactElement {
  return useEffectElement(SelectiveToneMappingEffect, options, ref)
}) as (props: SelectiveToneMappingProps) => ReactElement

/**
 * `SelectiveAshikhminEffect`, as a child of @react-three/postprocessing's `<EffectComposer>`. Props are its options.
 *
 * @example
 * ```tsx
 * import { EffectComposer } from '@react-three/postprocessing'
 * import { SelectiveAshikhmin } from 'selective-tone-mapping/react'
 *
 * export const Effects = () => (
 *   <EffectComposer>
 *     <SelectiveAshikhmin glare />
 *   </EffectComposer>
 * )
 * ```
 */
export const SelectiveAshikhmin = /* @__PURE__ */ forwardRef(function SelectiveAshikhmin(
  options: SelectiveAshikhminOptions,
  ref: Ref<SelectiveAshikhminEffect>,
): ReactElement {
  return useEffectElement(SelectiveAshikhminEffect, options, ref)
}) as (props: SelectiveAshikhminProps) => ReactElement
