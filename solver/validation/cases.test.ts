import { expect, test } from "vitest";
import { bothBackends } from "./backends";
import { cases } from "./cases";

const { cpu, webgpu } = await bothBackends();

/** A software adapter would take minutes over these. */
const long = ["flag", "compressible-flag", "channel-leaflet", "cavity-disc", "fixed-cylinder", "settling-disc"];

async function expectToHold(subject, run) {
  const { checks } = await subject.measure(run, true);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
}

test.each(cases)("$title holds on the CPU", (subject) => expectToHold(subject, cpu));

test.each(cases.filter(({ name }) => !long.includes(name)))("$title holds on WebGPU", (subject) =>
  expectToHold(subject, webgpu),
);
