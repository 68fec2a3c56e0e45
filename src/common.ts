// What the `.` and `./pass` entries both export.
export type { MaskSource } from './masks/MaskSource.js'
export { sobelMask } from './masks/sobel/sobelMask.js'
export { ashikhmin } from './operators/ashikhmin/ashikhmin.js'
export type { Operator } from './operators/Operator.js'
export type { SelectiveAshikhminOptions, SelectiveToneMappingOptions, Statistics } from './options/types.js'
export { presets } from './presets.js'
