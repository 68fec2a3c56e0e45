// The manual's tables of options, beside the options' own descriptions.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { fieldsOf } from '../../src/options/groups.js'
import { halfWay } from '../../src/options/blends.js'
import { LIFTED } from '../../src/pipeline/settings.js'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const cellsOf = (line: string) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim())

/** The rows of every table that has a column "Blends". */
const rows = pages
  .flatMap((page) => readFileSync(page, 'utf8').split('\n\n'))
  .filter((block) => /^\| Option .*Blends/.test(block))
  .flatMap((table) => table.trim().split('\n').slice(2).map(cellsOf))

const numberText = (value: number) =>
  (Math.abs(Math.log10(value)) >= 6 && value > 0
    ? value.toExponential().replace('+', '')
    : String(value)
  ).replace(/^-/, '−')
const valueText = (value) =>
  typeof value === 'number' ? numberText(value) : `\`${JSON.stringify(value).replaceAll('"', "'")}\``

function blendText({ blend }) {
  return blend === undefined ? 'no' : blend === halfWay ? 'half way' : 'yes'
}

it('lists every option once', () => {
  expect(rows.map(([name]) => name).sort()).toEqual(
    fieldsOf(LIFTED)
      .map(([path]) => `\`${path}\``)
      .sort(),
  )
})

it.each(fieldsOf(LIFTED))('gives the default, the values, the unit and the blend of %s', (path, field) => {
  const [, initial, values, blends] = rows.find(([name]) => name === `\`${path}\``)
  expect(initial).toBe(field.initial?.name ? `\`${field.initial.name}()\`` : valueText(field.initial))
  if (field.range)
    expect(values).toContain([field.range.map(numberText).join(' to '), field.unit].filter(Boolean).join(' '))
  const others =
    path === 'gameCurve' ? [] : (field.choices ?? []).filter((choice) => choice !== field.initial)
  expect((values.match(/`('\w+'|true|false)`/g) ?? []).sort()).toEqual(
    others
      .filter((choice) => typeof choice !== 'number')
      .map(valueText)
      .sort(),
  )
  expect(blends).toBe(path.endsWith('.enabled') ? 'yes' : blendText(field))
})

it.each(pages)('%s links only to pages, headings and pictures that exist', (page) => {
  const folder = page.startsWith('docs/') ? 'docs/' : ''
  for (const [, file, heading] of readFileSync(page, 'utf8').matchAll(
    /\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g,
  )) {
    const headings = readFileSync(file ? folder + file : page, 'utf8').match(/(?<=^#+ ).*/gm)
    if (heading)
      expect(
        headings.map((text) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        ),
      ).toContain(heading)
  }
})
