import { expect, test } from "vitest";
import { allOnWebGpu, bothBackends } from "../support/backends";
import { cases } from "./cases";
import { judge } from "./verdict";

const { cpu, webgpu } = await bothBackends();

const short = [
  "manufactured",
  "driven-cavity",
  "fibre-ring",
  "sagging-leaflet",
  "disc-under-pressure",
  "inflated-annulus",
  "porous-wall",
  "viscous-disc",
  "slanted-porous-wall",
  "sealed-plate",
  "stiff-band",
  "block-under-pressure",
];

async function expectNoSurprise(subject, run) {
  const { checks } = await subject.measure(run, true);
  const { rows, surprises } = judge(subject.number, checks, true);
  expect(rows.filter(({ uncounted }) => !uncounted).length).toBeGreaterThan(0);
  expect(surprises).toEqual([]);
}

test.each(cases)("$title misses only what is known, on the CPU", (subject) => expectNoSurprise(subject, cpu));

test.each(cases.filter(({ name }) => short.includes(name) || (allOnWebGpu && !name.endsWith("flag"))))(
  "$title misses only what is known, on WebGPU",
  (subject) => expectNoSurprise(subject, webgpu),
);
