import { FloatType } from 'three'
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js'
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js'
import { table } from '../../demo/benchmark/table.js'
import { driverOf } from '../../demo/benchmark/timers.js'
import { paint, type Picture } from '../support/images.js'
import { mean } from '../support/metrics.js'
import { closeRenderers, createRenderer } from '../support/Rig.js'

/** Makes a report of named sections. run.mjs supplies `print`, `save` and the images. */
export function report(sections) {
  return async ({ files, only }) => {
    const unknown = only?.find((name) => !(name in sections))
    if (unknown)
      throw new Error(`There is no section ${unknown}. Choose from ${Object.keys(sections).join(', ')}.`)
    await window.print(`Driver: ${driverOf(createRenderer(1, 1))}`)
    const images = await Promise.all(files.map(loadImage))
    for (const name of only ?? Object.keys(sections)) {
      await sections[name](images)
      const errors = closeRenderers()
      if (errors.length > 0) throw new Error(`GL errors in ${name}: ${errors}`)
    }
  }
}

async function loadImage(file: string, index: number) {
  const isExr = /\.exr$/i.test(file)
  const loader = (isExr ? new EXRLoader() : new HDRLoader()).setDataType(FloatType)
  const { width, height, data } = loader.parse(await (await fetch(`/given/${index}`)).arrayBuffer())
  const image = paint(width, height, (x, y) => {
    const at = 4 * ((isExr ? y : height - 1 - y) * width + x)
    return [0, 1, 2].map((channel) => Math.max(data[at + channel], 0) || 0)
  })
  const [folder, name] = file.replace(/\.\w+$/, '').split('/')
  return { ...image, name, folder }
}

export const printTable = (title: string, rows) => window.print(`### ${title}\n\n${table(rows)}`)

/** Rows of [name, ...numbers], then their means. `digits` is for all columns, or for each. */
export function printWithMeans(title: string, heads: string[], rows, digits) {
  const means = heads.map((_, column) => mean(rows.map((row) => row[column + 1]).filter(Number.isFinite)))
  const format = ([name, ...values]) => [
    name,
    ...values.map((value, column) => (Number.isFinite(value) ? value.toFixed(digits[column] ?? digits) : '')),
  ]
  return printTable(title, [['', ...heads], ...[...rows, ['mean', ...means]].map(format)])
}

export function toCanvas({ width, height, data }: Picture) {
  const flipped = new Uint8ClampedArray(data.length)
  for (let y = 0; y < height; y++)
    flipped.set(data.subarray(4 * y * width, 4 * (y + 1) * width), 4 * (height - 1 - y) * width)
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d').putImageData(new ImageData(flipped, width, height), 0, 0)
  return canvas
}

/** Saves each picture at full size, and all of them on one sheet: a row an image, a column a method. */
export async function saveContactSheet(rows: { name: string; pictures: Record<string, Picture> }[]) {
  const [cellWidth, cellHeight] = [400, 300]
  const sheet = document.createElement('canvas')
  sheet.width = cellWidth * Object.keys(rows[0].pictures).length
  sheet.height = cellHeight * rows.length
  const context = Object.assign(sheet.getContext('2d'), {
    font: '14px sans-serif',
    imageSmoothingQuality: 'high',
  })
  context.fillRect(0, 0, sheet.width, sheet.height)
  context.fillStyle = 'white'
  for (const [row, { name, pictures }] of rows.entries()) {
    for (const [column, [method, picture]] of Object.entries(pictures).entries()) {
      const canvas = toCanvas(picture)
      const zoom = Math.min((cellWidth - 4) / picture.width, (cellHeight - 22) / picture.height)
      context.drawImage(
        canvas,
        column * cellWidth,
        row * cellHeight + 20,
        picture.width * zoom,
        picture.height * zoom,
      )
      context.fillText(`${name}: ${method}`, column * cellWidth + 2, row * cellHeight + 15)
      await window.save(`pictures/${name}-${method}.png`, canvas.toDataURL())
    }
  }
  await window.save('contact-sheet.png', sheet.toDataURL())
  await window.print('Wrote reports/contact-sheet.png, and each picture to reports/pictures.')
}
