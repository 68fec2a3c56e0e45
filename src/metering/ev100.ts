/** cd/m² at an EV100 of 0, for a reflected-light meter's constant of 12.5 (ISO 2720). */
const CANDELAS_AT_ZERO = 1 / 8

export const toEV100 = (candelas: number): number => Math.log2(candelas / CANDELAS_AT_ZERO)
export const toCandelas = (ev100: number): number => CANDELAS_AT_ZERO * 2 ** ev100
