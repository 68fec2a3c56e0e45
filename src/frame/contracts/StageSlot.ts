/**
 * Holds the GPU stage behind an operator, mask source or metering source. The stage is rebuilt only when
 * the factory differs, so swapping one `reinhard()` for another compiles nothing.
 */
export class StageSlot<Stage> {
  private create: (() => Stage) | undefined
  private stage: Stage | undefined

  get(create: () => Stage): Stage {
    if (this.stage === undefined || create !== this.create) {
      this.stage = create()
      this.create = create
    }
    return this.stage
  }
}
