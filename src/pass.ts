export * from './common.js'
export { SelectiveAshikhminPass, SelectiveToneMappingPass } from './hosts/pass/pass.js'
export { ignoreExposure } from './hosts/ignore-exposure/onWebGL.js'
