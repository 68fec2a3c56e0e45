import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { CONTROLS } from '../../demo/state/settings.js'
import { exrFile, radianceFile } from '../support/files.js'
import { room, scaled } from '../support/images.js'
import { meanLevel, shareOff } from '../support/metrics.js'
import { launch } from '../../tools/chromium.mjs'
import { serveFiles } from '../../tools/serve.mjs'

const FOLDER = resolve('reports/demo')
const PATIENCE = { timeout: 120_000 }
let server, browser, page, problems

beforeAll(async () => {
  mkdirSync(FOLDER, { recursive: true })
  await build({ root: 'demo', logLevel: 'error', build: { outDir: `${FOLDER}/site`, emptyOutDir: true } })
  server = await serveFiles(`${FOLDER}/site`)
  browser = await launch()
})

afterEach(async () => {
  await page.context().close()
  expect(problems).toEqual([])
})

afterAll(() => Promise.all([browser?.close(), server?.close()]))

async function open(hash: string, viewport = { width: 720, height: 480 }, prepare?) {
  problems = []
  page = await browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] })
  page.setDefaultTimeout(PATIENCE.timeout)
  page.on('pageerror', (error) => problems.push(error.message))
  page.on(
    'console',
    (message) =>
      (message.type() === 'error' || /selective-tone|GL_INVALID/.test(message.text())) &&
      problems.push(message.text()),
  )
  page.on(
    'request',
    (request) =>
      /^http/.test(request.url()) && !request.url().startsWith(server.url) && problems.push(request.url()),
  )
  await prepare?.()
  await page.goto(`${server.url}/#${hash}`)
  if (!hash.includes('benchmark'))
    await expect.poll(() => textOf('#figures'), PATIENCE).toMatch(/% marked · [\d.]+ ms/)
}

const textOf = (selector: string) => page.locator(selector).textContent()
const setting = (name: string) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name)
const control = (label: string) => page.locator('#panel').getByLabel(label, { exact: true })
const unfold = (...titles: string[]) =>
  titles.reduce(
    (last, name) =>
      last.then(() =>
        page
          .locator('#panel')
          .getByRole('button', { name: new RegExp(`^\\W*${name}$`) })
          .click(),
      ),
    Promise.resolve(),
  )
const choice = (name: string) => page.locator('#effect-choices').getByRole('button', { name, exact: true })
const MORE = 'Comparison, operator and code'
const screenshot = (name: string) => page.screenshot({ path: `${FOLDER}/${name}.png` })

const go = (name: string) => page.getByRole('navigation').getByText(name).click()
const upload = (name: string, bytes) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(bytes),
})

/** The canvas at low resolution, a few frames from now. */
const look = () =>
  page.evaluate(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame)
    const context = new OffscreenCanvas(90, 50).getContext('2d')
    context.drawImage(
      document.querySelector('#node-view:not([hidden])') ?? document.getElementById('view'),
      0,
      0,
      90,
      50,
    )
    return { width: 90, height: 50, data: [...context.getImageData(0, 0, 90, 50).data] }
  })

async function expectChange(action: () => Promise<unknown>, share = 0.1) {
  const before = await look()
  await action()
  await expect.poll(async () => shareOff(await look(), before, 6), PATIENCE).toBeGreaterThan(share)
}

it.each(['hall', 'teapot', 'viewer', 'game'])(
  "the %s page's first view differs on both sides of the split, on a phone",
  async (name) => {
    await open(`page=${name}&tour=false`, { width: 360, height: 640 })
    const first = await look()
    await screenshot(`phone-${name}`)
    const split = page.getByRole('slider', { name: 'Split' })
    for (const key of ['Home', 'End']) {
      await split.press(key)
      expect(shareOff(await look(), first, 12), key).toBeGreaterThan(0.05)
    }
    expect((await textOf('#caption')).length).toBeGreaterThan(20)
    const outside = await page.evaluate(
      () =>
        [...document.querySelectorAll('header *, footer *')].filter(
          (part) => part.getBoundingClientRect().right > innerWidth,
        ).length,
    )
    expect(outside).toBe(0)
    expect((await page.locator('#view').boundingBox()).height).toBeGreaterThan(400)
    expect((await page.locator('#panel').boundingBox()).height).toBeLessThan(50)
    await page.getByRole('button', { name: 'Settings' }).click()
    const boxOf = (part: string) => page.locator(part).boundingBox()
    const overlap = async () => {
      const [view, panel] = [await boxOf('#view'), await boxOf('#panel')]
      return view.y + view.height - panel.y
    }
    await expect.poll(overlap, PATIENCE).toBeLessThanOrEqual(1)
    expect((await boxOf('#view')).height).toBeGreaterThan(200)
  },
)

