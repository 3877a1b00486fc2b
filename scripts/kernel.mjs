// Compiles the current package's AssemblyScript kernel, with any portable sources that it imports, into a module that
// holds its bytes. Arguments are further flags for the compiler.
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { inlined, toAssemblyScript } from "./portable.mjs";

const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --use abort=";
let binary;
let isPortable = false;
const { error, stderr } = await asc.main(
  ["kernel/index.ts", "-o", "kernel.wasm", ...flags.split(" "), ...process.argv.slice(2)],
  {
    readFile(path) {
      const text = existsSync(path) ? readFileSync(path, "utf8") : null;
      if (!text || !/^src[\\/]/.test(path)) return text;
      isPortable = true;
      return toAssemblyScript(text);
    },
    writeFile: (_, contents) => void (binary = contents),
  },
);
if (error) throw new Error(stderr.toString());
if (isPortable) binary = inlined(binary);
const base64 = Buffer.from(binary).toString("base64");
writeFileSync("src/wasm.generated.ts", `// Built from kernel/index.ts.\nexport const WASM: string = "${base64}";\n`);
