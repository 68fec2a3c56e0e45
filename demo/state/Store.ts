import { fromLink, toLink } from './link.js'
import { defaultSettings, OVERLAYS, pageDefaults, type Key, type Settings } from './settings.js'

/** Browsers limit how often the address may change. */
const SAVE_DELAY_MS = 350

type PageName = Settings['page']
const openingSettings = (page: PageName): Settings => ({ ...defaultSettings(), ...pageDefaults(page), page })
const pick = (settings: Settings, keys: string[]): Partial<Settings> =>
  Object.fromEntries(keys.map((key) => [key, settings[key as Key]]))

/** Each page's own settings. Those of the page that shows are kept in the address. */
export class Store {
  /** Of the page that shows. It is always this one object. */
  readonly settings = openingSettings('hall')
  private readonly others = new Map<PageName, Settings>()
  /** For each overlay that is on, the values that it replaced. */
  private readonly replaced = new Map<object, Partial<Settings>>()
  /** The pages whose camera a link has set, and that have yet to follow it. */
  private readonly linked = new Set<PageName>()
  private readonly listeners: (() => void)[] = []
  private pendingSave: number | undefined

  constructor(private readonly report: (problem: string) => void) {
    this.load()
    addEventListener('hashchange', () => this.load())
  }

  /** Calls `listener` now, and after each change. */
  watch(listener: () => void): void {
    this.listeners.push(listener)
    listener()
  }

  /** A page's settings, whether it shows or not. */
  of(page: PageName): Settings {
    if (page === this.settings.page) return this.settings
    if (!this.others.has(page)) this.others.set(page, openingSettings(page))
    return this.others.get(page) as Settings
  }

  change(values: Partial<Settings>, page: PageName = this.settings.page): void {
    const settings = this.of(page)
    const next = { ...settings, ...values }
    const switched = OVERLAYS.filter(({ isOn }) => isOn(settings) !== isOn(next))
    for (const overlay of switched.filter(({ isOn }) => !isOn(next))) {
      // A link does not say what was there before.
      Object.assign(
        settings,
        this.replaced.get(overlay) ?? pick(openingSettings(page), Object.keys(overlay.values)),
      )
      this.replaced.delete(overlay)
    }
    for (const overlay of switched.filter(({ isOn }) => isOn(next))) {
      this.replaced.set(overlay, pick(settings, Object.keys(overlay.values)))
      Object.assign(settings, overlay.values)
    }
    Object.assign(settings, values)
    this.notify()
    this.save()
  }

  /** For what changes in every frame, such as the camera. It goes into the address, and no listener is told. */
  record(values: Partial<Settings>): void {
    if (Object.entries(values).every(([key, value]) => this.settings[key as Key] === value)) return
    Object.assign(this.settings, values)
    this.save()
  }

  /** True once after a link to the page has been opened. */
  takeLink(page: PageName): boolean {
    return this.linked.delete(page)
  }

  goTo(page: PageName): void {
    if (page === this.settings.page) return
    this.show(this.of(page))
    this.save()
  }

  private load(): void {
    const { settings, problems } = fromLink(location.hash, this.settings)
    clearTimeout(this.pendingSave)
    this.pendingSave = undefined
    for (const overlay of OVERLAYS) if (overlay.isOn(this.of(settings.page))) this.replaced.delete(overlay)
    this.linked.add(settings.page)
    this.show(settings)
    this.report(problems.join(' '))
  }

  private show(settings: Settings): void {
    this.others.set(this.settings.page, { ...this.settings })
    Object.assign(this.settings, settings)
    this.notify()
  }

  private notify(): void {
    const { settings } = this
    if (settings.compare !== 'off') settings.curve = settings.compare
    for (const listener of this.listeners) listener()
  }

  private save(): void {
    this.pendingSave ??= window.setTimeout(() => {
      this.pendingSave = undefined
      history.replaceState(null, '', toLink(this.settings))
    }, SAVE_DELAY_MS)
  }
}
