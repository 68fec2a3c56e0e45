export * from './common.js'
export {
  selectiveAshikhmin,
  SelectiveAshikhminNode,
  selectiveToneMapping,
  SelectiveToneMappingNode,
} from './hosts/node/node.js'
export { ignoreExposure } from './hosts/ignore-exposure/onNodes.js'
