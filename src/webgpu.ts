export * from './common.js'
export {
  selectiveAshikhmin,
  SelectiveAshikhminNode,
  selectiveToneMapping,
  SelectiveToneMappingNode,
} from './hosts/node.js'
export { ignoreExposure } from './hosts/ignoreExposure/onNodes.js'
