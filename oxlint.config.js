import { readdirSync } from "node:fs";

/** The rooms of docs/architecture.md. Each may import only from those before it, lazily and for types too. */
const houses = {
  solver: {
    rooms:
      "scene mesh results presets kernels backends model algebra operators step lab simulation.ts study worker cli checks doors",
    outside: [{ group: ["react", "react-*", "three", "zustand", "**/app/**"], message: "The solver knows no page." }],
  },
  app: {
    rooms:
      "state storage theme controls run picture inspect editor panels plots lab study export share gallery benchmark lessons present shell main.tsx",
    outside: [
      {
        group: ["**/solver/**", "!**/solver/doors", "!**/solver/doors/*", "!**/solver/**/", "!**/worker?worker"],
        message: "The page reaches the solver through solver/doors/, and starts its workers.",
      },
    ],
  },
};

const beyondTheSeam = {
  group: ["../**", "!../..", "!../../*/", "!../../algebra/*", "!../../scene/*", "!../../operators/seam"],
  message: "A scheme sees a step through operators/seam.ts alone.",
};

function oneWay([house, { rooms, outside }]) {
  const order = rooms.split(" ");
  const stray = readdirSync(new URL(house, import.meta.url)).find((name) => name[0] !== "." && !order.includes(name));
  if (stray) throw new Error(`${house}/${stray} needs its place among the rooms in oxlint.config.js.`);
  return order.map((room, index) => {
    const isFile = room.includes(".");
    const later = order.slice(index + 1).map((name) => ({
      regex: `^(\\./)?(\\.\\./)${isFile ? "*" : "+"}(${house}/)?${name.split(".")[0]}([/.]|$)`,
      message: `${house}/${room} comes before ${house}/${name}, so it cannot import from there.`,
    }));
    return {
      files: [isFile ? `${house}/${room}` : `${house}/${room}/**`],
      rules: { "no-restricted-imports": ["error", { patterns: [...later, ...outside] }] },
    };
  });
}

export default {
  plugins: ["typescript", "unicorn", "oxc", "import", "react"],
  categories: { correctness: "error" },
  rules: {
    eqeqeq: ["error", "smart"],
    // It takes Vite's `?worker` imports for the modules themselves. The type check covers the rest.
    "import/default": "off",
    "import/no-cycle": ["error", { ignoreTypes: false }],
    "import/no-self-import": "error",
    "react/rules-of-hooks": "error",
    "typescript/no-explicit-any": "error",
    // An `import()` type would slip past the rooms.
    "typescript/consistent-type-imports": "error",
    "unicorn/filename-case": ["error", { case: "kebabCase" }],
  },
  overrides: [
    ...Object.entries(houses).flatMap(oneWay),
    { files: ["solver/lab/schemes/**"], rules: { "no-restricted-imports": ["error", { patterns: [beyondTheSeam] }] } },
    { files: ["solver/**"], rules: { "no-restricted-globals": ["error", "window", "document"] } },
    // Nothing imports a test, so it may use any room's helpers.
    { files: ["**/*.test.ts", "app/lessons/content/runs.ts"], rules: { "no-restricted-imports": "off" } },
  ],
};
