import type { Scene } from "../../solver/doors/scene";
import { NumberField } from "../controls/number-field";
import { TextInput } from "../controls/text-input";
import { editScene } from "../state/scene";
import { fieldsOf, Folded } from "./fields";

function setVortex(amplitude: number | undefined) {
  editScene(({ fluid }) => {
    fluid.vortex = amplitude ? { count: fluid.vortex?.count ?? [1, 1], amplitude } : undefined;
  });
}

export const RecycleChoice = ({ scene }: { scene: Scene }) =>
  fieldsOf(scene, (draft) => draft).check("recycle", "Bodies that leave come back");

export function SceneSettings({ scene }: { scene: Scene }) {
  const whole = fieldsOf(scene, (draft) => draft);
  const box = fieldsOf(scene.box, (draft) => draft.box);
  const fluid = fieldsOf(scene.fluid, (draft) => draft.fluid);
  const reference = fieldsOf(scene.reference ?? {}, (draft) => (draft.reference ??= {}));
  const exact = fieldsOf(scene.exact ?? {}, (draft) => (draft.exact ??= {}));
  const { vortex } = scene.fluid;
  return (
    <div>
      <Folded title="Box and fluid">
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
      </Folded>
      <Folded title="Body force and starting flow">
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
      </Folded>
      <Folded title="Title and description">
        {whole.text("title", "Title")}
        <TextInput
          label="Description"
          rows={4}
          value={scene.description}
          onChange={(description) => editScene((draft) => ({ ...draft, description }), "typing Description")}
        />
      </Folded>
    </div>
  );
}
