import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: "@ballotline/library/report", replacement: `${packages}/library/src/report.ts` },
      { find: /^@ballotline\/(\w+)(\/\w+)?$/, replacement: `${packages}/$1/src$2/index.ts` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.{ts,tsx}", "test/**/*.test.ts"],
    globalSetup: "scripts/build-schemas.ts",
    maxWorkers: "100%",
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
