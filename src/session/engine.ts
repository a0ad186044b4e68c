// Answers a session's questions on this thread.
import { UsageError } from "../diagnostics/finding.js";
import type { Answerer, Control, Platform } from "../host/platform.js";
import { Pace } from "./pace.js";
import type { Question } from "./question.js";
import { recallOr } from "./recall.js";
import { type Setup, setUp } from "./setup.js";
import { Workspace } from "./workspace.js";

export class Engine implements Answerer<Question> {
  private workspace: Workspace;

  constructor(
    private readonly platform: Platform,
    private readonly isLasting: boolean,
  ) {
    this.workspace = new Workspace(isLasting);
  }

  answer(question: Question, control: Control): Promise<unknown> {
    return this.run(question, control, (setups) => recallOr(question, setups, (each) => answerTo(question, each)));
  }

  /** Does any work on the programs that a question is about. */
  async run<Answer>(question: Question, control: Control, work: (setups: Setup[]) => Promise<Answer>): Promise<Answer> {
    const { platform, workspace } = this;
    const pace = new Pace(control);
    pace.checkpoint();
    const store = question.options.cache === false ? undefined : platform.openStore?.();
    try {
      const setups = await setUp(question, { platform, workspace, store, pace });
      const answer = await work(setups);
      await pace.pause();
      return answer;
    } catch (error) {
      // A fault, or a stack overflow, may have come between a change and its record in the journal.
      if (!(error instanceof UsageError) && !pace.wasCancelled) this.close();
      throw error;
    } finally {
      workspace.tidy();
      store?.close();
    }
  }

  close(): void {
    this.workspace = new Workspace(this.isLasting);
  }
}

async function answerTo(question: Question, setups: readonly Setup[]): Promise<unknown> {
  switch (question.kind) {
    case "check":
      return (await import("./check.js")).checkSetups(setups);
    case "test":
      return (await import("./test.js")).testSetups(setups, question.update);
    case "coverage":
      return (await import("./coverage.js")).measureSetups(setups, question.selection);
    case "expand":
      return (await import("./expand.js")).expandSetup(setups[0]);
    case "explain":
      return (await import("./explain.js")).explainSetup(setups[0], question.line, question.column);
  }
}
