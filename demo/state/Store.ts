import { fromLink, toLink } from './link.js'
import { defaultSettings, type Settings } from './settings.js'

/** Browsers limit how often the address may change. */
const SAVE_DELAY_MS = 150

/** The demo's settings, kept in the address. */
export class Store {
  readonly settings = defaultSettings()
  private readonly listeners: (() => void)[] = []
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

  private load(): void {
    const { settings, problems } = fromLink(location.hash, this.settings)
    this.apply(settings)
    if (problems.length > 0) this.report(problems.join(' '))
  }

  private apply(values: Partial<Settings>): void {
    clearTimeout(this.pendingSave)
    Object.assign(this.settings, values)
    for (const listener of this.listeners) listener()
  }
}
