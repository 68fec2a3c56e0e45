import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import type { Page } from '../Page.js'
import { Hall } from './Hall.js'
import { followTour, TOUR_SECONDS } from './tour.js'
import { Walker } from './Walker.js'
import { fitCamera } from '../orbit.js'
import { HALF_LENGTH } from './plan.js'
import { NIGHT_CAPTION } from '../../ui/caption.js'

export function createHallPage(store: Store): Page {
  const { settings } = store
  const hall = new Hall()
  const { scene, camera } = hall
  const slider = element<HTMLInputElement>('hour')
  const tourButton = element('tour')
  const stopTour = (): void => store.change({ tour: false, hour: slider.valueAsNumber })
  const walker = new Walker(camera, element('view'), element('walk'), () => settings.tour && stopTour())
  let tourTime = 0

  slider.oninput = stopTour
  tourButton.onclick = () => (settings.tour ? stopTour() : store.change({ tour: true }))
  store.watch(() => {
    walker.enabled = settings.page === 'hall'
    tourButton.ariaPressed = String(settings.tour)
    slider.valueAsNumber = settings.hour
  })
  if (matchMedia('(prefers-reduced-motion)').matches) stopTour()

  const page: Page = {
    scene,
    camera,
    objects: hall.landmarks,
    resize: (aspect) => fitCamera(camera, aspect),
    update(seconds) {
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
      if (slider.valueAsNumber > 19.7 && (settings.acuity || settings.blueShift)) return NIGHT_CAPTION
      return camera.position.z < -HALF_LENGTH
        ? 'Stepping into the sun dazzles, until the eye has adapted.'
        : 'Both halves have one exposure. Only the right one shows the hall and the garden at once.'
    },
  }
  return page
}
