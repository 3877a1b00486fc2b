import { buildSync } from "esbuild";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { table } from "./timing";

export function benchSizes(): void {
  const packages = new URL("../../../packages/", import.meta.url);
  const rows = readdirSync(packages).map((name) => {
    const entryPoints = [fileURLToPath(new URL(`${name}/dist/index.js`, packages))];
    const [{ contents }] = buildSync({
      entryPoints,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    return [name, ...[contents, gzipSync(contents)].map(({ length }) => `${Math.ceil(length / 1000)}`)];
  });
  table(
    "Each package with all that it imports, bundled for a browser, in kB.",
    ["package", "minified", "gzipped"],
    rows,
  );
}
