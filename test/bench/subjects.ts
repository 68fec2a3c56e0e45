import { MirroredRepeatWrapping } from 'three'
import { halfTexture, noise, paint } from '../support/images.js'
import { ImageScene } from '../support/Rig.js'

/** An image that slides across the frame, one texel a pixel, mirrored where it is too small. Enlarging it would smooth it and thin the mask. */
export function movingImage(image) {
  const scene = new ImageScene()
  const map = halfTexture(image)
  map.wrapS = map.wrapT = MirroredRepeatWrapping
  const shift = { value: 0 }
  scene.material.uniforms = { map: { value: map }, shift }
  scene.material.fragmentShader = `uniform sampler2D map; uniform float shift;
    void main() { gl_FragColor = texture2D(map, (gl_FragCoord.xy + shift * vec2(3, 1)) / vec2(textureSize(map, 0))); }`
  return { scene, camera: scene.camera, pose: (frame: number) => (shift.value = frame) }
}

/** Sixteen stops of noise. */
export const movingNoise = () => movingImage(paint(512, 512, (x, y) => 2 ** (16 * noise(x, y) - 8)))
