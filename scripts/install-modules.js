// Installs the npm packages if any is missing or is not the locked version. It runs before they exist, so uses none.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const read = (path) => (existsSync(new URL(path, root)) ? JSON.parse(readFileSync(new URL(path, root), "utf8")) : {});

const { devDependencies, engines } = read("package.json");
const locked = read("package-lock.json").packages ?? {};

const oldest = engines.node.replace(">=", "");
if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
  console.error(`FSI Playground needs Node.js ${oldest} or later; this is ${process.versions.node}.`);
  process.exit(1);
}

function isInstalled(name) {
  const { version } = read(`node_modules/${name}/package.json`);
  return version !== undefined && version === (locked[`node_modules/${name}`]?.version ?? version);
}

if (!Object.keys(devDependencies).every(isInstalled)) {
  console.error("Installing npm packages…");
  // No package needs its install script, and ours would build the page. Standard output may be carrying CSV.
  const { status } = spawnSync("npm install --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  process.exit(status ?? 1);
}
