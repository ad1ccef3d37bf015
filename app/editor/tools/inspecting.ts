import { Crosshair, Microscope } from "lucide-react";
import type { Point } from "../../../solver/doors/scene";
import { distance } from "../../../solver/doors/shapes";
import { boxCentre, magnifyFirstBody, setLineProbe, setProbes } from "../../inspect/placing";
import { lensSpot, lineProbe, pointProbes } from "../../inspect/settings";
import { line } from "../../picture/pen";
import { clamp } from "../../picture/transform";
import type { Pointer, Tool } from "../tool";

const inBox = ({ at, transform: { box } }: Pointer): Point => [clamp(at[0], 0, box[0]), clamp(at[1], 0, box[1])];

export const magnifier: Tool = {
  id: "magnifier",
  label: "Magnifier",
  icon: Microscope,
  key: "z",
  hint: "Click or drag to look at the two meshes closely. Click its mark to put it away.",
  begin(start) {
    const [spot] = lensSpot.get();
    let stays = !spot || distance(spot, start.at) > 2 * start.reach;
    if (stays) lensSpot.set([inBox(start)]);
    return {
      move(pointer) {
        stays ||= distance(pointer.at, start.at) > start.reach;
        if (stays) lensSpot.set([inBox(pointer)]);
      },
      finish: () => stays || lensSpot.set([]),
    };
  },
  useByKeyboard: magnifyFirstBody,
};

export const probe: Tool = {
  id: "probe",
  label: "Probe",
  icon: Crosshair,
  key: "i",
  hint: "Click for a point probe, or drag for a line probe. Click a probe to remove it.",
  begin(start) {
    let end = start;
    const isNear = (point: Point) => distance(point, start.at) < 1.5 * start.reach;
    return {
      move: (pointer) => void (end = pointer),
      preview(pen, { palette }) {
        Object.assign(pen, { strokeStyle: palette.accent, lineWidth: 2 });
        line(pen, [start.pixel, end.pixel]);
      },
      finish(pointer) {
        const probes = pointProbes.get();
        if (!isNear(pointer.at)) setLineProbe([inBox(start), inBox(pointer)]);
        else if (probes.some(isNear)) setProbes(probes.filter((point) => !isNear(point)));
        else if (lineProbe.get().some(isNear)) setLineProbe([]);
        else setProbes([...probes, inBox(start)]);
      },
    };
  },
  useByKeyboard: () => setProbes([...pointProbes.get(), boxCentre()]),
};
