/** Notices when the values of some objects differ from those that it saw last. Their keys must not clash. */
export class Changes {
  private readonly seen: Record<string, unknown> = {}

  noticed<T extends object>(values: T): boolean {
    let changed = false
    for (const key in values) {
      changed ||= this.seen[key] !== values[key]
      this.seen[key] = values[key]
    }
    return changed
  }
}
