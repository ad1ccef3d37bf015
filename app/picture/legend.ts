import { create } from "zustand";
import { formatNumber } from "../controls/numbers";
import type { Shot } from "../run/run";
import type { PaintContext, Painter } from "./context";
import { mapGradient, type Pen, setType } from "./pen";
import { type ColourScale, fieldScale, solidScale } from "./scales";
import { legendSize, type Rectangle } from "./transform";

/** The overlays are loaded later, and put their colour bar here. */
export const overlayScale = create<{ of?(shot: Shot): ColourScale | undefined }>(() => ({}));

const shownScales = (shot: Shot) =>
  [fieldScale(shot), solidScale(shot), overlayScale.getState().of?.(shot)].filter((scale) => scale !== undefined);

/** The room that the colour bars share, beside or below the box. */
export function legendBounds({ shot, transform }: PaintContext): Rectangle {
  const count = shownScales(shot).length;
  const { fitted, margin, emphasis } = transform;
  if (transform.legendSide === "right") {
    const height = Math.min(transform.height, 280 * emphasis * count);
    const left = fitted.left + fitted.width + margin;
    return { left, top: fitted.top + (fitted.height - height) / 2, width: legendSize.width * emphasis, height };
  }
  const width = Math.min(transform.width, 380 * emphasis * count);
  const top = fitted.top + fitted.height + margin;
  return { left: fitted.left + (fitted.width - width) / 2, top, width, height: legendSize.height * emphasis };
}

/** From x = 0 to `length`, centred on y = 0. */
function paintBar(pen: Pen, scale: ColourScale, length: number, { palette, transform }: PaintContext) {
  const thickness = 10 * transform.emphasis;
  pen.save();
  const fillStyle = mapGradient(pen, scale.map, palette.theme, 0, length);
  Object.assign(pen, { fillStyle, strokeStyle: palette.line, lineWidth: 1 });
  pen.beginPath();
  pen.roundRect(0, -thickness / 2, length, thickness, 2);
  pen.fill();
  pen.stroke();
  pen.restore();
}

const ticksOf = ({ min, max }: ColourScale) => [min, (min + max) / 2, max].map((value) => formatNumber(value, 4));

/** The title stands before the bar or, where that would leave it short, between its ticks. */
function paintBelow(pen: Pen, scale: ColourScale, room: number, context: PaintContext) {
  const { emphasis } = context.transform;
  const [low, middle, high] = ticksOf(scale);
  const [barAt, ticksAt, inset] = [7 * emphasis, 22 * emphasis, 8 * emphasis];
  setType(pen, context, 600);
  const titleWidth = pen.measureText(scale.label).width + 12 * emphasis;
  const isRoomy = room - titleWidth > 170 * emphasis;
  const [from, to] = [inset + (isRoomy ? titleWidth : 0), room - inset];
  const write = (text: string, x: number, textAlign: CanvasTextAlign, share: number) =>
    Object.assign(pen, { textAlign }).fillText(text, x, ticksAt, share * (to - from));
  if (isRoomy) pen.fillText(scale.label, inset, barAt + emphasis);
  else write(scale.label, room / 2, "center", 0.46);
  setType(pen, context);
  write(low, from, "left", 0.25);
  if (isRoomy) write(middle, (from + to) / 2, "center", 0.4);
  write(high, to, "right", 0.25);
  pen.translate(from, barAt);
  paintBar(pen, scale, to - from, context);
}

function paintBeside(pen: Pen, scale: ColourScale, room: number, context: PaintContext) {
  const { emphasis } = context.transform;
  const [top, bottom] = [38 * emphasis, room - 16 * emphasis];
  setType(pen, context, 600);
  pen.fillText(scale.label, 4 * emphasis, 16 * emphasis, (legendSize.width - 6) * emphasis);
  setType(pen, context);
  ticksOf(scale).forEach((tick, k) => pen.fillText(tick, 20 * emphasis, bottom + ((top - bottom) * k) / 2));
  pen.translate(9 * emphasis, bottom);
  pen.rotate(-Math.PI / 2);
  paintBar(pen, scale, bottom - top, context);
}

/** The colour bars are painted and not laid out in the page, so that exported pictures have them. */
export const paintLegend: Painter = (pen, context) => {
  const { shot, transform, palette } = context;
  const scales = shownScales(shot);
  const { left, top, width, height } = legendBounds(context);
  // Once zoomed, the flow lies behind the legend.
  if (!transform.isHome) {
    pen.fillStyle = `${palette.background}eb`;
    pen.beginPath();
    pen.roundRect(left, top - 4, width, height + 8, 8);
    pen.fill();
  }
  const isBeside = transform.legendSide === "right";
  const room = (isBeside ? height : width) / scales.length;
  scales.forEach((scale, index) => {
    pen.save();
    pen.fillStyle = palette.ink;
    pen.translate(left + (isBeside ? 0 : index * room), top + (isBeside ? index * room : 0));
    (isBeside ? paintBeside : paintBelow)(pen, scale, room, context);
    pen.restore();
  });
};

export const describeLegend = (shot: Shot) =>
  shownScales(shot)
    .map(({ label, min, max }) => `${label} from ${formatNumber(min)} to ${formatNumber(max)}`)
    .join("; ");
