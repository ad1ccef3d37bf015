// Runs unit tests under Deno, whose WebGPU is wgpu as Firefox's is: those named, or all that use a device.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { findLavapipe } from "./test-tools";

const usingDevice = () =>
  readdirSync("solver", { recursive: true, encoding: "utf8" })
    .map((name) => `solver/${name}`)
    .filter((path) => path.endsWith(".test.ts") && /bothBackends|openNodeDevice/.test(readFileSync(path, "utf8")));

const files = process.argv.length > 2 ? process.argv.slice(2) : usingDevice();
const env = {
  VK_ICD_FILENAMES: findLavapipe(),
  XDG_RUNTIME_DIR: tmpdir(),
  // Mesa would spend longer optimising the shaders than running them.
  GALLIVM_PERF: "nopt",
  ...process.env,
  DENO_UNSTABLE_WEBGPU: "1",
  DENO_NO_UPDATE_CHECK: "1",
};
// One process, since Mesa takes most of a minute to compile the shaders.
const vitest = ["node_modules/vitest/vitest.mjs", "run", "--maxWorkers=1", "--testTimeout=600000", ...files];
// Fetched here, since it would add 90 MB to every install.
const deno = ["npx", "--yes", "deno@2.9.6", "run", "-A", "--unstable-webgpu"];
process.exit(spawnSync([...deno, ...vitest].join(" "), { env, shell: true, stdio: "inherit" }).status ?? 1);