const SMALL = { width: 400, height: 400 }

/** Opens the address as it is now, in a new tab. */
async function openCopy() {
  const link = new URL(page.url()).hash.slice(1)
  await page.context().close()
  expect(problems).toEqual([])
  await open(link, SMALL)
}

it.each([
  ['the Hall', 'tourTime=36&adaptation=false', () => page.keyboard.press('KeyS', { delay: 300 })],
  ['the Teapot', 'page=teapot&environment=venice', () => page.locator('#view').press('ArrowLeft')],
  ['Your game', 'page=game', () => page.keyboard.press('KeyW', { delay: 700 })],
])('a link copied in %s opens the same picture, which then moves', async (_, start, move) => {
  await open(start, SMALL)
  await look()
  await expectChange(move, 0.02)
  // On a busy machine the camera, and then the address, can be several frames behind.
  const isStill = async () => {
    const [link, picture] = [page.url(), await look()]
    await page.waitForTimeout(800)
    return shareOff(await look(), picture) === 0 && page.url() === link
  }
  await expect.poll(isStill, PATIENCE).toBe(true)
  const copied = await look()
  await openCopy()
  await expect.poll(async () => shareOff(await look(), copied, 8), PATIENCE).toBeLessThan(0.01)
  await expectChange(
    async () => (await page.locator('#view').focus()) ?? page.keyboard.down('ArrowLeft'),
    0.02,
  )
})

describe('Your game', () => {
  it('lets Night and No split change nothing else, and says when a night is black', async () => {
    await open('page=game', { width: 720, height: 360 })
    const night = page.getByRole('slider', { name: 'night' })
    await night.press('End')
    await choice('keepLook').click()
    expect([await night.inputValue(), await textOf('#after')]).toEqual(['0', 'presets.keepLook + ACES'])
    await night.press('End')
    await night.press('Home')
    await page.locator('#compare').selectOption('Reinhard')
    await page.locator('#compare').selectOption('off')
    expect(await textOf('#after')).toBe('presets.keepLook + Reinhard')

    await go('Hall')
    await page.getByLabel('Time of day').press('End')
    expect(await textOf('#after')).toBe('presets.humanEye, highlights, adaptation')
    await expect.poll(async () => meanLevel(await look()), PATIENCE).toBeGreaterThan(20)
    await unfold('Exposure')
    await expect.poll(() => control('luminanceScale').inputValue()).toBe('500')
    await control('preset').selectOption('keepLook')
    await expect.poll(() => textOf('#caption'), PATIENCE).toContain('black')
  })

  it('offers keepCurve, walks by keyboard, and keeps what the inspector tuned in its link', async () => {
    await open('page=game', { width: 720, height: 300 })
    await choice('keepCurve').click()
    expect(await textOf('#after')).toBe('presets.keepCurve + ACES')
    await page.locator('#walk-in').focus()
    await expectChange(() => page.keyboard.down('Space'), 0.03)
    await page.keyboard.up('Space')
    await unfold('Picture')
    await control('temperature').fill('3200')
    await expectChange(() => control('temperature').press('Enter'))
    await expect.poll(() => setting('tuned')).toContain('3200')
    await page.reload()
    await unfold('Picture')
    expect(await control('temperature').inputValue()).toBe('3200')
  })

  it('goes to WebGPU and back, and walks after a list or a checkbox was used', async () => {
    await open('page=game', { width: 720, height: 300 })
    const first = await look()
    for (const renderer of ['WebGPU', 'WebGL']) {
      await page.getByLabel('Renderer').selectOption(renderer)
      await expect.poll(() => textOf('#figures'), PATIENCE).toContain(`· ${renderer}`)
    }
    expect(shareOff(await look(), first)).toBe(0)
    await control('preset').focus()
    await expectChange(() => page.keyboard.down('KeyS'), 0.03)
    await unfold('Eye')
    await control('adaptation').uncheck()
    await page.keyboard.up('KeyS')
    expect(await control('preset').inputValue()).not.toBe('physical')
    const stopped = await look()
    expect(shareOff(await look(), stopped)).toBe(0)
    await page.getByLabel('Renderer').focus()
    await expectChange(() => page.keyboard.down('KeyW'), 0.03)
  })
})

