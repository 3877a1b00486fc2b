import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@topo\/(.*)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
      { find: /^@topo\/(.*)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/test/*.test.ts", "test/*.test.ts"],
    setupFiles: ["test/seed.ts"],
    testTimeout: 120_000,
    isolate: false,
  },
});
