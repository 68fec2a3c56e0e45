import { metaQuest3, XRDevice } from 'iwer'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { HalfFloatType, PerspectiveCamera, Scene } from 'three'
import { expect, it } from 'vitest'
import { pixelOf } from '../support/images.js'
import { createRenderer } from '../support/Rig.js'
import { card, glowing } from '../support/scenes.js'
import { heldBy } from '../support/spies.js'

const device = new XRDevice(metaQuest3, { stereoEnabled: true })
device.installRuntime({ forceInstall: true })

function createGame(options) {
  const renderer = createRenderer(innerWidth, innerHeight, { outputBufferType: HalfFloatType })
  const pass = new SelectiveAshikhminPass(options)
  // Only the left eye sees the lamp, at the very edge of its view.
  const lamp = card(glowing(300), 1, 0.3)
  lamp.layers.set(1)
  const scene = new Scene().add(card(glowing(0.01), 90, 90, 0, 0, -4), lamp)
  const camera = new PerspectiveCamera()
  renderer.xr.enabled = true
  renderer.setEffects([pass])
  const draw = () => renderer.render(scene, camera)

  /** Pixels can be read only inside the session's own frame. */
  const inSession = () =>
    new Promise((resolve) => {
      let frames = 0
      renderer.setAnimationLoop(() => {
        draw()
        if (++frames < 3) return
        const gl = renderer.getContext()
        const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
        const data = new Uint8Array(4 * width * height)
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data)
        renderer.setAnimationLoop(null)
        resolve({ width, height, data })
      })
    })
  const enter = async () => {
    const session = await navigator.xr.requestSession('immersive-vr', { optionalFeatures: ['local-floor'] })
    await renderer.xr.setSession(session)
    return session
  }
  return { renderer, pass, lamp, draw, inSession, enter }
}

async function besideTheSeam(options) {
  const game = createGame({ glare: true, metering: { method: 'manual', luminance: 0.01 }, ...options })
  const session = await game.enter()
  game.lamp.visible = false
  const dark = await game.inSession()
  const [eye] = game.renderer.xr.getCamera().cameras
  game.lamp.position.set(0.97, 0, 0.9).unproject(eye)
  game.lamp.scale.setScalar(0.05 * Math.abs(game.lamp.position.z))
  game.lamp.visible = true
  const lit = await game.inSession()
  await session.end()
  const seam = Math.round(lit.width / 2)
  const levels = (picture, ...offsets) =>
    offsets.map((offset) => pixelOf(picture, seam + offset, picture.height >> 1)[1])
  return { dark: levels(dark, -30, 1, 30), lit: levels(lit, -30, 1, 30) }
}

it('maps both eyes alike in a session, and lets nothing cross the seam', async () => {
  const { dark, lit } = await besideTheSeam({})
  for (const level of dark) expect(Math.abs(level - 118)).toBeLessThanOrEqual(2)
  expect(lit[0]).toBeGreaterThan(dark[0] + 20)
  expect(lit.slice(1)).toEqual(dark.slice(1))
})

it("sizes glare by the headset's projection, unless pixelsPerDegree is set", async () => {
  const [own, set] = [await besideTheSeam({}), await besideTheSeam({ pixelsPerDegree: 45 })]
  expect(set.lit[0]).toBeGreaterThan(own.lit[0] + 3)
})

it('keeps its adaptation and leaks nothing on entering and leaving', async () => {
  const { renderer, pass, lamp, draw, inSession, enter } = createGame({
    adaptation: { speedToLight: 0.01, speedToDark: 0.01 },
  })
  const [wall] = lamp.parent.children
  lamp.visible = false
  draw()
  wall.material.color.setScalar(10)
  const held = []
  for (let visit = 0; visit < 3; visit++) {
    const session = await enter()
    await inSession()
    await session.end()
    draw()
    draw()
    held.push(heldBy(renderer))
  }
  expect((await pass.readStatistics()).adaptedLuminance).toBeLessThan(2)
  expect(held[2]).toEqual(held[0])
})
