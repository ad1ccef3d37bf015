// Installs the package into empty folders, from `npm pack` and from a git URL, and uses the command that each gives.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { version } from "../package.json";

// The user's own shell has none of the settings that npm gives to this script.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|package|config_(local_prefix|loglevel))/.test(name)),
);
const npm = (args: string[], cwd: string) =>
  execFileSync("npm", args, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });

async function checkServing(command: string, cwd: string): Promise<void> {
  const server = spawn(command, ["--port", "0"], { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)!;
    const page = await (await fetch(url)).text();
    const [, script] = /<script type="module"[^>]* src="([^"]+)"/.exec(page)!;
    assert.match((await fetch(new URL(script, url))).headers.get("content-type")!, /javascript/);
    assert.equal((await fetch(`${url}scene.schema.json`)).status, 200);
    assert.equal((await fetch(`${url}package.json`)).status, 404);
  } finally {
    server.kill();
  }
}

async function checkInstall(source: string, cwd: string): Promise<void> {
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  npm(["install", "--no-audit", "--no-fund", source], cwd);
  const command = join(cwd, "node_modules/.bin/fsi-playground");
  const output = (...args: string[]) => execFileSync(command, args, { cwd, env, encoding: "utf8" });

  assert.equal(output("--version").trim(), version);
  assert.match(output("--help"), /run SCENE --until T/);
  const scene = {
    version: 1,
    box: { size: [1, 1], cells: [6, 6] },
    fluid: { density: 1, viscosity: 0.1 },
    gravity: [0, -1],
    timeStep: 0.05,
    bodies: [{ shape: "disc", center: [0.5, 0.5], radius: 0.2, density: 2, shearModulus: 10 }],
  };
  writeFileSync(join(cwd, "scene.json"), JSON.stringify(scene));
  for (const backend of ["cpu", "webgpu"]) {
    const rows = output("run", "scene.json", "--until", "0.1", "--backend", backend).trim().split("\n");
    const [header, , last] = rows.map((row) => row.split(","));
    assert.equal(rows.length, 3);
    assert.ok(Number(last[header.indexOf("body0.vy")]) < 0, "the heavy disc sinks");
  }
  const pipeline = `set -o pipefail; "${command}" run disc-in-cavity --until 1e6 | head -n 2`;
  const { status, stderr } = spawnSync("bash", ["-c", pipeline], { cwd, env, encoding: "utf8", timeout: 120_000 });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  await checkServing(command, cwd);
  console.log(`Passed: ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), "fsi-package-"));
try {
  npm(["pack", "--silent", "--pack-destination", scratch], process.cwd());
  await checkInstall(join(scratch, `fsi-playground-${version}.tgz`), join(scratch, "from-pack"));
  await checkInstall(`git+${pathToFileURL(process.cwd()).href}`, join(scratch, "from-git"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
