import fc from 'fast-check'
import { expect, it } from 'vitest'
import { isolateUserGlsl } from '../../../src/frame/user-glsl/userGlsl.js'
import { Shader } from '../../../src/gpu/webgpu/Shader.js'

const translate = (source: string) => new Shader('fragment', `out vec4 result;\n#line 1\n${source}`, {}, true)

const gl = new OffscreenCanvas(1, 1).getContext('webgl2')
const device = await (await navigator.gpu.requestAdapter()).requestDevice()

/** What GLSL's own compiler makes of a shader that writes `result`. */
function runGlsl(source: string) {
  gl.getExtension('EXT_color_buffer_float')
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer())
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer())
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, 1, 1)
  gl.framebufferRenderbuffer(
    gl.FRAMEBUFFER,
    gl.COLOR_ATTACHMENT0,
    gl.RENDERBUFFER,
    gl.getParameter(gl.RENDERBUFFER_BINDING),
  )
  const program = gl.createProgram()
  for (const [kind, code] of [
    [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 2.0; }'],
    [gl.FRAGMENT_SHADER, `precision highp float; precision highp int; out vec4 result;\n${source}`],
  ]) {
    const shader = gl.createShader(kind)
    gl.shaderSource(shader, `#version 300 es\n${code}`)
    gl.compileShader(shader)
    expect(gl.getShaderInfoLog(shader)).not.toContain('ERROR')
    gl.attachShader(program, shader)
  }
  gl.linkProgram(program)
  gl.useProgram(program)
  gl.drawArrays(gl.POINTS, 0, 1)
  const values = new Float32Array(4)
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, values)
  return [...values]
}

async function runWgsl(source: string) {
  const { code, entry } = translate(source)
  const module = device.createShaderModule({
    code: `${code}\n@group(0) @binding(0) var<storage, read_write> output: vec4f;
      @compute @workgroup_size(1) fn main() { output = ${entry}(vec2f(0.5)); }`,
  })
  expect((await module.getCompilationInfo()).messages.map(({ message }) => message)).toEqual([])
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } })
  const [buffer, readable] = [
    GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
    GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  ].map((usage) => device.createBuffer({ size: 16, usage }))
  const encoder = device.createCommandEncoder()
  const pass = encoder.beginComputePass()
  pass.setPipeline(pipeline)
  pass.setBindGroup(
    0,
    device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: { buffer } }],
    }),
  )
  pass.dispatchWorkgroups(1)
  pass.end()
  encoder.copyBufferToBuffer(buffer, 0, readable, 0, 16)
  device.queue.submit([encoder.finish()])
  await readable.mapAsync(GPUMapMode.READ)
  return [...new Float32Array(readable.getMappedRange())]
}

/** The reference runs `source` as it is. `translated` is what the translator gets. */
async function expectTheSame(source: string, translated = source) {
  const expected = runGlsl(source)
  ;(await runWgsl(translated)).forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThan(1e-3 * (1 + Math.abs(expected[i]))),
  )
}

/** Well-typed expressions, without the brackets that would hide a wrong precedence. Every value is exact in a float. */
const { float, vector, int, bool, statement } = fc.letrec((tie) => {
  const from = (...templates: string[]) =>
    templates.map((template) => {
      const parts = template.split(/\$(\w+)/)
      return fc
        .tuple(...parts.map((part, i) => (i % 2 ? tie(part) : fc.constant(part))))
        .map((all) => all.join(''))
    })
  const oneOf = (leaves: string[], ...templates: string[]) =>
    fc.oneof(
      { maxDepth: 4, depthIdentifier: 'expression', depthSize: 'large' },
      fc.constantFrom(...leaves),
      ...from(...templates),
    )
  return {
    // A call with a side effect is alone in its expression, since GLSL's compilers differ in their order of operands.
    effect: fc.oneof(
      ...from(
        'next()',
        '($bool ? next() : $float)',
        '(next() > 2.0 ? a : 0.5)',
        'mod(next(), 2.0)',
        'mat2(next())[1].y',
        '(-(mat2(a) + next()))[0].y',
        'list[slot()]',
        'float($bool && next() > 1.0)',
        'swap(a, v.y)',
        'swap(list[slot()], total)',
        'modf(a + 0.25, v.z)',
      ),
    ),
    statement: oneOf(
      ['n++;', 'flip(v.zx);', 'list[slot()] += 0.5;', 'v.zyx.xy = vec2(a, 1);', 'list[slot()]--;'],
      'kept = $effect; total += kept;',
      'a = clamp($float, -9.0, 9.0);',
      '{ float a = $float; v.x = clamp(a, -9.0, 9.0); }',
      'if ($bool) { $statement } else { $statement }',
      'for (int i = 0; i < 2; i++) { float zero = 0.0; zero++; total += zero; $statement }',
      '$statement $statement',
    ),
    float: oneOf(
      ['a', 'v.z', '.5', '2.', '25e-2', 'v[1]'],
      '$float + $float',
      '$float - $float * $float',
      '- $float',
      '($bool ? $float : $float)',
      'dot($vector, $vector)',
      'float($int)',
      'float($bool)',
      'mod($float, 2.0)',
      'min($float, $float)',
      '($vector).g',
      'floor($float) / 4.0',
    ),
    vector: oneOf(
      ['v', 'v.zxy', 'vec3(a)', 'vec3(v.xy, 1)'],
      '$vector + $float',
      '$vector * $vector',
      '($float) * $vector',
      'max($vector, $float)',
      'mix($vector, $vector, 0.25)',
      'clamp($vector, -2.0, 3.0)',
      'step($float, $vector)',
      'vec3($int, $bool, $float)',
      'vec3(vec4($vector, 1.0))',
      'mat3(0.5) * $vector',
      'vec3(lessThan($vector, $vector))',
    ),
    int: oneOf(
      ['n', '3', '0x1F'],
      '$int + $int * $int',
      '($int & 6 | $int ^ 1)',
      '(abs($int) % 5 << 1)',
      '(n + $int >> 1)',
      'int($float)',
      'ivec3($vector).y',
      'abs($int) / 2',
    ),
    bool: oneOf(
      ['true', 'a < 2.0'],
      '$float < $float',
      '$int >= $int',
      '$bool && $bool || $bool',
      '!($bool)',
      '($bool ^^ $bool)',
      '$vector == $vector',
      'any(greaterThan($vector, v))',
    ),
  }
})

