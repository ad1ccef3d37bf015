import { type Body, isActive, isDriven, type Solid } from "../../solver/doors/scene";

/** Makes a solid able to do what an edit has just asked of it. */
function enable(body: Solid, before: Solid): string[] {
  const changes: string[] = [];
  if (isActive(body) && !isActive(before)) {
    if (body.rigid) changes.push("is no longer rigid");
    body.rigid = false;
    if (body.anchor === "all") body.anchor = "none";
  } else if (isDriven(body) && body.anchor === "none" && (!isDriven(before) || before.anchor !== "none")) {
    if (!body.rigid) changes.push("is now rigid");
    body.rigid = true;
  }
  if (isActive(body) && body.anchor === "none" && before.anchor !== "none") changes.push("is now free");
  if (isDriven(body) && body.pins.length > 0) {
    body.motion = { ...body.motion, about: body.pins[0] };
    body.pins = [];
    changes.push("has a pivot in place of its pin");
  }
  return changes;
}

const isEmpty = (fields?: object) => Object.values(fields ?? {}).every((value) => value === undefined);

/**
 * Brings the rest of a body in line with an edit of it. Returns what that took, as the ends of a sentence. Unless it
 * `isHard`, a free body that loses its motion loses the rigidity that came with that.
 */
export function reconcile(body: Body, before: Body, isHard = false): string[] {
  const fields: Partial<Record<string, unknown>> = body;
  for (const key of ["motion", "active"]) if (isEmpty(fields[key] as object)) delete fields[key];
  if (body.shape === "membrane") return [];
  if (!body.torsion?.stiffness && !body.torsion?.damping) delete body.torsion;
  const changes = enable(body, before as Solid);
  if (isDriven(before) && !isDriven(body) && body.anchor === "none" && body.rigid && !isHard) {
    body.rigid = false;
    changes.push("is no longer rigid");
  }
  const isObstacle = body.anchor === "all";
  const conflicts = [
    ["motion", "motion", isDriven(body) && body.anchor === "none" && !body.rigid],
    ["active", "activation", isObstacle || body.rigid],
    ["torsion", "torsion spring", body.anchor !== "none"],
    ["velocity", "starting velocity", isObstacle],
    ["spin", "starting spin", isObstacle],
  ] as const;
  for (const [key, words, cannotAct] of conflicts) {
    if (!cannotAct || fields[key] === undefined) continue;
    delete fields[key];
    changes.push(`has lost its ${words}`);
  }
  return changes;
}
