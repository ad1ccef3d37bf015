import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { cavity, disc } from "../checks/support/scenes";
import { presets } from "../presets";
import { writeLink } from "../scene/link";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";
import { parseCommand, UsageError } from "./arguments";
import { loadScene } from "./load";
import { describeServer, serveSite } from "./serve";
import { VtkSeries } from "./vtk-series";

const folder = mkdtempSync(join(tmpdir(), "fsi-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content, null, 1));
  return join(folder, name);
}

const leaflet = {
  shape: "leaflet",
  path: [
    [0.2, 0],
    [0.2, 0.4],
  ],
  thickness: 0.06,
  anchor: "root",
  density: 1,
  shearModulus: 50,
};
const scene = { ...cavity, box: { size: [1, 1], cells: [8, 8] }, timeStep: 0.05, bodies: [disc, leaflet] };
const file = saved("scene.json", scene);

const start = (args, env = {}) =>
  spawn(process.execPath, ["--import", "tsx", "solver/cli/main.ts", ...args], { env: { ...process.env, ...env } });

async function command(args, { input = "", env = {} } = {}) {
  const child = start(args, env);
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, status };
}

function columns(csv) {
  const [header, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(header.map((name, index) => [name, rows.map((row) => Number(row[index]))]));
}

describe("run", () => {
  test("writes the contract's columns, a row per step, alike on both back ends", async () => {
    const cpu = await command(["run", file, "--until", "0.3"]);
    expect(cpu).toMatchObject({ status: 0, stderr: expect.stringMatching(/6 steps .* CPU.* ms per step/) });
    expect(cpu.stdout.split("\n")[0]).toBe(
      "time,iterations,slip,kineticEnergy,elasticEnergy," +
        "body0.x,body0.y,body0.vx,body0.vy,body0.spin,body0.area,body0.fx,body0.fy," +
        "body1.x,body1.y,body1.vx,body1.vy,body1.spin,body1.area,body1.fx,body1.fy,body1.tipX,body1.tipY," +
        "dissipatedEnergy,divergence,left.flow,right.flow,bottom.flow,top.flow," +
        "body0.angle,body0.torque,body1.angle,body1.torque,substeps",
    );
    const table = columns(cpu.stdout);
    expect(table.time).toEqual([0.05, 0.1, 0.15, 0.2, 0.25, 0.3]);
    expect(table["body0.area"][5]).toBeCloseTo(Math.PI * 0.04, 3);
    // The lid drives the top to the right, so the flow returns to the left below it.
    expect(table["body0.vx"][5]).toBeLessThan(-0.01);

    const gpu = await command(["run", "-", "--until=0.3", "--backend", "webgpu"], { input: JSON.stringify(scene) });
    expect(gpu).toMatchObject({ status: 0, stderr: expect.stringContaining("WebGPU") });
    expect(columns(gpu.stdout)["body0.vx"][5] / table["body0.vx"][5]).toBeCloseTo(1, 2);
  });

  test("adds columns for probes, an exact solution and a motion, and stops where a formula fails", async () => {
    const periodic = { type: "periodic" };
    const stream = {
      ...scene,
      sides: { left: periodic, right: periodic, bottom: periodic, top: periodic },
      fluid: { ...scene.fluid, velocity: [1, 0] },
      exact: { velocity: [1, 0], pressure: 0 },
      bodies: [{ ...disc, rigid: true, motion: { x: "t", angle: "0*sqrt(0.22 - t)" } }],
    };
    const link = `${writeLink({ scene: readScene(stream) }, {})}&probes=0.1,0.1`;
    const outcome = await command(["run", link, "--until", "1"]);
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("bodies.0.motion.angle") });
    const last = Object.entries(columns(outcome.stdout)).map(([name, values]) => [name, values.at(-1)]);
    const zero = expect.closeTo(0, 2);
    expect(last[0]).toEqual(["time", 0.2]);
    expect(last.slice(-9, -1)).toEqual([
      ["probe0.u", expect.closeTo(1, 3)],
      ...["probe0.v", "probe0.p", "error.velocity", "error.pressure"].map((name) => [name, zero]),
      ...["driveFx", "driveFy", "driveTorque"].map((name) => [`body0.${name}`, zero]),
    ]);
  });

  test("--surface writes the outlines at the end, and refuses a bad path before it runs", async () => {
    const path = saved("surface.csv", "an earlier run");
    const [run, refused] = await Promise.all(
      [path, join(folder, "missing", "surface.csv")].map((to) =>
        command(["run", file, "--until=0.3", "--surface", to]),
      ),
    );
    expect(refused).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("--surface: cannot write"),
    });
    expect(() => parseCommand(["run", file, "--surface", "--until=1", "--until=1"])).toThrow(/name of a file/);

    expect(run.status).toBe(0);
    const csv = readFileSync(path, "utf8");
    expect(csv).toMatch(/^body,s,x,y,pressure,shear\n0,0,/);
    // The leaflet's root is on the wall.
    expect(csv).toMatch(/^1,0,[^,]+,[^,]+,,$/m);
    const { body, x, shear } = columns(csv);
    const ofDisc = x.filter((_, row) => body[row] === 0).slice(1);
    const middle = ofDisc.reduce((sum, value) => sum + value) / ofDisc.length;
    expect(middle).toBeCloseTo(columns(run.stdout)["body0.x"].at(-1), 2);
    expect(shear.some((value) => Math.abs(value) > 1e-4)).toBe(true);
  });

  test.runIf(process.platform === "linux")("never falls back from WebGPU", async () => {
    const env = { VK_ICD_FILENAMES: join(folder, "none.json"), VK_DRIVER_FILES: join(folder, "none.json") };
    const outcome = await command(["run", file, "--until", "0.1", "--backend", "webgpu"], { env });
    expect(outcome).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("no graphics adapter") });
  });

  test("refuses a bad scene with status 2, its key and no stack trace", async () => {
    const bad = saved("bad.json", { ...scene, fluid: { density: 1, viscosity: -1 } });
    const outcome = await command(["run", bad, "--until", "1"]);
    expect(outcome).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^fsi-playground: fluid\.viscosity \(line \d+\): .*\n$/),
    });
  });

  test("warns once where fluid is forced through a solid, and says what to change", async () => {
    const gate = {
      ...leaflet,
      path: [
        [0.5, 0],
        [0.5, 1],
      ],
      anchor: "ends",
      shearModulus: 1e6,
    };
    const sides = { left: { type: "inflow", speed: 1 }, right: { type: "open" } };
    const { status, stderr } = await command([
      "run",
      saved("shut.json", { ...scene, sides, bodies: [gate] }),
      "--until",
      "1",
    ]);
    expect(status).toBe(0);
    expect(stderr.match(/forced through it.*leave a gap/g)).toHaveLength(1);
  });

  test("ends quietly when its pipe is closed", async () => {
    const child = start(["run", file, "--until", "1e9"]);
    await once(child.stdout, "data");
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ stderr: stderr.replace(/^t = .*\n/gm, ""), status }).toEqual({ stderr: "", status: 0 });
  });

  test("through npm, finds a file from the folder that it was called in", () => {
    const args = ["--prefix", process.cwd(), "run", "-s", "simulate", "--", "scene.json", "--until", "0.05"];
    expect(columns(execFileSync("npm", args, { cwd: folder, encoding: "utf8", stdio: "pipe" })).time).toEqual([0.05]);
  });
});

