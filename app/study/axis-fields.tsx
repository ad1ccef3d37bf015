import { useState } from "react";
import { naturalStep } from "../../solver/doors/run";
import type { Scene } from "../../solver/doors/scene";
import { type Axis, ratios, splitAxes, typedValues, valuesAround, writeAxes } from "../../solver/doors/study";
import { Select } from "../controls/choices";
import { setViewParameter } from "../state/view";
import { keyLabels } from "./dimensions";

/** Nobody sweeps a corner of an outline, and a grid is refined. */
const unswept = ["version", "cells", "divisions", "path", "outline", "reference", "exact"];

function numbersIn(value: unknown, path: string[] = []): [key: string, value: number][] {
  if (typeof value === "number") return [[path.join("."), value]];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => (unswept.includes(key) ? [] : numbersIn(part, [...path, key])));
}

/** The keys on offer, with the values that the scene gives them. A link can vary any other too. */
function keysOf(scene: Scene): Map<string, number> {
  const sliders = Object.entries(ratios).map(([name, { read }]) => [name, read(scene)] as const);
  return new Map([
    ...sliders.filter((entry): entry is [string, number] => entry[1] !== undefined),
    ["timeStep", naturalStep(scene)],
    ["method.meshRatio", 0.5],
    ...numbersIn(scene),
  ]);
}

function usualValues(key: string, value = 0): string[] {
  if (/poisson/.test(key)) return ["0.1", "0.2", "0.3", "0.4", "0.5"];
  // Half or twice a place would be outside the box.
  if (/\.\d+$/.test(key) && !key.startsWith("gravity") && value !== 0) return valuesAround(value, 1.05);
  return value === 0 ? ["0", "0.25", "0.5", "0.75", "1"] : valuesAround(value);
}

/** Takes what is typed on Enter or on leaving the field. */
function ValuesField({ label, axis, onChange }: { label: string; axis: Axis; onChange(axis: Axis): void }) {
  const [typed, setTyped] = useState<string>();
  function commit() {
    if (typed === undefined) return;
    onChange({ key: axis.key, values: typedValues(axis.key, typed) });
    setTyped(undefined);
  }
  return (
    <input
      type="text"
      aria-label={label}
      title="Values, with semicolons between them"
      autoComplete="off"
      spellCheck={false}
      value={typed ?? axis.values.join("; ")}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === "Enter" && commit()}
    />
  );
}

const methodPairs: Record<string, string> = {
  "": "The scene's own",
  "method.timeScheme=bdf2;backward-euler": "BDF2, backward Euler",
  "method.coupling=multiplier;explicit": "Implicit, explicit",
  "method.coupling=multiplier;aitken": "Implicit, Aitken",
  "method.coupling=loose;robin-neumann": "Loose, Robin-Neumann",
  "method.integrals=gauss;vertex": "Gauss, vertex rule",
  "method.preconditioner=diagonal;triangular": "Diagonal, triangular",
  "method.pressure=p1;q1": "P1, Q1 pressure",
  "method={};{published:true}": "Default, as published",
};

/** Up to two keys with their values, and a pair of methods. A refinement shows only the keys that it has. */
export function AxisFields({ scene, vary, isLadder }: { scene: Scene; vary?: string; isLadder: boolean }) {
  const all = splitAxes(vary);
  const methods = all.filter((axis) => writeAxes([axis]) in methodPairs).slice(-1);
  const axes = all.filter((axis) => axis !== methods[0]);
  const keys = keysOf(scene);
  const save = (changed: Axis[], pair = methods) => setViewParameter("vary", writeAxes([...changed, ...pair]));

  const rows = [...axes, ...(isLadder || axes.length > 1 ? [] : [undefined])].map((axis, index) => {
    const label = index === 0 ? "Vary" : index === 1 ? "And, for a map" : `Key ${index + 1}`;
    const free = [...keys.keys(), ...(axis ? [axis.key] : [])].filter(
      (key) => !axes.some((other) => other !== axis && other.key === key),
    );
    const choose = (key: string) =>
      save(axes.toSpliced(index, 1, ...(key ? [{ key, values: usualValues(key, keys.get(key)) }] : [])));
    return (
      <div key={index} className="stack axis">
        <Select
          label={label}
          value={axis?.key ?? ""}
          options={{ "": "Nothing", ...Object.fromEntries(free.map((key) => [key, keyLabels[key] ?? key])) }}
          onChange={choose}
        />
        {axis && (
          <ValuesField
            label={`Values of ${keyLabels[axis.key] ?? axis.key}`}
            axis={axis}
            onChange={(changed) => save(axes.with(index, changed))}
          />
        )}
      </div>
    );
  });
  return (
    <>
      {rows}
      <Select
        label="Methods"
        value={writeAxes(methods)}
        options={methodPairs}
        onChange={(pair) => save(axes, splitAxes(pair))}
      />
    </>
  );
}
