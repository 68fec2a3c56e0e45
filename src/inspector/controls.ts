import type { GUI } from 'three/addons/libs/lil-gui.module.min.js'
import { cameraFields } from '../metering/camera.js'
import { flag, type Field } from '../options/fields.js'
import { fieldsOf } from '../options/groups.js'
import { isAshikhmin } from '../operators/ashikhmin/ashikhmin.js'
import { LIFTED } from '../pipeline/settings.js'
import { curveName } from './curveNames.js'
import { createLegend } from './legends.js'
import { assignAt, valueAt, type Subject } from './Subject.js'
import { addControl, addSection } from './widgets.js'

/** The options that a game uses, by the start of their paths. All others are folded away. */
const SECTIONS: Record<string, RegExp> = {
  Picture:
    /^(highlights|shadows|detail|spareForeground|smoothEdges|contrast|saturation|ceiling)$|^whiteBalance/,
  Exposure:
    /^(exposure|lightUnits|luminanceScale)$|^metering\.(strength|key|weights|m\w+(Exposure|EV100)|\w+Percentile|camera)/,
  Eye: /^(adaptation|glare|acuity|blueShift)\./,
  'Debug views': /^debug$/,
  'More options': /./,
}

/** Adds the controls of one option, which lives at `path` in what `read` returns. Returns what updates them. */
export function addOption(
  gui: GUI,
  path: string,
  field: Field<unknown>,
  read: () => unknown,
  write: (path: string, value: unknown) => void,
): () => void {
  const label = path.replace(/\.enabled$|^(metering|whiteBalance|adaptation)\.(?!enabled)/, '')
  const binding = { read: () => valueAt(read(), path), write: (value: unknown) => write(path, value) }
  if (path !== 'metering.camera')
    return addControl(gui, label, field, binding, path === 'gameCurve' ? curveName : String)
  const updates = [
    addControl(gui, label, flag(false), {
      read: () => binding.read() !== null,
      write: (isOn) => binding.write(isOn ? {} : null),
    }),
    ...Object.entries(cameraFields()).map(([key, inner]) =>
      addControl(gui, key, inner as Field<unknown>, {
        read: () => valueAt(binding.read(), key),
        write: (value) => binding.write({ ...(binding.read() as object), [key]: value }),
      }),
    ),
  ]
  return () => updates.forEach((update) => update())
}

/** Adds a control for each option. Returns what makes them follow the game's own changes. */
export function addControls(gui: GUI, { effect, attempt }: Subject): () => void {
  const sections = Object.entries(SECTIONS).map(([title, paths]) => ({
    paths,
    section: addSection(gui, title),
  }))
  const sectionOf = (path: string): GUI => sections.find(({ paths }) => paths.test(path))?.section as GUI
  const write = (path: string, value: unknown): boolean => attempt(() => assignAt(effect, path, value))
  const updates = fieldsOf(LIFTED).map(([path, field]) => {
    // Reading these from an effect with another operator is an error.
    const isLifted = path === 'iterations' || path === 'contrastThreshold'
    return addOption(
      sectionOf(path),
      path,
      field,
      () => (isLifted && !isAshikhmin(effect.operator) ? {} : effect),
      write,
    )
  })
  const legend = createLegend()
  sectionOf('debug').$children.append(legend.element)
  return () => {
    for (const update of updates) update()
    legend.show(effect.debug)
  }
}
