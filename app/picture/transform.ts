import type { Point } from "../../solver/doors/scene";
import { setViewParameter } from "../state/view";

/** The zoom, and the point in the middle of the picture as shares of the box's width and height. */
export interface Camera {
  zoom: number;
  centre: Point;
}

const home: Camera = { zoom: 1, centre: [0.5, 0.5] };

export const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));

const bounded = ({ zoom, centre }: Camera): Camera => ({
  zoom: clamp(zoom, 0.4, 40),
  centre: [clamp(centre[0], 0, 1), clamp(centre[1], 0, 1)],
});

export function parseCamera(text = ""): Camera {
  const numbers = text.split(",").map(Number);
  const [zoom, x, y] = numbers;
  return numbers.length === 3 && numbers.every(Number.isFinite) ? bounded({ zoom, centre: [x, y] }) : home;
}

export function setCamera(camera: Camera) {
  const { zoom, centre } = bounded(camera);
  setViewParameter("camera", [zoom, ...centre].map((value) => Number(value.toFixed(4))).join(","));
}

export const resetCamera = () => setViewParameter("camera", undefined);

export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** What the colour bars take, beside the box or below it. */
export const legendSize = { width: 76, height: 31 };

/** Between the scene's units (y up) and CSS pixels from the picture's top left corner (y down). */
export class ScreenTransform {
  /** Pixels per unit of length. */
  readonly scale: number;
  /** The room for the sides' signs around the box. A small picture spares little. */
  readonly margin: number;
  /** Where the box lies before any zoom or pan. */
  readonly fitted: Rectangle;
  /** The colour bars stand on the side that leaves the box larger. */
  readonly legendSide: "right" | "bottom";
  private readonly origin: Point;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly box: Point,
    readonly camera: Camera,
    /** What labels and lines grow by in the presenter mode. */
    readonly emphasis = 1,
  ) {
    const margin = clamp((Math.min(width, height) - 200 * emphasis) / 9, 10 * emphasis, 34 * emphasis);
    this.margin = margin;
    const fit = (right: number, bottom: number) =>
      Math.min(Math.max(40, width - 2 * margin - right) / box[0], Math.max(40, height - 2 * margin - bottom) / box[1]);
    const [legendWidth, legendHeight] = [legendSize.width * emphasis, legendSize.height * emphasis];
    const isHighEnough = height >= 180 * emphasis;
    this.legendSide = isHighEnough && fit(legendWidth, 0) > fit(0, legendHeight) ? "right" : "bottom";
    const [right, bottom] = this.legendSide === "right" ? [legendWidth, 0] : [0, legendHeight];
    const fittedScale = fit(right, bottom);
    const middle = [(width - right) / 2, (height - bottom) / 2];
    const size = [box[0] * fittedScale, box[1] * fittedScale];
    this.fitted = { left: middle[0] - size[0] / 2, top: middle[1] - size[1] / 2, width: size[0], height: size[1] };
    this.scale = fittedScale * camera.zoom;
    this.origin = [
      middle[0] - camera.centre[0] * box[0] * this.scale,
      middle[1] + camera.centre[1] * box[1] * this.scale,
    ];
  }

  get isHome() {
    return this.camera === home;
  }

  toScreen([x, y]: readonly number[]): Point {
    return [this.origin[0] + x * this.scale, this.origin[1] - y * this.scale];
  }

  toWorld([x, y]: readonly number[]): Point {
    return [(x - this.origin[0]) / this.scale, (this.origin[1] - y) / this.scale];
  }

  /** The camera that magnifies by `factor` and brings what is now at the pixel `from` to the pixel `to`. */
  moved(from: Point, to: Point, factor = 1): Camera {
    const { zoom } = bounded({ ...this.camera, zoom: this.camera.zoom * factor });
    const scale = (this.scale * zoom) / this.camera.zoom;
    const { left, top, width, height } = this.fitted;
    const [x, y] = this.toWorld(from);
    const centre: Point = [
      (x + (left + width / 2 - to[0]) / scale) / this.box[0],
      (y - (top + height / 2 - to[1]) / scale) / this.box[1],
    ];
    return { zoom, centre };
  }
}
