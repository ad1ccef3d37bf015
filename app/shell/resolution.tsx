import { Grid2x2, Grid2x2Check, Grid2x2X, Grid3x3 } from "lucide-react";
import { useEffect, useState } from "react";
import { DAMPED_SHARES } from "../../solver/doors/results";
import { Button } from "../controls/button";
import { Popover } from "../controls/popover";
import { scaledCells, setCells } from "../editor/box";
import { followLeader, leadingRun } from "../run/leader";
import { useScene } from "../state/scene";
import { LiveText } from "./live-text";

const grades = [
  { from: 0, label: "Resolved", icon: Grid2x2Check, says: "The viscosity sets this flow, not the grid." },
  {
    from: DAMPED_SHARES.partly,
    label: "Partly resolved",
    icon: Grid2x2,
    says: "The grid smooths the finest eddies away.",
  },
  {
    from: DAMPED_SHARES.mostly,
    label: "Not resolved",
    icon: Grid2x2X,
    says: "The grid, not the viscosity, sets this flow. A higher Reynolds number would look much the same.",
  },
];

function dampedShare(): number {
  const { reports, shot } = leadingRun();
  return reports.findLast(({ time }) => time <= (shot?.frame.time ?? 0))?.dampedShare ?? 0;
}

const shareText = () =>
  `The grid's damping takes about ${Math.round(100 * dampedShare())} % of the energy that the flow loses.`;

/** A grade is kept until the share is well below it, so that it does not flicker. */
function gradeAfter(before: number): number {
  const share = dampedShare();
  return grades.findLastIndex(({ from }, grade) => share >= (grade <= before ? 0.6 : 1) * from);
}

/** How well the grid resolves the flow. A finer one is only offered, as it is part of the scene. */
export function Resolution() {
  const [grade, setGrade] = useState(() => gradeAfter(0));
  useEffect(() => followLeader(() => gradeAfter(grade) !== grade && setGrade(gradeAfter(grade))), [grade]);
  const cells = scaledCells(
    useScene((state) => state.scene.box),
    1.5,
  );
  const { label, icon, says } = grades[grade];
  return (
    <Popover label={label} icon={icon} showLabel="wide" title={says} className={`resolution grade-${grade}`}>
      <p>{says}</p>
      <LiveText className="note" textOf={shareText} />
      {cells && (
        <Button
          label={`Use a finer grid, ${cells.join(" × ")}`}
          icon={Grid3x3}
          variant="outlined"
          onClick={() => setCells(cells)}
        />
      )}
    </Popover>
  );
}
