import type { Method } from "./schema";

/** The method of a scene that chooses none. Any other one runs on the CPU only. */
export const defaultMethod = {
  coupling: "multiplier",
  integrals: "gauss",
  preconditioner: "robin",
  timeScheme: "bdf2",
  stress: "traction-free",
} as const;

export function isSameMethod(a: Method, b: Method): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Method)[]).every((key) => a[key] === b[key]);
}

export const isDefaultMethod = (method: Method) => isSameMethod(method, defaultMethod);
