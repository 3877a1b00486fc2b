// Rewrites a portable source file, which is TypeScript, as the AssemblyScript that means the same.
// What such a file may use is in docs/architecture.md#portable-code.
import binaryen from "assemblyscript/binaryen";

const RULES = [
  // Other packages, and the few words that differ, have stand-ins in the kernel's folder.
  [/from "(@topo\/[^"]*|\.\.\/portable\/words)"/g, 'from "../../kernel/stand-ins"'],
  [/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, "")],
  [/^export interface (\w+) \{([^}]*)\}/gm, (_, name, fields) => `export class ${name} {${definite(fields)}}`],
  [/#(?=[a-z])/g, "_"],
  // An array with no view between it and its elements.
  [/\bFloat64Array\b/g, "StaticArray<f64>"],
  [/\bInt32Array\b/g, "StaticArray<i32>"],
];

const definite = (fields) => fields.replace(/^( +)(?:readonly )?(\w+):/gm, "$1$2!:");

export const toAssemblyScript = (text) => RULES.reduce((own, [pattern, by]) => own.replace(pattern, by), text);

/** Functions of up to this many instructions are inlined. */
const SMALL = 100;

/** Such code has many small functions and no `@inline`, and V8 inlines nothing in WebAssembly. */
export function inlined(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.SignExt |
      binaryen.Features.MutableGlobals,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(SMALL);
  module.runPasses(["inlining-optimizing"]);
  return module.emitBinary();
}
