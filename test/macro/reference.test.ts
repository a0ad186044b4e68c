import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("docs/macro-methods.md is current; `npm run docs:macro-methods` makes it so", () => {
  const args = ["--import", "tsx", "scripts/macro-methods-reference.ts"];
  expect(readFileSync("docs/macro-methods.md", "utf8")).toBe(
    execFileSync(process.execPath, args, { encoding: "utf8" }),
  );
});
