// Finds the files that a glTF's URIs name, among those that were dropped or chosen.

/** Systems differ in case and slashes, and a Mac splits accented letters in two. */
const stepsOf = (path: string): string[] =>
  path
    .normalize('NFC')
    .split(/[\\/]/)
    .filter((step) => step !== '' && step !== '.')
const pathOf = (file: File): string[] => stepsOf(file.webkitRelativePath || file.name)

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri)
  } catch {
    return uri
  }
}

/** How many of their last steps two paths share. Of two that tie, the one whose case agrees wins. */
function likeness(a: string[], b: string[]): number {
  const stepsBack = a.map((_, i) => [a.at(-1 - i), b.at(-1 - i)])
  const firstUnlike = stepsBack.findIndex(([one, other]) => one?.toLowerCase() !== other?.toLowerCase())
  const shared = firstUnlike < 0 ? stepsBack : stepsBack.slice(0, firstUnlike)
  return shared.length && shared.length + 0.5 * Number(shared.every(([one, other]) => one === other))
}

/** The file for each URI. An error's message completes "… was not opened: ". */
export function findParts(model: File, uris: string[], files: File[]): Map<string, File> {
  const folder = pathOf(model).slice(0, -1)
  const resolve = (uri: string): string[] =>
    stepsOf(uri).reduce((path, step) => (step === '..' ? path.slice(0, -1) : [...path, step]), folder)
  const found = [...new Set(uris)].map((uri) => {
    const path = resolve(decoded(uri))
    const scores = files.map((file) =>
      Math.max(likeness(path, pathOf(file)), likeness(resolve(uri), pathOf(file))),
    )
    const best = Math.max(...scores)
    return {
      uri,
      path: path.join('/').toLowerCase(),
      matches: files.filter((_, i) => best > 0 && scores[i] === best),
    }
  })
  const missing = found.filter(({ matches }) => matches.length === 0).map(({ uri }) => decoded(uri))
  if (missing.length > 0)
    throw new Error(
      `it needs ${missing.join(', ')}. Drop its folder, or all its files together: nothing is fetched.`,
    )
  const unclear = found.filter(
    ({ path, matches }) =>
      matches.length > 1 || found.some((other) => other.path !== path && other.matches[0] === matches[0]),
  )
  if (unclear.length > 0)
    throw new Error(
      `it needs ${unclear.map(({ uri }) => decoded(uri)).join(' and ')}, and the files given do not say which is which. Drop its whole folder.`,
    )
  return new Map(found.map(({ uri, matches }) => [uri, matches[0]]))
}
