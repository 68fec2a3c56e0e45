import { unlitObjects } from 'selective-tone-mapping'
import {
  CanvasTexture,
  Color,
  DataTexture,
  MeshBasicMaterial,
  ShaderMaterial,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
} from 'three'
import { describe, expect, it } from 'vitest'
import { paint, pixelOf, rowOf } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { UNIT_FREE } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE } from '../support/scenes.js'
import { catchWarnings, passesOf } from '../support/spies.js'
import { expectAdditiveSprite, expectUnlitCoverage } from '../support/standIns.js'

shareRenderers()

const RED = [0xe5, 0x09, 0x14]
const label = (more = {}) => new MeshBasicMaterial({ color: '#e50914', toneMapped: false, ...more })
const wall = (level: number) => card(glowing(level), 30, 30, 0, 0, -2)
const gapTo = (color: number[], picture, x: number, y = 32) =>
  Math.max(...color.map((level, i) => Math.abs(pixelOf(picture, x, y)[i] - level)))
const leftHalf = (...texel: number[]) =>
  Object.assign(new DataTexture(new Uint8Array([...texel, 0, 0, 0, 0]), 2, 1), { needsUpdate: true })

function rigOf(objects, { background = false, ...options } = {}, more = {}) {
  const setup = sceneOf(objects)
  return Object.assign(
    new Rig(
      SIZE,
      { ...UNIT_FREE, bypass: unlitObjects({ ...setup, background }), ...options },
      { ...setup, ...more },
    ),
    setup,
  )
}

describe('a texture', () => {
  const halves = (left) => paint(96, 64, (x) => (x < 48 ? left : 0.01))

  it('keeps the colour as far as its red channel says', () => {
    const [kept, half, mapped] = [255, 128, 0].map((red) => {
      const options = {
        bypass: leftHalf(red, 0, 0, 0),
        metering: { method: 'manual' },
        exposure: 2,
        mode: 'global',
      }
      return pixelOf(new Rig(halves(0.05), options).frame(), 20, 32)[1]
    })
    expect(kept).toBe(63)
    expect(half).toSatisfy((level) => level > kept + 20 && level < mapped - 10)
  })

  it('takes those pixels out of metering and glare', () => {
    const [dim, blazing] = [0.5, 5000].map((level) =>
      rowOf(
        new Rig(halves(level), { ...UNIT_FREE, bypass: leftHalf(255, 0, 0, 0), glare: true }).frame(),
        32,
      ).slice(48),
    )
    expect(blazing).toEqual(dim)
    expect(dim[30]).toSatisfy((level) => Math.abs(level - 118) <= 3)
  })
})

describe('unlitObjects', () => {
  it('bypasses just the pixels that a label shows', () =>
    expectUnlitCoverage((objects, optionsFor) => {
      const setup = sceneOf(objects)
      return new Rig(SIZE, optionsFor(setup), { ...setup, composer: { stencilBuffer: true } })
    }))

  it.each([0.005, 50])('shows a label exactly, on a wall of %f that it does not disturb', (level) => {
    const picture = rigOf([wall(level), card(label(), 2, 2)], { glare: true }).frame()
    expect(gapTo(RED, picture, 48)).toBeLessThanOrEqual(1)
    expect(
      gapTo(pixelOf(rigOf([wall(level)], { glare: true }).frame(), 28, 32).slice(0, 3), picture, 28),
    ).toBeLessThanOrEqual(2)
  })

  it('leaves mapped what hides a label, whatever its shader', () => {
    const moved = new ShaderMaterial({
      vertexShader:
        'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position + vec3(1, 0, 0), 1); }',
      fragmentShader: 'void main() { gl_FragColor = vec4(0.005, 0.005, 0.005, 1); }',
    })
    const hiders = [card(glowing(0.005), 0.8, 3, -1, 0, 1), card(moved, 0.8, 3, 0, 0, 1)]
    for (const hider of hiders) hider.renderOrder = 1
    const picture = rigOf([wall(0.005), card(label(), 4, 2), ...hiders]).frame()
    expect([28, 68].map((x) => gapTo([118, 118, 118], picture, x))).toSatisfy(
      (gaps) => Math.max(...gaps) <= 3,
    )
    expect(gapTo(RED, picture, 48)).toBeLessThanOrEqual(1)
  })

  it.each([
    ['a cut-out', (map) => card(label({ map, alphaTest: 0.5 }), 4, 2)],
    [
      'a sprite',
      (map) => new Sprite(new SpriteMaterial({ color: '#e50914', map, toneMapped: false })).translateZ(4.2),
    ],
  ])('follows the alpha of %s', (_, create) => {
    const picture = rigOf([wall(0.005), create(leftHalf(255, 255, 255, 255))]).frame()
    expect(gapTo(RED, picture, 36)).toBeLessThanOrEqual(1)
    expect(gapTo([118, 118, 118], picture, 60)).toBeLessThanOrEqual(3)
  })

  it.each([0.005, 50])('gives antialiased text and edges no rim on a wall of %f', (level) => {
    const canvas = new OffscreenCanvas(64, 32)
    const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'white', font: '30px sans-serif' })
    context.ellipse(32, 16, 20, 9, 0.3, 0, 7)
    context.stroke()
    context.fillText('OK', 8, 26)
    const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace })
    const objects = [
      wall(level),
      card(label({ alphaMap: map, transparent: true }), 3, 1.5, -1),
      card(label(), 1, 1, 2).rotateZ(0.3),
    ]
    const { data } = rigOf(objects, {}, { composer: { multisampling: 4 } }).frame()
    const channel = (index: number) => data.filter((_, i) => i % 4 === index)
    expect(channel(0).some((red) => red > 140 && red < 210)).toBe(true)
    // Every pixel lies between the wall's grey and the label's red.
    expect([Math.min(...channel(0)), Math.max(...channel(1))]).toSatisfy(
      ([red, green]) => red >= 112 && green <= 124,
    )
  })

  it('keeps the background only if asked, and the clear colour too', () => {
    const [kept, mapped] = [true, false].map((background) =>
      rigOf([card(glowing(0.005), 2, 2)], { background }),
    )
    kept.scene.background = mapped.scene.background = new Color('#e50914')
    expect(gapTo(RED, kept.frame(), 4)).toBeLessThanOrEqual(1)
    expect(gapTo([118, 118, 118], kept.frame(), 48)).toBeLessThanOrEqual(12)
    expect(gapTo(RED, mapped.frame(), 4)).toBeGreaterThan(10)
    kept.scene.background = null
    kept.renderer.setClearColor('#e50914')
    // postprocessing's own clear would leave the colour in sRGB in its linear buffer.
    kept.renderer.autoClear = true
    expect(gapTo(RED, kept.frame(), 4)).toBeLessThanOrEqual(1)
  })

  it('finds nothing, with one warning, when given no scene', () => {
    const warnings = catchWarnings()
    const rig = new Rig(paint(32, 32, (x) => x / 8))
    expect(largestGap(rig.with({ bypass: unlitObjects() }), rig.with({}))).toBeLessThanOrEqual(1)
    expect(warnings()).toEqual([expect.stringContaining('{ scene, camera }')])
    expect(passesOf(rig)).not.toContain('WithoutKept')
  })
})

it('an additive sprite keeps its light, and its empty corners show the scene', () =>
  expectAdditiveSprite((objects, optionsFor) => {
    const setup = sceneOf(objects)
    return new Rig(SIZE, optionsFor(setup), setup)
  }))
