import { NumberInput } from "./number-field";
import { formatNumber, formatRange, roundTo } from "./numbers";

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  /** Without a step the scale is logarithmic. */
  step?: number;
  /** The values that a drag passes through, evenly spaced on the track, in place of either scale. */
  stops?: number[];
  /** A value that the track has a mark at. */
  mark?: number;
  /** The lowest and the highest of the values that `value` is the middle of. */
  range?: [number, number];
  /** How far a drag may take the value, where that is less than the track's length. */
  reach?: [number, number];
  help?: string;
  disabled?: boolean;
  onChange(value: number): void;
}

const stepsPerDecade = 20;

function scaleOf({ step, stops }: SliderProps): Record<"toTrack" | "fromTrack", (x: number) => number> {
  if (step) return { toTrack: (x) => x, fromTrack: (x) => x };
  if (stops) {
    const between = stops.slice(1).map((stop, k) => (stop + stops[k]) / 2);
    return { toTrack: (x) => between.filter((border) => border < x).length, fromTrack: (x) => stops[x] };
  }
  return {
    toTrack: (x) => Math.round(Math.log10(x) * stepsPerDecade),
    fromTrack: (x) => roundTo(10 ** (x / stepsPerDecade), 2),
  };
}

/** A slider with a field beside it, which also takes values beyond the slider's ends. */
export function Slider(props: SliderProps) {
  const { label, value, min, max, step, mark, help, disabled, onChange } = props;
  const { range = [value, value], reach = [min, max] } = props;
  const { toTrack, fromTrack } = scaleOf(props);
  const [first, place, last] = [min, Math.max(value, min), max].map(toTrack);
  const isSpread = range[0] < range[1];
  // The thumb's middle stays half its width from the ends.
  const along = (x: number) => `calc(0.5rem + ${(x - first) / (last - first)} * (100% - 1rem))`;
  const [from, to] = isSpread ? range.map(toTrack).map(along) : ["0%", along(place)];
  const summary = isSpread ? formatRange(range) : undefined;
  return (
    <div className="slider" title={isSpread ? `${help}. A typed value sets the middle of the range` : help}>
      <span aria-hidden>{label}</span>
      <NumberInput label={label} value={value} summary={summary} digits={3} disabled={disabled} onChange={onChange} />
      {mark !== undefined && <span className="mark" data-value={mark} style={{ left: along(toTrack(mark)) }} />}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={summary ?? formatNumber(value)}
        style={{ "--filled-from": from, "--filled-to": to } as React.CSSProperties}
        min={first}
        max={last}
        step={step ?? 1}
        value={place}
        disabled={disabled}
        onChange={(event) => onChange(Math.min(reach[1], Math.max(reach[0], fromTrack(event.target.valueAsNumber))))}
      />
    </div>
  );
}
