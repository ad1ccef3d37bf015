import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";

export default defineConfig({
  // The built page works from any sub-path.
  base: "./",
  plugins: [
    react(),
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,woff2,webp,svg}"],
        clientsClaim: true,
        inlineWorkboxRuntime: true,
        // A course page may sit beside the site, and must not be answered with it.
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
      },
    }),
  ],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    target: "es2023",
    chunkSizeWarningLimit: 1500,
    license: { fileName: "licenses.txt" },
  },
});
