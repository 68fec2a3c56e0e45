import { diffuseColor, Discard, float, Fn, normalView, outputStruct, vec4 } from 'three/tsl'
import {
  AddEquation,
  CustomBlending,
  NoBlending,
  LineBasicNodeMaterial,
  LineDashedNodeMaterial,
  MeshBasicNodeMaterial,
  MeshLambertNodeMaterial,
  MeshMatcapNodeMaterial,
  MeshNormalNodeMaterial,
  MeshPhongNodeMaterial,
  MeshPhysicalNodeMaterial,
  MeshStandardNodeMaterial,
  MeshToonNodeMaterial,
  NodeMaterial,
  PointsNodeMaterial,
  SpriteNodeMaterial,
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
/** The stand-in has a life of its own. */
const NOT_BORROWED = /^(constructor|dispose|copy|clone|onBeforeRender)$/

type StandIn = NodeMaterial & { sourceVersion: number; followed: string[] }

/** three's own classes, which can be made with no arguments and have no private fields. */
const BUILT_IN: readonly unknown[] = [
  NodeMaterial,
  LineBasicNodeMaterial,
  LineDashedNodeMaterial,
  MeshBasicNodeMaterial,
  MeshLambertNodeMaterial,
  MeshMatcapNodeMaterial,
  MeshNormalNodeMaterial,
  MeshPhongNodeMaterial,
  MeshPhysicalNodeMaterial,
  MeshStandardNodeMaterial,
  MeshToonNodeMaterial,
  PointsNodeMaterial,
  SpriteNodeMaterial,
]

/**
 * A material of the nearest built-in class. A subclass may shape the source in its methods, and those may use private
 * fields that only the source has. So they run on the source, while that has the stand-in's own values of `keys`.
 */
function blankLike(source: Material, keys: string[]): NodeMaterial {
  const members = new Map<string, PropertyDescriptor>()
  let prototype = Object.getPrototypeOf(source)
  for (; !BUILT_IN.includes(prototype.constructor); prototype = Object.getPrototypeOf(prototype)) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      if (!members.has(name) && !NOT_BORROWED.test(name)) members.set(name, member)
  }
  const standIn: NodeMaterial = new prototype.constructor()
  for (const [name, { value, get }] of members) {
    const method = (...args: unknown[]): unknown =>
      whileLike(source, standIn, keys, () => value.apply(source, args))
    if (get && !keys.includes(name))
      Object.defineProperty(standIn, name, { get: get.bind(source), set: () => undefined, enumerable: true })
    else if (typeof value === 'function')
      Object.defineProperty(standIn, name, { value: method, writable: true })
  }
  return standIn
}

function whileLike(source: Material, standIn: Material, keys: string[], action: () => unknown): unknown {
  const own = keys
    .filter((key) => Object.hasOwn(source, key))
    .map((key) => [key, Reflect.get(source, key)] as const)
  for (const [key] of own) Reflect.set(source, key, Reflect.get(standIn, key))
  try {
    return action()
  } finally {
    for (const [key, value] of own) Reflect.set(source, key, value)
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

const fixedFor = (role: NodeRole): object => (role === 'occluder' ? WRITES_ZEROS : WRITES_SURFACE)

function create(source: Material, role: NodeRole, { library }: WebGPURenderer): StandIn {
  const Kind = (library.getMaterialNodeClass(source.type) ?? NodeMaterial) as typeof NodeMaterial
  const standIn = 'isNodeMaterial' in source ? blankLike(source, Object.keys(fixedFor(role))) : new Kind()
  return Object.assign(standIn, fixedFor(role), { sourceVersion: -1, followed: [] })
}

/** A classic material gains a key when it is given a node, and may lose it again. */
function listFollowed(standIn: StandIn, source: Material, role: NodeRole): void {
  for (const key of standIn.followed) if (!(key in source)) Reflect.set(standIn, key, null)
  standIn.followed = Object.keys(source).filter((key) => !(key in fixedFor(role) || NOT_FOLLOWED.test(key)))
}

/** A material's stand-in on WebGPURenderer: a copy that is not lit, so it has that shape however it is given. */
export function nodeStandIn(
  renderer: WebGPURenderer,
  standIns: StandIns,
  source: Material,
  role: NodeRole,
): Material {
  const standIn = standIns.get(source, role, create, renderer)
  if (standIn.sourceVersion !== source.version) listFollowed(standIn, source, role)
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
