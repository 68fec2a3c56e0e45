import type { Statistics } from 'selective-tone-mapping'
import { hasOwnExposure, showsPeer, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { nightCaption } from '../../ui/caption.js'
import { element } from '../../ui/dom.js'
import { fitCamera } from '../orbit.js'
import type { Page } from '../Page.js'
import { place, placementOf } from '../placement.js'
import { Hall } from './Hall.js'
import { HALF_LENGTH, HALL_SCALE } from './plan.js'
import { EYE_HEIGHT, followTour, TOUR_SECONDS } from './tour.js'
import { Walker } from './Walker.js'

/** In scene units: over the dusk sky, and under a flame. */
const FLAME_THRESHOLD = 0.3
/** The camera's x, z, pitch and yaw in each fixed view. */
const VIEWS = { dusk: [-2, -1.5, 0.3, -0.42], fromGarden: [0, -17.5, 0.12, Math.PI] }
/** The hours at which the sun is gone, and the light too. */
const [SUNSET, NIGHT] = [18, 19.7]

function captionOf(settings: Settings, isOutside: boolean, statistics: Statistics | null): string {
  const { dusk, fromGarden, hour } = settings
  const isDazzled = statistics !== null && statistics.averageLuminance > 2 * statistics.adaptedLuminance
  if (dusk) return 'Dusk, with bloom ahead of the tone mapping.'
  if (hour > NIGHT) return nightCaption(settings)
  if (isDazzled && isOutside && !hasOwnExposure(settings))
    return 'Stepping into the sun dazzles, until the eye has adapted.'
  if (fromGarden && isOutside && hour < SUNSET)
    return 'From the sunlit garden the hall is dark. Slide shadows to see into it.'
  const where = isOutside ? 'Walk back in, or slide the time of day.' : 'Look at the door and the windows.'
  return showsPeer(settings)
    ? `Both halves have the same exposure, so only the tone mapping differs. ${where}`
    : where
}

export function createHallPage(store: Store): Page {
  const hall = new Hall()
  const { scene, camera } = hall
  const own = (): Settings => store.of('hall')
  const slider = element<HTMLInputElement>('hour')
  const buttons = { tour: element('tour'), dusk: element('dusk'), fromGarden: element('from-garden') }
  const stopTour = (): void => void (own().tour && store.change({ tour: false }, 'hall'))
  const walker = new Walker(camera, element('view'), element('walk'), stopTour)
  let shown: keyof typeof VIEWS | null = null
  let tourTime = 0

  slider.oninput = () => store.change({ tour: false, dusk: false, hour: slider.valueAsNumber })
  for (const name of ['tour', 'dusk', 'fromGarden'] as const) {
    buttons[name].onclick = () =>
      store.change({ tour: false, dusk: false, fromGarden: false, [name]: !own()[name] })
    store.watch(() => (buttons[name].ariaPressed = String(own()[name])))
  }
  store.watch(() => {
    walker.keys.enabled = store.settings.page === 'hall'
    slider.valueAsNumber = own().hour
  })
  if (matchMedia('(prefers-reduced-motion)').matches) stopTour()

  function enterView(view: keyof typeof VIEWS): void {
    const [x, z, pitch, yaw] = VIEWS[view]
    camera.position.set(x, EYE_HEIGHT, z)
    camera.rotation.set(pitch, yaw, 0, 'YXZ')
  }

  function tour(seconds: number): void {
    if (tourTime === 0 || tourTime > TOUR_SECONDS) page.cut = true
    tourTime = tourTime > TOUR_SECONDS ? 0 : tourTime
    const hour = Number(followTour(camera, tourTime).toFixed(3))
    store.record({ hour, tourTime: Number(tourTime.toFixed(3)) })
    slider.valueAsNumber = hour
    tourTime += seconds || Number.MIN_VALUE
  }

  const page: Page = {
    scene,
    camera,
    objects: hall.landmarks,
    scale: HALL_SCALE,
    resize: (aspect) => fitCamera(camera, aspect),
    get bloomThreshold() {
      return own().dusk ? FLAME_THRESHOLD : undefined
    },
    update(seconds) {
      const { settings } = store
      const view = settings.dusk ? 'dusk' : settings.fromGarden ? 'fromGarden' : null
      const isLinked = store.takeLink('hall')
      if (view !== null && view !== shown) enterView(view)
      if (isLinked && settings.placed) place(camera, settings)
      if (isLinked) tourTime = settings.tourTime
      page.cut ||= view !== shown || isLinked
      shown = view
      if (settings.tour) tour(seconds)
      else {
        tourTime = 0
        walker.update(seconds)
      }
      hall.setHour(settings.hour)
      store.record(placementOf(camera))
    },
    caption: (statistics) => captionOf(own(), camera.position.z < -HALF_LENGTH, statistics),
  }
  return page
}
