import { type Point, referenceScales, type Scene } from "../../solver/doors/scene";
import { PairField } from "../controls/number-field";
import { Slider } from "../controls/slider";
import { editScene } from "../state/scene";
import { fieldsOf, TimingFields } from "./fields";

const valves = { none: "None", left: "Opens to its left", right: "Opens to its right" };

export function SurfaceSettings({ scene, index }: { scene: Scene; index: number }) {
  const surface = scene.surfaces[index];
  const fields = fieldsOf(surface, ({ surfaces }) => surfaces[index]);
  const unit = scene.fluid.density * referenceScales(scene).speed;
  const movePoint = (k: number) => (point: Point) =>
    editScene(({ surfaces }) => void surfaces[index].path.splice(k, 1, point));
  return (
    <>
      <Slider
        label="Resistance"
        help="Pressure drop per unit of speed through it"
        min={0.1 * unit}
        max={1e4 * unit}
        value={surface.resistance}
        onChange={(resistance) =>
          editScene(({ surfaces }) => void (surfaces[index].resistance = resistance), "resistance")
        }
      />
      {fields.choice("valve", "Valve", valves)}
      <PairField label="From" value={surface.path[0]} onChange={movePoint(0)} />
      <PairField label="To" value={surface.path.at(-1)!} onChange={movePoint(-1)} />
      {fields.text("name", "Name")}
    </>
  );
}

export function SourceSettings({ scene, index }: { scene: Scene; index: number }) {
  const find = ({ sources }: Scene) => sources[index];
  const fields = fieldsOf(find(scene), find);
  return (
    <>
      {fields.number("rate", "Rate")}
      <p className="note">Area of fluid added per unit of time. A negative rate makes a sink.</p>
      {fields.pair("at", "At")}
      <TimingFields of={find(scene)} find={find} />
      {fields.text("name", "Name")}
    </>
  );
}
