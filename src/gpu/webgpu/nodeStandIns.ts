import { diffuseColor, Discard, float, Fn, normalView, outputStruct, vec4 } from 'three/tsl'
import {
  AddEquation,
  CustomBlending,
  NoBlending,
  NodeMaterial,
  ZeroFactor,
  type Material,
  type Node,
  type WebGPURenderer,
} from 'three/webgpu'
import { followCoverage } from '../coverage.js'
import type { Role } from '../Device.js'
import type { StandIns } from '../StandIns.js'

/** `'albedo'` is a surface that has a second output. */
type NodeRole = Role | 'albedo'

const UNLIT = {
  name: 'SelectiveToneMapping.Surface',
  transparent: false,
  premultipliedAlpha: false,
  fog: false,
  lights: false,
  lightsNode: null,
  backdropNode: null,
  mrtNode: null,
}
/** An occluder keeps its own output, since alpha to coverage makes a shape of that. */
const WRITES_ZEROS = {
  ...UNLIT,
  blending: CustomBlending,
  blendSrc: ZeroFactor,
  blendDst: ZeroFactor,
  blendEquation: AddEquation,
  blendSrcAlpha: null,
  blendDstAlpha: null,
  blendEquationAlpha: null,
}
const WRITES_SURFACE = {
  ...UNLIT,
  blending: NoBlending,
  alphaToCoverage: false,
  normalNode: null,
  normalMap: null,
  bumpMap: null,
  outputNode: null,
  fragmentNode: null,
}
const NOT_FOLLOWED = /^(uuid|version|type|_listeners|_useAlphaToCoverage)$/

type StandIn = NodeMaterial & { sourceVersion: number; followed: string[] }

/** Of the source's own class, since that may shape it in its methods. */
function blankLike(source: Material): NodeMaterial {
  try {
    return new (source.constructor as typeof NodeMaterial)()
  } catch {
    // Its constructor needs arguments.
    return Object.setPrototypeOf(new NodeMaterial(), Object.getPrototypeOf(source))
  }
}

/** Has a stand-in write its normal and albedo. The source's own output still runs, for what it discards. */
function writeSurface(standIn: NodeMaterial, source: NodeMaterial, role: NodeRole): void {
  const own = (source.fragmentNode ?? source.outputNode) as Node<'vec4'> | undefined
  const normal = Fn(() => {
    // Never true, but three drops code whose value is not used.
    if (own && !('isOutputStructNode' in own)) Discard(vec4(own).a.lessThan(-1e30))
    return vec4(normalView.mul(0.5).add(0.5), float(role === 'chosen' ? 1 : 0))
  })()
  const output = role === 'albedo' ? outputStruct(normal, vec4(diffuseColor.rgb, 1)) : normal
  standIn.fragmentNode = source.fragmentNode ? output : null
  standIn.outputNode = output
}

function create(source: Material, role: NodeRole, { library }: WebGPURenderer): StandIn {
  const Kind = (library.getMaterialNodeClass(source.type) ?? NodeMaterial) as typeof NodeMaterial
  const standIn = 'isNodeMaterial' in source ? blankLike(source) : new Kind()
  const fixed = role === 'occluder' ? WRITES_ZEROS : WRITES_SURFACE
  const followed = Object.keys(source).filter((key) => !(key in fixed || NOT_FOLLOWED.test(key)))
  return Object.assign(standIn, fixed, { sourceVersion: -1, followed })
}

/** A material's stand-in on WebGPURenderer: a copy that is not lit, so it has that shape however it is given. */
export function nodeStandIn(
  renderer: WebGPURenderer,
  standIns: StandIns,
  source: Material,
  role: NodeRole,
): Material {
  const standIn = standIns.get(source, role, create, renderer)
  const { followed } = standIn
  for (let i = 0; i < followed.length; i++)
    Reflect.set(standIn, followed[i], Reflect.get(source, followed[i]))
  followCoverage(standIn, source, role === 'occluder')
  if (standIn.sourceVersion !== source.version) {
    if (role === 'occluder') standIn.alphaToCoverage = source.alphaToCoverage
    else writeSurface(standIn, source as NodeMaterial, role)
    standIn.sourceVersion = source.version
    standIn.needsUpdate = true
  }
  return standIn
}
