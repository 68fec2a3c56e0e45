/** Returns a function that runs the first sample under a heading, with `scope` in place of its imports, and gives `result`. */
export const samplesOf =
  (page: string) =>
  (heading: string, scope: object, result = '') => {
    const code = page
      .split(`## ${heading}\n`)[1]
      .match(/```ts\n([^]*?)```/)[1]
      .replace(/^import [^]*? from .*/gm, '')
    return new Function(...Object.keys(scope), `{${code}\nreturn ${result}\n}`)(...Object.values(scope))
  }
