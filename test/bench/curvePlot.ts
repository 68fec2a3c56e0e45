// Plots the level at which a grey is shown, as measured from the effect itself.
import { ACESFilmicToneMapping } from 'three'
import { filmCurve } from '../support/filmCurves.js'
import { noise, paint, rowOf } from '../support/images.js'
import { mapper, OWN } from '../support/mappers.js'

const [FIRST, LAST] = [-7, 8]
const [LEFT, BOTTOM, WIDTH, HEIGHT] = [70, 380, 660, 360]

/** A thin wedge of greys, under a sky that is `stops` over middle grey. */
const wedge = (stops: number) =>
  paint(
    WIDTH,
    600,
    (x, y) =>
      0.18 * 2 ** (y < 2 ? FIRST + ((LAST - FIRST) * x) / WIDTH : stops + 0.4 * noise(x >> 2, y >> 2)),
  )

export function plotCurve() {
  const global = (more = {}) => mapper({ ...OWN, mode: 'global', ...more })
  const lines = [
    ['ACES', '#999', filmCurve(ACESFilmicToneMapping)(wedge(0))],
    ['The default, with nothing overexposed', '#222', global()(wedge(0))],
    ['With a sky 5 stops over middle grey', '#d9730d', global()(wedge(5))],
    ['With shadows: 2', '#2b6cb0', global({ shadows: 2 })(wedge(0))],
  ]
  const canvas = Object.assign(document.createElement('canvas'), { width: 750, height: 435 })
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'white', font: '15px sans-serif' })
  context.fillRect(0, 0, canvas.width, canvas.height)
  const write = (text, x: number, y: number, fillStyle = '#222', textAlign = 'center') =>
    Object.assign(context, { fillStyle, textAlign }).fillText(text, x, y)
  function stroke(points: number[][], strokeStyle: string, lineWidth: number) {
    Object.assign(context, { strokeStyle, lineWidth }).beginPath()
    for (const [x, level] of points) context.lineTo(LEFT + x, BOTTOM - (HEIGHT * level) / 255)
    context.stroke()
  }
  for (let stops = FIRST + 1; stops <= LAST; stops += 2) {
    const x = (WIDTH * (stops - FIRST)) / (LAST - FIRST)
    stroke(
      [
        [x, 0],
        [x, 255],
      ],
      '#e4e4e4',
      1,
    )
    write(stops, LEFT + x, BOTTOM + 20)
  }
  for (const level of [0, 64, 128, 192, 255]) {
    stroke(
      [
        [0, level],
        [WIDTH, level],
      ],
      '#e4e4e4',
      1,
    )
    write(level, LEFT - 8, BOTTOM + 5 - (HEIGHT * level) / 255, '#222', 'right')
  }
  lines.toReversed().forEach(([, color, picture]) =>
    stroke(
      rowOf(picture, 0).map((level, x) => [x, level]),
      color,
      2,
    ),
  )
  lines.forEach(([name, color], i) => write(name, LEFT + WIDTH - 10, BOTTOM - 85 + 22 * i, color, 'right'))
  write('Scene brightness, in stops over middle grey', LEFT + WIDTH / 2, BOTTOM + 45)
  context.rotate(-Math.PI / 2)
  write('Level on screen', HEIGHT / 2 - BOTTOM, 20)
  return canvas
}
