import { isIP } from "node:net";
import { parseArgs } from "node:util";
import { presetNames } from "../presets";
import { quote } from "../scene/error";
import { studyKeys } from "../scene/link";
import { type BackendName, backendNames } from "../scene/method";
import { numberProblem, parseNumber } from "../scene/read/number";
import { matchName, suggestName } from "../scene/read/spelling";
import { statisticNames } from "../study/measures";
import { readyMadeNames } from "../study/ready-made";
import { type Settings, studyLimits } from "../study/study";

export class UsageError extends Error {}

export type RunCommand = {
  name: "run";
  scene: string;
  until: number;
  backend?: BackendName;
  threads?: number;
  vtk?: { folder: string; every: number };
  surface?: string;
  isStrict?: boolean;
};
export type StudyCommand = { name: "study"; scene: string; settings: Settings; isStrict?: boolean };
export type Command =
  RunCommand | StudyCommand | { name: "serve"; port?: number; host?: string } | { name: "help" | "version" };

const usualFrames = 100;
const mostThreads = 32;

const wrapped = (names: string[]) => names.join(", ").replace(/(.{1,78})( |$)/g, "  $1\n");

export const usage = () => `Usage:
  fsi-playground [--port N] [--host ADDRESS]
      Serves the playground and prints its address: on this computer only, unless
      --host names one of its addresses on a network, or 0.0.0.0 for all of them.
  fsi-playground run SCENE --until T [--backend cpu|webgpu] [--threads N] [--vtk FOLDER [--every DT]]
                     [--surface FILE] [--strict]
      Runs a scene to time T and writes CSV to standard output, a row per step.
      SCENE is a file, - for standard input, a preset's name, or a link in quotes.
      The back end is cpu unless a link names another. webgpu never falls back.
      A large scene uses up to 8 cores, or N threads, with the same results.
      --vtk also writes a time series for ParaView: ${usualFrames} frames, or one every DT.
      --surface writes the pressure and shear along the bodies' outlines at the end, as CSV.
      Warnings go to standard error. With --strict, here or in a study, any is a failure.
  fsi-playground study SCENE --until T [--from T0] --vary 'KEY=A;B;C' --measure M
  fsi-playground study SCENE --until T --refine N [--halve both|grid|step] [--coarsen K] --measure M
      Makes up to ${studyLimits.runs} runs on all cores and writes CSV, a row per run. --vary and
      --measure can be repeated. M is stable, or a statistic of a column from T0 on,
      as in 'last(body0.tipX)': ${statisticNames.join(", ")}.
      --refine makes N runs, halving the cell and the step each time, and adds the
      observed order and the extrapolated value. --coarsen starts K halvings coarser.
      SCENE may also be a ready-made study, or a link that holds a study.
  fsi-playground --help | --version

Example:
  fsi-playground run '#preset=leaflet-in-channel&fluid.viscosity=0.002' --until 3 > leaflet.csv

Exit status: 0 on success, 1 if the run failed or was --strict and warned, 2 for a bad scene or bad arguments.

Presets:
${wrapped(presetNames)}
Ready-made studies:
${wrapped(readyMadeNames)}`;

const optionsOf = {
  serve: ["port", "host"],
  run: ["until", "backend", "threads", "vtk", "every", "surface"],
  study: studyKeys,
};
const optionNames = [...new Set<string>(Object.values(optionsOf).flat())];
/** What an option that is repeated is joined by, as in a link. Of any other, the last one counts. */
const joints: Record<string, string> = { vary: "|", measure: "," };

type Options = Record<string, string | undefined>;

/** Splits the arguments, and refuses an option that is unknown or has no value. */
function parseOptions(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    strict: false,
    options: Object.fromEntries(optionNames.map((name) => [name, { type: "string", multiple: true }])),
  });
  const options: Options = {};
  for (const [name, value] of Object.entries(values)) {
    if (name === "strict") throw new UsageError("--strict takes no value.");
    if (!optionNames.includes(name)) {
      const known = [...optionNames, "strict", "help", "version"].map((option) => `--${option}`);
      throw new UsageError(`${quote(`--${name}`)} is not an option here. ${suggestName(name, known)}`);
    }
    const texts = [value].flat();
    if (!texts.every((text) => typeof text === "string")) throw new UsageError(`--${name} needs a value.`);
    options[name] = name in joints ? texts.join(joints[name]) : texts.at(-1);
  }
  return { options, positionals };
}