describe('the Hall', () => {
  it('tours until the visitor walks, and goes from day to a dark night', async () => {
    await open('', { width: 400, height: 400 })
    await expectChange(async () => undefined)
    await expectChange(() => page.keyboard.down('KeyW'))
    await page.keyboard.up('KeyW')
    await expect.poll(() => setting('tour')).toBe('false')
    await screenshot('hall')
    const day = meanLevel(await look())
    await page.getByLabel('Time of day').press('End')
    await expect
      .poll(async () => meanLevel(await look()), PATIENCE)
      .toSatisfy((level) => level > 25 && level < day - 25)
    expect(await textOf('#caption')).toContain('simulated eye')
  })

  it('has a view at dusk, whose flames bloom, and one from the garden, where shadows matters', async () => {
    await open('tour=false', { width: 400, height: 400 })
    await expectChange(() => page.getByRole('button', { name: 'Dusk' }).click())
    expect(await textOf('#caption')).toContain('bloom')
    await screenshot('dusk')
    await expectChange(() => page.getByRole('button', { name: 'Look in' }).click())
    await expectChange(() => page.locator('#shadows').press('Home'), 0.03)
    await expect.poll(() => setting('shadows')).toBe('0')
    await page.getByRole('button', { name: 'Look in' }).click()
    await page.locator('#shadows').fill('1')
    await page.getByRole('button', { name: 'Look in' }).click()
    await expect.poll(() => setting('shadows')).toBe('3')
    await page.getByRole('button', { name: 'Dusk' }).click()
    await expect.poll(() => setting('shadows')).toBe('1')
  })

  it("keeps each page's settings to itself, names what runs, and links to the manual", async () => {
    await open('tour=false', { width: 720, height: 360 })
    expect(await textOf('#after')).toBe('presets.humanEye, highlights, adaptation')
    await go('Your game')
    expect(await textOf('#after')).toBe('presets.keepLook + ACES')
    await unfold('Eye')
    await control('glare').check()
    expect(await textOf('#after')).toBe('presets.keepLook + ACES, glare')
    await go('Viewer')
    expect(await textOf('#after')).toBe('the default')
    await go('Your game')
    expect(await textOf('#after')).toBe('presets.keepLook + ACES, glare')
    await go('Viewer')
    await expect.poll(() => textOf('#caption'), PATIENCE).toContain('doorway')
    await page.goto(await page.getByText('Docs').evaluate((link) => link.href))
    await page.getByRole('link', { name: 'Options', exact: true }).click()
    await expect.poll(() => textOf('h1')).toBe('Options')
  })
})

