import { createServer, preview } from 'vite'

/** Serves `root` with Vite on a free local port. */
export async function serve(root, config = {}) {
  const server = await createServer({
    root,
    logLevel: 'error',
    ...config,
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, ...config.server },
  })
  await server.listen()
  return { url: `http://127.0.0.1:${server.httpServer.address().port}`, close: () => server.close() }
}

/** Serves a folder's files as they are. */
export async function serveFiles(folder) {
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  })
  return { url: `http://127.0.0.1:${server.httpServer.address().port}`, close: () => server.close() }
}
