// Gives deeply nested programs the stack that they need, at no cost to the others.
//
// Node fixes the main thread's stack at about 1 MB, and a thread with a larger one takes tens of milliseconds to
// start. So work starts on the caller's stack, and is done again on such a thread only if that overflows.
import type { Options } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";

/** A call of the library, as data that another thread can repeat. */
export type Task =
  | { readonly name: "expand"; readonly file: string; readonly options: Options }
  | { readonly name: "check"; readonly file: string | string[] | undefined; readonly options: Options }
  | {
      readonly name: "explain";
      readonly file: string;
      readonly line: number;
      readonly column: number | undefined;
      readonly options: Options;
    };

export type Reply = { readonly progress: string } | { readonly result: unknown } | { readonly refusal: string };

/** `run` does `task` on this thread. Its result must be plain data. */
export async function withDeepStack<Value>(task: Task, run: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await run();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return (await repeatOnThread(task)) as Value;
  }
}

const stackMegabytes = 128;

function isStackOverflow(error: unknown): boolean {
  // The second form is an overflow while a regular expression is compiled.
  return error instanceof Error && /Maximum call stack size exceeded$|: Stack overflow$/.test(error.message);
}

async function repeatOnThread(task: Task): Promise<unknown> {
  const { Worker, resourceLimits } = await import("node:worker_threads");
  if ((resourceLimits.stackSizeMb ?? 0) >= stackMegabytes) {
    throw new UsageError(`The program nests too deeply: it needs more than the stack limit of ${stackMegabytes} MB.`);
  }
  const { onProgress, ...options } = task.options;
  const worker = new Worker(new URL("../../dist/lib/deep-thread.js", import.meta.url), {
    workerData: { ...task, options },
    resourceLimits: { stackSizeMb: stackMegabytes },
    execArgv: [],
  });
  return new Promise((resolve, reject) => {
    worker.on("error", reject).on("message", (reply: Reply) => {
      if ("progress" in reply) onProgress?.(reply.progress);
      else if ("result" in reply) resolve(reply.result);
      else reject(new UsageError(reply.refusal));
    });
  });
}
