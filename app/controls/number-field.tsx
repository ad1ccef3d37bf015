import { useState } from "react";
import { numberProblem, parseNumber } from "../../solver/doors/scene";
import { showHint } from "../state/notices";
import { formatNumber } from "./numbers";

export interface NumberInputProps {
  label: string;
  value: number | undefined;
  onChange(value: number): void;
  /** Makes the value optional: called when the field is emptied. */
  onClear?(): void;
  placeholder?: string;
  disabled?: boolean;
  digits?: number;
  /** Stands in for the value until something is typed. */
  summary?: string;
}

/** Takes what is typed on Enter or on leaving the field; Escape takes it back. */
export function NumberInput(props: NumberInputProps) {
  const { label, value, onChange, onClear, placeholder, disabled, digits = 4, summary } = props;
  const [typed, setTyped] = useState<string>();
  const shown = summary ?? (value === undefined ? "" : formatNumber(value, digits));

  function commit() {
    if (typed === undefined) return;
    setTyped(undefined);
    const number = parseNumber(typed);
    if (typed.trim() === "" && onClear) onClear();
    else if (number === undefined) showHint(`${label}: ${numberProblem(typed)}`);
    else onChange(number);
  }

  return (
    <input
      type="text"
      className="number"
      aria-label={label}
      style={summary ? { minWidth: `${summary.length + 3}ch` } : undefined}
      autoComplete="off"
      spellCheck={false}
      enterKeyHint="done"
      value={typed ?? shown}
      placeholder={placeholder}
      disabled={disabled}
      onFocus={(event) => event.target.select()}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setTyped(undefined);
      }}
    />
  );
}

export function NumberField(props: NumberInputProps) {
  return (
    <label className="field">
      <span>{props.label}</span>
      <NumberInput {...props} />
    </label>
  );
}

type Pair = [number, number];

export function PairField(props: {
  label: string;
  names?: [string, string];
  value: Pair | undefined;
  /** What holds while there is no value. */
  otherwise?: Pair;
  onChange(value: Pair): void;
  onClear?(): void;
}) {
  const { label, names = ["x", "y"], value, otherwise, onChange, onClear } = props;
  return (
    <div className="field">
      <span>{label}</span>
      {names.map((name, half) => (
        <NumberInput
          key={name}
          label={`${label} ${name}`}
          value={value?.[half]}
          placeholder={otherwise && formatNumber(otherwise[half], 4)}
          onChange={(number) => onChange((value ?? otherwise)!.with(half, number) as Pair)}
          onClear={onClear}
        />
      ))}
    </div>
  );
}
