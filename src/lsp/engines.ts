// Puts each question to one of two threads: one checks, and the other is kept free for what the user waits for.
import { type Answers, type EditorQuestion, needsTyping, type Query } from "../session/editor/queries.js";
import type { Snapshot } from "./documents.js";
import { Lane } from "./lane.js";
import type { Projects, Target } from "./projects.js";

export class Engines {
  private readonly quick = new Lane();
  private readonly checker = new Lane();
  /** A check is running, or is about to. */
  isChecking = false;

  constructor(private readonly projects: Projects) {}

  /** The quick thread holds only declarations where it can. The checker has the typed program of its last check. */
  async ask<Asked extends Query>(
    query: Asked,
    target: Target,
    { buffers }: Snapshot,
    signal?: AbortSignal,
  ): Promise<Answers[Asked["kind"]]> {
    const { kind } = query;
    const question: EditorQuestion = { ...target, query, buffers, saves: this.projects.saves, mayType: true };
    const isUrgent = kind === "hover" || kind === "definition" || kind === "completion";
    const isForChecker = kind === "diagnostics" || kind === "firstDiagnostics" || kind === "replacement";
    let answer = isForChecker ? needsTyping : await this.quick.ask({ ...question, mayType: false }, isUrgent, signal);
    if (answer === needsTyping) {
      const wouldWait = this.isChecking || !this.checker.isIdle;
      answer = await (kind === "hover" && wouldWait ? this.quick : this.checker).ask(question, false, signal);
    }
    return answer as Answers[Asked["kind"]];
  }

  close(): void {
    this.quick.close();
    this.checker.close();
  }
}
