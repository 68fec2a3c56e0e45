import type { GUI } from 'three/addons/libs/lil-gui.module.min.js'
import { number } from '../options/fields.js'
import { fieldsOf, laidOver, type Values } from '../options/groups.js'
import type { Layer } from '../pipeline/Overrides.js'
import { LIFTED } from '../pipeline/settings.js'
import { addOption } from './controls.js'
import { button, make, setText } from './dom.js'
import { toCode } from './optionsText.js'
import { valueAt, type Subject } from './Subject.js'
import { addControl, addSection } from './widgets.js'

const nested = (path: string, value: unknown): Values =>
  path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value) as Values

function addLayer(
  list: GUI,
  layer: Layer,
  { mapper, attempt }: Subject,
  handOver: (text: string) => void,
): { section: GUI; update(place: number): void } {
  const section = addSection(list, '')
  const { handle } = layer
  const retune = (path: string, value: unknown): boolean =>
    attempt(() => mapper.options.overrides.retune(layer, laidOver(LIFTED, layer.named, nested(path, value))))
  const updates = [
    addControl(section, 'weight', number(1, 0, 1), {
      read: () => handle.weight,
      write: (value) => attempt(() => (handle.weight = value as number)),
    }),
    ...fieldsOf(LIFTED)
      .filter(([path]) => valueAt(layer.named, path) !== undefined)
      .map(([path, field]) => addOption(section, path, field, () => layer.named, retune)),
  ]
  section.$children.append(
    make(
      'div',
      'actions',
      button('Copy this override', () => handOver(toCode('addOverride', layer.named))),
    ),
  )
  return {
    section,
    update(place) {
      setText(
        section.$title,
        `${place + 1}. At ${handle.weight.toFixed(2)}: ${Object.keys(layer.named).join(', ')}`,
      )
      for (const update of updates) update()
    },
  }
}

/** Lists the overrides that are in place, in their order. Returns what keeps the list up to date. */
export function addOverrides(gui: GUI, subject: Subject, handOver: (text: string) => void): () => void {
  const list = addSection(gui, 'Overrides', true)
  const { layers } = subject.mapper.options.overrides
  const shown = new Map<Layer, ReturnType<typeof addLayer>>()
  return () => {
    for (const [layer, { section }] of shown) {
      if (layers.includes(layer)) continue
      section.destroy()
      shown.delete(layer)
    }
    layers.forEach((layer, place) => {
      if (!shown.has(layer)) shown.set(layer, addLayer(list, layer, subject, handOver))
      shown.get(layer)?.update(place)
    })
    list.domElement.hidden = layers.length === 0
  }
}
