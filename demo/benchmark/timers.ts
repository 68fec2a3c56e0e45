import type { WebGLRenderer } from 'three'

export interface FrameTimer {
  readonly method: string
  /** Milliseconds that a batch must last for the timer to resolve it. */
  readonly shortest: number
  /** Milliseconds that `draw` takes on the GPU, or NaN if the measurement was disturbed. */
  time(draw: () => void): Promise<number>
}

const LONGEST_BATCH = 3072

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve))

export function driverOf(renderer: WebGLRenderer): string {
  const gl = renderer.getContext()
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)
}

export function isSoftware(renderer: WebGLRenderer): boolean {
  return /llvmpipe|swiftshader/i.test(driverOf(renderer))
}

/** Reading a pixel makes the CPU wait for every earlier draw. */
export function finish(renderer: WebGLRenderer): void {
  const gl = renderer.getContext()
  const target = renderer.getRenderTarget()
  if (target === null) gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
  else gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, new Float32Array(4))
}

/** Browsers round the clock, to anything from 5 µs to 17 ms. */
function clockStep(): number {
  const nextTick = (from: number): number => {
    let now = from
    while (now === from) now = performance.now()
    return now
  }
  const start = nextTick(performance.now())
  return nextTick(start) - start
}

/** Returns a function that times `draw`, repeated often enough for the timer, in milliseconds a call. */
export function inBatches(timer: FrameTimer, draw: () => void): () => Promise<number> {
  let count = 1
  return async () => {
    for (; ; count *= 2) {
      const time = await timer.time(() => {
        for (let i = 0; i < count; i++) draw()
      })
      if (!(time < timer.shortest) || count >= LONGEST_BATCH) return time / count
    }
  }
}

function wallClock(renderer: WebGLRenderer): FrameTimer {
  return {
    method: 'wall clock, ended by a 1-pixel readPixels',
    // Long beside both the clock's step and the read-back's round trip.
    shortest: Math.max(25 * clockStep(), 10),
    async time(draw) {
      await nextTask()
      const start = performance.now()
      draw()
      finish(renderer)
      return performance.now() - start
    },
  }
}

/** Timer queries where they exist. A software driver's say nothing about its worker threads, so it gets the clock. */
export function createTimer(renderer: WebGLRenderer): FrameTimer {
  const gl = renderer.getContext() as WebGL2RenderingContext
  const extension = gl.getExtension('EXT_disjoint_timer_query_webgl2')
  return extension === null || isSoftware(renderer) ? wallClock(renderer) : timerQueries(gl, extension)
}

export function timerQueries(
  gl: WebGL2RenderingContext,
  extension: { TIME_ELAPSED_EXT: number; GPU_DISJOINT_EXT: number },
): FrameTimer {
  return {
    method: 'GPU timer queries',
    shortest: 2,
    async time(draw) {
      const query = gl.createQuery()
      gl.beginQuery(extension.TIME_ELAPSED_EXT, query)
      draw()
      gl.endQuery(extension.TIME_ELAPSED_EXT)
      gl.flush()
      while (!gl.isContextLost() && !gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE)) await nextTask()
      if (gl.isContextLost()) throw new Error('The WebGL context was lost. Reload the page and run it again.')
      const nanoseconds = gl.getQueryParameter(query, gl.QUERY_RESULT)
      gl.deleteQuery(query)
      return gl.getParameter(extension.GPU_DISJOINT_EXT) ? NaN : nanoseconds / 1e6
    },
  }
}
