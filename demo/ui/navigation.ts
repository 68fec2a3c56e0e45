import type { Settings } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { showMessage } from './dom.js'

export function connectNavigation(store: Store): void {
  for (const button of document.querySelectorAll<HTMLElement>('[data-go]')) {
    const page = button.dataset.go as Settings['page']
    button.onclick = () => {
      showMessage('')
      store.goTo(page)
    }
    store.watch(() => (button.ariaCurrent = page === store.settings.page ? 'page' : null))
  }
  for (const part of document.querySelectorAll<HTMLElement>('[data-page]')) {
    store.watch(() => (part.hidden = !part.dataset.page?.split(' ').includes(store.settings.page)))
  }
}
