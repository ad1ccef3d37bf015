import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const FLAGS =
  "-O3 --runtime stub --enable simd --importMemory --maximumMemory 65536 --noAssert --use abort= --outFile kernels.wasm";

/** The place of the byte that says, among other things, whether the imported memory is shared. */
export const memoryFlagsAt = (wasm: Uint8Array) => Buffer.from(wasm).indexOf("\x03env\x06memory\x02") + 12;

/**
 * Compiles AssemblyScript to WebAssembly with SIMD. The module imports its memory as env.memory. The compiler runs in
 * a process of its own, because a TypeScript loader takes ten times longer to load it than it takes to run.
 */
export function assemble(source: string): Uint8Array<ArrayBuffer> {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("assemblyscript/package.json")), "bin/asc.js");
  const folder = mkdtempSync(join(tmpdir(), "fsi-kernels-"));
  try {
    writeFileSync(join(folder, "kernels.ts"), source);
    execFileSync(process.execPath, [compiler, "kernels.ts", ...FLAGS.split(" ")], { cwd: folder });
    return new Uint8Array(readFileSync(join(folder, "kernels.wasm")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
