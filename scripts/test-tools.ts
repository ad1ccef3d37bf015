import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findChromium, findOnPath } from "../solver/backends/webgpu/chromium";

const succeeds = (command: string, stdio: "inherit" | "ignore" = "inherit") =>
  spawnSync(command, { shell: true, stdio }).status === 0;

const VULKAN_DRIVERS = "/usr/share/vulkan/icd.d";

/** The driver file of Mesa's software adapter. */
export function findLavapipe(): string | undefined {
  const name = existsSync(VULKAN_DRIVERS) && readdirSync(VULKAN_DRIVERS).find((one) => one.startsWith("lvp_icd"));
  return name ? `${VULKAN_DRIVERS}/${name}` : undefined;
}

/** The programs that the tests use, by their Debian packages. */
const tools = {
  chromium: () => findChromium() !== undefined || existsSync(chromium.executablePath()),
  "firefox-esr": () => findOnPath("firefox-esr") !== undefined,
  "mesa-vulkan-drivers": () => process.platform !== "linux" || findLavapipe() !== undefined,
  xvfb: () => findOnPath("Xvfb") !== undefined,
  "python3-meshio": () => succeeds('/usr/bin/python3 -c "import meshio"', "ignore"),
};

const missingTools = () => Object.entries(tools).flatMap(([name, isThere]) => (isThere() ? [] : [name]));

function installFromDebian(packages: string[]): void {
  if (packages.length === 0 || !findOnPath("apt-get")) return;
  console.log(`Installing ${packages.join(", ")}…`);
  const sudo = process.getuid?.() === 0 ? "" : process.stdin.isTTY ? "sudo " : "sudo -n ";
  const apt = `${sudo}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300`;
  succeeds(`${apt} update`);
  const install = (...names: string[]) => succeeds(`${apt} install -y --no-install-recommends ${names.join(" ")}`);
  // A distribution may lack one of them.
  if (!install(...packages)) for (const name of packages) install(name);
}

/** Installs what is missing, and returns Chromium's path. */
export function installTestTools(): string {
  installFromDebian(missingTools());
  if (!tools.chromium()) succeeds("npx playwright install --no-shell chromium");
  const path = findChromium() ?? chromium.executablePath();
  if (!existsSync(path)) throw new Error("No Chromium was found or could be installed. Set CHROMIUM_PATH to one.");
  for (const name of missingTools()) console.warn(`${name} could not be installed, so its tests cannot run.`);
  return path;
}
