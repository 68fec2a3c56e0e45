const PREFIX = 'selective-tone-mapping: '

export function failure(message: string): Error {
  return new Error(PREFIX + message)
}

export function warn(message: string): void {
  console.warn(PREFIX + message)
}

/** Prints each message once, however many frames repeat its cause. */
export class Warnings {
  readonly printed = new Set<string>()

  once(message: string): void {
    if (this.printed.has(message)) return
    this.printed.add(message)
    warn(message)
  }
}
