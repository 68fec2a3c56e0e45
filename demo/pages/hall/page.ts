import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import type { Page } from '../Page.js'
import { Hall } from './Hall.js'
import { followTour, TOUR_SECONDS } from './tour.js'
import { Walker } from './Walker.js'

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

  return {
    scene,
    camera,
    objects: hall.landmarks,
    resize(aspect) {
      camera.aspect = aspect
      camera.zoom = Math.min(Math.sqrt(aspect), 1)
      camera.updateProjectionMatrix()
    },
    update(seconds) {
      if (!settings.tour) {
        tourTime = 0
        walker.update(seconds)
        hall.setHour(settings.hour)
        return false
      }
      const starts = tourTime === 0 || tourTime > TOUR_SECONDS
      tourTime = starts ? Number.MIN_VALUE : tourTime + seconds
      const hour = followTour(camera, tourTime)
      slider.valueAsNumber = hour
      hall.setHour(hour)
      return starts
    },
  }
}