describe('the Teapot', () => {
  it('orbits, changes environment, and splits by key and by drag', async () => {
    await open('page=teapot')
    await expectChange(() => page.locator('#view').press('ArrowLeft'))
    await expectChange(() => page.getByLabel('Environment').selectOption('venice'))
    await screenshot('teapot')
    await expectChange(() => page.getByRole('slider', { name: 'Split' }).press('Home'))
    await page.mouse.move(4, 300)
    await page.mouse.down()
    await page.mouse.move(180, 300)
    await expect.poll(() => setting('split')).toBe('0.25')
  })

  it('runs every choice in the panel, keeps them in the address and copies them as code', async () => {
    await open('page=teapot')
    await unfold(MORE, 'Debug views', 'More options')
    for (const [label, key] of [
      ['compare with', 'compare'],
      ['debug', 'debug'],
      ['mask source', 'source'],
      ['operator', 'operator'],
      ['mode', 'mode'],
    ]) {
      for (const value of [...CONTROLS[key].slice(1), ...(key === 'debug' ? ['none'] : [])]) {
        await control(label).selectOption(value)
        await look()
      }
    }
    await expect.poll(() => setting('mode')).toBe('global')
    await page.reload()
    await unfold(MORE)
    expect(await control('operator').inputValue()).toBe('localExposure')
    await page.getByRole('button', { name: 'Copy as a program' }).press('Enter')
    await expect.poll(() => textOf('#code-status')).toContain('Copied')
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
      "operator: localExposure(),\n  mode: 'global',",
    )
  })

  it("times the thesis's experiment in both modes", async () => {
    await open('page=teapot', SMALL)
    await page.getByRole('button', { name: "The thesis's experiment" }).click()
    await expect
      .poll(() => textOf('#split'), PATIENCE)
      .toMatch(/presets.paper, local: [\d.]+ ms\s*presets.paper, selective: [\d.]+ ms/)
    const times = await textOf('#split')
    await screenshot('thesis')
    await expectChange(() => page.locator('#view').press('ArrowLeft'))
    expect(await textOf('#split')).toBe(times)
    await page.getByRole('button', { name: "The thesis's experiment" }).click()
    expect([await textOf('#after'), await page.getByLabel('Environment').inputValue()]).toEqual([
      'the default',
      'hall',
    ])
  })

  it('takes a panorama, and shows a debug view whole', async () => {
    await open('page=teapot')
    await expectChange(async () =>
      page.locator('#file').setInputFiles(upload('room.exr', await exrFile(room(200, 100)))),
    )
    expect(await page.getByLabel('Environment').inputValue()).toBe('room.exr')
    await page.getByRole('button', { name: "The thesis's experiment" }).click()
    await expect.poll(() => textOf('#caption'), PATIENCE).toContain('flickers')
    expect(await page.getByLabel('Environment').inputValue()).toBe('room.exr')
    await expect
      .poll(async () => (await page.locator('#panel').boundingBox()).height, PATIENCE)
      .toBeLessThan(50)
    await unfold('Settings', 'Debug views')
    await control('debug').selectOption('histogram')
    await expect.poll(() => textOf('#caption'), PATIENCE).toContain('debug view')
    expect(await page.locator('#split').isHidden()).toBe(true)
  })

  it('shows the same picture on WebGPU, and offers headroom on an HDR display', async () => {
    const hdrDisplay = () => {
      const real = matchMedia
      window.matchMedia = (query) => real(query.replace('dynamic-range: high', 'width > 0'))
    }
    await open('page=teapot&adaptation=false', { width: 480, height: 400 }, () =>
      page.addInitScript(hdrDisplay),
    )
    const onWebGl = await look()
    await page.getByLabel('Renderer').selectOption('WebGPU')
    await expect.poll(() => textOf('#figures'), PATIENCE).toMatch(/WebGPU/)
    await expect.poll(async () => shareOff(await look(), onWebGl, 12), PATIENCE).toBeLessThan(0.05)
    await expectChange(() => page.locator('#headroom').press('End'), 0.005)
    await page.getByRole('button', { name: 'Settings' }).click()
    await unfold(MORE)
    await page.getByRole('button', { name: 'Copy as a program' }).press('Enter')
    await expect.poll(() => textOf('#code')).toMatch(/\/webgpu'[^]*headroom: 16/)
  })

  it('enters and leaves an emulated headset', async () => {
    const emulator = `${readFileSync('node_modules/iwer/build/iwer.min.js', 'utf8')}
      new globalThis.IWER.XRDevice(globalThis.IWER.metaQuest3, { stereoEnabled: true }).installRuntime({ forceInstall: true })`
    // An emulator does not wait for its frames, so a heavy scene would pile them up.
    await open('page=teapot', { width: 360, height: 360 }, () => page.addInitScript(emulator))
    const button = page.getByText('Enter VR')
    await button.click()
    await expect.poll(() => page.locator('canvas').count(), PATIENCE).toBe(3)
    await page.evaluate(async () => {
      for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame)
    })
    await screenshot('headset')
    await button.dispatchEvent('click')
    await expect.poll(() => button.getAttribute('aria-pressed'), PATIENCE).toBe('false')
    await expectChange(() => page.locator('#view').press('ArrowLeft'))
  })

  it('says what is wrong with a link', async () => {
    await open('page=teapot&mode=<b>fast</b>')
    expect(await textOf('#message')).toContain(
      'mode must be one of selective, approximate, local, global, but is "<b>fast</b>"',
    )
  })
})

