import { type Body, hasOpenSide, type Point } from "../../../solver/doors/scene";
import {
  add,
  countOf,
  footprint,
  overlap,
  pathLength,
  placeBody,
  type Refusal,
  resample,
  scale,
  selfCrossing,
  subtract,
} from "../../../solver/doors/shapes";
import { showHint } from "../../state/notices";
import { currentScene } from "../../state/scene";
import { addItem } from "../actions";
import { cellSize, shownScene } from "../as-shown";
import { madeOf } from "../materials";
import { placesToTry } from "../room";
import { leaflet, withDefaults } from "../sketches";
import { boundsOf, type Drawing, outerParts, type Trace } from "./drawing";
import { fittedBlob } from "./fit";

/** The traces, scaled and moved to the free place nearest to the middle of the box. */
function placed(traces: Trace[]): Trace[] {
  const scene = shownScene();
  const [width, height] = scene.box.size;
  const { centre, size } = boundsOf(traces.flatMap(({ points }) => points));
  const usual = Math.min(Math.min(0.5 * width, 0.7 * height) / size[0], Math.min(0.4 * height, 0.7 * width) / size[1]);
  for (const factor of [usual, 0.7 * usual, 0.45 * usual]) {
    const room = add(scale(size, factor), [cellSize(), cellSize()]);
    for (const center of placesToTry()) {
      const frame = withDefaults({ shape: "rectangle", center, size: room, ...madeOf(scene, "rubber") });
      const found = placeBody(frame, scene);
      if ("hint" in found || !("center" in found.body)) continue;
      const middle = found.body.center;
      const move = (point: Point) => add(middle, scale(subtract(point, centre), factor));
      return traces.map(({ points, closed }) => ({ points: points.map(move), closed }));
    }
  }
  throw new Error("There is no room for it. Delete a body, or make the box larger.");
}

/** The leaflet tool trims a stroke, and advises the hand that drew it. Neither suits a file. */
function leafletFrom(points: Point[]): { body: Body } | Refusal {
  // Sampled by the cell, the line is quick to search, and its length holds no noise.
  const line = resample(points, Math.min(1000, countOf((2 * pathLength(points)) / cellSize())));
  if (selfCrossing(line, false)) return { hint: "Its line crosses itself. Are its points in order?" };
  const made = leaflet.finish(points);
  const kept = "body" in made && made.body.shape === "leaflet" ? pathLength(made.body.path) : 0;
  if (kept > 0.85 * pathLength(line)) return made;
  return {
    hint: "Its line is too short, or too close to itself or to another part, for this grid. Make the grid finer first.",
  };
}

function bodyFrom({ points, closed }: Trace, name: string): { body: Body; growth?: number } | Refusal {
  if (!closed) return leafletFrom(points);
  // A stream would carry it off before it had been seen.
  const anchor = hasOpenSide(currentScene()) ? "all" : "none";
  const solid = madeOf(currentScene(), "rubber");
  const blob = fittedBlob(points, cellSize(), (outline) =>
    withDefaults({ shape: "blob", name, outline, anchor, ...solid }),
  );
  if ("hint" in blob) return blob;
  const own = footprint(blob.body, cellSize());
  const isCovered = shownScene().bodies.some((other) => overlap(own, footprint(other, cellSize()), [0, 0]));
  return isCovered ? { hint: "Shapes that overlap must be joined first." } : blob;
}

/** Adds a body for each trace that makes one, the largest first, and says what it left out. Throws if none does. */
export function addDrawing({ traces, notes }: Drawing, name: string) {
  const { parts, hasHoles } = outerParts(traces);
  const refusals: Refusal[] = [];
  let [added, isThickened] = [0, false];
  for (const trace of placed(parts)) {
    const made = bodyFrom(trace, name);
    if ("hint" in made) refusals.push(made);
    else if (addItem("bodies", { ...made.body, name }, "import")) added++;
    else return;
    isThickened ||= "growth" in made && made.growth! > 1.05;
    // The lesser parts alone would not be the drawing.
    if (added === 0) throw new Error(refusals[0].hint);
  }
  const isHeld = hasOpenSide(currentScene()) && parts[0].closed;
  const sentences = [
    `Added ${name}${isHeld ? ", fixed: its Anchor can free it" : ""}.`,
    added < traces.length &&
      `${traces.length - added} of its ${traces.length} parts ${traces.length - added > 1 ? "are" : "is"} left out.`,
    hasHoles && "Holes are filled.",
    isThickened && "It is thickened where it is far thinner than a cell; on a finer grid it would keep its shape.",
    refusals[0]?.hint,
    ...notes,
  ];
  showHint(sentences.filter(Boolean).join(" "));
}
