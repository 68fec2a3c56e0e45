import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { stripGlsl } from '../../tools/stripGlsl.mjs'

const tokensOf = (source: string) => source.match(/[\w.]+|[-+*/<>=!&|]=|\+\+|--|&&|\|\||<<|>>|\S/g)

it('leaves every token of every shader as it is written', () => {
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.(glsl|frag|vert)$/.test(name))
  expect(files.length).toBeGreaterThan(60)
  for (const name of files) {
    const source = readFileSync(`src/${name}`, 'utf8')
    expect(tokensOf(stripGlsl(source)), name).toEqual(tokensOf(source.replace(/\/\/.*/g, '')))
  }
})

it('drops comments and layout, and keeps a directive on its own line', () => {
  expect(stripGlsl('// Why.\n#define HALF (0.5)\n\n  float a = b - -c; // Units.')).toBe(
    '#define HALF (0.5)\nfloat a=b - -c;\n',
  )
})
