export interface Disposable {
  dispose(): void
}

/** A resource lives from its first use until `sweep()` finds it unused, so a stage that is off or replaced holds no memory. */
export class Resources {
  /** Whether each was used since the last sweep. */
  private readonly used = new Map<Disposable, boolean>()
  private sparesAll = false

  /** Spares a resource from the next sweep. */
  keep<T extends Disposable>(resource: T): T {
    this.used.set(resource, true)
    return resource
  }

  /** Spares every resource from the next sweep, for a frame that skips passes which are still wanted. */
  keepAll(): void {
    this.sparesAll = true
  }

  /** Whether a resource has lived since the last frame, and so still has its contents. */
  holds(resource: Disposable): boolean {
    return this.used.has(resource)
  }

  sweep(): void {
    if (!this.sparesAll) this.used.forEach(releaseIfUnused)
    this.sparesAll = false
  }

  dispose(): void {
    for (const resource of this.used.keys()) resource.dispose()
    this.used.clear()
  }
}

function releaseIfUnused(used: boolean, resource: Disposable, resources: Map<Disposable, boolean>): void {
  if (used) {
    resources.set(resource, false)
  } else {
    resource.dispose()
    resources.delete(resource)
  }
}
