import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // The built page works from any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    emptyOutDir: true,
    target: "es2023",
    chunkSizeWarningLimit: 1500,
    license: { fileName: "licenses.txt" },
  },
});
