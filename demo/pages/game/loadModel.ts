import { Box3, LoadingManager, Texture, type Object3D, type WebGLRenderer } from 'three'
import basisScript from 'three/addons/libs/basis/basis_transcoder.js?url'
import basisBinary from 'three/addons/libs/basis/basis_transcoder.wasm?url'
import dracoBinary from 'three/addons/libs/draco/gltf/draco_decoder.wasm?url'
import dracoScript from 'three/addons/libs/draco/gltf/draco_wasm_wrapper.js?url'
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js'
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js'
import { messageOf } from '../../messageOf.js'
import { requireWholeKtx2, specularGlossiness, widenIntegers } from './mendModel.js'
import { checkModelFile } from './modelFile.js'

/** The decoders are bundled with the demo, and three's loaders ask for them by these names. */
const DECODERS: Record<string, string> = {
  'basis_transcoder.js': basisScript,
  'basis_transcoder.wasm': basisBinary,
  'draco_wasm_wrapper.js': dracoScript,
  'draco_decoder.wasm': dracoBinary,
}

/** Loads a glTF model from its files alone. An error's message completes "… was not opened: ". */
export async function loadModel(files: File[], renderer: WebGLRenderer): Promise<Object3D> {
  const { content, parts } = await checkModelFile(files)
  const urls = new Map([...parts].map(([uri, file]) => [uri, URL.createObjectURL(file)]))
  const failed: string[] = []
  const fail = (url: string): unknown =>
    failed.push([...urls].find(([, one]) => one === url)?.[0] ?? 'an embedded file')
  const own = new LoadingManager(undefined, undefined, fail)
  own.setURLModifier((url) => (/^(blob|data):/.test(url) ? url : (urls.get(url) ?? 'data:,')))
  const bundled = new LoadingManager().setURLModifier(
    (url) => DECODERS[url.replace('decoders/', '')] ?? own.resolveURL(url),
  )
  const draco = new DRACOLoader(bundled).setDecoderPath('decoders/')
  const ktx2 = new KTX2Loader(bundled).setTranscoderPath('decoders/').detectSupport(renderer)
  // three's loader takes a texture that fails for one that is missing, and this one tells no manager.
  ktx2.load = (async (url: string, onLoad: (texture: Texture) => void) => {
    try {
      const buffer = await (await fetch(own.resolveURL(url))).arrayBuffer()
      requireWholeKtx2(buffer)
      onLoad(await new Promise((resolve, reject) => ktx2.parse(buffer, resolve, reject)))
    } catch {
      fail(own.resolveURL(url))
      onLoad(new Texture())
    }
  }) as never
  const loader = new GLTFLoader(own)
    .register(specularGlossiness)
    .setDRACOLoader(draco)
    .setKTX2Loader(ktx2)
    .setMeshoptDecoder(MeshoptDecoder)
  try {
    const { scene } = await loader.parseAsync(content, '').catch((error) => {
      throw new Error(
        `three could not read it (${messageOf(error?.error ?? error)}). Check it with the glTF validator, or export it again.`,
      )
    })
    if (failed.length > 0)
      throw new Error(
        `${failed[0]} is damaged, or of a kind that this browser cannot decode. Export it again.`,
      )
    const box = scene && new Box3().setFromObject(scene)
    if (!box || box.isEmpty() || !Number.isFinite(box.max.distanceTo(box.min)))
      throw new Error('its scene holds no mesh. Export it with the objects selected.')
    widenIntegers(scene)
    return scene
  } finally {
    draco.dispose()
    ktx2.dispose()
    for (const url of urls.values()) URL.revokeObjectURL(url)
  }
}
