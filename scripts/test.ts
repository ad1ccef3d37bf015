import { spawn } from "node:child_process";
import { once } from "node:events";
import { installTestTools } from "./test-tools";

// The unit tests need Chromium too, for its software WebGPU adapter.
process.env.CHROMIUM_PATH = installTestTools();

/** Starts none after a failure. */
async function inTurn(...scripts: string[]): Promise<void> {
  for (const script of scripts) {
    if (process.exitCode) return;
    console.log(`\nnpm run ${script}`);
    const [status] = await once(spawn(`npm run -s ${script}`, { shell: true, stdio: "inherit" }), "close");
    if (status !== 0) process.exitCode = status ?? 1;
  }
}

const onWgpu = "validation/agreement step/islands fluid/bases worker/device webgpu/device";
// Mesa compiles on one core, while the others have the rest.
await Promise.all([inTurn(`test:wgpu -- ${onWgpu}`), inTurn("lint", "types", "test:unit")]);
await inTurn("test:e2e");
