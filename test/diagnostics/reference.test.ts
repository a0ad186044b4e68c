import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("docs/diagnostics.md is current; `npm run docs:diagnostics` makes it so", () => {
  const args = ["--import", "tsx", "scripts/diagnostics-reference.ts"];
  expect(readFileSync("docs/diagnostics.md", "utf8")).toBe(execFileSync(process.execPath, args, { encoding: "utf8" }));
});
