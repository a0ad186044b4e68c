import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    env: { CRYSTAL_MACRO_CACHE_DIR: resolve(".cache/tests") },
  },
});
