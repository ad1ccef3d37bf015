import asc from "assemblyscript/asc";

const FLAGS = "-O3 --runtime stub --enable simd --importMemory --noAssert --use abort= --outFile kernels.wasm";

/** Compiles AssemblyScript to WebAssembly with SIMD. The module imports its memory as env.memory. */
export async function assemble(source: string): Promise<Uint8Array<ArrayBuffer>> {
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(["kernels.ts", ...FLAGS.split(" ")], {
    readFile: (name) => (name === "kernels.ts" ? source : null),
    writeFile: (_name, contents) => void (binary = new Uint8Array(contents as Uint8Array)),
    listFiles: () => [],
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}
