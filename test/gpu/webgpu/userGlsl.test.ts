// A user's GLSL through the built package, on every host. Each case marks the frame only if its value is right.
import { customMask, textureMask } from 'selective-tone-mapping'
import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping, Vector2 } from 'three'
import { describe, expect, it } from 'vitest'
import { flat } from '../../support/images.js'
import { meanLevel } from '../../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, imageScene, NodeRig } from '../../support/NodeRig.js'
import { Rig } from '../../support/Rig.js'

const textureOf = (side: number, redAt, more) =>
  Object.assign(
    new DataTexture(
      Uint8Array.from({ length: 4 * side * side }, (_, i) =>
        redAt((i >> 2) % side, Math.floor(i / 4 / side)),
      ),
      side,
      side,
    ),
    { needsUpdate: true, ...more },
  )
/** One white column in four. At 16 texels a cell, only its mipmaps give a quarter. */
const stripes = () =>
  textureOf(256, (x) => 255 * Number(x % 4 === 1), {
    generateMipmaps: true,
    minFilter: LinearMipmapLinearFilter,
    magFilter: LinearFilter,
  })

const uniformsOf = () => ({
  w: { value: [new Vector2(1, 2), new Vector2(3, 4)] },
  weights: { value: [1, 2, 4] },
  big: { value: -(2 ** 30) - 1 },
  bigger: { value: 2 ** 32 - 3 },
  stripes: { value: stripes() },
  tiles: { value: textureOf(2, (x, y) => 60 * x + 120 * y, { wrapS: RepeatWrapping }) },
  exposure: { value: 3 },
})

/** [declarations, statements, a condition that holds]. */
const CASES = {
  'an array length on the type': [
    'const float[2] W = float[2](1.0, 2.0); uniform vec2[2] w;',
    '',
    'W[1] + w[1].y == 6.0',
  ],
  'a continued macro': ['#define SUM(a, b) \\\n  (a + /* and\n */ \\\n b)', '', 'SUM(1.0, 2.0) == 3.0'],
  'a macro that names a macro': [
    '#define TWICE(x) (2.0 * x)\n#define F TWICE\n#define G sqrt\n#define CH y',
    '',
    'G(F(2.0)) == vec2(0, 2).CH',
  ],
  'side effects': [
    'float count = 0.0; float next() { count++; return count; }',
    'float a = uv.x < 2.0 ? next() : next(); a += mod(next(), 5.0); a += mat2(next())[1].y;',
    'a == 6.0 && count == 3.0',
  ],
  'large integers': [
    'uniform int big; uniform uint bigger;',
    '',
    'big == -1073741825 && bigger == 4294967293u',
  ],
  'locals with any name': [
    'uniform float weights[3], exposure; struct S { float exposure; };',
    'float me = weights[2]; { float weights[2]; weights[1] = S(5.0).exposure; me += weights[1]; } float step = step(0.0, me);',
    'me + step + exposure == 13.0',
  ],
  'octal, and predefined macros': [
    '#ifdef GL_ES\n#if __VERSION__ == 300\nconst int N = 010;\n#endif\n#endif',
    '',
    'N == 8',
  ],
  mipmaps: ['uniform sampler2D stripes;', '', 'abs(texture(stripes, uv).r - 0.25) < 0.05'],
  'two kinds of wrapping': [
    'uniform sampler2D tiles;',
    '',
    'abs(255.0 * texture(tiles, vec2(1.25)).r - 120.0) < 1.0',
  ],
  'out parameters': [
    'float total; void set(out float x) { x = 2.0; } void grow(inout vec2 x) { x += 1.0; }',
    'vec3 v = vec3(0); float a[2]; set(total); set(v.x); grow(v.zx); set(a[int(uv.x + 1.0)]);',
    'total == 2.0 && v == vec3(3, 0, 1) && a[1] == 2.0',
  ],
  'no last return': [
    'float f() { for (int i = 0; i < 9; i++) if (i == 2) return 4.0; } float g(float x) { if (x < 0.0) return 1.0; else if (x >= 0.0) return 2.0; }',
    '',
    'f() + g(uv.x) == 6.0',
  ],
  'matrix arithmetic': ['', 'mat2 m = -mat2(1.0) + 3.0; m /= mat2(2, 1, 1, 2); m++;', 'm[0] == vec2(2, 4)'],
  'constants that WGSL refuses': [
    'const float M = mix(1.0, 3.0, smoothstep(0.0, 1.0, 0.5));',
    '',
    '1.0 / 0.0 > 1e30 && (1 << 31) < 0 && M == 2.0 && -1u == 0xffffffffu',
  ],
  'uniform arrays as wholes': [
    'const int N = 1 + 2; uniform float weights[N]; float sum(float all[N]) { float s = 0.0; for (int i = 0; i < all.length(); i++) s += all[i]; return s; }',
    '',
    'sum(weights) == 7.0 && weights.length() == 3',
  ],
  'rarer built-ins': [
    'precision mediump float;',
    'float whole; float part = modf(-2.5, whole);',
    '!isnan(uv.x) && !isinf(uv.x) && whole + 2.0 * part == -3.0',
  ],
}

describe.each(['WebGLRenderer', ...BACK_ENDS])('on %s', (host) => {
  it('every construct gives its value', async () => {
    const image = flat(1, 64, 64)
    const renderer = host === 'WebGLRenderer' ? null : await createNodeRenderer(host, 64, 64)
    const rig = renderer ? new NodeRig(renderer, imageScene(image)) : new Rig(image)
    const markedBy = async (source) => meanLevel(await rig.with({ debug: 'mask', mask: { source } })) / 255
    for (const [name, [declarations, statements, condition]] of Object.entries(CASES)) {
      const importance = `${declarations}\nfloat importance(vec2 uv) { ${statements} return float(${condition}); }`
      expect(await markedBy(customMask({ importance, uniforms: uniformsOf() })), name).toBeCloseTo(1)
    }
    const texture = stripes()
    expect(await markedBy(textureMask({ texture, threshold: 0.2 }))).toBeCloseTo(1)
    expect(await markedBy(textureMask({ texture, threshold: 0.3 }))).toBe(0)
    renderer?.dispose()
  })
})
