import { defineConfig } from "vite";

/** Bundles the command with all that it uses but the native `webgpu`, so that installing it brings nothing else. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ["webgpu"] },
  // The package's main file is UMD, which loads its parts in a way that no bundler can follow.
  resolve: { alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" } },
  build: { ssr: "solver/cli/main.ts", outDir: "dist/cli", target: "node20", license: { fileName: "licenses.txt" } },
});
