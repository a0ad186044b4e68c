// Shows on one line of a terminal what long work is doing.

import type { Options } from "../api.js";
import { visible } from "../diagnostics/formats/escape.js";
import { guardHeap } from "./heap.js";
import { isTerminal, stderr, write } from "./streams.js";

/** Runs `work` with `options`, and clears the line when it ends. */
export async function withProgress<Value>(
  options: Options,
  work: (options: Options) => Promise<Value>,
): Promise<Value> {
  const canDraw = process.env.TERM !== "dumb" && isTerminal(stderr);
  const heap = guardHeap();
  const started = Date.now();
  let due = started + quietMilliseconds;
  let shown = false;
  const onProgress = (activity: string): void => {
    heap.inspect();
    if (!canDraw) return;
    const now = Date.now();
    // The work blocks this thread, so nothing can be drawn later on while another process is waited for.
    if (now < due && !/^(building|running) /.test(activity)) return;
    due = Math.max(due, now + redrawMilliseconds);
    shown = true;
    const line = `${((now - started) / 1000).toFixed(1)}s ${visible(activity)}`;
    write(stderr, `${clearLine}${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  };
  try {
    return await work({ ...options, onProgress });
  } finally {
    heap.release();
    if (shown) write(stderr, clearLine);
  }
}

const quietMilliseconds = 400;
const redrawMilliseconds = 80;
const clearLine = "\r\u001b[K";
