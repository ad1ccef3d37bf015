import { type Point, pointsIn } from "../../solver/doors/scene";
import { roundTo } from "../controls/numbers";
import { viewList, viewNames } from "../state/view-lists";

const overlayNames = ["dye", "tracers", "streamlines", "arrows", "multiplier"] as const;
export type OverlayName = (typeof overlayNames)[number];

const writePoints = (points: Point[]) =>
  points.flatMap((point) => point.map((value) => roundTo(value, 4))).join(",") || undefined;

function viewPoints(key: string, most: number) {
  const read = (text = "") => pointsIn(text).slice(0, most);
  return { ...viewList(key, read, writePoints), most };
}

export const shownOverlays = viewNames("show", overlayNames);
export const pointProbes = viewPoints("probes", 6);
export const lineProbe = viewPoints("line", 2);
export const lensSpot = viewPoints("lens", 1);
