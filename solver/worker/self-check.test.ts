import { afterAll, expect, test } from "vitest";
import { openNodeDevice } from "../gpu/node";
import { createSimulation } from "../simulation";
import { checkAgainstCpu } from "./self-check";

const device = await openNodeDevice();
afterAll(() => device.destroy());

test("a sound device passes the start-up check", async () => {
  await expect(checkAgainstCpu(device, createSimulation)).resolves.toBeUndefined();
});

test("a device that computes another flow fails it", async () => {
  const faulty = (scene, options) => createSimulation(options.device ? { ...scene, gravity: [0, 20] } : scene, options);
  await expect(checkAgainstCpu(device, faulty)).rejects.toThrow(/differ by \d+ %/);
});
