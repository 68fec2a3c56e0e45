import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'

it('no file of src imports itself in a circle, types included', () => {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))
  const importsOf = (name: string) =>
    [...readFileSync(join('src', name), 'utf8').matchAll(/from '(\..*)\.js'/g)].map(([, path]) =>
      join(dirname(name), `${path}.ts`),
    )
  const cleared = new Set()
  function visit(name: string, way: string[]) {
    expect(way, `${[...way, name].join(' → ')}`).not.toContain(name)
    if (!cleared.has(name)) for (const next of importsOf(name)) visit(next, [...way, name])
    cleared.add(name)
  }
  for (const name of files) visit(name, [])
  expect(cleared.size).toBeGreaterThan(80)
})

it('the reports, which no test runs, import only files that exist', () => {
  const paths = readdirSync('test/bench').flatMap((name) =>
    [...readFileSync(join('test/bench', name), 'utf8').matchAll(/from '(\..*)\.js'/g)].map(([, path]) =>
      join('test/bench', `${path}.ts`),
    ),
  )
  expect(paths.length).toBeGreaterThan(20)
  expect(paths.filter((path) => !existsSync(path))).toEqual([])
})
