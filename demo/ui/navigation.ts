import type { Settings } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { showMessage } from './dom.js'

/** Every setting stays, except that the game page starts with the preset that is made for it. */
export function goTo(store: Store, page: Settings['page']): void {
  const from = store.settings.page
  if (page !== from) store.change({ page, ...([page, from].includes('game') && { dropIn: page === 'game' }) })
}

export function connectNavigation(store: Store): void {
  for (const button of document.querySelectorAll<HTMLElement>('[data-go]')) {
    const page = button.dataset.go as Settings['page']
    button.onclick = () => {
      showMessage('')
      goTo(store, page)
    }
    store.watch(() => (button.ariaCurrent = page === store.settings.page ? 'page' : null))
  }
  for (const part of document.querySelectorAll<HTMLElement>('[data-page]')) {
    store.watch(() => (part.hidden = !part.dataset.page?.split(' ').includes(store.settings.page)))
  }
}