it('the Viewer opens files, keeps the picture after a bad one, and saves a PNG', async () => {
  await open('page=viewer')
  const choose = (name: string, bytes) => page.locator('#file').setInputFiles(upload(name, bytes))
  const exr = await exrFile(room(200, 120))
  const name = '<img src=x onerror=alert(1)>.EXR'
  await expect.poll(() => textOf('#file-name'), PATIENCE).toContain('hall')
  await expectChange(async () => {
    await choose(name, exr)
    await expect.poll(() => textOf('#file-name'), PATIENCE).toBe(`${name}, 200×120`)
  })
  await screenshot('viewer')
  expect(await textOf('#caption')).not.toContain('doorway')
  const inOwnUnits = await look()
  await choose('bright.exr', await exrFile(scaled(room(200, 120), 16)))
  await expect.poll(() => textOf('#file-name'), PATIENCE).toContain('bright.exr')
  expect(shareOff(await look(), inOwnUnits)).toBe(0)

  const shown = await look()
  const jpeg = await page.screenshot({ type: 'jpeg' })
  const huge = `${FOLDER}/huge.hdr`
  writeFileSync(huge, '')
  truncateSync(huge, 201e6)
  for (const [action, cause] of [
    [() => choose('cut.exr', exr.slice(0, 9000)), /cut.exr was not opened.*truncated/],
    [() => choose('notes.hdr', 'Dear reader'), /not a Radiance/],
    [() => choose('empty.hdr', ''), /it is empty/],
    [() => choose('plain.jpg', jpeg), /ordinary JPEG/],
    [() => page.locator('#file').setInputFiles(huge), /the limit is 200 MB/],
  ]) {
    await action()
    await expect.poll(() => textOf('#message'), PATIENCE).toMatch(cause)
    expect(shareOff(await look(), shown)).toBe(0)
  }
  truncateSync(huge, 0)

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save PNG').click()])
  const png = readFileSync(await download.path())
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    200,
    120,
  ])
  expect(png.length).toBeGreaterThan(10_000)
  await choose('ship.glb', 'glTF, or so it says')
  await expect.poll(() => textOf('#message'), PATIENCE).toContain('ship.glb was not opened')
  expect(await page.getByText('Save PNG').isVisible()).toBe(true)

  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'dropped.HDR'))
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }))
    },
    [...radianceFile('#?RADIANCE\n\n-Y 1 +X 2\n', [[9, 200]])],
  )
  await expect.poll(() => textOf('#file-name'), PATIENCE).toBe('dropped.HDR, 2×1')
})

it('the Viewer saves a portrait picture as light as it shows it', async () => {
  await open('page=viewer&compare=off&adaptation=false')
  await page.locator('#file').setInputFiles(upload('tall.exr', await exrFile(room(120, 300))))
  await expect.poll(() => textOf('#file-name'), PATIENCE).toContain('tall.exr')
  const { width, height } = await page.locator('#view').boundingBox()
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save PNG').click()])
  const [shown, saved] = await page.evaluate(
    async ([base64, share]) => {
      const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob())
      await new Promise(requestAnimationFrame)
      return [
        [document.getElementById('view'), share],
        [picture, 1],
      ].map(([source, part]) => {
        const context = new OffscreenCanvas(60, 150).getContext('2d')
        context.drawImage(
          source,
          (source.width * (1 - part)) / 2,
          0,
          source.width * part,
          source.height,
          0,
          0,
          60,
          150,
        )
        return { width: 60, height: 150, data: [...context.getImageData(0, 0, 60, 150).data] }
      })
    },
    [readFileSync(await download.path(), 'base64'), (0.4 * height) / width],
  )
  expect(meanLevel(saved)).toBeGreaterThan(40)
  expect(Math.abs(meanLevel(saved) - meanLevel(shown))).toBeLessThanOrEqual(3)
})

