import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { leanThree } from "./scripts/lean-three.ts";
import { standalonePage } from "./scripts/standalone-page.ts";
import { isolationHeaders } from "./solver/backends/wasm/isolation.ts";

export default defineConfig({
  // The built page works from any sub-path.
  base: "./",
  plugins: [
    react(),
    leanThree(),
    standalonePage(() => [...react(), leanThree(), ...VitePWA({ disable: true })]),
    VitePWA({
      injectRegister: false,
      manifest: false,
      strategies: "injectManifest",
      srcDir: "app/storage",
      filename: "sw.ts",
      injectManifest: {
        globPatterns: ["**/*.{html,js,css,wasm,woff2,webp,svg}"],
        maximumFileSizeToCacheInBytes: 10e6,
        rollupFormat: "iife",
      },
    }),
  ],
  server: { headers: isolationHeaders },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    target: "es2023",
    // A style sheet that failed to load with its part would never be asked for again.
    cssCodeSplit: false,
    // Small fonts of the lessons would otherwise go into it, and so into the first load.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    // Building the page a second time takes seconds, which is no reason to warn whoever runs npm start.
    rolldownOptions: {
      checks: { bundlerTimings: false },
      // A door would otherwise bring all that lies behind it into the first load.
      treeshake: { moduleSideEffects: [{ test: /\/solver\/.*\.ts$/, sideEffects: false }] },
    },
    license: { fileName: "licenses.txt" },
  },
});
