import { expect, test, vi } from "vitest";
import { presetScene } from "../../checks/validation/case";
import { readScene } from "../../scene/read";
import { createSimulation } from "../../simulation";
import { Crew } from "./crew";
import { nodeThreads } from "./node-threads";

test.each([
  ["many-soft-discs", [64, 64]],
  ["heart-valve", [120, 48]],
])("%s gives the very same numbers on three threads as on one", async (name, cells) => {
  const scene = readScene(presetScene(name, cells));
  const [alone, shared] = [await createSimulation(scene), await createSimulation(scene, { threads: nodeThreads(3) })];
  const { crew } = shared.engine.backend;
  const index = crew.names.indexOf("carry");
  const leadersShares = vi.fn(crew.kernels[index]);
  crew.kernels[index] = leadersShares;
  // Helpers join when they are ready, and on a busy machine they may get no turn for a while.
  let helpedSteps = 0;
  for (let step = 0; step < 400 && helpedSteps < 8; step++) {
    expect(await shared.advance(1)).toEqual(await alone.advance(1));
    if (leadersShares.mock.calls.length < 32) helpedSteps++;
    leadersShares.mockClear();
  }
  expect(helpedSteps).toBe(8);
  expect(Buffer.compare(...[alone, shared].map((one) => Buffer.from(one.snapshot().state.words.buffer)))).toBe(0);
  shared.dispose();
});

test("a small scene starts no thread, and a large one stops its threads when it is done", async () => {
  const terminate = vi.fn();
  const threads = { count: 3, start: vi.fn(() => ({ terminate })) };
  await createSimulation(readScene(presetScene("disc-in-cavity", [32, 32])), { threads });
  expect(threads.start).not.toHaveBeenCalled();
  const simulation = await createSimulation(readScene(presetScene("disc-in-cavity", [64, 64])), { threads });
  // These helpers never turn up.
  expect(await simulation.advance(2)).toHaveLength(2);
  simulation.dispose();
  expect(terminate).toHaveBeenCalledTimes(2);
});

test("a helper that cannot start does not end the process", async () => {
  const helper = nodeThreads(2).start({});
  expect(await new Promise((resolve) => helper.on("exit", resolve))).toBe(1);
});

test("at the system's limit of threads the run goes on with those that it has", async () => {
  const terminate = vi.fn();
  const refuse = () => {
    throw new Error("EAGAIN");
  };
  const threads = { count: 3, start: vi.fn(refuse).mockReturnValueOnce({ terminate }) };
  const simulation = await createSimulation(readScene(presetScene("disc-in-cavity", [64, 64])), { threads });
  expect(await simulation.advance(2)).toHaveLength(2);
  simulation.dispose();
  expect([threads.start.mock.calls.length, terminate.mock.calls.length]).toEqual([2, 1]);
});

test("a share that fails fails its dispatch", () => {
  const carry = (first) => expect(first).not.toBe(3);
  expect(() => new Crew({}, undefined, [], { carry }).run("carry", 8)).toThrow("The kernel carry failed");
});