it('the Viewer saves a picture that is wider than its canvas whole, and shows no old one on WebGPU', async () => {
  await open('page=viewer&renderer=WebGPU', SMALL)
  const [width, height] = [4500, 2100]
  const rows = Array.from({ length: height }, (_, y) =>
    new Uint8Array(4 * width).map((_, i) =>
      i % 4 === 3 ? 128 : 20 + 50 * Math.floor(i / 6000) + 100 * Number(y >= 2060),
    ),
  )
  await page
    .locator('#file')
    .setInputFiles(
      upload('wide.hdr', Buffer.concat([Buffer.from(`#?RADIANCE\n\n-Y ${height} +X ${width}\n`), ...rows])),
    )
  await expect.poll(() => textOf('#file-name'), PATIENCE).toContain('wide.hdr')
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save PNG').click()])
  const saved = await page.evaluate(
    async (base64) => {
      const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob())
      const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d')
      context.drawImage(picture, 0, 0)
      const levels = [
        [0, 0],
        [2047, 900],
        [4499, 0],
        [4499, 2099],
      ].map(([x, y]) => context.getImageData(x, y, 1, 1).data[1])
      return { size: [picture.width, picture.height], levels }
    },
    readFileSync(await download.path(), 'base64'),
  )
  expect(saved.size).toEqual([width, height])
  saved.levels.forEach((level, i) => expect(level).toBeGreaterThan((saved.levels[i - 1] ?? 0) + 15))
  const { data } = await look()
  expect(data.slice(0, 4)).toEqual([0, 0, 0, 255])
})

