import { Layers } from "lucide-react";
import { Checkbox, Segmented, Select } from "../controls/choices";
import { NumberField } from "../controls/number-field";
import { Popover } from "../controls/popover";
import { OverlayOptions } from "../inspect/overlay-options";
import { heldRange, quantityLabels } from "../picture/scales";
import { setPlaying, usePlayback } from "../run/playback";
import { showHint } from "../state/notices";
import { useScene } from "../state/scene";
import { fieldChoice, meshesChoice, outlinesChoice, setViewParameter, solidsChoice, useView } from "../state/view";
import { Contained } from "./contained";

const { stress, jacobian, error, "pressure-error": pressureError, ...fluidLabels } = quantityLabels;
const { speed, vorticity, pressure } = fluidLabels;

function chooseField(field: (typeof fieldChoice.values)[number]) {
  setViewParameter("range", undefined);
  fieldChoice.set(field);
  if (field === "ftle" && !usePlayback.getState().playing) {
    showHint("The Lyapunov exponent builds up while the flow runs.", { label: "Play", run: () => setPlaying(true) });
  }
}

/** The errors are on offer where the scene has an exact solution to take them from. */
function useErrorLabels() {
  const exact = useScene(({ scene }) => scene.exact);
  return {
    ...(exact?.velocity && { error }),
    ...(exact?.pressure !== undefined && { "pressure-error": pressureError }),
  };
}

/** A phone has room for three, so an error takes the vorticity's place. */
export function FieldPicker() {
  const field = fieldChoice.use();
  const errors = Object.keys(useErrorLabels());
  const shownError = field.startsWith("pressure") ? errors.at(-1) : errors[0];
  return (
    <Segmented
      label="Field"
      value={field}
      options={shownError ? { speed, pressure, [shownError]: "Error" } : { speed, vorticity, pressure }}
      onChange={chooseField}
    />
  );
}

function ShowOptions() {
  const range = useView((view) => heldRange(view.range ?? ""));
  return (
    <>
      <Contained>
        <OverlayOptions />
      </Contained>
      <hr />
      <Select
        label="Fluid colour"
        value={fieldChoice.use()}
        options={{ ...fluidLabels, ftle: "Lyapunov (FTLE)", ...useErrorLabels(), none: "None" }}
        onChange={chooseField}
      />
      <NumberField
        label="Colour bar ends at"
        value={range}
        placeholder="auto"
        onChange={(limit) => setViewParameter("range", limit === 0 ? undefined : `${Math.abs(limit)}`)}
        onClear={() => setViewParameter("range", undefined)}
      />
      <Select
        label="Solid colour"
        value={solidsChoice.use()}
        options={{ plain: "Plain", "see-through": "See-through", stress, jacobian }}
        onChange={solidsChoice.set}
      />
      <Select
        label="Outline colour"
        value={outlinesChoice.use()}
        options={{ plain: "Plain", pressure, shear: "Shear" }}
        onChange={outlinesChoice.set}
      />
      <Checkbox
        label="Grid and meshes"
        checked={meshesChoice.use() === "on"}
        onChange={(on) => meshesChoice.set(on ? "on" : "off")}
      />
    </>
  );
}

export function ShowMenu() {
  return (
    <Popover label="Show" icon={Layers}>
      <ShowOptions />
    </Popover>
  );
}
