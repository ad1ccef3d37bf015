import { useId, useState } from "react";
import { type Formula, FormulaError, parseFormula, parseNumber, type Variable } from "../../solver/doors/scene";
import { FormulaPreview } from "./formula-preview";
import { formatNumber } from "./numbers";

interface FormulaFieldProps {
  label: string;
  value: Formula | undefined;
  variables: Variable[];
  /** What holds while the field is empty. With it, the value is optional. */
  placeholder?: string;
  /** Returns whether the value was taken. */
  onChange(value: Formula | undefined): boolean;
}

function mistakeIn(text: string, variables: Variable[]): FormulaError | undefined {
  try {
    if (parseNumber(text) === undefined) parseFormula(text, variables, true);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

const lettersPerRow = 34;

/** Takes a number or a formula, on Enter or on leaving it. Text that is refused stays, until Escape takes it back. */
export function FormulaField({ label, value, variables, placeholder, onChange }: FormulaFieldProps) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: typeof value; isRefused?: boolean }>();
  // Once a slider or an undo has changed the value, what was typed over the old one is out of date.
  if (draft && draft.over !== value) setDraft(undefined);
  const text = draft?.text ?? (typeof value === "number" ? formatNumber(value, 4) : (value ?? ""));
  const isEmpty = text.trim() === "";
  const isFormula = parseNumber(text) === undefined && !/^[\s\d.,e+−-]*$/i.test(text);
  const mistake = isEmpty && placeholder ? undefined : mistakeIn(text, variables);

  function commit() {
    if (!draft) return;
    const isTaken = !mistake && onChange(isEmpty ? undefined : (parseNumber(text) ?? text));
    setDraft(isTaken ? undefined : { ...draft, isRefused: true });
  }

  return (
    <div className={isFormula ? "formula-field spelt-out" : "formula-field"}>
      <label htmlFor={id}>
        {label} <i aria-hidden>ƒ({variables.join(", ")})</i>
      </label>
      <textarea
        id={id}
        aria-label={label}
        title={`A number, or a formula in ${variables.join(", ")}`}
        rows={Math.min(6, Math.ceil((text.length || 1) / lettersPerRow))}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        enterKeyHint="done"
        value={text}
        placeholder={placeholder}
        aria-invalid={draft?.isRefused}
        aria-describedby={`${id}-mistake`}
        onFocus={({ target }) => isFormula || target.select()}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === "Escape") setDraft(undefined);
          if (event.key !== "Enter") return;
          event.preventDefault();
          commit();
          if (mistake) event.currentTarget.setSelectionRange(mistake.place, mistake.place);
        }}
      />
      {draft?.isRefused && mistake && (
        <p id={`${id}-mistake`} role="alert" className="note mistake">
          {label}: {mistake.message}
        </p>
      )}
      {isFormula && !mistake && <FormulaPreview label={label} formula={text} />}
    </div>
  );
}
