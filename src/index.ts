export * from './common.js'
export { SelectiveAshikhminEffect, SelectiveToneMappingEffect } from './hosts/effect.js'
export { ignoreExposure } from './hosts/ignoreExposure/onWebGL.js'
