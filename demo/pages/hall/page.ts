import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import type { Page } from '../Page.js'
import { Hall } from './Hall.js'
import { EYE_HEIGHT, followTour, TOUR_SECONDS } from './tour.js'
import { Walker } from './Walker.js'
import { fitCamera } from '../orbit.js'
import { HALF_LENGTH, HALL_SCALE } from './plan.js'
import { NIGHT_CAPTION } from '../../ui/caption.js'

/** The candles are lit, and the sky outside is about as bright as they are. */
const DUSK_HOUR = 19.25
/** In scene units: over the dusk sky, and under a flame. */
const FLAME_THRESHOLD = 0.3

/** Enough to see into the hall from the sunlit garden. */
const GARDEN_SHADOWS = 3
/** The camera's x, z, pitch and yaw in each fixed view. */
const VIEWS = { dusk: [-2, -1.5, 0.3, -0.42], fromGarden: [0, -17.5, 0.12, Math.PI] }

export function createHallPage(store: Store): Page {
  const { settings } = store
  const hall = new Hall()
  const { scene, camera } = hall
  const slider = element<HTMLInputElement>('hour')
  const tourButton = element('tour')
  const duskButton = element('dusk')
  const gardenButton = element('from-garden')
  const stopTour = (): void => store.change({ tour: false, hour: slider.valueAsNumber })
  const walker = new Walker(camera, element('view'), element('walk'), () => settings.tour && stopTour())
  let tourTime = 0
  let shown: keyof typeof VIEWS | null = null

  slider.oninput = () => store.change({ tour: false, dusk: false, hour: slider.valueAsNumber })
  duskButton.onclick = () =>
    store.change({
      tour: false,
      dusk: !settings.dusk,
      fromGarden: false,
      hour: settings.dusk ? 15 : DUSK_HOUR,
    })
  tourButton.onclick = () =>
    settings.tour ? stopTour() : store.change({ tour: true, dusk: false, fromGarden: false })
  gardenButton.onclick = () => {
    const fromGarden = !settings.fromGarden
    store.change({ tour: false, dusk: false, fromGarden, hour: 15, shadows: fromGarden ? GARDEN_SHADOWS : 0 })
  }
  store.watch(() => {
    walker.keys.enabled = settings.page === 'hall'
    tourButton.ariaPressed = String(settings.tour)
    duskButton.ariaPressed = String(settings.dusk)
    gardenButton.ariaPressed = String(settings.fromGarden)
    slider.valueAsNumber = settings.hour
  })
  if (matchMedia('(prefers-reduced-motion)').matches) stopTour()

  const page: Page = {
    scene,
    camera,
    objects: hall.landmarks,
    scale: HALL_SCALE,
    resize: (aspect) => fitCamera(camera, aspect),
    get bloomThreshold() {
      return settings.dusk ? FLAME_THRESHOLD : undefined
    },
    update(seconds) {
      const view = settings.dusk ? 'dusk' : settings.fromGarden ? 'fromGarden' : null
      if (view !== null && view !== shown) {
        const [x, z, pitch, yaw] = VIEWS[view]
        camera.position.set(x, EYE_HEIGHT, z)
        camera.rotation.set(pitch, yaw, 0, 'YXZ')
      }
      page.cut ||= view !== shown
      shown = view
      if (!settings.tour) {
        tourTime = 0
        walker.update(seconds)
        return hall.setHour(settings.hour)
      }
      page.cut = tourTime === 0 || tourTime > TOUR_SECONDS
      tourTime = page.cut ? Number.MIN_VALUE : tourTime + seconds
      const hour = followTour(camera, tourTime)
      slider.valueAsNumber = hour
      hall.setHour(hour)
    },
    caption() {
      if (settings.dusk)
        return 'Dusk, with bloom ahead of both halves. The flames stay white, and their glow has no rings.'
      if (settings.fromGarden && settings.hour < 18)
        return 'From the sunlit garden the hall is nearly black. Slide shadows to see into it.'
      if (slider.valueAsNumber > 19.7 && (settings.acuity || settings.blueShift)) return NIGHT_CAPTION
      return camera.position.z < -HALF_LENGTH
        ? 'Stepping into the sun dazzles, until the eye has adapted.'
        : 'Both halves have one exposure. Only the right one shows the hall and the garden at once.'
    },
  }
  return page
}
