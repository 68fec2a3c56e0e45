import { Bone, BufferAttribute, PlaneGeometry, Skeleton, SkinnedMesh } from 'three'
import { expect, it } from 'vitest'
import { widenIntegers } from '../../demo/pages/game/mendModel.js'
import { pixelOf } from '../support/images.js'
import { createNodeRenderer } from '../support/NodeRig.js'
import { createRenderer, readCanvas } from '../support/Rig.js'
import { glowing, sceneOf } from '../support/scenes.js'

it('a skinned model that WebGPU has drawn still shows on WebGL', async () => {
  const geometry = new PlaneGeometry(4, 4)
    .setAttribute('skinIndex', new BufferAttribute(new Uint8Array(16), 4))
    .setAttribute('skinWeight', new BufferAttribute(new Float32Array(16).fill(0.25), 4))
  const [mesh, bone] = [new SkinnedMesh(geometry, glowing(1)), new Bone()]
  mesh.add(bone).bind(new Skeleton([bone]))
  const { scene, camera } = sceneOf([mesh])
  widenIntegers(scene)
  const first = await createNodeRenderer('WebGPU', 16, 16)
  first.render(scene, camera)
  const second = createRenderer(16, 16)
  second.render(scene, camera)
  expect(pixelOf(readCanvas(second), 8, 8)).toEqual([255, 255, 255, 255])
  first.dispose()
})
