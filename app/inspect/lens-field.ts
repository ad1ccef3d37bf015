import { flowAt, pressureAt } from "../../solver/doors/results";
import { periodsOf, type Point, wrapped } from "../../solver/doors/scene";
import { sequence } from "../../solver/doors/shapes";
import { formatNumber } from "../controls/numbers";
import { colourMap, mapSize } from "../picture/colour-maps";
import { floorOf } from "../picture/scales";
import { SteadyRange } from "../picture/steady-range";
import { clamp } from "../picture/transform";
import type { Shot } from "../run/run";
import { fieldChoice } from "../state/view";
import type { Closeup } from "./closeup";

/** Samples along each side of a cell. No cell shares any, so the jumps between cells stay sharp. */
const samples = 12;

function vorticityAt({ frame, scene }: Shot, [x, y]: Point): number {
  const { dvdx, dudy } = flowAt(frame, scene.box, x, y);
  return dvdx - dudy;
}

const fields = {
  pressure: { label: "P1 pressure", at: ({ frame, scene }: Shot, at: Point) => pressureAt(frame, scene.box, ...at) },
  vorticity: { label: "Raw vorticity", at: vorticityAt },
};

/** Paints the magnifier's cells with the pressure, or with the unsmoothed vorticity while the picture shows vorticity. */
export class LensField {
  /** What it painted last, for the key. */
  label = "";
  private scale?: { name: string; range: SteadyRange };
  private readonly tile = new OffscreenCanvas(samples, samples).getContext("2d", { willReadFrequently: true })!;

  paint(pen: CanvasRenderingContext2D, { shot, cells, cellSize, toPixel, palette }: Closeup) {
    const name = fieldChoice.get().endsWith("vorticity") ? "vorticity" : "pressure";
    const placeIn = ([column, row]: Point, s: number, t: number): Point => [
      (column + s) * cellSize[0],
      (row + t) * cellSize[1],
    ];
    const periods = periodsOf(shot.scene);
    const tiles = cells.map((cell) =>
      sequence(samples ** 2, (k) => {
        const place = placeIn(cell, ((k % samples) + 0.5) / samples, 1 - (Math.floor(k / samples) + 0.5) / samples);
        return fields[name].at(shot, wrapped(place, periods));
      }),
    );
    const all = tiles.flat();
    // Only differences of pressure mean anything.
    const middle = name === "pressure" ? all.reduce((sum, value) => sum + value, 0) / all.length : 0;
    const spread = Float64Array.from(all, (value) => Math.abs(value - middle)).sort()[Math.floor(0.97 * all.length)];
    const limit = this.limitFor(name, Math.max(spread, floorOf(shot, name) / 10));
    this.label = `${fields[name].label}, ± ${formatNumber(limit)}`;

    const { data } = colourMap("diverging", palette.theme);
    const image = new ImageData(samples, samples);
    Object.assign(pen, { strokeStyle: palette.muted, lineWidth: 1 });
    cells.forEach((cell, index) => {
      tiles[index].forEach((value, pixel) => {
        const colour = 4 * Math.round(clamp(0.5 + (value - middle) / (2 * limit) || 0, 0, 1) * (mapSize - 1));
        image.data.set([...data.subarray(colour, colour + 3), 128], 4 * pixel);
      });
      this.tile.putImageData(image, 0, 0);
      const [[left, top], [right, bottom]] = [toPixel(placeIn(cell, 0, 1)), toPixel(placeIn(cell, 1, 0))];
      pen.drawImage(this.tile.canvas, left, top, right - left, bottom - top);
      pen.strokeRect(left, top, right - left, bottom - top);
    });
  }

  private limitFor(name: string, spread: number): number {
    if (this.scale?.name !== name || !(spread < 10 * this.scale.range.limit)) {
      this.scale = { name, range: new SteadyRange(spread < Infinity ? spread : 1) };
    }
    this.scale.range.follow(spread, performance.now());
    return this.scale.range.limit;
  }
}
