import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

/** Holds 320 MB, and makes 1.6 GB of garbage that lives long enough to grow old. Prints the largest heap, in MB. */
const churn = `
import { getHeapStatistics } from "node:v8";
import { guardHeap } from "./src/cli/heap.ts";
const heap = guardHeap();
const held = [];
let peak = 0;
for (let round = 0; round < 240; round++) {
  held[round % 40] = new Array(1 << 20).fill(round);
  peak = Math.max(peak, getHeapStatistics().used_heap_size);
  heap.inspect();
}
heap.release();
console.log(peak >> 20);
`;

test("garbage does not pile up beside a large heap", () => {
  const args = ["--import", "tsx", "--input-type=module", "--eval", churn];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(Number(stdout)).toBeGreaterThan(320);
  expect(Number(stdout)).toBeLessThan(750);
});
