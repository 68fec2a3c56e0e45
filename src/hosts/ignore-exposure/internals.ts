// How a game's material is patched, and what that needs to know of troika. test/hosts/internals.test.ts checks it.
import type { Material } from 'three'
import { failure } from '../../messages.js'

const isLocked = (material: Material, key: string): boolean =>
  Object.getOwnPropertyDescriptor(material, key)?.configurable === false

/**
 * The game's own `onBeforeCompile`. troika's materials lock that property: its getter gives their own step, which then
 * calls what was given to the setter, and keeps that under a name of its own.
 */
export function ownCompileStep(material: Material): Material['onBeforeCompile'] | undefined {
  if (!isLocked(material, 'onBeforeCompile')) return material.onBeforeCompile
  const key = Object.keys(material).find((name) => name.startsWith('_onBeforeCompile'))
  return key === undefined ? undefined : Reflect.get(material, key)
}

/** Lays properties over a material, and returns what takes them off again. */
export function overlay(material: Material, properties: object): () => void {
  const keys = Object.keys(properties)
  const fixed = keys.find(
    (key) => isLocked(material, key) && !(key === 'onBeforeCompile' && 'isDerivedMaterial' in material),
  )
  if (fixed !== undefined)
    throw failure(
      `ignoreExposure cannot change this material, whose ${fixed} is locked. Divide its colour by effect.exposureTexture in its own shader.`,
    )
  const undoers = keys.map((key) => {
    const value = Reflect.get(properties, key)
    if (isLocked(material, key)) {
      const step = ownCompileStep(material)
      Reflect.set(material, key, value)
      return () => Reflect.set(material, key, step)
    }
    const before = Object.getOwnPropertyDescriptor(material, key)
    // Defined and not assigned, since some libraries' materials have accessors that would wrap these once more.
    Object.defineProperty(material, key, {
      value,
      configurable: true,
      enumerable: key !== 'clone',
      writable: true,
    })
    return () =>
      before ? Object.defineProperty(material, key, before) : Reflect.deleteProperty(material, key)
  })
  return () => undoers.forEach((undo) => undo())
}
