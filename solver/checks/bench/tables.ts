import type { Measurement } from "./probe";

export interface Table {
  /** Marks its place in docs/performance.md. */
  name: string;
  title: string;
  rows: string[][];
}

const figure = (value: number) => Number(value.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });
const megabytes = (bytes: number) => figure(bytes / 1e6);

type Columns = Record<string, (measurement: Measurement) => string>;

function table(name: string, title: string, measurements: Measurement[], columns: Columns): Table {
  const rows = measurements.map((one) => [
    one.name,
    one.cells.join("x"),
    ...Object.values(columns).map((cell) => cell(one)),
  ]);
  return { name, title, rows: [["Case", "Cells", ...Object.keys(columns)], ...rows] };
}

function targets(measurements: Measurement[]): Table {
  const find = (name: string, across: number) =>
    measurements.find((one) => one.name === name && one.cells[1] === across);
  const [middle, fine, finest] = [64, 128, 256].map((across) => find("Cavity disc", across));
  const [middleLeaflet, fineLeaflet] = [64, 128].map((across) => find("Channel leaflet", across));
  const twenty = find("Twenty discs", 64);
  const most = (name: string) => {
    const counts = measurements.filter((one) => one.name === name).map(({ profile }) => profile.dispatches);
    return counts.length > 0 ? Math.max(...counts) : undefined;
  };
  const rows: [string, number | undefined, number][] = [
    ["Cavity disc at 64x64: ms per step", middle?.stepTime, 1000 / 60],
    ["Time per step of a nearly rigid disc over a soft one's", find("Nearly rigid disc", 64)?.ratio, 3],
    // The bound is what their size explains: how many more nodes they have.
    [
      "Twenty discs over one disc of their total area",
      twenty?.ratio,
      twenty && middle ? twenty.profile.solidNodes / middle.profile.solidNodes : 1,
    ],
    ["Cavity disc: 64x64 over 32x32", middle?.ratio, 5],
    ["Cavity disc: 128x128 over 64x64", fine?.ratio, 5],
    ["Cavity disc: 256x256 over 128x128", finest?.ratio, 5],
    ["Channel leaflet: 128x64 over 64x32", middleLeaflet?.ratio, 5],
    ["Channel leaflet: 256x128 over 128x64", fineLeaflet?.ratio, 5],
    ["Peak memory at 128x128: MB", fine && fine.peakMemory / 1e6, 200],
    ["A change of viscosity at 128x128: ms", fine?.viscosityChange, 100],
    ["Working dispatches per step of the cavity disc", most("Cavity disc"), 60],
    ["Working dispatches per step of the channel leaflet", most("Channel leaflet"), 200],
  ];
  const cells = rows.flatMap(([quantity, result, limit]) =>
    result === undefined ? [] : [[quantity, figure(result), figure(limit), result <= limit ? "yes" : "**no**"]],
  );
  return { name: "targets", title: "Targets", rows: [["Quantity", "Result", "At most", "Met"], ...cells] };
}

export function tablesOf(measurements: Measurement[]): Table[] {
  const phases = [...new Set(measurements.flatMap(({ profile }) => Object.keys(profile.phases)))];
  return [
    table("steps", "Time per step", measurements, {
      Unknowns: ({ unknowns }) => unknowns.toLocaleString("en"),
      Iterations: ({ iterations }) => iterations.toFixed(1),
      Dispatches: ({ profile }) => profile.dispatches.toFixed(0),
      "ms per step": ({ stepTime }) => figure(stepTime),
      "With threads": ({ threadedTime }) => figure(threadedTime),
    }),
    table(
      "phases",
      "Milliseconds per step by phase, on the CPU",
      measurements,
      Object.fromEntries(
        phases.map((phase) => [phase, ({ profile }: Measurement) => figure(profile.phases[phase] ?? 0)]),
      ),
    ),
    table("changes", "Milliseconds until the next step is done", measurements, {
      "Set-up": ({ setUpTime }) => figure(setUpTime),
      "New stiffness": ({ stiffnessChange }) => figure(stiffnessChange),
      "New viscosity": ({ viscosityChange }) => figure(viscosityChange),
    }),
    table("memory", "Memory", measurements, {
      "Buffers, MB": ({ profile }) => megabytes(profile.bytesHeld),
      "Readback, MB": ({ profile }) => megabytes(profile.readbackBytes),
      "Peak, MB": ({ peakMemory }) => megabytes(peakMemory),
      "Buffer bytes per step": ({ bufferGrowth }) => figure(Math.round(bufferGrowth)),
      "Object bytes per step": ({ garbage }) => figure(garbage),
    }),
    targets(measurements),
  ];
}

/** Markdown that also lines up in a terminal. */
export function markdownOf({ rows }: Table): string[] {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]) =>
    `| ${cells.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
  return [rows[0], rule, ...rows.slice(1)].map(line);
}
