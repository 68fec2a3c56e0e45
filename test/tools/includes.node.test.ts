import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { assemble } from '../../src/gpu/glsl.js'
import adapt from '../../src/metering/adapt.frag'
import { includesOf, isGlslModule } from '../../tools/glslModules.mjs'

const FILES = readdirSync('src', { recursive: true })
  .filter(isGlslModule)
  .map((name) => join('src', name))
const textOf = (file: string) => readFileSync(file, 'utf8')
const codeOf = (file: string) => textOf(file).replace(/\/\/.*|#include.*/g, '')
const includedBy = (file: string) =>
  isGlslModule(file) ? includesOf(textOf(file)).map((path) => join(dirname(file), path)) : []
const reachedFrom = (file: string) => [file, ...includedBy(file).flatMap(reachedFrom)]
const namesIn = (code: string, pattern: RegExp) => [...code.matchAll(pattern)].map(([, name]) => name)

/** What a contract has another stage put ahead of a file, and what a host's shader calls in the composite. */
const BY_CONTRACT =
  /^(main|toneCurve|tableEntry|operatorSample|adaptOperator|readGuide|foregroundAllowance|with\w+Spared|displaySparing|edgeWeight|leastImportance|filmCurve|display|levelOf|\w+Estimates?|adaptationOf|carryOver|withPointsKept|shiftToBlue|toneMap\w*|inputPixel|importance|estimateAdaptation)$/
/** These go into shaders that are not the package's own. */
const EMBEDDED = /(effect|surface|pass)\.(frag|vert)$|Entry|unexposed|plain(Curve|Estimate)/

it('each shader includes every chunk whose names it uses', () => {
  const definers = new Map<string, string[]>()
  for (const file of FILES.filter((name) => name.endsWith('.glsl') && !EMBEDDED.test(name)))
    for (const name of namesIn(codeOf(file), /^(?:#define|struct|uniform \w+|out \w+|\w+) (\w+)/gm))
      definers.set(name, [...(definers.get(name) ?? []), file])
  expect(definers.size).toBeGreaterThan(200)
  const missing = FILES.filter((file) => !EMBEDDED.test(file)).flatMap((file) => {
    const own = namesIn(
      codeOf(file),
      /(?:#define|\b(?:float|int|bool|[biu]?vec\d|mat\d|sampler2D|[A-Z][a-z]+)) (\w+)/g,
    )
    const used = new Set(namesIn(codeOf(file), /(?<![.\w])([a-z]\w*)/gi))
    const reached = reachedFrom(file)
    const isMissing = (name: string) =>
      !own.includes(name) &&
      !BY_CONTRACT.test(name) &&
      definers.get(name)?.every((other) => !reached.includes(other))
    return [...used].filter(isMissing).map((name) => `${file}: ${name}`)
  })
  expect(missing).toEqual([])
})

it('includes point down the layers, as imports do', () => {
  const folderOf = (file: string) => file.split(/[\\/]/)[1]
  const sideways = FILES.flatMap((file) =>
    includedBy(file).map((other) => [folderOf(file), folderOf(other), file]),
  ).filter(([from, to]) => to !== from && to !== 'gpu' && (to !== 'frame' || from === 'gpu'))
  expect(sideways).toEqual([])
})

it('a program has each chunk once, ahead of its users', () => {
  const source = assemble(adapt)
  expect(source.match(/float luminanceOf\(/g)).toHaveLength(1)
  expect(source.indexOf('float unpackFloat(')).toBeLessThan(source.indexOf('float meterValue('))
  expect(source).not.toContain('#include')
})
