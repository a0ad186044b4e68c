// A thread with an engine of its own, and the questions that wait for it.
import { UsageError } from "../diagnostics/finding.js";
import { openDeepEngine } from "../host/deep-stack.js";
import type { Answerer } from "../host/platform.js";
import type { EditorQuestion } from "../session/editor/queries.js";

interface Task {
  readonly question: EditorQuestion;
  readonly signal: AbortSignal | undefined;
  readonly isUrgent: boolean;
  resolve(answer: unknown): void;
  reject(reason: unknown): void;
}

export class Lane {
  private thread: Answerer | undefined = openThread();
  private waiting: Task[] = [];
  private running: { readonly task: Task; readonly interruption: AbortController } | undefined;

  /** The question that the thread is working on. */
  get current(): EditorQuestion | undefined {
    return this.running?.task.question;
  }

  /**
   * An urgent question interrupts one that is not, which is then asked again. That loses little, as the engine keeps
   * the files that it has read. A question whose signal is aborted rejects at once.
   */
  ask(question: EditorQuestion, isUrgent: boolean, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason), { once: true });
      this.waiting.push({ question, signal, isUrgent, resolve, reject });
      if (!this.running) void this.work();
      else if (isUrgent && !this.running.task.isUrgent) this.running.interruption.abort();
    });
  }

  close(): void {
    this.waiting = [];
    this.thread?.close();
  }

  private async work(): Promise<void> {
    for (let task = this.next(); task; task = this.next()) {
      const interruption = new AbortController();
      this.running = { task, interruption };
      const throwIfAborted = (): void => {
        for (const signal of [task.signal, interruption.signal]) signal?.throwIfAborted();
      };
      try {
        this.thread ??= openThread();
        const control = { signal: { throwIfAborted }, onProgress: undefined, results: new Map() };
        task.resolve(await this.thread.answer(task.question, control));
      } catch (error) {
        if (error === interruption.signal.reason) this.waiting.unshift(task);
        else this.fail(task, error);
      }
    }
    this.running = undefined;
  }

  private next(): Task | undefined {
    this.waiting = this.waiting.filter(({ signal }) => !signal?.aborted);
    const urgent = this.waiting.findIndex(({ isUrgent }) => isUrgent);
    return this.waiting.splice(Math.max(urgent, 0), 1)[0];
  }

  /** After a fault the thread may be gone, as when it has run out of memory. */
  private fail(task: Task, error: unknown): void {
    task.reject(error);
    if (error instanceof UsageError || error === task.signal?.reason) return;
    this.thread?.close();
    this.thread = undefined;
  }
}

function openThread(): Answerer {
  return openDeepEngine("lsp-thread.js");
}
