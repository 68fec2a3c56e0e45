export * from './common.js'
export { SelectiveAshikhminPass, SelectiveToneMappingPass } from './hosts/pass.js'
export { ignoreExposure } from './hosts/ignoreExposure/onWebGL.js'
