import { useState } from "react";
import type { Point } from "../../../solver/doors/scene";
import { add, radians, rotate, subtract } from "../../../solver/doors/shapes";
import { Button } from "../../controls/button";
import { Dialog } from "../../controls/dialog";
import { Slider } from "../../controls/slider";
import { closeDialog } from "../../state/dialogs";
import { messageOf, showError } from "../../state/notices";
import { addDrawing } from "./add";
import { nacaSection } from "./naca";

const middle: Point = [0.5, 0];

function sectionOf(digits: string, degrees: number): { points?: Point[]; problem?: string } {
  try {
    return {
      points: nacaSection(digits).map((point) => add(middle, rotate(subtract(point, middle), -radians(degrees)))),
    };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export default function NacaDialog() {
  const [digits, setDigits] = useState("2412");
  const [degrees, setDegrees] = useState(10);
  const { points, problem } = sectionOf(digits, degrees);

  function addSection() {
    if (!points) return;
    const name = `NACA ${digits.replace(/\D/g, "")}`;
    closeDialog();
    try {
      addDrawing({ traces: [{ points, closed: true }], notes: [] }, name);
    } catch (error) {
      showError(`${name} cannot be added. ${messageOf(error)}`);
    }
  }

  return (
    <Dialog title="NACA aerofoil" onClose={closeDialog}>
      <div className="stack">
        <svg className="section-preview" viewBox="-0.05 -0.28 1.1 0.56" role="img" aria-label="The section">
          <polygon points={points?.map(([x, y]) => `${x},${-y}`).join(" ")} />
        </svg>
        <label className="field">
          <span>Four digits</span>
          <input
            type="text"
            inputMode="numeric"
            value={digits}
            aria-invalid={!points}
            onChange={({ target }) => setDigits(target.value)}
            onKeyDown={({ key }) => key === "Enter" && addSection()}
          />
        </label>
        <p className="note" aria-live="polite">
          {problem ?? "The camber in % of the chord, its place in tenths, and two digits for the thickness in %."}
        </p>
        <Slider label="Angle of attack" min={-30} max={30} step={1} value={degrees} onChange={setDegrees} />
        <Button label="Add the aerofoil" variant="primary" disabled={!points} onClick={addSection} />
      </div>
    </Dialog>
  );
}
