import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";

function lint(file, source) {
  const cwd = mkdtempSync(join(tmpdir(), "fsi-rooms-"));
  try {
    for (const folder of ["app", "solver", dirname(file)]) mkdirSync(join(cwd, folder), { recursive: true });
    copyFileSync("oxlint.config.js", join(cwd, "config.mjs"));
    writeFileSync(join(cwd, file), source);
    const args = [resolve("node_modules/oxlint/bin/oxlint"), "-c", "config.mjs", file];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    return status === 0 ? "passes" : stdout + stderr;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

test.each([
  ["solver/step/a.ts", 'export { b } from "../model/b";', /^passes$/],
  ["solver/model/fluid/a.ts", 'export { b } from "../../step/b";', /restricted/],
  ["solver/lab/a.ts", 'export const b = () => import("../simulation");', /restricted/],
  ["solver/lab/schemes/a.ts", 'export type { B } from "../../operators/seam";', /^passes$/],
  ["solver/lab/schemes/a.ts", 'export { b } from "../../operators/memory";', /restricted/],
  ["solver/lab/schemes/a.ts", 'export { b } from "../../kernels/compiled";', /restricted/],
  ["solver/simulation.ts", 'export type { B } from "./worker/b";', /restricted/],
  ["solver/checks/a.ts", 'export { b } from "../../app/state/b";', /restricted/],
  ["app/picture/a.ts", 'export const b = () => import("../lab/b");', /restricted/],
  ["app/picture/a.ts", 'export type B = import("../lab/b").B;', /forbidden/],
  ["app/picture/a.ts", 'export { b } from "../../solver/doors/lab";', /^passes$/],
  ["app/picture/a.ts", 'export { b } from "../../solver/lab/b";', /restricted/],
  ["app/picture/a.ts", 'export { b } from "../../solver/scene/shape/b";', /restricted/],
  ["app/main.tsx", 'export const b = () => import("../solver/simulation");', /restricted/],
  ["app/run/a.ts", 'export { default } from "../../solver/worker/worker?worker";', /^passes$/],
  ["app/attic/a.ts", "export const a = 1;", /app\/attic needs its place/],
])("the lint judges %s with %s", (file, source, verdict) => expect(lint(file, source)).toMatch(verdict));
