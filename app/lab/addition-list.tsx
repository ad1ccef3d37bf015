import { additions, hasAddition, hasPlaceFor, type Method } from "../../solver/doors/scene";
import { Checkbox } from "../controls/choices";
import { withSwitch } from "./methods";
import { switches } from "./switches";

/** The switches between the paper's method and the default. */
export function AdditionList({ method, onChange }: { method: Method; onChange(method: Method): void }) {
  const count = additions.filter((name) => hasAddition(method, name)).length;
  return (
    <details className="additions" open={method.published}>
      <summary>Additions to the paper: {count} on</summary>
      {additions.map((name) => (
        <fieldset key={name} disabled={!hasPlaceFor(method, name)}>
          <Checkbox
            label={switches[name].label}
            checked={hasAddition(method, name)}
            onChange={(isOn) => onChange(withSwitch(method, name, isOn))}
          />
          <p className="note">
            {switches[name].trade} {!hasPlaceFor(method, name) && <i>Not used with these choices.</i>}
          </p>
        </fieldset>
      ))}
    </details>
  );
}