test("--help and --version", async () => {
  expect(await command(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(await command(["run", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--until T[^]*disc-in-cavity/),
  });
});

test.each([
  ["run a", /--until is required/],
  ["run --until 1", /one scene/],
  ["run a --until", /--until needs a value/],
  ["run a --until soon", /--until: must be a number/],
  ["run a --until -1", /not be negative/],
  ["run a --untill 1", /Did you mean "--until"/],
  ["run a --until 1 --backend cuda", /cpu or webgpu/],
  ["run a --until 1 --threads 0", /--threads must be a whole number from 1 to 32/],
  ["a.json", /fsi-playground run SCENE/],
  ["--port 99999", /--port/],
  ["--host", /--host needs a value/],
  ["--host everyone", /IP address of this computer/],
  ["run a --until 1 --host 0.0.0.0", /--host is for serving/],
])("explains the arguments %j", (args, message) => {
  expect(() => parseCommand(args.split(" "))).toThrow(UsageError);
  expect(() => parseCommand(args.split(" "))).toThrow(message);
});

describe("a scene is named by", () => {
  test("a link, with its back end", async () => {
    const link = { scene: readScene(scene), backend: "webgpu" };
    expect(await loadScene(`https://example.org/fsi/${writeLink(link, presets)}`)).toEqual(link);
  });

  test.each(["disc-in-cavity&timeStep=0.5", "preset=disc-in-cavity&timeStep=0.5"])("%s", async (argument) => {
    expect((await loadScene(argument)).scene).toMatchObject({ timeStep: 0.5, bodies: [{ shape: "disc" }] });
  });

  test.each([
    ["missing.json", /no file missing\.json/],
    [folder, /is a folder/],
    ["disk-in-cavity", /Did you mean "disc-in-cavity"/],
    ["https://example.org/fsi/", /holds no scene/],
  ])("not %s", (argument, message) => expect(loadScene(argument)).rejects.toThrow(message));
});

test("the server gives the site's own files on loopback, and no others", async () => {
  mkdirSync(join(folder, "site/assets"), { recursive: true });
  saved("site/index.html", "<p>page");
  saved("site/assets/app.js", "app");
  symlinkSync(file, join(folder, "site/link.json"));
  const site = pathToFileURL(join(folder, "site/"));
  const { url, server } = await serveSite(site, 0);
  try {
    const { address, port } = server.address();
    expect(address).toBe("127.0.0.1");
    expect(await (await fetch(`${url}?utm_source=a`)).text()).toBe("<p>page");
    expect((await fetch(`${url}assets/app.js`)).headers.get("content-type")).toMatch(/^text\/javascript/);
    expect((await fetch(url)).headers.get("cross-origin-embedder-policy")).toBe("require-corp");
    expect((await fetch(url, { method: "POST" })).status).toBe(405);
    for (const path of [
      "/../scene.json",
      "/%2e%2e/scene.json",
      "/assets/..%2f..%2fscene.json",
      "/link.json",
      "/assets/",
      "/%",
    ]) {
      const [response] = await once(get({ host: address, port, path }), "response");
      expect(response.resume().statusCode, path).toBe(404);
    }
    await expect(serveSite(site, port)).rejects.toThrow(/in use/);
  } finally {
    server.close();
  }
});

test("--host picks the address that is served, and the message says who can reach it", async () => {
  const { host } = parseCommand(["--host", "127.0.0.2"]);
  expect(parseCommand([]).host).toBeUndefined();
  mkdirSync(join(folder, "hosted"));
  saved("hosted/index.html", "hosted");
  const { url, server } = await serveSite(pathToFileURL(join(folder, "hosted/")), 0, host);
  try {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.2:/);
    expect(await (await fetch(url)).text()).toBe("hosted");
    expect(describeServer(server.address())).toMatch(/this computer only.*--host/);
  } finally {
    server.close();
  }

  const lo = [{ address: "127.0.0.1", family: "IPv4", internal: true }];
  const wlan = [{ address: "192.168.1.7", family: "IPv4", internal: false }];
  const everywhere = { address: "0.0.0.0", port: 8642 };
  expect(describeServer(everywhere, { lo, wlan })).toMatch(
    /is at http:\/\/127\.0\.0\.1:8642\/\nAnyone on the network can open it at http:\/\/192\.168\.1\.7:8642\/\n/,
  );
  expect(describeServer(everywhere, { lo })).toMatch(/on no network/);
});

describe("study", () => {
  test("measures in other processes what run writes, and marks a run that fails", async () => {
    const frames = join(folder, "frames");
    const options = ["--until", "0.3", "--from", "0.1", "--measure", "last(body1.tipX)", "--measure", "max(slip)"];
    const [study, run] = await Promise.all([
      command(["study", file, ...options, "--vary", "fluid.density=-1;1", "--vary", "timeStep=0.05"]),
      command(["run", file, "--until", "0.3", "--vtk", frames, "--every", "0.12"]),
    ]);
    const steps = columns(run.stdout);
    expect(study).toMatchObject({ status: 0, stderr: expect.stringContaining("Warning for fluid.density=-1") });
    expect(study.stdout.split("\n")).toEqual([
      "fluid.density,timeStep,last(body1.tipX),max(slip),failure,warnings",
      expect.stringMatching(/^-1,0.05,,,"fluid.density: /),
      `1,0.05,${steps["body1.tipX"].at(-1)},${Math.max(...steps.slip.slice(1))},,`,
      "",
    ]);

    const listed = [...readFileSync(join(frames, "series.pvd"), "utf8").matchAll(/timestep="(.*?)".* file="(.*?)"/g)];
    expect(listed.map(([, time]) => Number(time))).toEqual([0, 0, 0.15, 0.15, 0.25, 0.25, 0.3, 0.3]);
    for (const [, time, name] of listed) {
      expect(Number(/TimeValue[^>]*>([^<]*)/.exec(readFileSync(join(frames, name), "utf8"))[1])).toBeCloseTo(
        Number(time),
        9,
      );
    }
    expect(() => new VtkSeries(frames, 1)).toThrow(/already holds/);
    expect(() => new VtkSeries(file, 1)).toThrow(/cannot use/);
  });

  test.each([
    ["study a --backend cpu", /--backend is for run, not for study/],
    ["run a --until 1 --refine 2", /--refine is for study, not for run/],
    ["run a --until 1 --every 1", /needs a folder/],
    ["study --until 1", /study takes one scene/],
  ])("refuses %s", (line, message) => expect(() => parseCommand(line.split(" "))).toThrow(message));
});

describe("warnings", () => {
  const grain = saved("grain.json", { ...scene, bodies: [{ ...disc, name: 'A "fine",\ngrain', radius: 0.02 }] });
  const warning = 'at t = 0.05: A "fine", grain is far smaller than a cell.';

  test("a run gives each once, on one line, and fails by them only if it is strict", async () => {
    const run = (...args) => command(["run", ...args, "--until", "0.2"]);
    const [lenient, strict, sound] = await Promise.all([run(grain), run("--strict", grain), run(file, "--strict")]);
    expect(lenient.stderr.match(/^Warning.*/gm)).toEqual([expect.stringContaining(warning)]);
    expect([lenient.status, strict.status, sound.status]).toEqual([0, 1, 0]);
    expect(strict.stdout).toBe(lenient.stdout);
  });

  test("a study has them in their run's row", async () => {
    const options = ["--until", "0.2", "--from", "0.1", "--vary", "bodies.0.radius=0.02;0.2", "--measure", "stable"];
    const { stdout, stderr, status } = await command(["study", grain, ...options, "--strict"]);
    expect(stdout.split("\n").slice(1, 3)).toEqual([
      expect.stringContaining(`0.02,1,,"Warning ${warning.replaceAll('"', '""')}`),
      "0.2,1,,",
    ]);
    expect(stderr).toContain(`Warning for bodies.0.radius=0.02 ${warning}`);
    expect(status).toBe(1);
  });
});

test("the index of a series is replaced whole, so an interrupt cannot leave it empty", async () => {
  const simulation = await createSimulation(readScene(scene));
  const series = new VtkSeries(join(folder, "whole"), 0);
  series.write(simulation);
  // A second name for the first index would see any writing into it.
  const [index, first] = ["series.pvd", "first"].map((name) => join(folder, "whole", name));
  linkSync(index, first);
  await simulation.advance(1);
  series.write(simulation);
  expect([first, index].map((path) => readFileSync(path, "utf8").match(/<DataSet/g).length)).toEqual([2, 4]);
});
