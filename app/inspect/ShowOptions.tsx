import { Button } from "../controls/Button";
import { Checkbox } from "../controls/choices";
import { NameChoice } from "../share/NameChoice";
import type { OverlayName } from "./names";
import { lensSpot, lineProbe, pointProbes, shownOverlays } from "./settings";
import { magnifyFirstBody, setLineProbe, setProbes } from "./tools";

const labels: Record<OverlayName, string> = {
  dye: "Dye",
  tracers: "Tracer particles",
  streamlines: "Streamlines",
  arrows: "Velocity arrows",
  multiplier: "Lagrange multiplier",
};

function removeProbes() {
  setProbes([]);
  setLineProbe([]);
}

export function ShowOptions() {
  const isMagnified = lensSpot.use().length > 0;
  const probeCount = pointProbes.use().length + lineProbe.use().length;
  return (
    <>
      <NameChoice list={shownOverlays} labelOf={(name) => labels[name]} />
      <Checkbox
        label="Magnifier"
        checked={isMagnified}
        onChange={(on) => (on ? magnifyFirstBody() : lensSpot.set([]))}
      />
      {probeCount > 0 && <Button label="Remove the probes" variant="outlined" onClick={removeProbes} />}
    </>
  );
}
