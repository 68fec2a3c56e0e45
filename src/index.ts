export * from './common.js'
export { SelectiveAshikhminEffect, SelectiveToneMappingEffect } from './hosts/postprocessing/effect.js'
export { ignoreExposure } from './hosts/ignore-exposure/onWebGL.js'
