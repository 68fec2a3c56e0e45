import { expect, it } from 'vitest'
import { checkModelFile } from '../../demo/pages/game/modelFile.js'

const fileAt = (path: string, content = 'abcd') =>
  Object.defineProperty(new File([content], path.split('/').pop()), 'webkitRelativePath', { value: path })
const gltf = (uris: string[], more = {}) =>
  JSON.stringify({ asset: { version: '2.0' }, images: uris.map((uri) => ({ uri })), ...more })
const partsOf = async (...files) =>
  [...(await checkModelFile(files)).parts.values()].map((file) => file.webkitRelativePath)

it('tells apart textures of one name by their folders, and refuses to guess', async () => {
  const model = fileAt('/ship/scene', gltf(['wall/baseColor.png', './floor/../floor\\baseColor.png']))
  const textures = [
    '/ship/floor/baseColor.png',
    '/ship/wall/baseColor.png',
    '/ship/old/wall/baseColor.png',
  ].map((path) => fileAt(path))
  expect(await partsOf(model, ...textures)).toEqual(['/ship/wall/baseColor.png', '/ship/floor/baseColor.png'])
  for (const count of [1, 2])
    await expect(
      partsOf(model, ...Array.from({ length: count }, () => fileAt('baseColor.png'))),
    ).rejects.toThrow(/which is which. Drop its whole folder/)
})

it('matches decomposed accents, escapes and another case', async () => {
  const paths = ['cafe\u0301.png', '100%.png', 'RED PAINT.PNG']
  expect(
    await partsOf(
      fileAt('a.gltf', gltf(['caf%C3%A9.png', '100%.png', 'maps/red%20paint.png'])),
      ...paths.map((path) => fileAt(path)),
    ),
  ).toEqual(paths)
})

it.each([
  ['mesh.bin', /mesh.bin has 4 bytes of the 90 .* truncated/],
  ['data:application/octet-stream;base64,AAAA', /a buffer inside it has 3 bytes/],
])('names a buffer that is cut: %s', (uri, message) =>
  expect(
    partsOf(fileAt('a.gltf', gltf([], { buffers: [{ uri, byteLength: 90 }] })), fileAt('mesh.bin')),
  ).rejects.toThrow(message),
)
