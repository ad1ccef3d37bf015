import {
  bodyName,
  capitalised,
  type KeyPath,
  type Scene,
  type SceneError,
  type SideName,
} from "../../solver/doors/scene";

export type ListName = "bodies" | "surfaces" | "sources";
export type Item = { list: ListName; index: number };
export type Selection = Item | { side: SideName };
export type Thing<List extends ListName> = Scene[List][number];

const namers: { [List in ListName]: (thing: Thing<List>, index: number) => string } = {
  bodies: bodyName,
  surfaces: ({ name, valve }, index) => name || `${valve === "none" ? "Porous wall" : "Valve"} ${index}`,
  sources: ({ name, rate }, index) => name || `${rate < 0 ? "Sink" : "Source"} ${index}`,
};

const nameOf = <List extends ListName>(list: List, thing: Thing<List>, index: number) => namers[list](thing, index);

export function selectionName(scene: Scene, selection: Selection): string {
  if ("side" in selection) return `${capitalised(selection.side)} side`;
  const { list, index } = selection;
  return nameOf(list, scene[list][index], index);
}

/** A place in a list, which holds 200 at most. Any other number, as in "NACA 0012", is part of the name. */
const counter = / #?(\d|[1-9]\d|1\d\d)$/;

/** A list without its gaps. Those that move up are given the name that they had, and a newcomer one of its own. */
export function withNamesKept<List extends ListName>(
  list: List,
  withGaps: (Thing<List> | undefined)[],
  newcomer?: Thing<List>,
): Thing<List>[] {
  const kept = withGaps.flatMap((thing, index) => (thing ? [{ thing, name: nameOf(list, thing, index) }] : []));
  return kept.map(({ thing, name }, index) => {
    const isTaken = () => kept.some((other) => other.thing !== thing && other.name === name);
    if (thing === newcomer) {
      const stem = name.replace(counter, "");
      const joint = /\d$/.test(stem) ? " #" : " ";
      for (let number = index; isTaken(); number++) name = `${stem}${joint}${number}`;
    }
    return name === nameOf(list, thing, index) ? thing : { ...thing, name };
  });
}

/** The page's words for keys, where they are not the key's own. */
const words: Record<string, string> = {
  center: "centre",
  radii: "half-axes",
  poissonRatio: "Poisson ratio",
  material: "stress law",
  meshSize: "element size",
  stretch: "initial stretch",
  ramp: "ramp-up time",
  from: "from time",
  until: "until time",
  at: "point",
  path: "line",
  pins: "pin",
  tethers: "tether",
  loads: "load",
  count: "vortices",
  along: "speed along it",
  active: "activation",
  torsion: "torsion spring",
  windkessel: "Windkessel",
  proximal: "proximal resistance",
  distal: "distal resistance",
  velocity: "starting velocity",
  spin: "starting spin",
  displacement: "starting shift",
  "active.stretch": "rest length factor",
  "active.curvature": "added curvature",
  "motion.x": "shift in x",
  "motion.y": "shift in y",
  "motion.angle": "turn",
  "motion.about": "pivot",
  "fluid.velocity": "starting flow",
  "fluid.force": "body force",
  "exact.velocity": "velocity",
};

const inWords = (key: string) => words[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function placeOf(scene: Scene, path: KeyPath): string[] {
  const [head, which, ...rest] = path;
  // A number names a pin, a tether or a load. Anywhere else it is half of a pair, or a point of a line.
  const named = (keys: KeyPath) =>
    keys.flatMap((key, at) => {
      if (typeof key === "number") return [];
      if (`${keys[at - 1]}.${key}` in words) return words[`${keys[at - 1]}.${key}`];
      const isNumbered = ["pins", "tethers", "loads"].includes(key) && at + 1 < keys.length;
      return isNumbered ? `${inWords(key)} ${keys[at + 1]}` : inWords(key);
    });
  if (head === "sides") return [selectionName(scene, { side: which as SideName }), ...named(rest)];
  if (typeof which !== "number" || !["bodies", "surfaces", "sources"].includes(`${head}`)) return named(path);
  return [selectionName(scene, { list: head as ListName, index: which }), ...named(rest)];
}

/** Why an edit of this scene was refused, for someone who has seen the page and no scene file. */
export function inPageWords({ path, problem }: SceneError, scene: Scene): string {
  const place = placeOf(scene, path).join(", ");
  // What stands in quotes is the user's own text.
  const text = problem
    .replace(/"[^"]*"|\b([a-z]+[A-Z]\w*|ramp\b)/g, (whole, key) => (key ? inWords(key) : whole))
    .replace("use motion.about", "set its pivot");
  return place ? `${capitalised(place)}: ${text}` : text;
}
