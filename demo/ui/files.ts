import { element } from './dom.js'

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [
      await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    ]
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
export function connectFiles(open: (files: File[]) => void): void {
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
    if (files.length > 0) open(files)
  })
}
