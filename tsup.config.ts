import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/{index,internal,worker}.ts"],
  // The two entries must share their classes.
  splitting: true,
  format: ["esm", "cjs"],
  dts: true,
  // For the place of the worker, in CommonJS.
  shims: true,
  clean: true,
  target: "es2022",
  silent: true,
});
