import { failure } from '../messages.js'
import { ashikhmin } from '../operators/ashikhmin/ashikhmin.js'
import { copyGroup } from '../options/blendGroup.js'
import { defaultsOf, laidOver, namedIn, type Values } from '../options/groups.js'
import { propertiesOf } from '../options/live.js'
import { Overrides } from './Overrides.js'
import { leastOptions, lifted, namedSettings, resolved } from './resolveOptions.js'
import { SETTINGS, type SelectiveToneMappingOptions, type Settings } from './settings.js'

/** One effect's options: the game's own, and the overrides that lie over them. A refused change leaves every value as it was. */
export class EffectOptions {
  private readonly stored = defaultsOf(SETTINGS) as Values
  /** What the game has named. The rest follows the profile. */
  private named: Values = {}
  /** The game's own, as live properties. */
  readonly properties = propertiesOf(SETTINGS, this.stored, '', (change) =>
    this.store(laidOver(SETTINGS, this.named, namedIn(SETTINGS, change, ''))),
  ) as unknown as Settings
  readonly overrides = new Overrides(this.stored, () => this.revision++)
  /** Changes with anything but an override's weight. */
  revision = 0
  private preview: Values | null = null

  /** What the next frame is drawn with. */
  get settings(): Settings {
    const blended = this.overrides.apply()
    return (this.preview === null
      ? blended
      : laidOver(SETTINGS, blended, this.preview)) as unknown as Settings
  }

  /** Whether the game or an override gave this option, or left it to its default. */
  isGiven(name: keyof Settings): boolean {
    return name in this.named || this.overrides.names(name)
  }

  /** Whatever `options` leaves out returns to its default. */
  replace(options: SelectiveToneMappingOptions): void {
    this.store({ operator: ashikhmin(), ...namedSettings(options) })
  }

  /** The least that `replace()` must be given to make the game's settings again. */
  read(): SelectiveToneMappingOptions {
    const options = leastOptions(lifted(this.stored))
    // Given, even its default overrides a headset's own.
    if ('pixelsPerDegree' in this.named) options.pixelsPerDegree = this.properties.pixelsPerDegree
    return options
  }

  /** Draws with these options over all others, until it is given null. They must suit any others. */
  show(preview: SelectiveToneMappingOptions | null): void {
    this.preview = preview && namedSettings(preview)
    this.revision++
  }

  private store(named: Values): void {
    const settings = resolved(named)
    const conflict = this.overrides.conflictWith(settings)
    if (conflict !== undefined)
      throw failure(`under an override that is in place, ${conflict} Or remove that override first.`)
    copyGroup(SETTINGS, settings, this.stored)
    this.named = named
    this.revision++
  }
}
