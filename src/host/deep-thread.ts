// The entry of the thread with the large stack: does one call of the library, and posts its result.
import { parentPort, workerData } from "node:worker_threads";
import type { Options } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { check, expand } from "../index.js";
import { explain } from "../session/explain.js";
import type { Reply, Task } from "./deep-stack.js";

function post(reply: Reply): void {
  parentPort?.postMessage(reply);
}

function perform(task: Task): Promise<unknown> {
  const options: Options = { ...task.options, onProgress: (progress) => post({ progress }) };
  if (task.name === "explain") return explain(task.file, task.line, task.column, options);
  return task.name === "expand" ? expand(task.file, options) : check(task.file, options);
}

try {
  post({ result: await perform(workerData) });
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  post({ refusal: error.message });
}
