export * from './common.js'
export { SelectiveAshikhminEffect, SelectiveToneMappingEffect } from './hosts/effect.js'
