import type { Material } from 'three'

interface Entry {
  readonly source: WeakRef<Material>
  readonly byRole: Record<string, Material>
}

/**
 * The materials that stand in for the game's. Each lives until its source is disposed or collected, or the feature
 * that owns this is switched off, so an object that returns to view compiles nothing.
 */
export class StandIns {
  private readonly bySource = new WeakMap<Material, Entry>()
  private readonly entries = new Set<Entry>()
  private readonly collected = new FinalizationRegistry<Entry>((entry) => this.release(entry))

  get<Role extends string, T extends Material, Context = undefined>(
    source: Material,
    role: Role,
    create: (source: Material, role: Role, context: Context) => T,
    context?: Context,
  ): T {
    let entry = this.bySource.get(source)
    if (entry === undefined) {
      this.bySource.set(source, (entry = { source: new WeakRef(source), byRole: {} }))
      this.entries.add(entry)
      this.collected.register(source, entry, entry)
      source.addEventListener('dispose', this.onDisposed)
    }
    return (entry.byRole[role] ??= create(source, role, context as Context)) as T
  }

  dispose(): void {
    for (const entry of this.entries) this.release(entry)
  }

  private readonly onDisposed = ({ target }: { target: Material }): void =>
    this.release(this.bySource.get(target) as Entry)

  private release(entry: Entry): void {
    const source = entry.source.deref()
    source?.removeEventListener('dispose', this.onDisposed)
    if (source) this.bySource.delete(source)
    this.collected.unregister(entry)
    this.entries.delete(entry)
    for (const standIn of Object.values(entry.byRole)) standIn.dispose()
  }
}
