import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{app,solver,scripts}/**/*.test.{ts,tsx}"],
    // Native WebGPU needs a process of its own.
    pool: "forks",
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
