import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { type Body, referenceScales } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { PairField } from "../controls/number-field";
import { roundTo } from "../controls/numbers";
import { graspOf } from "../editor/as-shown";
import { stressUnit } from "../editor/materials";
import { editScene } from "../state/scene";
import { bodyFields, fieldsOf, TimingFields } from "./fields";
import { Folded } from "./folded";

function Attachment({ name, onRemove, children }: { name: string; onRemove(): void; children: ReactNode }) {
  return (
    <div role="group" aria-label={name} className="stack attachment">
      <div className="row spread">
        <h3>{name}</h3>
        <Button label={`Remove ${name}`} icon={X} showLabel="never" onClick={onRemove} />
      </div>
      {children}
    </div>
  );
}

export function Attachments({ body, index }: { body: Body; index: number }) {
  const remove = (list: "pins" | "tethers" | "loads", k: number) => () =>
    editScene(({ bodies }) => void bodies[index][list].splice(k, 1));

  const canTurn = body.shape !== "membrane" && body.anchor === "none";
  const torsion = canTurn
    ? bodyFields<{ stiffness?: number; damping?: number }>(body.torsion ?? {}, index, "torsion")
    : undefined;

  function addLoad() {
    editScene((scene) => {
      const force = roundTo(0.1 * stressUnit(scene) * referenceScales(scene).length, 2);
      scene.bodies[index].loads.push({ at: graspOf(body), force: [force, 0], from: 0 });
    });
  }

  return (
    <Folded title="Pins, tethers and loads">
      {body.pins.map((pin, k) => (
        <Attachment key={k} name={`Pin ${k}`} onRemove={remove("pins", k)}>
          <PairField
            label="At"
            value={pin}
            onChange={(at) => editScene(({ bodies }) => void (bodies[index].pins[k] = at))}
          />
        </Attachment>
      ))}
      {body.tethers.map((tether, k) => {
        const fields = fieldsOf(tether, ({ bodies }) => bodies[index].tethers[k]);
        return (
          <Attachment key={k} name={`Tether ${k}`} onRemove={remove("tethers", k)}>
            {fields.pair("at", "Holds")}
            {fields.pair("to", "Tied to", undefined, tether.at)}
            {fields.number("stiffness", "Spring stiffness")}
            {fields.number("damping", "Damping")}
            {fields.number("length", "Slack length")}
          </Attachment>
        );
      })}
      {body.loads.map((load, k) => {
        const fields = fieldsOf(load, ({ bodies }) => bodies[index].loads[k]);
        return (
          <Attachment key={k} name={`Load ${k}`} onRemove={remove("loads", k)}>
            {fields.pair("at", "At")}
            {fields.pair("force", "Force")}
            {fields.number("from", "From time")}
            {fields.optional("until", "Until time", "no end")}
            <TimingFields of={load} find={({ bodies }) => bodies[index].loads[k]} />
          </Attachment>
        );
      })}
      {torsion?.optional("stiffness", "Torsion spring", "none")}
      {torsion?.optional("damping", "Torsion damping", "none")}
      <Button label="Add a load" icon={Plus} variant="outlined" onClick={addLoad} />
    </Folded>
  );
}
