const PREFIX = 'selective-tone-mapping: '

export function failure(message: string): Error {
  return new Error(PREFIX + message)
}

/** Prints each message once, however many frames repeat its cause. */
export class Warnings {
  private readonly printed = new Set<string>()

  once(message: string): void {
    if (this.printed.has(message)) return
    this.printed.add(message)
    console.warn(PREFIX + message)
  }
}
