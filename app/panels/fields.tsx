import type { Body, Formula, Point, Scene, Variable } from "../../solver/doors/scene";
import { Checkbox, Select } from "../controls/choices";
import { FormulaField } from "../controls/formula-field";
import { NumberField, PairField } from "../controls/number-field";
import { TextInput } from "../controls/text-input";
import { reshapeBody } from "../editor/actions";
import { editBody } from "../editor/edit-body";
import { editScene } from "../state/scene";

type KeysOf<Part, Value> = { [Key in keyof Part]-?: NonNullable<Part[Key]> extends Value ? Key : never }[keyof Part];

/** Controls for the keys of one part of the scene. `find` locates that part in the copy that an edit works on. */
export const fieldsOf = <Part extends object>(part: Part, find: (scene: Scene) => object) =>
  controlsFor(part, (key, value, undoGroup) =>
    editScene((scene) => void Object.assign(find(scene), { [key]: value }), undoGroup),
  );

/** Controls for a body's own keys, or for those of one of its groups, which it need not have yet. */
export const bodyFields = <Part extends object>(part: Part, index: number, group?: "motion" | "active" | "torsion") =>
  controlsFor(part, (key, value, undoGroup) =>
    editBody(
      index,
      (body) => Object.assign(body, group ? { [group]: { ...part, [key]: value } } : { [key]: value }),
      undoGroup,
    ),
  );

/** Controls for the keys that say where a body is and how large. */
export const shapeFields = <Shape extends Body>(body: Shape, index: number) =>
  controlsFor(body, (key, value) => reshapeBody(index, { ...body, [key]: value }));

function controlsFor<Part extends object>(
  part: Part,
  set: (key: keyof Part, value: unknown, undoGroup?: string) => boolean,
) {
  return {
    number: (key: KeysOf<Part, number>, label: string) => (
      <NumberField label={label} value={part[key] as number} onChange={(value) => set(key, value)} />
    ),
    /** `otherwise` says what holds while the field is empty. */
    optional: (key: KeysOf<Part, number>, label: string, otherwise: string) => (
      <NumberField
        label={label}
        value={part[key] as number | undefined}
        placeholder={otherwise}
        onChange={(value) => set(key, value)}
        onClear={() => set(key, undefined)}
      />
    ),
    /** With `otherwise`, which holds while it is empty, the key is optional. */
    pair: (key: KeysOf<Part, Point>, label: string, names?: [string, string], otherwise?: Point) => (
      <PairField
        label={label}
        names={names}
        value={part[key] as Point | undefined}
        otherwise={otherwise}
        onChange={(pair) => set(key, pair)}
        onClear={otherwise && (() => set(key, undefined))}
      />
    ),
    /** With `otherwise`, which says what holds while the field is empty, the key is optional. */
    formula: (key: KeysOf<Part, Formula>, label: string, variables: Variable[], otherwise?: string) => (
      <FormulaField
        key={label}
        label={label}
        value={part[key] as Formula | undefined}
        variables={variables}
        placeholder={otherwise}
        onChange={(value) => set(key, value)}
      />
    ),
    /** The two components of an optional vector. */
    formulaPair(key: KeysOf<Part, Formula[]>, label: string, variables: Variable[]) {
      const pair = (part[key] ?? [0, 0]) as Formula[];
      const setPair = (next: Formula[]) => set(key, next.some(Boolean) ? next : undefined);
      return ["x", "y"].map((name, axis) => (
        <FormulaField
          key={name}
          label={`${label} in ${name}`}
          value={pair[axis] || undefined}
          variables={variables}
          placeholder="0"
          onChange={(value) => setPair(pair.with(axis, value ?? 0))}
        />
      ));
    },
    choice: (key: KeysOf<Part, string>, label: string, options: Record<string, string>) => (
      <Select label={label} value={part[key] as string} options={options} onChange={(value) => set(key, value)} />
    ),
    check: (key: KeysOf<Part, boolean>, label: string) => (
      <Checkbox label={label} checked={part[key] as boolean} onChange={(checked) => set(key, checked)} />
    ),
    text: (key: KeysOf<Part, string>, label: string) => (
      <label className="field">
        <span>{label}</span>
        <TextInput label={label} value={part[key] as string} onChange={(text) => set(key, text, `typing ${label}`)} />
      </label>
    ),
  };
}

export function TimingFields(props: { of: { ramp?: number; period?: number }; find(scene: Scene): object }) {
  const fields = fieldsOf(props.of, props.find);
  return (
    <>
      {fields.optional("ramp", "Ramp-up time", "none")}
      {fields.optional("period", "Period", "steady")}
    </>
  );
}