it('the game page opens compressed and split models offline, and keeps the last after a bad one', async () => {
  // Each is a box of one colour, far from the origin, written by glTF-Transform.
  const model = (name: string) => upload(name, readFileSync(`test/end-to-end/models/${name}`))
  const choose = (...files) => page.locator('#model-file').setInputFiles(files)
  await open('page=game&lights=studio&compare=off')
  for (const [channel, ...names] of [
    [0, 'draco.glb'],
    [1, 'meshopt.glb'],
    [2, 'ktx2.glb'],
    [0, 'lit.gltf', 'lit.bin', 'red paint.png'],
  ]) {
    await choose(...names.map(model))
    await expect
      .poll(async () => (await textOf('#message')) || textOf('#model-name'), PATIENCE)
      .toBe(names[0])
    const centre = (await look()).data.slice(4 * (25 * 90 + 45)).slice(0, 3)
    expect(centre[channel] - centre[(channel + 1) % 3], names[0]).toBeGreaterThan(60)
  }
  await choose(upload('download', model('draco.glb').buffer), upload('._download.glb', 'Mac OS X'))
  await expect.poll(() => textOf('#model-name'), PATIENCE).toBe('download')
  await choose(...['lit.gltf', 'lit.bin', 'red paint.png'].map(model))
  await expect.poll(() => textOf('#model-name'), PATIENCE).toBe('lit.gltf')
  expect(await page.getByRole('combobox', { name: 'Lights' }).inputValue()).toBe('own')

  const edited = (name: string, edit) => {
    const json = JSON.parse(readFileSync('test/end-to-end/models/lit.gltf', 'utf8'))
    edit(json)
    return [upload(name, JSON.stringify(json)), model('lit.bin'), model('red paint.png')]
  }
  await choose(
    ...edited('old.gltf', (json) => {
      json.materials = [
        { extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseTexture: { index: 0 } } } },
      ]
      json.extensionsUsed.push('KHR_materials_pbrSpecularGlossiness')
      json.extensions.KHR_lights_punctual.lights = [{ type: 'point', intensity: 54_000 }]
    }),
  )
  await expect.poll(() => textOf('#model-name'), PATIENCE).toMatch(/old.gltf.*specular-glossiness/)
  await expect.poll(() => textOf('#caption'), PATIENCE).toContain('presets.physical')
  await choose(...['lit.gltf', 'lit.bin', 'red paint.png'].map(model))
  await expect.poll(() => textOf('#model-name'), PATIENCE).toBe('lit.gltf')
  const withKtx2 = (bytes) => [
    ...edited('packed.gltf', (json) => {
      json.images = [{ uri: 'paint.ktx2' }]
      json.textures = [{ extensions: { KHR_texture_basisu: { source: 0 } } }]
      json.extensionsUsed.push('KHR_texture_basisu')
    }),
    upload('paint.ktx2', bytes),
  ]
  const packed = model('ktx2.glb').buffer
  for (const [files, cause] of [
    [withKtx2(packed.subarray(packed.indexOf('KTX 20') - 1).subarray(0, 200)), /paint.ktx2 is damaged/],
    [[model('lit.gltf'), model('lit.bin')], /it needs red paint.png/],
    [[upload('cut.glb', model('draco.glb').buffer.subarray(0, 900))], /cut.glb was not opened.*truncated/],
    [withKtx2(''), /paint.ktx2 is (damaged|empty)/],
    [[upload('notes.gltf', 'Dear reader')], /nor valid JSON/],
    [[upload('bare.gltf', '{"asset":{"version":"2.0"},"scenes":[{}]}')], /holds no mesh/],
    [[upload('null.gltf', '{"asset":{"version":"2.0"},"images":[{"uri":null}]}')], /empty uri/],
    [[upload('ship.fbx', 'Kaydara')], /not a .glb or .gltf/],
  ]) {
    await choose(...files)
    await expect.poll(() => textOf('#message'), PATIENCE).toMatch(cause)
    expect(await textOf('#model-name')).toBe('lit.gltf')
  }
  await expectChange(() => choice('default').click())
  await expectChange(() => page.getByRole('slider', { name: 'night' }).press('End'))
  expect(await textOf('#caption')).toContain('luminanceScale is 0.0061')
  await page.getByRole('slider', { name: 'night' }).press('Home')
  await expectChange(() => page.keyboard.down('KeyW'))
})

it('the Benchmark draws a chart, and has a report to copy', async () => {
  await open('page=benchmark', { width: 900, height: 560 })
  await page.getByLabel('Size').selectOption('640×360')
  for (const leave of [
    () => page.getByRole('button', { name: 'Stop' }).click(),
    async () => (await go('Viewer')) ?? go('Benchmark'),
  ]) {
    await page.getByText('Run the benchmark').click()
    await leave()
    await expect.poll(() => page.getByText('Run the benchmark').isEnabled(), PATIENCE).toBe(true)
    expect(await page.locator('.bar').count()).toBe(0)
  }
  await page.getByText('Run the benchmark').press('Enter')
  await page.getByText('Copy the report').click({ timeout: 200_000 })
  await screenshot('benchmark')
  expect(await page.locator('.bar').count()).toBe(32)
  expect(await page.locator('.bar.peer').count()).toBe(6)
  expect(await textOf('#conclusion')).toMatch(
    /with MSAA, the default effect takes [\d.]+ times as long as AgX.*frames match/,
  )
  expect(await textOf('#results')).toMatch(/^(?!.*\de\+).*640×360/s)
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  expect(copied).toMatch(/\nBrowser: .+Chrome.+\nGPU and driver: .+\nMethod: .+\n.+(\n- .+: matches .+){4}/)
  for (const name of ['bloom \\+ AgX', 'default', 'humanEye', 'drago, local'])
    expect(copied).toMatch(
      new RegExp(`\\| ${name} +(\\| [\\d.]+ +\\| [\\d.]+ to [\\d.]+ +\\| [\\d.]+ +){2}\\|`),
    )
})
