import { GUI } from 'three/addons/libs/lil-gui.module.min.js'
import { mapperOf, type Controls } from '../hosts/controls.js'
import { failure } from '../messages.js'
import { addControls } from './controls.js'
import { make } from './dom.js'
import { createFindings } from './findings.js'
import { addHandOver } from './handOver.js'
import { addOverrides } from './overrides.js'
import styles from './panel.css?raw'
import { createRoutes } from './routes.js'
import { sealEvents } from './sealEvents.js'
import type { Subject } from './Subject.js'
import { createExplanation } from './whyThisExposure.js'
import { addSection, styled } from './widgets.js'

/** The second argument of `createInspector()`. */
export interface InspectorOptions {
  /** The element to put the panel in. Without it, the panel floats at the upper right of the window. */
  parent?: Element | null
}

/** A panel that `createInspector()` has made. */
export interface Inspector {
  /** The panel. It fires a `change` event whenever one of its controls has changed something. */
  readonly element: HTMLElement
  /** Removes the panel. The options stay as they were tuned. */
  dispose(): void
}

const REFRESH_MS = 200
/** In CSS pixels. On a narrower screen a floating panel starts folded. */
const NARROW = 600

/** The game's styles cannot reach into a shadow root, and ours cannot leave it. */
function createHost(floats: boolean): { element: HTMLElement; container: HTMLElement } {
  const element = make('div')
  element.toggleAttribute('data-floats', floats)
  const root = element.attachShadow({ mode: 'open' })
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(styles)
  root.adoptedStyleSheets = [sheet]
  const container = root.appendChild(
    Object.assign(make('div', 'panel'), { role: 'region', ariaLabel: 'Tone mapping' }),
  )
  sealEvents(element, container)
  return { element, container }
}

/**
 * Shows a panel that says what the package would do for the running game and why, and lets you tune it.
 * It takes the effect, the pass or the node, and changes no pixel until a control is touched.
 *
 * @example
 * ```ts
 * import { createInspector } from 'selective-tone-mapping/inspector'
 *
 * const inspector = createInspector(effect)
 * inspector.dispose()
 * ```
 */
export function createInspector(effect: Controls, { parent }: InspectorOptions = {}): Inspector {
  const mapper = mapperOf(effect)
  if (mapper === undefined)
    throw failure(
      "createInspector takes the effect, the pass or the node. With React, give it the ref's value once that is set.",
    )
  if (parent && typeof parent.append !== 'function')
    throw failure("the inspector's parent must be an element. Leave it out to let the panel float.")
  const { element, container } = createHost(!parent)
  const gui = styled(
    new GUI({ container, title: 'Tone mapping', injectStyles: false, touchStyles: false } as never),
  )
  const problem = Object.assign(make('p', 'problem'), { role: 'alert' })
  let updates: (() => void)[] = []
  let timer: number | undefined
  let isDisposed = false

  const subject: Subject = {
    effect,
    mapper,
    attempt(change) {
      problem.textContent = ''
      try {
        change()
        effect.onNeedsFrame?.()
        element.dispatchEvent(new Event('change'))
      } catch (error) {
        problem.textContent = (error as Error).message
      }
      for (const update of updates) update()
      return problem.textContent === ''
    },
  }
  const [routes, findings, explanation] = [
    createRoutes(subject),
    createFindings(subject),
    createExplanation(),
  ]
  gui.$children.append(routes.element)
  addSection(gui, 'What it finds', true).$children.append(findings.element)
  addSection(gui, 'Why this exposure', true).$children.append(explanation.element)
  updates = [routes.update, addControls(gui, subject), addOverrides(gui, subject, (text) => handOver(text))]
  const handOver = addHandOver(gui, subject)
  container.append(problem)
  gui.open(Boolean(parent) || innerWidth >= NARROW)
  for (const update of updates) update()

  const refresh = async (): Promise<void> => {
    if (gui.$children.offsetParent !== null) {
      for (const update of updates) update()
      const statistics = mapper.hasDrawn
        ? await effect.readStatistics().catch((error: Error) => error.message)
        : 'Waiting for the first frame.'
      if (isDisposed) return
      findings.show(statistics)
      if (typeof statistics !== 'string') explanation.show(statistics, mapper.options.settings)
    }
    timer = window.setTimeout(refresh, REFRESH_MS)
  }

  mapper.inspectors++
  ;(parent ?? document.body).append(element)
  void refresh()
  return {
    element,
    dispose() {
      if (isDisposed) return
      isDisposed = true
      clearTimeout(timer)
      routes.release()
      mapper.inspectors--
      gui.destroy()
      element.remove()
    },
  }
}
