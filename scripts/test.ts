import { spawnSync } from "node:child_process";
import { installTestTools } from "./test-tools";

// The unit tests need Chromium too, for its software WebGPU adapter.
process.env.CHROMIUM_PATH = installTestTools();

for (const script of ["lint", "types", "test:unit", "test:e2e"]) {
  console.log(`\nnpm run ${script}`);
  const { status } = spawnSync(`npm run -s ${script}`, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
