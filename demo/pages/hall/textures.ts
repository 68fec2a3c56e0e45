import { CanvasTexture, Color, MathUtils, RepeatWrapping, SRGBColorSpace, type Texture } from 'three'

const SIZE = 512
const random = (): number => MathUtils.seededRandom()

type Painter = (context: CanvasRenderingContext2D) => void

/** `metres` is the side of one repeat. */
function paint(metres: number, painter: Painter, grain: number): Texture {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE })
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D
  MathUtils.seededRandom(7)
  painter(context)
  for (let i = 0; i < grain; i++) {
    context.fillStyle = random() < 0.55 ? '#0000000f' : '#ffffff0d'
    context.fillRect(random() * SIZE, random() * SIZE, 1 + 9 * random() ** 3, 1 + 6 * random() ** 3)
  }
  const texture = Object.assign(new CanvasTexture(canvas), {
    colorSpace: SRGBColorSpace,
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
  })
  texture.repeat.setScalar(1 / metres)
  return texture
}

function vary(color: string, amount: number): string {
  return new Color(color).offsetHSL(0.02 * (random() - 0.5), 0, amount * (random() - 0.5)).getStyle()
}

/** Rows of blocks, every other one shifted by `stagger` of a block. */
function blocks(
  columns: number,
  rows: number,
  stagger: number,
  joint: string,
  colorOf: (column: number, row: number) => string,
): Painter {
  const [width, height] = [SIZE / columns, SIZE / rows]
  return (context) => {
    context.fillStyle = joint
    context.fillRect(0, 0, SIZE, SIZE)
    for (let i = 0; i < columns * rows; i++) {
      const [column, row] = [i % columns, Math.floor(i / columns)]
      context.fillStyle = colorOf(column, row)
      const x = (column + stagger * (row % 2)) * width
      for (const wrap of [0, SIZE]) context.fillRect(x - wrap + 1, row * height + 1, width - 2, height - 2)
    }
  }
}

export const ashlar = (): Texture =>
  paint(
    4,
    blocks(5, 10, 0.5, '#7d7466', () => vary('#c4b69c', 0.12)),
    30000,
  )
export const chequer = (): Texture =>
  paint(
    4,
    blocks(4, 4, 0, '#3a3632', (x, y) => vary((x + y) % 2 ? '#cfc5b2' : '#55606a', 0.05)),
    30000,
  )
export const planks = (): Texture =>
  paint(
    3,
    blocks(2, 12, 0.4, '#24160c', () => vary('#7a5030', 0.05)),
    12000,
  )
export const paving = (): Texture =>
  paint(
    4,
    blocks(6, 8, 0.5, '#6d665a', () => vary('#b5a68c', 0.12)),
    30000,
  )
export const foliage = (): Texture =>
  paint(
    3,
    blocks(64, 64, 0.5, '#4a5e2c', () => vary('#566c32', 0.07)),
    60000,
  )

export const carpet = (): Texture =>
  paint(
    2.2,
    (context) => {
      context.fillStyle = '#8c1c1c'
      context.fillRect(0, 0, SIZE, SIZE)
      context.strokeStyle = '#c9983c'
      context.lineWidth = 7
      // The weave is centred on the texture's left edge, which lies on the hall's axis.
      for (const x of [222, 290]) context.strokeRect(x, -10, 0, SIZE + 20)
      for (const [x, y] of [
        [0, 128],
        [0, 384],
        [SIZE, 128],
        [SIZE, 384],
      ]) {
        for (const r of [36, 110])
          context.stroke(new Path2D(`M${x - r} ${y}l${r} ${r}l${r} ${-r}l${-r} ${-r}z`))
      }
    },
    30000,
  )

export const roseWindow = (): Texture =>
  paint(
    1,
    (context) => {
      const rings = [
        [256, 24, '#2a55c8', '#c8322a'],
        [200, 12, '#e8b23a', '#2f8f5a'],
        [135, 12, '#c8322a', '#3c78dc'],
        [70, 6, '#f2dc9a', '#e8873a'],
      ] as const
      context.lineWidth = 8
      for (const [radius, panes, ...colors] of rings) {
        for (let i = 0; i < panes; i++) {
          context.beginPath()
          context.moveTo(SIZE / 2, SIZE / 2)
          context.arc(SIZE / 2, SIZE / 2, radius, (2 * Math.PI * i) / panes, (2 * Math.PI * (i + 1)) / panes)
          context.closePath()
          context.fillStyle = vary(colors[i % 2], 0.1)
          context.fill()
          context.stroke()
        }
      }
    },
    6000,
  )
