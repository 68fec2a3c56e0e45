import { decodeExr } from './exr.js'
import type { HdrImage } from './HdrImage.js'

/** Poly Haven's panoramas (CC0), as data URLs that are bundled with the demo. They are only 512×256. */
const SOURCES: Record<string, () => Promise<{ default: string }>> = {
  workshop: () => import('@pmndrs/assets/hdri/workshop.exr.js'),
  lobby: () => import('@pmndrs/assets/hdri/lobby.exr.js'),
  apartment: () => import('@pmndrs/assets/hdri/apartment.exr.js'),
  forest: () => import('@pmndrs/assets/hdri/forest.exr.js'),
  venice: () => import('@pmndrs/assets/hdri/venice.exr.js'),
  night: () => import('@pmndrs/assets/hdri/night.exr.js'),
}

export async function loadEnvironment(name: string): Promise<HdrImage> {
  const response = await fetch((await SOURCES[name]()).default)
  return decodeExr(await response.arrayBuffer())
}
