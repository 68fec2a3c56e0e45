// Shows the README and the docs beside the demo, wherever that is hosted.
import { parse } from 'marked'

const nameOf = (path: string): string => path.split('/').pop() ?? ''
const byName = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [nameOf(path), content]))

const pages = byName(
  import.meta.glob(['../../{README,CONTRIBUTING}.md', '../../docs/*.md'], {
    eager: true,
    query: '?raw',
    import: 'default',
  }),
)
const pictures = byName(
  import.meta.glob('../../docs/pictures/*', { eager: true, query: '?url', import: 'default' }),
)
const main = document.querySelector('main') as HTMLElement

main.innerHTML = parse(pages.get(location.search.slice(1)) ?? pages.get('README.md') ?? '', {
  async: false,
  walkTokens(token) {
    if (token.type === 'image') token.href = pictures.get(nameOf(token.href)) ?? token.href
    if (token.type === 'link' && /^[\w./-]+\.md/.test(token.href)) token.href = `?${nameOf(token.href)}`
  },
})
for (const heading of main.querySelectorAll<HTMLElement>('h2, h3'))
  heading.id = heading.innerText
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')
document.getElementById(location.hash.slice(1))?.scrollIntoView()
