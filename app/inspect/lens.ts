import { cutElement } from "../../solver/doors/lab";
import { hasAddition, type Point } from "../../solver/doors/scene";
import { mean, mix, sequence } from "../../solver/doors/shapes";
import { nodeAt, outlinesOf, shownImages } from "../picture/bodies";
import type { PaintContext, Painter } from "../picture/context";
import { legendBounds } from "../picture/legend";
import { line, mapGradient, paintDot, type Pen, setType } from "../picture/pen";
import { type Closeup, closeupOf } from "./closeup";
import { gaussAbscissae, quadraturePoints, ruleOf, sealingPoints } from "./coupling";
import { LensField } from "./lens-field";
import { layOutLens } from "./lens-layout";

function paintNode(pen: Pen, at: Point, { palette, transform }: PaintContext) {
  Object.assign(pen, { strokeStyle: palette.ink, fillStyle: palette.surface, lineWidth: 1.3 });
  paintDot(pen, at, 3.5 * transform.emphasis);
}

function paintQuadraturePoint(pen: Pen, at: Point, { palette, transform }: PaintContext) {
  Object.assign(pen, { strokeStyle: palette.surface, fillStyle: palette.accent, lineWidth: 1 });
  paintDot(pen, at, 2.8 * transform.emphasis);
}

function paintElement(pen: Pen, corners: Point[], { palette }: PaintContext) {
  const strokeStyle = palette.theme === "dark" ? palette.solid : "#8f5b00";
  Object.assign(pen, { strokeStyle, fillStyle: `${palette.solid}30`, lineWidth: 1.6 });
  line(pen, corners, true);
  pen.fill();
}

/** Drawn a little shrunk, so that neighbours stand apart. */
function paintPiece(pen: Pen, corners: Point[], { palette }: PaintContext) {
  const centre = mean(corners);
  Object.assign(pen, {
    strokeStyle: palette.accent,
    fillStyle: `${palette.accent}55`,
    lineWidth: 1,
    lineJoin: "round",
  });
  line(
    pen,
    corners.map((corner) => mix(centre, corner, 0.8)),
    true,
  );
  pen.fill();
}

function paintMeshes(pen: Pen, closeup: Closeup) {
  const { shot, toPixel, cellSize } = closeup;
  const rule = ruleOf(shot.scene.method);
  const abscissae = rule === "vertex" ? [0, 1] : gaussAbscissae(shot.discretisation.couplingPoints);
  const seals = rule === "gauss" && hasAddition(shot.scene.method, "solenoidal");
  const points: Point[] = [];
  for (const { index, mesh, state } of shownImages(shot, closeup.reach)) {
    const axis = seals ? shot.discretisation.sealingAxes[index] : undefined;
    const pointsOf = ([a, b, c, d]: Point[]) =>
      axis === undefined
        ? quadraturePoints([a, b, c, d], abscissae, mesh.isCurve)
        : sealingPoints(axis ? [a, d, c, b] : [a, b, c, d], abscissae, mesh.isCurve, cellSize);
    for (let first = 0; first < mesh.quads.length; first += 4) {
      const corners = sequence(4, (corner) => nodeAt(state.positions, mesh.quads[first + corner]));
      if (!corners.some(closeup.isInSight)) continue;
      paintElement(pen, corners.map(toPixel), closeup);
      if (rule !== "exact") points.push(...pointsOf(corners));
      else
        for (const { vertices } of cutElement(corners, cellSize, shot.discretisation.cells)) {
          paintPiece(
            pen,
            vertices.map(([x, y]) => toPixel([x, y])),
            closeup,
          );
        }
    }
    pen.lineWidth = 3;
    for (const outline of outlinesOf(mesh, state.positions)) line(pen, outline.map(toPixel), true);
  }
  for (const [column, row] of closeup.cells) {
    for (let node = 0; node < 9; node++) {
      const at: Point = [(column + (node % 3) / 2) * cellSize[0], (row + Math.floor(node / 3) / 2) * cellSize[1]];
      paintNode(pen, toPixel(at), closeup);
    }
  }
  for (const point of points) paintQuadraturePoint(pen, toPixel(point), closeup);
}

/** From the pen's origin down, a line for each kind of mark. */
function paintKey(pen: Pen, context: PaintContext, fieldLabel: string, lineHeight: number) {
  const half = 0.3 * lineHeight;
  const square = sequence<Point>(4, (corner) => [corner % 3 ? half : -half, corner < 2 ? half : -half]);
  const paintSwatch = () => {
    pen.fillStyle = mapGradient(pen, "diverging", context.palette.theme, -half, half);
    pen.fillRect(-half, -half, 2 * half, 2 * half);
  };
  const rule = ruleOf(context.shot.scene.method);
  const entries: [string, () => void][] = [
    ["Q2 velocity nodes", () => paintNode(pen, [0, 0], context)],
    [fieldLabel, paintSwatch],
    ["Q1 solid elements", () => paintElement(pen, square, context)],
    rule === "exact"
      ? ["Cut polygons", () => paintPiece(pen, square.slice(1), context)]
      : [rule === "gauss" ? "Gauss points" : "Coupled at vertices", () => paintQuadraturePoint(pen, [0, 0], context)],
  ];
  setType(pen, context);
  pen.translate(0.75 * lineHeight, -0.3 * lineHeight);
  for (const [text, paintMark] of entries) {
    pen.translate(0, lineHeight);
    paintMark();
    pen.fillStyle = context.palette.ink;
    pen.fillText(text, 0.7 * lineHeight, 1, 8 * lineHeight);
  }
}

/** Marks the spot, and shows it enlarged on a card. */
export function lensPainter(spot: Point): Painter {
  const field = new LensField();
  return (pen, context) => {
    const { transform, palette } = context;
    const lineHeight = 19 * transform.emphasis;
    const [x, y] = transform.toScreen(spot);
    const keySize: Point = [9.8 * lineHeight, 4.5 * lineHeight];
    const { left, top, width, height, side, key } = layOutLens(transform, [x, y], keySize, legendBounds(context));
    const closeup = closeupOf(context, spot, [left, top], side);

    const half = closeup.reach * transform.scale;
    const middleOfCard: Point = [left + side / 2, top + side / 2];
    const toEdge = half / Math.max(half, Math.abs(middleOfCard[0] - x), Math.abs(middleOfCard[1] - y));
    for (const [strokeStyle, lineWidth] of [
      [palette.surface, 4.5],
      [palette.accent, 2],
    ]) {
      Object.assign(pen, { strokeStyle, lineWidth });
      line(pen, [mix([x, y], middleOfCard, toEdge), middleOfCard]);
      pen.strokeRect(x - half, y - half, 2 * half, 2 * half);
    }
    pen.fillStyle = palette.surface;
    pen.fillRect(left, top, width, height);

    pen.save();
    pen.beginPath();
    pen.rect(left, top, side, side);
    pen.clip();
    field.paint(pen, closeup);
    paintMeshes(pen, closeup);
    pen.restore();
    pen.strokeRect(left, top, width, height);
    if (!key) return;
    pen.translate(left + key[0], top + key[1]);
    paintKey(pen, context, field.label, lineHeight);
  };
}
