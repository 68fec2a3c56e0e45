import { messageOf } from '../messageOf.js'
import { element, showMessage } from '../ui/dom.js'

/** `onProgress` gets the share read, then null while decoding. An error's message completes "… was not opened: ". */
export type Decoder<T> = (onProgress: (share: number | null) => void, signal: AbortSignal) => Promise<T>

/** Opens one file at a time, with a progress bar. A failure gets a message, and changes nothing. */
export class FileOpener {
  private loading = new AbortController()

  /** Resolves to whether the file was shown. */
  async open<T>(name: string, decode: Decoder<T>, show: (result: T) => void): Promise<boolean> {
    this.loading.abort()
    const { signal } = (this.loading = new AbortController())
    const bar = element<HTMLProgressElement>('loading')
    const onProgress = (share: number | null): void => {
      if (signal.aborted) return
      bar.hidden = false
      if (share === null) bar.removeAttribute('value')
      else bar.value = share
    }
    let isShown = false
    showMessage('')
    try {
      const result = await decode(onProgress, signal)
      if (!signal.aborted) show(result)
      isShown = !signal.aborted
    } catch (error) {
      if (!signal.aborted) showMessage(`${name} was not opened: ${messageOf(error)}`)
    }
    if (!signal.aborted) bar.hidden = true
    return isShown
  }
}
