import { element } from './dom.js'

/** A Mac leaves these beside real files on other disks and in archives. */
const MAC_METADATA = /^\._|^\.DS_Store$/

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    )
    // Only a chosen folder's files know their path by themselves.
    return [Object.defineProperty(file, 'webkitRelativePath', { value: entry.fullPath })]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const files: File[] = []
  // A reader hands a folder over in batches, and ends with an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    )
    if (batch.length === 0) return files
    files.push(...(await Promise.all(batch.map(filesIn))).flat())
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry()
    return entry?.isDirectory ? filesIn(entry) : (item.getAsFile() ?? [])
  })
  return (await Promise.all(found)).flat()
}

/** Hands over the files that are picked, or dropped anywhere. A folder gives all that it holds. */
export function connectFiles(onFiles: (files: File[]) => void): void {
  const open = (files: File[]): void => {
    const real = files.filter(({ name }) => !MAC_METADATA.test(name))
    if (files.length > 0) onFiles(real.length > 0 ? real : files)
  }
  for (const button of document.querySelectorAll<HTMLElement>('[data-pick]')) {
    const input = element<HTMLInputElement>(button.dataset.pick as string)
    button.onclick = () => input.click()
    input.onchange = () => {
      if (input.files?.length) open([...input.files])
      input.value = ''
    }
  }
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', async (event) => {
    event.preventDefault()
    const files = event.dataTransfer === null ? [] : await droppedFiles(event.dataTransfer)
    open(files)
  })
}
