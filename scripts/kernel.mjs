// Compiles the current package's AssemblyScript kernel into a module that holds its bytes.
import asc from "assemblyscript/asc";
import { writeFileSync } from "node:fs";

const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --use abort=";
let binary;
const { error, stderr } = await asc.main(["kernel/index.ts", "-o", "kernel.wasm", ...flags.split(" ")], {
  writeFile: (_, contents) => void (binary = contents),
});
if (error) throw new Error(stderr.toString());
const base64 = btoa(String.fromCharCode(...binary));
writeFileSync("src/wasm.generated.ts", `// Built from kernel/index.ts.\nexport const WASM: string = "${base64}";\n`);
