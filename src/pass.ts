export * from './common.js'
export { SelectiveAshikhminPass, SelectiveToneMappingPass } from './hosts/pass.js'
