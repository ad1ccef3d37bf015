import { hasOpenSide, type Point } from "../../../solver/doors/scene";
import {
  add,
  footprint,
  overlap,
  pathLength,
  placeBody,
  type Refusal,
  scale,
  signedArea,
  subtract,
} from "../../../solver/doors/shapes";
import { showHint } from "../../state/notices";
import { currentScene } from "../../state/scene";
import { addItem } from "../actions";
import { cellSize, shownScene } from "../as-shown";
import { madeOf } from "../materials";
import { placesToTry } from "../room";
import { leaflet, withDefaults } from "../sketches";
import { boundsOf, type Drawing, type Trace } from "./drawing";
import { fittedBlob } from "./fit";

const mostParts = 12;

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

function bodyFrom({ points, closed }: Trace, name: string) {
  if (!closed) return leaflet.finish(points);
  // A stream would carry it off before it had been seen.
  const anchor = hasOpenSide(currentScene()) ? "all" : "none";
  const solid = madeOf(currentScene(), "rubber");
  const blob = fittedBlob(points, cellSize(), (outline) =>
    withDefaults({ shape: "blob", name, outline, anchor, ...solid }),
  );
  if ("hint" in blob) return blob;
  const own = footprint(blob.body, cellSize());
  const isCovered = shownScene().bodies.some((other) => overlap(own, footprint(other, cellSize()), [0, 0]));
  return isCovered ? { hint: "Holes are filled, and shapes that overlap must be joined first." } : blob;
}

/** Adds a body for each trace that makes one, the largest first, and says what it left out. Throws if none does. */
export function addDrawing({ traces, notes }: Drawing, name: string) {
  const bulk = ({ points, closed }: Trace) => (closed ? Math.abs(signedArea(points)) : 1e-3 * pathLength(points) ** 2);
  const largest = traces.map((trace) => ({ trace, size: bulk(trace) })).sort((a, b) => b.size - a.size);
  const refusals: Refusal[] = [];
  let added = 0;
  for (const trace of placed(largest.slice(0, mostParts).map((part) => part.trace))) {
    const made = bodyFrom(trace, name);
    if ("hint" in made) refusals.push(made);
    else if (addItem("bodies", { ...made.body, name }, "import")) added++;
    else return;
    // The lesser parts alone would not be the drawing.
    if (added === 0) throw new Error(refusals[0].hint);
  }
  const isHeld = hasOpenSide(currentScene()) && largest[0].trace.closed;
  const sentences = [
    `Added ${name}${isHeld ? ", fixed: its Anchor can free it" : ""}.`,
    added < traces.length &&
      `${traces.length - added} of its ${traces.length} parts ${traces.length - added > 1 ? "are" : "is"} left out.`,
    refusals[0]?.hint,
    ...notes,
  ];
  showHint(sentences.filter(Boolean).join(" "));
}
