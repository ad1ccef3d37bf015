import { availableParallelism } from "node:os";
import { defaultExclude, defineConfig } from "vitest/config";

/** These follow flows for long, or start a browser for its WebGPU. `npm run check` leaves them to `npm test`. */
const slow = [
  "solver/checks/{validation,stress}/*.test.ts",
  "solver/{cli/cli,presets/presets,presets/driven,step/stepper,step/islands,study/study,model/fluid/stokes,model/fluid/bases,backends/wasm/crew,worker/device,backends/webgpu/device}.test.ts",
  "solver/lab/features.test.ts",
  "app/lessons/content/*.test.ts",
];

export default defineConfig(({ mode }) => ({
  test: {
    include: ["{app,solver,scripts}/**/*.test.{ts,tsx}"],
    exclude: [...defaultExclude, ...(mode === "quick" ? slow : [])],
    // Native WebGPU needs a process of its own.
    pool: "forks",
    // Files share their process, and with it a device whose shaders take half a minute to compile in software.
    isolate: false,
    restoreMocks: true,
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
