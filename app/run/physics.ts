import { type Scene, writeScene } from "../../solver/doors/scene";

const numerical = ["title", "description", "name", "cells", "timeStep", "meshSize", "method", "reference", "exact"];

/** The same for scenes that differ only in how they are solved. A slider that comes back leaves some rounding. */
export function physicsOf(scene: Scene): string {
  return JSON.stringify(writeScene(scene), (key, value) => {
    if (numerical.includes(key)) return undefined;
    return typeof value === "number" ? value.toPrecision(8) : value;
  });
}
