import type { Scene } from "../../solver/doors/scene";
import { NumberField } from "../controls/number-field";
import { TextInput } from "../controls/text-input";
import { editScene } from "../state/scene";
import { fieldsOf } from "./fields";
import { Folded } from "./folded";

function setVortex(amplitude: number | undefined) {
  editScene(({ fluid }) => {
    fluid.vortex = amplitude ? { count: fluid.vortex?.count ?? [1, 1], amplitude } : undefined;
  });
}

export const RecycleChoice = ({ scene }: { scene: Scene }) =>
  fieldsOf(scene, (draft) => draft).check("recycle", "Bodies that leave come back");

export function BoxAndFluid({ scene }: { scene: Scene }) {
  const whole = fieldsOf(scene, (draft) => draft);
  const box = fieldsOf(scene.box, (draft) => draft.box);
  const fluid = fieldsOf(scene.fluid, (draft) => draft.fluid);
  const reference = fieldsOf(scene.reference ?? {}, (draft) => (draft.reference ??= {}));
  const exact = fieldsOf(scene.exact ?? {}, (draft) => (draft.exact ??= {}));
  return (
    <>
      {box.pair("size", "Box", ["width", "height"])}
      {box.pair("cells", "Cells", ["across", "up"])}
      {fluid.number("density", "Fluid density")}
      {fluid.number("viscosity", "Fluid viscosity")}
      {whole.pair("gravity", "Gravity vector")}
      {whole.optional("timeStep", "Time step", "auto")}
      {reference.optional("length", "Reference length", "auto")}
      {reference.optional("speed", "Reference speed", "auto")}
      {fluid.check("convection", "Convection (off gives Stokes flow)")}
      <RecycleChoice scene={scene} />
      <Folded title="Exact solution, for the CSV’s errors">
        {exact.formulaPair("velocity", "Exact velocity", ["x", "y", "t"])}
        {exact.formula("pressure", "Exact pressure", ["x", "y", "t"], "none")}
      </Folded>
    </>
  );
}

export function ForceAndStart({ scene }: { scene: Scene }) {
  const fluid = fieldsOf(scene.fluid, (draft) => draft.fluid);
  const { vortex } = scene.fluid;
  return (
    <>
      {fluid.formulaPair("force", "Body force", ["x", "y", "t"])}
      {fluid.formulaPair("velocity", "Starting flow", ["x", "y"])}
      <NumberField
        label="Vortex at the start"
        value={vortex?.amplitude}
        placeholder="none"
        onChange={setVortex}
        onClear={() => setVortex(undefined)}
      />
      {vortex && fieldsOf(vortex, (draft) => draft.fluid.vortex!).pair("count", "Vortices", ["across", "up"])}
      <p className="note">The force is per unit of volume. The start shows after a reset.</p>
    </>
  );
}

export function TitleAndDescription({ scene }: { scene: Scene }) {
  return (
    <>
      {fieldsOf(scene, (draft) => draft).text("title", "Title")}
      <TextInput
        label="Description"
        rows={4}
        value={scene.description}
        onChange={(description) => editScene((draft) => ({ ...draft, description }), "typing Description")}
      />
    </>
  );
}
