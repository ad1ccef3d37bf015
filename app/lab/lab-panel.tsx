import { X } from "lucide-react";
import { useState } from "react";
import {
  choiceKeys,
  completeMethod,
  defaultMethod,
  isDefaultMethod,
  isSameMethod,
  type Method,
} from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { Checkbox, Segmented, Select } from "../controls/choices";
import { NumberField } from "../controls/number-field";
import { clamp } from "../picture/transform";
import { currentScene, editScene, useScene } from "../state/scene";
import { setViewParameter, useView } from "../state/view";
import { AdditionList } from "./addition-list";
import { closeLab, openLab } from "./comparison";
import { choices, meshRatios, readMethod, tolerances, withChoice, writeMethod } from "./methods";

const paperMethod = completeMethod({ published: true });

function setSceneMethod(method: Method) {
  const isFirstDeparture = isDefaultMethod(currentScene().method) && !isDefaultMethod(method);
  if (!editScene((draft) => ({ ...draft, method }))) return;
  if (isFirstDeparture && !useView.getState().compare) setViewParameter("compare", "default");
}

function setComparing(isComparing: boolean) {
  openLab();
  setViewParameter("compare", isComparing ? "default" : undefined);
}

export default function LabPanel() {
  const scene = useScene((state) => state.scene);
  const compare = useView((view) => view.compare);
  const [side, setSide] = useState<"A" | "B">("A");
  const beside = side === "B" && compare ? readMethod(compare) : undefined;
  const method = beside ?? scene.method;
  const setMethod = beside ? (next: Method) => setViewParameter("compare", writeMethod(next)) : setSceneMethod;

  return (
    <section className="lab stack" aria-label="Method lab">
      <div className="row spread">
        <h2>Method lab</h2>
        <Button label="Close the method lab" icon={X} showLabel="never" onClick={closeLab} />
      </div>
      <p className="note">
        The default is our variant of the method of Boffi, Credali, Gastaldi and Scacchi. Most others run on the CPU
        only.
      </p>
      <Checkbox label="Side by side" checked={Boolean(compare)} onChange={setComparing} />
      {compare && (
        <Segmented<typeof side>
          label="Side to set"
          value={side}
          options={{ A: "Set A", B: "Set B" }}
          onChange={setSide}
        />
      )}
      {!isSameMethod(method, paperMethod) && (
        <Button label="Use the paper's method" variant="outlined" onClick={() => setMethod(paperMethod)} />
      )}
      {choiceKeys.map((key) => (
        <Select<string>
          key={key}
          {...choices[key]}
          value={method[key]}
          onChange={(value) => setMethod(withChoice(method, key, value))}
        />
      ))}
      <NumberField
        label="Mesh ratio, solid to fluid"
        placeholder="auto"
        value={method.meshRatio}
        onChange={(ratio) => setMethod({ ...method, meshRatio: clamp(ratio, meshRatios.min, meshRatios.max) })}
        onClear={() => setMethod({ ...method, meshRatio: undefined })}
      />
      <NumberField
        label="Tolerance"
        placeholder="auto"
        value={method.tolerance}
        onChange={(given) => setMethod({ ...method, tolerance: clamp(given, tolerances.min, tolerances.max) })}
        onClear={() => setMethod({ ...method, tolerance: undefined })}
      />
      <AdditionList method={method} onChange={setMethod} />
      {!isDefaultMethod(method) && (
        <Button label="Back to the default" variant="outlined" onClick={() => setMethod(defaultMethod)} />
      )}
    </section>
  );
}
