import { periodsOf, type Point, type Scene } from "../../solver/doors/scene";
import { add } from "../../solver/doors/shapes";
import type { Cargo } from "../picture/carrier";
import type { Painter } from "../picture/context";
import { shiftsOf } from "../picture/seams";
import { fieldChoice } from "../state/view";
import { clipToFluid } from "./clip";
import { Dye } from "./dye";
import { Tracers } from "./tracers";

export type Marker = Cargo & { paint: Painter };

/** Stripes along the main flow, so that they come in through an inlet as bands. */
function stripes({ box, sides }: Scene) {
  const isOpening = ({ type }: Scene["sides"]["left"]) => type !== "wall" && type !== "slip";
  const axis = [sides.top, sides.bottom].some(isOpening) && ![sides.left, sides.right].some(isOpening) ? 0 : 1;
  return (x: number, y: number) => {
    const wave = -Math.cos((2 * Math.PI * 7 * (axis === 0 ? x : y)) / box.size[axis]);
    return Math.min(1, Math.max(0, 2 * wave - 0.5));
  };
}

export function dye(scene: Scene): Marker {
  const field = new Dye(scene.box.size, 100_000, stripes(scene), periodsOf(scene));
  const { width, height } = field;
  const image = new ImageData(width, height);
  const canvas = new OffscreenCanvas(width, height);
  const dyePen = canvas.getContext("2d")!;
  return {
    advance: (flow, duration, steps) => field.advance(flow, duration, steps),
    paint(pen, context) {
      const { values } = field;
      // On its own it is coloured ink; over a colour map it only shades.
      const [colour, opacity] =
        fieldChoice.get() === "none" ? [context.palette.accent, 230] : [context.palette.ink, 130];
      for (let pixel = 0; pixel < values.length; pixel++) image.data[4 * pixel + 3] = opacity * values[pixel];
      dyePen.putImageData(image, 0, 0);
      Object.assign(dyePen, { globalCompositeOperation: "source-in", fillStyle: colour });
      dyePen.fillRect(0, 0, width, height);

      const { transform } = context;
      clipToFluid(pen, context);
      pen.translate(...transform.toScreen([0, 0]));
      pen.scale(transform.scale, -transform.scale);
      pen.drawImage(canvas, 0, 0, ...transform.box);
    },
  };
}

export function tracers(scene: Scene): Marker {
  const periods = periodsOf(scene);
  const particles = new Tracers(scene.box.size, 900, periods);
  const imagesOf = (tail: Point[]) => shiftsOf(tail, periods).map((shift) => tail.map((point) => add(point, shift)));
  return {
    advance: (flow, duration, steps) => particles.advance(flow, duration, steps),
    paint(pen, context) {
      const { transform, palette } = context;
      clipToFluid(pen, context);
      Object.assign(pen, { strokeStyle: palette.ink, fillStyle: palette.ink, lineWidth: transform.emphasis });
      const radius = 1.4 * transform.emphasis;
      const area = transform.box[0] * transform.box[1] * transform.scale ** 2;
      const tails = particles.tails.slice(0, area / (18 * transform.emphasis) ** 2);
      // Many short paths rasterise faster than one that spans the picture.
      for (const tail of periods.some(Boolean) ? tails.flatMap(imagesOf) : tails) {
        pen.globalAlpha = 0.4;
        pen.beginPath();
        for (const point of tail) pen.lineTo(...transform.toScreen(point));
        pen.stroke();
        pen.globalAlpha = 0.85;
        pen.beginPath();
        pen.arc(...transform.toScreen(tail[0]), radius, 0, 2 * Math.PI);
        pen.fill();
      }
    },
  };
}
