/** The hall's measures in metres. It lies along z, its door at the negative end. The afternoon sun is toward +x. */
export const HALF_WIDTH = 6
export const HALF_LENGTH = 12
export const WALL_HEIGHT = 8
export const WALL_THICKNESS = 0.6
export const RIDGE_HEIGHT = 12

/** The z of each pair of windows. */
export const BAYS = [-8, -4, 0, 4, 8]
export const WINDOW = { halfWidth: 0.9, sill: 1.3, spring: 5.4 }
export const DOOR = { halfWidth: 1.7, sill: 0, spring: 3.6 }
export const ROSE = { radius: 1.7, height: 8 }

/** The z of each pair of columns, and their distance from the axis. */
export const COLUMNS = [-10, -6, -2, 2, 6, 10]
export const COLUMN_X = 3.7

export const FOUNTAIN = { z: -27, radius: 2.8 }
export const GARDEN = { halfWidth: 14, end: -40 }

/** Whether a visitor can stand here. */
export function isFree(x: number, z: number): boolean {
  const BODY = 0.4
  if (z > -HALF_LENGTH + BODY) {
    const atColumn = COLUMNS.some((column) => Math.hypot(Math.abs(x) - COLUMN_X, z - column) < 0.45 + BODY)
    return Math.abs(x) < HALF_WIDTH - BODY && z < HALF_LENGTH - BODY && !atColumn
  }
  if (z > -HALF_LENGTH - WALL_THICKNESS - BODY) return Math.abs(x) < DOOR.halfWidth - BODY
  return (
    Math.abs(x) < GARDEN.halfWidth && z > GARDEN.end && Math.hypot(x, z - FOUNTAIN.z) > FOUNTAIN.radius + BODY
  )
}

/** The hall's walls are then near middle grey by day, as a game's would be, and the moonlit garden still fits half floats. */
export const CANDELAS_A_UNIT = 500
/** `Page.scale`: against the effect's default `luminanceScale`. */
export const HALL_SCALE = 100 / CANDELAS_A_UNIT
