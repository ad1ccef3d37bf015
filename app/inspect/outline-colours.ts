import { add, cyclic, direction, leftOf, mix, scale } from "../../solver/doors/shapes";
import { colourMap, mapSize } from "../picture/colour-maps";
import type { Painter } from "../picture/context";
import { overlayScale } from "../picture/legend";
import { line, trace } from "../picture/pen";
import { type ColourScale, floorOf } from "../picture/scales";
import { paintImages } from "../picture/seams";
import { SteadyRange } from "../picture/steady-range";
import { clamp } from "../picture/transform";
import { followLeader, leadingRun } from "../run/leader";
import { beatsAt } from "../run/rhythm";
import type { Shot } from "../run/run";
import { outlinesChoice } from "../state/view";
import { surfacesOf } from "./surfaces";

const quantities = {
  pressure: { label: "Wall pressure", shareOfFloor: 1 },
  // In a fast flow the shear is far smaller than the pressure.
  shear: { label: "Wall shear", shareOfFloor: 0.1 },
};
type Quantity = keyof typeof quantities;

/** A high percentile, since the largest values sit at corners. */
function sizeOf(shot: Shot, quantity: Quantity): number {
  const values = surfacesOf(shot)
    .flat(2)
    .flatMap((point) => point[quantity] ?? []);
  const size = Float64Array.from(values, Math.abs).sort()[Math.floor(0.95 * values.length)];
  return Math.max(Number.isFinite(size) ? size : 0, quantities[quantity].shareOfFloor * floorOf(shot, "stress"));
}

/** Pictures side by side share it. */
let shown: { quantity: Quantity; range: SteadyRange } | undefined;

followLeader((shot) => {
  if (shot.isFirst || shown?.quantity !== outlinesChoice.get()) shown = undefined;
  shown?.range.follow(sizeOf(shot, shown.quantity), performance.now(), beatsAt(shot.scene, shot.frame.time));
});

function outlineScale(shot: Shot): ColourScale | undefined {
  const quantity = outlinesChoice.get();
  if (quantity === "plain") return undefined;
  if (shown?.quantity !== quantity) {
    shown = { quantity, range: new SteadyRange(sizeOf(leadingRun().shot ?? shot, quantity)) };
  }
  return { label: quantities[quantity].label, map: "diverging", min: -shown.range.limit, max: shown.range.limit };
}

overlayScale.setState({ of: outlineScale });

/** A band on the fluid's side of each outline, edged with ink since the fluid may have the same colours. */
export const paintOutlineColours: Painter = (pen, context) => {
  const { shot, transform, palette } = context;
  const quantity = outlinesChoice.get();
  if (quantity === "plain") return;
  const { map, min, max } = outlineScale(shot)!;
  const { data } = colourMap(map, palette.theme);
  const colourOf = (value: number) => {
    const pixel = 4 * Math.round(clamp((value - min) / (max - min), 0, 1) * (mapSize - 1));
    return `rgb(${data.subarray(pixel, pixel + 3).join(" ")})`;
  };
  const width = 5 * transform.emphasis;

  for (const outline of surfacesOf(shot).flat()) {
    const points = outline.map(({ at }) => at);
    const loop = points.slice(1).map((at) => transform.toScreen(at));
    // On the screen y points down, so `leftOf` is the scene's right.
    const band = loop.map((pixel, k) =>
      add(pixel, scale(leftOf(direction(cyclic(loop, k - 1), cyclic(loop, k + 1))), width / 2 + 1)),
    );
    const pieces = outline.slice(1).flatMap(({ [quantity]: value }, k) => {
      const path = [-1, 0, 1].map((step) => mix(band[k], cyclic(band, k + step), 0.5));
      return value === undefined ? [] : { path, colour: colourOf(value) };
    });
    paintImages(pen, context, points, () => {
      Object.assign(pen, { lineJoin: "round", strokeStyle: palette.ink, lineWidth: width + 2, lineCap: "round" });
      pen.beginPath();
      for (const { path } of pieces) trace(pen, path);
      pen.stroke();
      pen.lineWidth = width;
      for (const { path, colour } of pieces) {
        pen.strokeStyle = colour;
        line(pen, path);
      }
    });
  }
};
