import displayGame from './displayGame.glsl?raw'

/** For an operator with no `display()` of its own. */
export const plainDisplay = (_options: unknown, profile: string): string | undefined =>
  profile === 'game' ? displayGame : undefined
