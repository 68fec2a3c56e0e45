import { Color, HalfFloatType, Mesh, PlaneGeometry, WebGLRenderTarget, AgXToneMapping } from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { describe, expect, it } from 'vitest'
import { paint, pixelOf, rowOf } from '../support/images.js'
import { deviation, largestGap, lumaOf } from '../support/metrics.js'
import { createRenderer, readCanvas, Rig, shareRenderers } from '../support/Rig.js'
import { glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'

shareRenderers()

describe('a transparent canvas', () => {
  const disc = (level: number) =>
    paint(96, 96, (x, y) => {
      const alpha = Math.min(Math.max(20.5 - Math.hypot(x - 48, y - 48), 0), 1)
      return [level * alpha, level * alpha, level * alpha, alpha]
    })
  /** As the browser lays a premultiplied canvas over a page. */
  const over = (picture, page: number) =>
    lumaOf(picture).data.map((level, i) => Math.min(level + page * (1 - picture.data[4 * i + 3] / 255), 255))

  it.each([0.02, 1, 50])('has no fringe darker than an object of %f or the page', (level) => {
    const picture = new Rig(disc(level)).frame()
    const [onWhite, onBlack] = [255, 0].map((page) => over(picture, page))
    const inside = onWhite[48 * 96 + 48]
    expect(Math.min(...onWhite)).toBeGreaterThanOrEqual(inside - 2)
    expect([onWhite[0], onBlack[0]]).toEqual([255, 0])
    expect(Math.max(...onBlack)).toBeLessThanOrEqual(inside + 25)
  })

  it('makes glare as opaque as it is bright', () => {
    const picture = new Rig(disc(300), { glare: true, metering: { method: 'manual' } }).frame()
    expect(pixelOf(picture, 76, 48)[3]).toBeGreaterThan(40)
    for (let x = 70; x < 96; x++)
      expect(pixelOf(picture, x, 48)).toSatisfy(([r, , , alpha]) => Math.abs(alpha - r) <= 1)
  })
})

describe('MSAA', () => {
  it('can be switched at run time', () => {
    const rig = new Rig(SIZE, {}, stillLife())
    const plain = rig.frame()
    rig.composer.multisampling = 4
    expect(
      largestGap(rig.with({}), new Rig(SIZE, {}, { ...stillLife(), composer: { multisampling: 4 } }).frame()),
    ).toBe(0)
    expect(largestGap(rig.frame(), plain)).toBeGreaterThan(20)
    rig.composer.multisampling = 0
    expect(largestGap(rig.with({}), plain)).toBe(0)
  })

  it.each([0, 4])('with %i samples works when depth is first needed later', (multisampling) => {
    const [late, early] = [{ mode: 'global' }, {}].map(
      (options) => new Rig(SIZE, options, { ...stillLife(), composer: { multisampling } }),
    )
    late.frame()
    expect(largestGap(late.with({}), early.frame())).toBe(0)
  })

  it('leaves a 1000:1 slanted edge no more jagged than OutputPass does', () => {
    const slanted = () => {
      const setup = sceneOf([
        new Mesh(new PlaneGeometry(9, 12).translate(4.5, 0, 0).rotateZ(0.13), glowing(50)),
      ])
      setup.scene.background = new Color(0.05, 0.05, 0.05)
      return setup
    }
    /** How far, in pixels, the edge that each row shows strays from a straight line. */
    const jaggedness = (picture) => {
      const places = Array.from({ length: 60 }, (_, y) => {
        const row = rowOf(picture, y + 2)
        return row.slice(30, 66).reduce((sum, level) => sum + (level - row[5]) / (row[90] - row[5]), 0)
      })
      return deviation(places.map((place, y) => place - y * Math.tan(0.13)))
    }
    const renderer = Object.assign(createRenderer(SIZE.width, SIZE.height), { toneMapping: AgXToneMapping })
    const composer = new EffectComposer(
      renderer,
      new WebGLRenderTarget(SIZE.width, SIZE.height, { type: HalfFloatType, samples: 4 }),
    )
    composer.addPass(new RenderPass(...Object.values(slanted())))
    composer.addPass(new OutputPass())
    composer.render()
    const rig = new Rig(SIZE, {}, { ...slanted(), composer: { multisampling: 4 } })
    for (const options of [{}, { metering: { method: 'manual' } }])
      expect(jaggedness(rig.with(options))).toBeLessThanOrEqual(jaggedness(readCanvas(renderer)))
  })
})