it('computes what GLSL does, for random expressions', async () => {
  const property = fc.asyncProperty(float, vector, int, bool, (one, three, whole, flag) =>
    expectTheSame(`void main() {
      float a = gl_FragCoord.x * 3.0; vec3 v = vec3(a, -1.25, 2.0); int n = int(a) + 4;
      result = vec4(${one}, dot(${three}, vec3(1, 3, 7)), ${whole}, ${flag});
    }`),
  )
  await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true })
})

it('computes what GLSL does, for random statements with side effects, under any names', async () => {
  // Names of the library's, of WGSL's, of swizzles and of built-in functions.
  const pool =
    'me rg st result2 fragCoord uniformData DARKEST SPLIT let fn p0 h1_ length sin _x locate'.split(' ')
  const names = fc.shuffledSubarray(pool, { minLength: 5, maxLength: 5 })
  const property = fc.asyncProperty(
    fc.array(statement, { minLength: 3, maxLength: 5 }),
    names,
    (body, chosen) => {
      const own = ['a', 'n', 'list', 'total', 'kept']
      const source = `float total = 0.0, count = 0.0;
      float next() { count++; return count; }
      int slot() { return int(next()) % 3; }
      float swap(inout float x, inout float y) { float t = x; x = y; y = t; return t; }
      void flip(inout vec2 pair) { pair = pair.yx; }
      float importance(vec2 uv) {
        float a = uv.x * 3.0, kept; vec3 v = vec3(a, -1.25, 2.0); int n = 5; float list[3] = float[](1.0, 2.0, 4.0);
        ${body.join('\n')}
        return a + dot(v, vec3(1, 3, 7)) + float(n) + list[0] + 2.0 * list[1] + 3.0 * list[2] + total + 5.0 * count;
      }`.replace(/(?<![.\w])\w+/g, (word) => chosen[own.indexOf(word)] ?? word)
      const main = '\nvoid main() { result = vec4(importance(gl_FragCoord.xy)); }'
      return expectTheSame(
        source + main,
        `#define DARKEST 1\n#define SPLIT 0${isolateUserGlsl(source, {}).source}${main}`,
      )
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true })
})

it("leaves nothing of a user's for the compiler to work out, which not every one can", () => {
  const { code } = translate(
    'const float A = mix(1.0, 2.0, 0.5); void main() { const float B = smoothstep(0.0, 1.0, A); result.x = B; }',
  )
  expect(code).toMatch(/mix\(h\d+_\(/)
  expect(code).not.toContain('const ')
})

it('computes what GLSL does, for every kind of statement and declaration', () =>
  expectTheSame(`
    #define TWICE(x) ((x) * 2.0)
    #if defined(TWICE) && !defined(NONE) && 2 + 1 == 3
    const int COUNT = 2 + 1;
    #else
    const int COUNT = 9;
    #endif
    struct Pair { highp float ref; vec2 let; };
    float shared_total = 1.0;
    float pick(float x);
    float pick(vec2 x) { x.yx = x; return x.x; }
    float pick(float x) { if (x > 1.0) return 1.0; else if (x > 0.0) { return 2.0; } else return 3.0; }
    void split(in float x, out float half_, inout vec2 sum) { half_ = x / 2.0; sum.y += x; }
    void main() {
      float list[COUNT], half_;
      vec2 sum = vec2(1.0, 2.0);
      for (int i = 0, j = 5; i < COUNT; i++, --j) { if (i == 1) { list[i] = 7.0; continue; } list[i] = float(j); }
      int n = 0;
      while (true) { n += 2; if (n > 4) break; }
      do n--; while (n > 3);
      split(TWICE(list[0] + 1.0), half_, sum);
      Pair pair = Pair(pick(sum), sum);
      { float n = 0.5; pair.let.yx *= vec2(n, 4.0); }
      shared_total += pick(0.5);
      mat2 turn = mat2(0.0, 1.0, vec2(-1.0, 0.0));
      result = vec4(list[1] + list[2] + float(n), half_ + pair.ref, turn * pair.let * shared_total);
    }`))

it.each([
  ['switch (1) { default: break; }', '"switch"'],
  ['float a = 0.0; float b = a++;', '"++" inside an expression'],
  ['float a, b; a = b = 1.0;', '"=" inside an expression'],
  ['result.zy[0] = 1.0;', 'an assignment to an index of a swizzle'],
  ['result = vec4(mat2(1.0));', 'the function vec4(mat2)'],
  ['bool same = mat2(1.0) == mat2(1.0);', '"==" on a mat2'],
  ['result.x = inverse(mat2(1.0))[0].x;', 'the function inverse(mat2)'],
  ['mat2x3 m;', 'the type "mat2x3"'],
  ['result.x = missing;', 'the name "missing"'],
  ['#include <common>', '#include'],
])('names the construct and the line of %s', (statement, construct) => {
  expect(() => translate(`void main() {\n  // A comment.\n  ${statement}\n}`)).toThrow(
    `line 3 of a shader has ${construct}`,
  )
})
