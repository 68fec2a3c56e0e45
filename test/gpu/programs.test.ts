import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { WebGLRenderTarget, HalfFloatType } from 'three'
import { expect, it, vi } from 'vitest'
import { frameConfigurations, sceneConfigurations } from '../support/configurations.js'
import { largestGap } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'
import { SIZE, stillLife } from '../support/scenes.js'
import { callsDuring, watchPasses } from '../support/spies.js'

const SOURCES = import.meta.glob('../../src/**/*.{glsl,frag,vert}', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** The arguments of each call of a function, split at its own commas. */
function argumentsOf(code: string, name: string) {
  return [...code.matchAll(new RegExp(`\\b${name}\\(`, 'g'))].map(({ index }) => {
    const parts = ['']
    for (let i = index + name.length + 1, depth = 0; depth > 0 || code[i] !== ')'; i++) {
      depth += Number(code[i] === '(') - Number(code[i] === ')')
      if (depth === 0 && code[i] === ',') parts.push('')
      else parts[parts.length - 1] += code[i]
    }
    return parts
  })
}

/** Constructs that are valid GLSL, but break a frame on some device. */
function trapsIn(source: string) {
  const code = source.replace(/\/\/.*/g, '')
  const booleans = [...code.matchAll(/\b(?:bool|bvec\d) (\w+)/g)].map(([, name]) => name)
  const selects = (selector: string) =>
    /^\s*(bvec\d|lessThan\w*|greaterThan\w*|equal|notEqual|not|isnan|isinf)\(/.test(selector) ||
    (/^\s*[^(?]*([<>]|[!=]=)[^?]*$/.test(selector) && !/<<|>>/.test(selector)) ||
    (selector.trim().length > 1 && booleans.includes(selector.trim()))
  const members = [...code.matchAll(/struct \w+\s*{([^}]*)}/g)].flatMap(([, body]) =>
    body.split(';').slice(0, -1),
  )
  return [
    /\b(float|int|uint|bool|[biu]?vec\d|mat\d)\s*\[\w*\]\s*\(/.test(code) && 'array constructor',
    argumentsOf(code, 'mix').some(([, , selector]) => selects(selector)) && 'mix() with a boolean',
    members.some((member) => !/highp/.test(member)) && 'struct member with no precision',
    /\bis(nan|inf)\(/.test(code) && 'isnan()',
    /\w__|\b__/.test(code) && 'reserved name',
  ].filter(Boolean)
}

/** Collects the uniforms that a program declares and lacks, or has and does not declare. Those of users' GLSL are theirs to match. */
function watchUniforms(renderer) {
  const [mismatches, draw] = [new Set<string>(), renderer.renderBufferDirect]
  renderer.renderBufferDirect = (...args) => {
    const { name, uniforms, vertexShader, fragmentShader, isRawShaderMaterial } = args[3]
    if (isRawShaderMaterial || name === 'EffectMaterial') {
      const code = (vertexShader + fragmentShader).replace(/\/\/.*|\[\w*\]/g, '')
      const declared = [...code.matchAll(/\buniform \w+ ([\w, ]+);/g)].flatMap(([, names]) =>
        names.split(/, ?/),
      )
      const isOurs = (key: string) =>
        isRawShaderMaterial ? !key.startsWith('user_') : /^(e0)?stm/i.test(key)
      for (const key of declared.filter(isOurs))
        if (!(key in uniforms)) mismatches.add(`${name} lacks ${key}`)
      for (const key of Object.keys(isRawShaderMaterial ? uniforms : {}).filter(isOurs))
        if (!declared.includes(key)) mismatches.add(`${name} does not declare ${key}`)
    }
    draw.apply(renderer, args)
  }
  return mismatches
}

it('knows each trap when it sees one', () => {
  const traps = [
    'float a[2] = float[](1.0, 2.0);',
    'x = mix(a, f(b, c), lessThan(a, b));',
    'bool chosen; x = mix(a, b, chosen);',
    'x = mix(a, b, c > 0.0);',
    'struct S { highp float a; vec3 b; };',
    'isnan(x)',
  ]
  expect(traps.map((code) => trapsIn(code).length)).toEqual(traps.map(() => 1))
})

it('has no trap in any shader file', () => {
  expect(Object.keys(SOURCES).length).toBeGreaterThan(60)
  for (const [name, source] of Object.entries(SOURCES)) expect(trapsIn(source), name).toEqual([])
})

it('with any options, has no trap and no stray or missing uniform in a program, and builds nothing after compileAsync(), in a steady frame or at a new pixel ratio', async () => {
  const setup = stillLife()
  const rig = new Rig(SIZE, { metering: { ignoreBackground: true } }, setup)
  const { renderer, composer, effect } = rig
  const gl = renderer.getContext()
  const mismatches = watchUniforms(renderer)
  const compiled = vi.spyOn(gl, 'shaderSource')
  effect.onNeedsFrame = () => undefined
  rig.frame()
  await effect.readStatistics()
  effect.onNeedsFrame = null
  const draw = () => composer.render(0.1)
  for (const [name, options] of [...frameConfigurations(), ...sceneConfigurations(setup)]) {
    effect.setOptions(options)
    await effect.compileAsync(renderer)
    expect(callsDuring(renderer, draw, ['linkProgram']), `${name}: first frame`).toEqual([])
    draw()
    expect(callsDuring(renderer, draw), `${name}: steady frame`).toEqual([])
    for (const [ratio, width] of [
      [1.5, 7],
      [1, SIZE.width],
    ]) {
      renderer.setPixelRatio(ratio)
      composer.setSize(width, SIZE.height, false)
      expect(callsDuring(renderer, draw, ['linkProgram']), `${name}: ratio ${ratio}`).toEqual([])
    }
  }
  expect([...mismatches]).toEqual([])
  // The composite's uniforms are fixed, while its source follows the options.
  const sources = compiled.mock.calls.join()
  expect(
    [...effect.uniforms.keys()].filter((name) => !new RegExp(`uniform \\w+ e0${name}\\b`, 'i').test(sources)),
  ).toEqual(['placeInPass'])
  const ours = compiled.mock.calls.map(([, source]) => source).filter((source) => source.includes('65504'))
  expect(ours.length).toBeGreaterThan(90)
  // A host's own structs come first.
  for (const source of ours)
    expect(trapsIn(source.slice(source.lastIndexOf('precision highp float;')))).toEqual([])
}, 300_000)

it('draws the same first frame after compileAsync(), which can come before the composer', async () => {
  const rig = new Rig(SIZE, {}, stillLife())
  await rig.effect.compileAsync(rig.renderer)
  await expect(rig.effect.readStatistics()).rejects.toThrow('before the first frame')
  expect(largestGap(rig.frame(), new Rig(SIZE, {}, stillLife()).frame())).toBe(0)

  const pass = new SelectiveAshikhminPass({ glare: true })
  const output = new WebGLRenderTarget(SIZE.width, SIZE.height, { type: HalfFloatType })
  await pass.compileAsync(rig.renderer)
  expect(
    callsDuring(rig.renderer, () => pass.render(rig.renderer, output, rig.composer.inputBuffer, 0), [
      'linkProgram',
    ]),
  ).toEqual([])
})

it('draws with no dither, and tests depth in one direction', () => {
  const rig = new Rig(SIZE, {}, stillLife())
  const gl = rig.renderer.getContext()
  const [dithers, tests] = [new Set(), new Set()]
  watchPasses(rig.renderer, () => {
    dithers.add(gl.isEnabled(gl.DITHER))
    if (gl.isEnabled(gl.DEPTH_TEST)) tests.add(gl.getParameter(gl.DEPTH_FUNC))
  })
  rig.frame()
  expect([[...dithers], [...tests], gl.isEnabled(gl.DITHER)]).toEqual([[false], [gl.LEQUAL], true])
})
