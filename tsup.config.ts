import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/{index,internal}.ts"],
  // The two entries must share their classes.
  splitting: true,
  format: ["esm", "cjs"],
  dts: true,
  clean: true,
  target: "es2022",
  silent: true,
});
