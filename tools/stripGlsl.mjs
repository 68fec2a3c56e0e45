/** Drops a shader's comments and needless white space. Names and statements stay, so that an error or a frame capture can be read. */
export function stripGlsl(source) {
  const lines = source
    .replace(/\/\/.*/g, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    // In a directive, a space before a bracket has a meaning. Two signs in a row must not join.
    .map((line) =>
      line.startsWith('#') ? line : line.replace(/ ?([,;(){}=*/?:<>&|!]|(?<![-+] )[-+](?! [-+])) ?/g, '$1'),
    )
  // A closing brace needs no line of its own.
  return `${lines.join('\n').replace(/(?<=^[^#].*)\n}/gm, '}')}\n`
}