export function parseCommand(args: string[]): Command {
  if (args.includes("--help") || args.includes("-h") || args[0] === "help") return { name: "help" };
  if (args.includes("--version") || args.includes("-v")) return { name: "version" };
  const isStrict = args.includes("--strict") || undefined;
  const { options, positionals } = parseOptions(args.filter((word) => word !== "--strict"));
  const [verb, ...scenes] = positionals;
  const strayIn = (own: readonly string[]) => Object.keys(options).find((name) => !own.includes(name));
  if (verb !== "run" && verb !== "study") {
    if (verb === undefined && !isStrict && !strayIn(optionsOf.serve)) return parseServe(options);
    throw new UsageError("To run a scene: fsi-playground run SCENE --until T. See --help.");
  }
  const stray = strayIn(optionsOf[verb]);
  if (stray) {
    const purpose = optionsOf.serve.includes(stray) ? "serving the page" : verb === "run" ? "study" : "run";
    throw new UsageError(`--${stray} is for ${purpose}, not for ${verb}.`);
  }
  if (scenes.length !== 1) {
    throw new UsageError(`${verb} takes one scene (a file, a preset's name or a link), but got ${scenes.length}.`);
  }
  if (verb === "run") return { ...parseRun(scenes[0], options), isStrict };
  return { name: "study", scene: scenes[0], settings: options, isStrict };
}

function parseServe({ port, host }: Options): Command {
  if (port !== undefined && (!/^\d+$/.test(port) || Number(port) > 65_535)) {
    throw new UsageError(`--port must be a whole number from 0 to 65535, not ${quote(port)}.`);
  }
  if (host !== undefined && host !== "localhost" && !isIP(host)) {
    throw new UsageError(
      `--host must be an IP address of this computer, or 0.0.0.0 for all of them, not ${quote(host)}.`,
    );
  }
  return {
    name: "serve",
    port: port === undefined ? port : Number(port),
    host: host === "localhost" ? undefined : host,
  };
}

function parseTime(name: string, text: string): number {
  const time = parseNumber(text);
  if (time === undefined) throw new UsageError(`--${name}: ${numberProblem(text)}`);
  if (time < 0) throw new UsageError(`--${name} must not be negative, but is ${time}.`);
  return time;
}

function parseRun(scene: string, options: Options): RunCommand {
  if (options.until === undefined) {
    throw new UsageError("--until is required: the time to run to, such as --until 3. Put a link in quotes.");
  }
  const until = parseTime("until", options.until);
  if (options.surface === "" || options.surface?.startsWith("-")) {
    throw new UsageError("--surface needs the name of a file to write, such as --surface surface.csv.");
  }
  return {
    name: "run",
    scene,
    until,
    backend: parseBackend(options.backend),
    threads: parseThreads(options.threads),
    vtk: parseVtk(options, until),
    surface: options.surface,
  };
}

function parseThreads(text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d?$/.test(text) && Number(text) <= mostThreads) return Number(text);
  throw new UsageError(`--threads must be a whole number from 1 to ${mostThreads}, not ${quote(text)}.`);
}

function parseVtk({ vtk: folder, every }: Options, until: number): RunCommand["vtk"] {
  if (folder === undefined && every === undefined) return undefined;
  if (!folder) throw new UsageError("A VTK time series needs a folder to go into: --vtk FOLDER.");
  return { folder, every: every === undefined ? until / usualFrames : parseTime("every", every) };
}

function parseBackend(text?: string): BackendName | undefined {
  const backend = text && matchName(text, backendNames);
  if (text !== undefined && !backend) throw new UsageError(`--backend must be cpu or webgpu, not ${quote(text)}.`);
  return backend || undefined;
}
