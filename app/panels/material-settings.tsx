import { capitalised, isActive, isDriven } from "../../solver/doors/scene";
import { isClamped, isFixed } from "../../solver/doors/shapes";
import { Segmented } from "../controls/choices";
import { madeOf, type MaterialName, materialNames, materialOf, solidsOf } from "../editor/materials";
import { editScene, useScene } from "../state/scene";
import { RatioSlider } from "./ratio-slider";

const materialOptions = Object.fromEntries(materialNames.map((name) => [name, capitalised(name)]));

/** What one body is made of, or all of them at once. */
export function MaterialSettings({ index }: { index?: number }) {
  const scene = useScene((state) => state.scene);
  const solids = solidsOf(scene, index);
  const [first] = solids;
  const showsPoisson = solids.some((solid) => !solid.rigid && (index !== undefined || solid.poissonRatio < 0.5));

  function chooseMaterial(name: string) {
    const material = madeOf(scene, name as MaterialName, isClamped(first));
    const rigid = first.anchor === "none" && (isDriven(first) || (material.rigid && !isActive(first)));
    editScene((draft) => void Object.assign(draft.bodies[index!], material, { rigid }));
  }

  if (scene.bodies.every(isFixed)) {
    return (
      <p className="note">
        Nothing here {scene.bodies.some(isDriven) ? "moves with the flow" : "can move"} yet. Draw a disc or a leaflet.
      </p>
    );
  }
  return (
    <>
      {first && index !== undefined && (
        <Segmented
          label="Material"
          value={materialOf(scene, index) ?? ""}
          options={materialOptions}
          onChange={chooseMaterial}
        />
      )}
      {first && <RatioSlider name="density" />}
      {!(index !== undefined && first?.rigid) && <RatioSlider name="stiffness" />}
      {showsPoisson && <RatioSlider name="poisson" />}
    </>
  );
}
