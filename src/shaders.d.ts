declare module '*?raw' {
  const source: string
  export default source
}

// tools/glslModules.mjs makes these.
declare module '*.glsl' {
  const glsl: import('./gpu/glsl.js').Glsl
  export default glsl
}

declare module '*.frag' {
  const glsl: import('./gpu/glsl.js').Glsl
  export default glsl
}

declare module '*.vert' {
  const glsl: import('./gpu/glsl.js').Glsl
  export default glsl
}
