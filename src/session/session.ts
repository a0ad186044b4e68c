// A session as its users see it: it holds the unsaved texts, and puts their questions to an engine one at a time.
import type { Explained, Options, Result, Session, Where } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { type Answerer, type Control, isStackOverflow, type Platform } from "../host/platform.js";
import { resolve } from "../paths.js";
import type { CaseResult } from "../testing/cases.js";
import type { Selection } from "../testing/coverage/selection.js";
import type { Coverage } from "./coverage.js";
import { Engine } from "./engine.js";
import type { Question, Subject } from "./question.js";

/** With the questions that only the command line asks. */
export interface FullSession extends Session {
  test(files: readonly string[], update: boolean, options?: Options): Promise<CaseResult[]>;
  coverage(files: readonly string[], selection: Selection, options?: Options): Promise<Coverage>;
}

/** A session that `isLasting` keeps the points from which a later question can resume. */
export function createSession(platform: Platform, defaults: Options = {}, isLasting = true): FullSession {
  const folder = resolve(platform.currentFolder(), defaults.cwd ?? ".");
  const buffers = new Map<string, string>();
  let engine: Answerer<Question> = new Engine(platform, isLasting);
  let queue: Promise<unknown> = Promise.resolve();
  let isOpen = true;

  /** The question is about the buffers as they are now, however long it waits for its turn. */
  async function ask<Answer>(subject: Subject, given: Options = {}): Promise<Answer> {
    if (!isOpen) throw new UsageError("The session is closed.");
    const { signal, onProgress, source, ...rest }: Options = { ...definedIn(defaults), ...definedIn(given) };
    const cwd = resolve(folder, given.cwd ?? ".");
    const texts = new Map(buffers);
    if (source !== undefined) for (const file of subject.files) texts.set(resolve(cwd, file), source);
    const question: Question = { ...subject, options: { ...rest, cwd }, buffers: texts };
    const answer = queue.then(() => answerOf(question, { signal, onProgress, results: new Map() }));
    queue = answer.then(ignore, ignore);
    return answer as Promise<Answer>;
  }

  /** Nothing has been printed when the stack overflows, and `control` tells the next engine what each command gave. */
  async function answerOf(question: Question, control: Control): Promise<unknown> {
    try {
      return await engine.answer(question, control);
    } catch (error) {
      if (!isStackOverflow(error) || !(engine instanceof Engine)) throw error;
      if (!platform.openDeepEngine) throw new UsageError("The program nests too deeply for the stack.");
      engine = platform.openDeepEngine();
      return engine.answer(question, control);
    }
  }

  return {
    update(file: string, text: string | undefined): void {
      if (text === undefined) buffers.delete(resolve(folder, file));
      else buffers.set(resolve(folder, file), text);
    },
    check: (file, options) => ask<Result>({ kind: "check", files: [file ?? []].flat() }, options),
    expand: (file, options) => ask<Result>({ kind: "expand", files: [file] }, options),
    explain: async (where, options) => ask<Explained>(subjectAt(where), options),
    test: (files, update, options) => ask({ kind: "test", files, update }, options),
    coverage: (files, selection, options) => ask({ kind: "coverage", files, selection }, options),
    close(): void {
      isOpen = false;
      buffers.clear();
      void queue.then(() => engine.close());
    },
  };
}

function subjectAt({ file, line, column }: Where): Subject {
  if (![line, column ?? 1].every((count) => Number.isInteger(count) && count >= 1)) {
    const place = [file, line, column].filter((part) => part !== undefined).join(":");
    throw new UsageError(`'${place}' is not a place: lines and columns count from 1.`);
  }
  return { kind: "explain", files: [file], line, column };
}

function definedIn(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function ignore(): void {}
