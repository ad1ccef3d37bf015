import { activityOf, type Body, motionOf, type Solid } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { Checkbox, Segmented, Select } from "../controls/choices";
import { adjustMovement, chooseMovement } from "../editor/movement/choose";
import {
  type DrivenKey,
  drivingFormulas,
  formsFor,
  isHeld,
  type Movement,
  movementLabels,
  type MovementName,
  movementOf,
  movesWhole,
} from "../editor/movement/forms";
import { usualAmounts, usualPivot } from "../editor/movement/usual";
import { useScene } from "../state/scene";
import { AmountSlider } from "./amount-slider";
import { bodyFields } from "./fields";
import { Folded } from "./folded";

interface BodyProps {
  body: Body;
  index: number;
}

function MovementSliders({ body, index, movement }: BodyProps & { movement: Movement }) {
  const scene = useScene((state) => state.scene);
  const { form, amounts } = movement;
  const usual = usualAmounts(scene, body, form);
  const ways = formsFor(body, form.name);
  return (
    <>
      {ways.length > 1 && (
        <Segmented
          label="Direction"
          value={form.way}
          options={Object.fromEntries(ways.map(({ way }) => [way, way]))}
          onChange={(way) => adjustMovement(index, { amounts, form: ways.find((one) => one.way === way)! })}
        />
      )}
      {Object.entries(amounts).map(([name, value]) => (
        <AmountSlider
          key={name}
          name={name}
          value={value}
          usual={usual[name]}
          onChange={(amount) =>
            adjustMovement(index, { form, amounts: { ...amounts, [name]: amount } }, { group: `${name} ${index}` })
          }
        />
      ))}
      {movesWhole(form) && (body as Solid).anchor === "none" && (
        <Checkbox
          label="Otherwise free to move"
          checked={!isHeld(body)}
          onChange={(isFree) => adjustMovement(index, movement, { holds: !isFree })}
        />
      )}
    </>
  );
}

/** The formula fields that suit a body, by their keys. */
function formulaFields({ body, index }: BodyProps): Partial<Record<DrivenKey, React.ReactNode>> {
  const motion = bodyFields(motionOf(body) ?? {}, index, "motion");
  const active = bodyFields(activityOf(body), index, "active");
  const otherwise = "anchor" in body && body.anchor === "none" ? "free" : "held";
  const canStretch = ["leaflet", "ring", "membrane"].includes(body.shape);
  return {
    ...(body.shape !== "membrane" && {
      x: motion.formula("x", "Shift in x", ["t"], otherwise),
      y: motion.formula("y", "Shift in y", ["t"], otherwise),
      angle: motion.formula("angle", "Turn in degrees", ["t"], otherwise),
    }),
    ...(body.shape === "leaflet" && { curvature: active.formula("curvature", "Added curvature", ["s", "t"], "0") }),
    ...(canStretch && { stretch: active.formula("stretch", "Rest length factor", ["s", "t"], "1") }),
  };
}

/** The ready-made movements that suit a body, and the formulas by which it moves now. */
export function MovementSettings({ body, index }: BodyProps) {
  const movement = movementOf(body);
  const driven = Object.keys(drivingFormulas(body)) as DrivenKey[];
  const isCustom = !movement && driven.length > 0;
  const names = [...formsFor(body), ...(movement ? [movement.form] : [])].map(({ name }) => name);
  const fields = formulaFields({ body, index });
  return (
    <>
      <Select<MovementName | "none" | "custom">
        label="Movement"
        value={movement?.form.name ?? (isCustom ? "custom" : "none")}
        options={{
          none: "None",
          ...Object.fromEntries(names.map((name) => [name, movementLabels[name]])),
          ...(isCustom && { custom: "Own formula" }),
        }}
        onChange={(name) => name !== "custom" && chooseMovement(index, name === "none" ? undefined : name)}
      />
      {movement && <MovementSliders body={body} index={index} movement={movement} />}
      {driven.map((key) => fields[key])}
    </>
  );
}

/** What the movements leave out: the other formulas, the pivot and the start. */
export function MotionFields({ body, index }: BodyProps) {
  const driven = drivingFormulas(body);
  const fields = bodyFields(body, index);
  const motion = motionOf(body);
  return (
    <Folded title="Formulas and start">
      {Object.entries(formulaFields({ body, index })).map(([key, field]) => !(key in driven) && field)}
      {motion && bodyFields(motion, index, "motion").pair("about", "Pivot", undefined, usualPivot(body))}
      {!isFixed(body) && (
        <>
          {fields.pair("velocity", "Starting velocity", undefined, [0, 0])}
          {fields.optional("spin", "Starting spin", "none")}
          {fields.formulaPair("displacement", "Starting shift", ["x", "y"])}
          <p className="note">The start shows after a reset. Spin is in radians per unit of time.</p>
        </>
      )}
    </Folded>
  );
}
