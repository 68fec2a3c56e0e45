import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { drago, presets, SelectiveToneMappingEffect } from 'selective-tone-mapping'
import { ACESFilmicToneMapping, AgXToneMapping, NeutralToneMapping, NoToneMapping } from 'three'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, flat, paint, pixelOf, room, rowOf, scaled } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { deviation, largestGap, meanLevel } from '../support/metrics.js'
import { contrastKept, lookKept, punch, smallWindow, windowed } from '../support/pictureMeasures.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

const UNBLOWN = scaled(arcade(200, 140), 1 / 6)

describe('the default look', () => {
  it.each([4, 6, 9])('opens a small window %i stops up, and leaves the room alone', (stops) => {
    const rig = new Rig(flat(1))
    const { kept, room: fall, wall } = smallWindow((image) => rig.show(image).with(OWN), stops)
    expect(kept).toBeGreaterThanOrEqual(0.4)
    expect(fall).toBeLessThanOrEqual(4)
    expect(wall).toBeLessThanOrEqual(25)
  })

  it('eases a white wall down as a window comes into view, and back up as it goes', () => {
    const rig = new Rig(windowed(), OWN)
    const wall = (seconds: number) => pixelOf(rig.frame(seconds), 80, 100)[1]
    const levels = [wall(0)]
    rig.show(windowed(6))
    for (let i = 0; i < 20; i++) levels.push(wall(0.05))
    expect(levels[0] - levels.at(-1)).toBeGreaterThan(12)
    expect(Math.max(...levels.slice(1).map((level, i) => levels[i] - level))).toBeLessThanOrEqual(4)
    rig.show(windowed())
    expect(wall(10)).toBe(levels[0])
  })

  it('has the punch of ACES on a frame with nothing blown', () => {
    const { deviation: spread, darkest } = punch(
      new Rig(UNBLOWN, OWN).frame(),
      filmCurve(ACESFilmicToneMapping)(UNBLOWN),
    )
    expect(spread).toBeGreaterThanOrEqual(0.93)
    expect(darkest).toBeLessThanOrEqual(4)
  })

  it('leaves a plain white backdrop light, and a smooth sky smooth', () => {
    expect(meanLevel(new Rig(flat(3), OWN).frame())).toBeGreaterThan(240)
    const sky = paint(256, 64, (x) => [1, 1.6, 3].map((value) => value * 2 ** (x / 200)))
    const row = rowOf(new Rig(sky, OWN).frame(), 32).slice(32, -32)
    expect(deviation(row.slice(1).map((level, x) => level - row[x]))).toBeLessThan(0.5)
  })

  it('marks nothing while nothing is blown', async () => {
    const rig = new Rig(UNBLOWN, OWN)
    expect(largestGap(rig.frame(), new Rig(UNBLOWN, { ...OWN, mode: 'local' }).frame())).toBe(0)
    expect((await rig.effect.readStatistics()).maskCoverage).toBe(0)
  })
})

describe('presets.keepLook', () => {
  it.each([
    ['ACES', ACESFilmicToneMapping],
    ['AgX', AgXToneMapping],
    ['Neutral', NeutralToneMapping],
    ['no curve', NoToneMapping],
  ])('changes only what is blown before %s, with no warning', (_, curve) => {
    const warnings = catchWarnings()
    const [own, kept] = [undefined, presets.keepLook].map((options) => filmCurve(curve, 1, options))
    expect(lookKept(UNBLOWN, kept(UNBLOWN), own(UNBLOWN)).unblown).toBeLessThanOrEqual(1)
    const image = arcade()
    expect(lookKept(image, kept(image), own(image)).shadows).toBeLessThanOrEqual(3)
    expect(contrastKept(image, kept(image)).bright).toBeGreaterThanOrEqual(0.4)
    expect(warnings()).toEqual([])
  })

  it.each([1 / 16, 8])("judges what is blown after the game's exposure of %f", (exposure) => {
    const shown = (factor: number) =>
      filmCurve(ACESFilmicToneMapping, factor, presets.keepLook)(scaled(room(), 1 / factor))
    expect(largestGap(shown(exposure), shown(1))).toBeLessThanOrEqual(1)
  })

  it("gives three's picture ahead of a ToneMappingEffect in the same pass", () => {
    const aces = new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })
    const rig = new Rig(room(), presets.keepLook, {
      passes: (effect, camera) => [new EffectPass(camera, effect, aces)],
    })
    expect(
      largestGap(rig.frame(), filmCurve(ACESFilmicToneMapping, 1, presets.keepLook)(room())),
    ).toBeLessThanOrEqual(1)
  })

  it('takes exposure, the meter and the sub-effects', () => {
    const night = scaled(room(), 1 / 200)
    const shown = (more) => filmCurve(ACESFilmicToneMapping, 1, { ...presets.keepLook, ...more })(night)
    const plain = shown({})
    for (const more of [{ exposure: 3 }, { metering: { strength: 1 } }])
      expect(meanLevel(shown(more))).toBeGreaterThan(meanLevel(plain) + 10)
    for (const name of ['glare', 'acuity', 'blueShift'])
      expect(
        largestGap(shown({ exposure: 6, luminanceScale: 10, [name]: true }), shown({ exposure: 6 })),
        name,
      ).toBeGreaterThan(8)
  })

  it.each([
    [{ profile: 'paper' }, /profile "paper".*Set profile to "game"/],
    [{ headroom: 2 }, /headroom.*Set headroom to 1/],
    [{ operator: drago() }, /drago\(\).*Use ashikhmin\(\)/],
  ])('names the cause and the cure with %o, and keeps its options', (options, message) => {
    expect(() => new SelectiveToneMappingEffect({ ...presets.keepLook, ...options })).toThrow(message)
    const effect = new SelectiveToneMappingEffect(presets.keepLook)
    expect(() => Object.assign(effect, options)).toThrow(message)
    expect([effect.output, effect.profile, effect.headroom, effect.operator.name]).toEqual([
      'scene',
      'game',
      1,
      'ashikhmin',
    ])
  })
})
