import { Canvas } from '@react-three/fiber'
import { Bloom, EffectComposer, EffectGroup, ToneMapping, Vignette } from '@react-three/postprocessing'
import { ToneMappingMode } from 'postprocessing'
import { createRef, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { ACESFilmicToneMapping, AgXToneMapping, NoToneMapping } from 'three'
import { afterEach, expect, it, vi } from 'vitest'
import { presets, reinhard, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { SelectiveAshikhmin, SelectiveToneMapping } from 'selective-tone-mapping/react'
import { filmCurve } from '../support/filmCurves.js'
import { room, scaled } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { inspect } from '../support/panel.js'
import { ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { catchWarnings, heldBy } from '../support/spies.js'

const image = room(96, 64)
const PATIENCE = { timeout: 20_000 }
let unmount = () => undefined
afterEach(() => unmount())

function mount(frameloop = 'always') {
  const container = document.body.appendChild(document.createElement('div'))
  container.style.cssText = 'width: 96px; height: 64px'
  const root = createRoot(container)
  const scene = new ImageScene(image)
  const { quad } = scene
  const app = {
    scene,
    three: null,
    show: (effect) =>
      root.render(
        <StrictMode>
          <Canvas
            frameloop={frameloop}
            dpr={1}
            gl={{ preserveDrawingBuffer: true }}
            onCreated={(three) => (app.three = three)}
          >
            <primitive object={quad} />
            <EffectComposer>{effect}</EffectComposer>
          </Canvas>
        </StrictMode>,
      ),
    async settlesOn(options, shown = image) {
      // This composer multisamples.
      const expected = new Rig(shown, { ...options, smoothEdges: !options.operator }).frame()
      await vi.waitFor(
        () => expect(largestGap(readCanvas(app.three.gl), expected)).toBeLessThanOrEqual(1),
        PATIENCE,
      )
    },
  }
  unmount = () => root.unmount()
  return app
}

it('gives the same picture under StrictMode, and follows props without rebuilding', async () => {
  const warnings = catchWarnings()
  const app = mount()
  const ref = createRef()
  app.show(<SelectiveAshikhmin ref={ref} />)
  await app.settlesOn({})
  const effect = ref.current
  expect(effect).toBeInstanceOf(SelectiveAshikhminEffect)

  const link = vi.spyOn(app.three.gl.getContext(), 'linkProgram')
  app.show(<SelectiveAshikhmin ref={ref} exposure={1.5} mask={{ threshold: 1 }} />)
  await app.settlesOn({ exposure: 1.5, mask: { threshold: 1 } })
  expect(link).not.toHaveBeenCalled()

  app.show(<SelectiveAshikhmin ref={ref} glare />)
  await app.settlesOn({ glare: true })
  expect(ref.current).toBe(effect)
  expect(warnings()).toEqual([])
})

it('takes an operator made in the render, keeps what the ref set, and frees its memory when removed', async () => {
  const app = mount()
  const ref = createRef()
  app.show(<SelectiveToneMapping ref={ref} operator={reinhard({ key: 0.4 })} />)
  await app.settlesOn({ operator: reinhard({ key: 0.4 }) })
  ref.current.saturation = 0
  app.show(<SelectiveToneMapping ref={ref} operator={reinhard({ key: 0.4 })} />)
  await app.settlesOn({ operator: reinhard({ key: 0.4 }), saturation: 0 })

  const { textures } = heldBy(app.three.gl)
  app.show(null)
  await vi.waitFor(() => expect(heldBy(app.three.gl).textures).toBeLessThan(textures - 12), PATIENCE)
  expect(ref.current).toBeNull()
})

it('is tuned by the inspector through its ref, also on a canvas that draws on demand', async () => {
  const app = mount('demand')
  const ref = createRef()
  app.show(<SelectiveAshikhmin ref={ref} />)
  await app.settlesOn({})
  const panel = inspect(ref.current, { parent: document.body })
  await panel.says('MSAA: 4 samples')
  panel.type('saturation', 0)
  await app.settlesOn({ saturation: 0 })
})

it('finishes adapting on a canvas that draws on demand', async () => {
  const app = mount('demand')
  const ref = createRef()
  app.show(<SelectiveAshikhmin ref={ref} />)
  await app.settlesOn({})
  app.scene.show(scaled(image, 1 / 16))
  ref.current.adaptation.speedToDark = 0.4
  app.three.invalidate()
  await vi.waitFor(
    async () => expect((await ref.current.readStatistics()).exposure).toBeGreaterThan(2),
    PATIENCE,
  )
  await app.settlesOn({}, scaled(image, 1 / 16))
})

it("keeps a game's look ahead of <ToneMapping>", async () => {
  const app = mount()
  app.show([
    <SelectiveAshikhmin key="ours" {...presets.keepLook} />,
    <ToneMapping key="theirs" mode={ToneMappingMode.ACES_FILMIC} />,
  ])
  const expected = filmCurve(ACESFilmicToneMapping, 1, { ...presets.keepLook, smoothEdges: true })(image)
  await vi.waitFor(
    () => expect(largestGap(readCanvas(app.three.gl), expected)).toBeLessThanOrEqual(1),
    PATIENCE,
  )
})

it.each([
  ['no curve at all', NoToneMapping, <Vignette key="vignette" darkness={0} offset={0} eskil />],
  [
    'no curve in a later pass',
    NoToneMapping,
    <EffectGroup key="later">
      <Bloom intensity={0} blendFunction={0} />
    </EffectGroup>,
  ],
  [
    'AgX in a later pass',
    AgXToneMapping,
    <EffectGroup key="later">
      <ToneMapping />
    </EffectGroup>,
  ],
])('finds %s, and says nothing', async (_, curve, after) => {
  const warnings = catchWarnings()
  const app = mount()
  app.show([<SelectiveAshikhmin key="ours" {...presets.keepLook} />, after])
  const expected = filmCurve(curve, 1, { ...presets.keepLook, smoothEdges: true })(image)
  await vi.waitFor(
    () => expect(largestGap(readCanvas(app.three.gl), expected)).toBeLessThanOrEqual(1),
    PATIENCE,
  )
  expect(warnings()).toEqual([])
})
