import type { Scene, Side, SideName } from "../../solver/doors/scene";
import { Checkbox, Segmented } from "../controls/choices";
import { setSideType, setWindkessel, sideTypes } from "../editor/box";
import { pulseOf, setPulse, usualPulse } from "../editor/movement/pulse";
import { useScene } from "../state/scene";
import { AmountSlider } from "./amount-slider";
import { fieldsOf, TimingFields } from "./fields";

const meanings: Record<Side["type"], string> = {
  wall: "The fluid sticks to it. Give it a speed to slide it along itself.",
  slip: "A symmetry line: no flow through it, and no shear.",
  inflow: "Flow enters at this peak speed, or leaves if it is negative.",
  open: "Flow passes in or out at this pressure.",
  periodic: "What leaves here comes in at the opposite side. A body force can drive the flow.",
};

const profiles = { parabolic: "Parabolic", uniform: "Uniform", "half-parabolic": "Half a parabola" };

type SideProps<Type> = { side: Extract<Side, { type: Type }>; name: SideName };

function PulseSettings({ side, name }: SideProps<"inflow">) {
  const scene = useScene((state) => state.scene);
  const pulse = pulseOf(side.speed);
  if (!pulse && !(typeof side.speed === "number" && side.speed > 0)) return null;
  const usual = usualPulse(scene);
  return (
    <>
      <Checkbox
        label="Pulse about a mean"
        checked={Boolean(pulse)}
        onChange={(pulses) => setPulse(name, pulses ? usualPulse(scene, Number(side.speed)) : pulse!.mean)}
      />
      {pulse &&
        Object.entries(pulse).map(([key, value]) => (
          <AmountSlider
            key={key}
            name={key}
            value={value}
            usual={usual[key]}
            onChange={(amount) => setPulse(name, { ...pulse, [key]: amount }, `${key} ${name}`)}
          />
        ))}
    </>
  );
}

function WindkesselSettings({ side: { windkessel }, name }: SideProps<"open">) {
  const fields = windkessel && fieldsOf(windkessel, ({ sides }) => (sides[name] as { windkessel: object }).windkessel);
  return (
    <>
      <Checkbox
        label="Windkessel, like the arteries beyond"
        checked={!!fields}
        onChange={(on) => setWindkessel(name, on)}
      />
      {fields?.number("proximal", "Proximal resistance")}
      {fields?.number("distal", "Distal resistance")}
      {fields?.number("compliance", "Compliance")}
    </>
  );
}

export function SideSettings({ side, name }: { side: Side; name: SideName }) {
  const find = (scene: Scene) => scene.sides[name];
  return (
    <>
      <Segmented
        label="Kind of side"
        value={side.type}
        options={sideTypes}
        onChange={(type) => setSideType(name, type)}
      />
      <p className="note">{meanings[side.type]}</p>
      {"speed" in side && fieldsOf(side, find).formula("speed", "Speed", ["s", "t"])}
      {side.type === "inflow" && (
        <>
          <PulseSettings side={side} name={name} />
          {fieldsOf(side, find).choice("profile", "Profile", profiles)}
          {fieldsOf(side, find).formula("along", "Speed along it", ["s", "t"], "0")}
        </>
      )}
      {side.type === "open" && fieldsOf(side, find).formula("pressure", "Pressure", ["t"])}
      {side.type !== "slip" && side.type !== "periodic" && <TimingFields of={side} find={find} />}
      {side.type === "open" && <WindkesselSettings side={side} name={name} />}
    </>
  );
}
