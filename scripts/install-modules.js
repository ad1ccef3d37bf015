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

// npm would report success, and leave only a link to the temporary clone that it then deletes.
const { npm_config_global: isGlobal, npm_config_install_links: copies, _PACOTE_NO_PREPARE_: gitUrl } = process.env;
if (isGlobal === "true" && gitUrl && !copies) {
  console.error("npm cannot build a global install from git. Run `npm pack` in a clone, and install that file.");
  process.exit(1);
}

function isInstalled(name) {
  const { version } = read(`node_modules/${name}/package.json`);
  return version !== undefined && version === (locked[`node_modules/${name}`]?.version ?? version);
}

if (!Object.keys(devDependencies).every(isInstalled)) {
  console.error("Installing npm packages…");
  // No package needs its install script, and ours would build the page. A global install of a checkout runs this too, and
  // would hand its own settings down.
  const flags = "--include=dev --ignore-scripts --no-global --prefix . --no-audit --no-fund --loglevel=error";
  // Standard output may be carrying CSV.
  const stdio = ["ignore", process.stderr, process.stderr];
  const { status } = spawnSync(`npm install ${flags}`, { cwd: root, shell: true, stdio });
  process.exit(status ?? 1);
}
