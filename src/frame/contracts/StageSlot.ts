/**
 * Holds the GPU stage behind an operator, mask source or metering source. The stage is rebuilt only when
 * the factory differs, so swapping one `reinhard()` for another compiles nothing.
 */
export class StageSlot {
  private create: (() => unknown) | undefined
  private stage: unknown

  get<Stage>(create: () => Stage): Stage {
    if (create !== this.create) this.stage = create()
    this.create = create
    // This very function made it.
    return this.stage as Stage
  }
}
