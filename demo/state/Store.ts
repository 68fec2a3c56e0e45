import { fromLink, toLink } from './link.js'
import { defaultSettings, pageDefaults, type Key, type Settings } from './settings.js'

/** Browsers limit how often the address may change. */
const SAVE_DELAY_MS = 150

/** The demo's settings, kept in the address. */
export class Store {
  readonly settings = defaultSettings()
  private readonly listeners: (() => void)[] = []
  /** Of the settings that pages have their own values for, those that the visitor or a link has changed. */
  private readonly chosen = new Set<string>()
  private pendingSave = 0

  constructor(private readonly report: (problem: string) => void) {
    this.load()
    addEventListener('hashchange', () => this.load())
  }

  /** Calls `listener` now, and after each change. */
  watch(listener: () => void): void {
    this.listeners.push(listener)
    listener()
  }

  change(values: Partial<Settings>): void {
    this.apply(values)
    this.pendingSave = setTimeout(() => history.replaceState(null, '', toLink(this.settings)), SAVE_DELAY_MS)
  }

  /** The page opens with its own settings, but for those that have been changed. */
  goTo(page: Settings['page']): void {
    const own = Object.entries(pageDefaults(page)).filter(([key]) => !this.chosen.has(key))
    if (page !== this.settings.page) this.change({ page, ...Object.fromEntries(own) })
  }

  private load(): void {
    this.chosen.clear()
    const { settings, problems } = fromLink(location.hash, this.settings)
    this.apply(settings)
    if (problems.length > 0) this.report(problems.join(' '))
  }

  private apply(values: Partial<Settings>): void {
    clearTimeout(this.pendingSave)
    Object.assign(this.settings, values)
    for (const [key, own] of Object.entries(pageDefaults(this.settings.page)))
      if (this.settings[key as Key] !== own) this.chosen.add(key)
    for (const listener of this.listeners) listener()
  }
}
