// What the docs' samples take the reader's game to have already.
declare const renderer: import('three').WebGLRenderer
declare const scene: import('three').Scene
declare const camera: import('three').PerspectiveCamera
declare const composer: import('postprocessing').EffectComposer
declare const effect: import('selective-tone-mapping').SelectiveToneMappingEffect
declare const player: import('three').Object3D
declare const hud: import('three').Scene
declare const hudCamera: import('three').Camera
declare const effectPass: import('postprocessing').EffectPass
declare const material: import('three').Material
declare const pipeline: import('three/webgpu').RenderPipeline
declare const toneMapping: import('postprocessing').ToneMappingEffect
declare const threeComposer: import('three/addons/postprocessing/EffectComposer.js').EffectComposer
declare const shaderMaterial: import('three').ShaderMaterial
