import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{app,solver,scripts}/**/*.test.{ts,tsx}"],
    // Native WebGPU needs a process of its own.
    pool: "forks",
    // Files share their process, and with it a device whose shaders take half a minute to compile in software.
    isolate: false,
    restoreMocks: true,
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
