import type { SurfacePoint } from "../../solver/doors/results";
import type { Point } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { surfacesOf } from "../inspect/surfaces";
import { formerIndices } from "../state/same-bodies";
import { anyBody, bodyChoices } from "./body-choices";
import type { Curve, PlotMaker } from "./types";

/** The s of each change of sign between neighbours that both have a shear. */
function zerosOf(outline: SurfacePoint[]): number[] {
  return outline.slice(1).flatMap(({ s, shear }, index) => {
    const last = outline[index];
    if (shear === undefined || last.shear === undefined || shear < 0 === last.shear < 0) return [];
    return last.s + ((s - last.s) * last.shear) / (last.shear - shear);
  });
}

const mostListed = 6;

function zeroMarks(outlines: SurfacePoint[][]): Curve {
  const zeros = outlines.flatMap(zerosOf);
  const listed = zeros.map((s) => formatNumber(s)).join(", ");
  return {
    label: "zero shear",
    points: zeros.map((s) => [s, 0]),
    style: "marks",
    reading: zeros.length > mostListed ? `${zeros.length} places` : listed || "nowhere",
  };
}

export const surface: PlotMaker = ({ scene, selected }) => {
  if (scene.bodies.length === 0) return anyBody.otherwise;
  return {
    title: "Surface stress",
    across: "arc length",
    spans: [0],
    ...bodyChoices(scene, [...scene.bodies.keys()], selected),
    curves({ shot }, choice) {
      // The picture may still be of the scene before an edit.
      const outlines = surfacesOf(shot)[formerIndices(shot.scene, scene)[Number(choice)]] ?? [];
      const curves = (["pressure", "shear"] as const).map((label): Curve => ({
        label,
        hasGaps: true,
        points: outlines.flatMap((outline): Point[] => [
          ...outline.map((point): Point => [point.s, point[label] ?? Number.NaN]),
          [outline.at(-1)!.s, Number.NaN],
        ]),
      }));
      return [...curves, zeroMarks(outlines)];
    },
  };
};
