import js from '@eslint/js'
import tseslint from 'typescript-eslint'

const STAGES = ['display', 'debug', 'perception', 'operators', 'masks', 'metering']
/** The folders of src. Each imports only from those below it, and no stage from another. */
const LAYERS = [
  ['inspector'],
  ['hosts'],
  ['pipeline'],
  STAGES,
  ['scene'],
  ['frame'],
  ['options'],
  ['gpu'],
  ['maths'],
]

const restrict = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

function upward(folder) {
  const level = LAYERS.findIndex((layer) => layer.includes(folder))
  const above = LAYERS.slice(0, level + 1)
    .flat()
    .filter((other) => other !== folder)
  return {
    regex: `\\.\\./(${[...above.map((other) => `${other}/`), `(index|common|pass|react|webgpu|inspector${folder === 'inspector' ? '' : '|presets'})\\.js$`].join('|')})`,
    message: 'Imports point down the layers: see CONTRIBUTING.md.',
  }
}

const RENDERERS = [
  { regex: 'gpu/web(gl|gpu)/|^three/|^postprocessing$', message: 'Reach the GPU through Device.' },
  { regex: '^three$', importNames: ['WebGLRenderer'], message: 'Reach the GPU through Device.' },
]

const layering = [
  ...LAYERS.flat().map((folder) =>
    restrict(
      [`src/${folder}/**`],
      [upward(folder), ...(folder === 'hosts' || folder === 'inspector' ? [] : RENDERERS)],
    ),
  ),
  restrict(['src/scene/webgl/**'], [upward('scene')]),
  restrict(['src/gpu/{webgl,webgpu}/**'], [upward('gpu')]),
]

export default tseslint.config(
  { ignores: ['**/dist', 'reports'] },
  js.configs.recommended,
  tseslint.configs.strict,
  ...layering,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: {
      globals: {
        console: false,
        process: false,
        Buffer: false,
        URL: false,
        window: false,
        setTimeout: false,
        clearTimeout: false,
      },
    },
  },
  {
    files: ['{src,demo}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
)
