import { flowAt, skinNodesOf } from "../../solver/doors/results";
import { periodsOf, type Point, wrapped } from "../../solver/doors/scene";
import { add, scale } from "../../solver/doors/shapes";
import { formatNumber } from "../controls/numbers";
import { nodeAt, shownBodies } from "../picture/bodies";
import type { PaintContext, Painter } from "../picture/context";
import { arrow, label } from "../picture/pen";
import { floorOf } from "../picture/scales";
import { SteadyRange } from "../picture/steady-range";
import { leadingRun } from "../run/leader";
import { beatsAt } from "../run/rhythm";
import type { Shot } from "../run/run";
import { clipToFluid } from "./clip";
import { traceStreamlines } from "./streamlines";

export const paintStreamlines: Painter = (pen, context) => {
  const { shot, transform, palette } = context;
  clipToFluid(pen, context);
  Object.assign(pen, { strokeStyle: palette.ink, globalAlpha: 0.7, lineWidth: 1.1 * transform.emphasis });
  pen.beginPath();
  const { frame, discretisation, scene } = shot;
  traceStreamlines(frame.velocity, transform.box, discretisation.cells, periodsOf(scene), 18, (x0, y0, x1, y1) => {
    pen.moveTo(...transform.toScreen([x0, y0]));
    pen.lineTo(...transform.toScreen([x1, y1]));
  });
  pen.stroke();
};

interface Vector {
  /** In pixels. */
  at: Point;
  value: Point;
}

/** Arrows to a steady scale, with a key. Pictures side by side share it. */
function arrowPainter(options: {
  name: string;
  colour: "ink" | "danger";
  /** The length of the key's arrow, in pixels. */
  length: number;
  /** Which of the box's lower corners the key stands in. */
  corner: "left" | "right";
  /** How many other keys stand below it. */
  keyRow?: number;
  /** The least that the key's arrow stands for. */
  floorOf(shot: Shot): number;
  vectorsOf(context: PaintContext): Vector[];
}): Painter {
  let range: SteadyRange | undefined;
  return (pen, context) => {
    const { shot, transform, palette } = context;
    const vectors = options.vectorsOf(context);
    const sizes = Float64Array.from(vectors, ({ value }) => Math.hypot(...value)).sort();
    const measured = sizes[Math.floor(0.95 * sizes.length)];
    if (!(measured > 0 && measured < Infinity)) return;
    const typical = Math.max(measured, options.floorOf(shot));
    const leads = shot === leadingRun().shot;
    if (!range || (leads && typical > 30 * range.limit)) range = new SteadyRange(typical);
    if (leads) range.follow(typical, performance.now(), beatsAt(shot.scene, shot.frame.time));

    const length = options.length * transform.emphasis;
    Object.assign(pen, { strokeStyle: palette[options.colour], lineWidth: 1.3 * transform.emphasis });
    for (const { at, value } of vectors) {
      const pixels = length / Math.max(range.limit, Math.hypot(...value) / 2);
      arrow(pen, at, add(at, scale([value[0], -value[1]], pixels)), 6 * transform.emphasis);
    }

    const text = `${options.name} ${formatNumber(range.limit)}`;
    const { left, top, width, height } = transform.fitted;
    const [keyWidth, keyHeight] = [length + (24 + 6.5 * text.length) * transform.emphasis, 22 * transform.emphasis];
    const x = options.corner === "left" ? left + 6 : left + width - 6 - keyWidth;
    const y = top + height - 6 - keyHeight / 2 - (options.keyRow ?? 0) * (keyHeight + 2);
    Object.assign(pen, { fillStyle: palette.background });
    pen.beginPath();
    pen.roundRect(x, y - keyHeight / 2, keyWidth, keyHeight, 4);
    pen.fill();
    arrow(pen, [x + 6, y], [x + 6 + length, y]);
    label(pen, context, text, [x + 12 + length, y], "left");
  };
}

export const paintVelocityArrows = arrowPainter({
  name: "speed",
  colour: "ink",
  length: 26,
  corner: "left",
  floorOf: (shot) => floorOf(shot, "speed"),
  vectorsOf({ shot, transform }) {
    const { box } = shot.scene;
    const [columns, rows] = box.size.map((size) => Math.ceil((size * transform.scale) / (28 * transform.emphasis)));
    const [left, top] = transform.toWorld([0, 0]);
    const [right, bottom] = transform.toWorld([transform.width, transform.height]);
    const centres = (count: number, size: number, from: number, to: number) =>
      Array.from({ length: count }, (_, index) => ((index + 0.5) * size) / count).filter((x) => x > from && x < to);
    return centres(rows, box.size[1], bottom, top).flatMap((y) =>
      centres(columns, box.size[0], left, right).map((x): Vector => {
        const { u, v } = flowAt(shot.frame, box, x, y);
        return { at: transform.toScreen([x, y]), value: [u, v] };
      }),
    );
  },
});

/** The multiplier at the nodes of skins, where it stands for a traction, or at all others. */
const multiplierAt = ({ shot, transform }: PaintContext, onSkin: boolean): Vector[] =>
  shownBodies(shot).flatMap(({ state, mesh }) => {
    const skin = skinNodesOf(mesh, state);
    return Array.from({ length: state.positions.length / 2 }, (_, node) => node)
      .filter((node) => skin.has(node) === onSkin)
      .map((node) => ({
        at: transform.toScreen(wrapped(nodeAt(state.positions, node), periodsOf(shot.scene))),
        value: scale(nodeAt(state.multiplier, node), onSkin ? state.skinDepth! : 1),
      }));
  });

export const paintMultiplier = arrowPainter({
  name: "λ",
  colour: "danger",
  length: 40,
  corner: "right",
  floorOf: (shot) => floorOf(shot, "stress") / Math.min(...shot.scene.box.size),
  vectorsOf: (context) => multiplierAt(context, false),
});

export const paintTraction = arrowPainter({
  name: "traction",
  colour: "ink",
  length: 40,
  corner: "right",
  keyRow: 1,
  floorOf: (shot) => floorOf(shot, "stress"),
  vectorsOf: (context) => multiplierAt(context, true),
});
