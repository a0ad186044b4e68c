// Both ends of the link to an engine on a thread with a large stack.
//
// Node fixes the main thread's stack at about 1 MB, and a thread with a larger one takes tens of milliseconds to
// start. So only a session whose program has overflowed the caller's stack gets one.
import { createRequire } from "node:module";
import { UsageError } from "../diagnostics/finding.js";
import { type Answerer, type Control, isStackOverflow } from "./platform.js";

/** `bundle` is the thread's entry. */
export function openDeepEngine(bundle = "deep-thread.js"): Answerer {
  const worker = new (threads().Worker)(new URL(`../../dist/lib/${bundle}`, import.meta.url), {
    resourceLimits: { stackSizeMb: stackMegabytes },
    execArgv: [],
  });

  async function answer(question: unknown, { signal, onProgress, results }: Control): Promise<unknown> {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    let watch: NodeJS.Timeout | undefined;
    let failure: { readonly reason: unknown } | undefined;
    // The thread must be idle before it is asked again, so a failure on this side waits for its reply.
    const guarded = (work: () => void): void => {
      try {
        work();
      } catch (reason) {
        failure ??= { reason };
        Atomics.store(cancelled, 0, 1);
      }
    };
    try {
      const reply = await new Promise<Outcome>((resolve, reject) => {
        worker.on("error", reject).on("message", (message: Reply) => {
          if ("progress" in message) guarded(() => onProgress?.(message.progress));
          else resolve(message);
        });
        if (signal) watch = setInterval(() => guarded(() => signal.throwIfAborted()), watchMilliseconds);
        worker.ref();
        worker.postMessage({ question, results, cancelled } satisfies Request);
      });
      if (failure) throw failure.reason;
      if ("answer" in reply) return reply.answer;
      throw "refusal" in reply ? new UsageError(reply.refusal) : reply.fault;
    } finally {
      clearInterval(watch);
      worker.removeAllListeners("message").removeAllListeners("error").unref();
    }
  }

  return { answer, close: () => void worker.terminate() };
}

/** Has `engine` answer the questions that are sent to this thread. */
export function serveQuestions<Question>(engine: Answerer<Question>): void {
  const port = threads().parentPort;
  const post = (reply: Reply): void => port?.postMessage(reply);
  port?.on("message", async ({ question, results, cancelled }: Request) => {
    let activity = "starting";
    const onProgress = (progress: string): void => {
      activity = progress;
      post({ progress });
    };
    const throwIfAborted = (): void => {
      if (Atomics.load(cancelled, 0)) throw new UsageError("The question was cancelled.");
    };
    try {
      post({ answer: await engine.answer(question as Question, { signal: { throwIfAborted }, onProgress, results }) });
    } catch (error) {
      const tooDeep = `The program nests too deeply: ${activity} needs more than the stack limit of ${stackMegabytes} MB.`;
      if (isStackOverflow(error)) post({ refusal: tooDeep });
      else post(error instanceof UsageError ? { refusal: error.message } : { fault: error });
    }
  });
}

interface Request {
  readonly question: unknown;
  readonly results: Control["results"];
  readonly cancelled: Int32Array;
}

type Outcome = { readonly answer: unknown } | { readonly refusal: string } | { readonly fault: unknown };

type Reply = Outcome | { readonly progress: string };

const stackMegabytes = 128;
const watchMilliseconds = 10;

function threads(): typeof import("node:worker_threads") {
  return createRequire(import.meta.url)("node:worker_threads");
}
