// Records all that some work asked of the host, and tells later whether it would be given the same answers.
import type { CommandUse, Host } from "../host/host.js";
import { answerOf, describeOutcome, outcomeOf, type Question, unwrap } from "../host/outcome.js";

export interface StampedHost extends Host {
  /** A text that is never the same after the file has changed. Absent where that cannot be promised. */
  stampOf(path: string): string | undefined;
}

export type Observation = SourceRead | Answer;

/** It has no `kind`, so that its text is decoded only if the stamp differs. */
export interface SourceRead {
  readonly path: string;
  stamp: string | undefined;
  /** Absent where the stamp alone must tell. */
  text: string | undefined;
}

export interface Answer {
  readonly question: Question;
  readonly args: readonly unknown[];
  /** As JSON. */
  readonly answer: string;
}

export class Recorder {
  /** In the order that they were made. One is repeated only after a process, which may have changed anything. */
  readonly observations: Observation[] = [];
  /** Passes each question on to `outside`. */
  readonly host: StampedHost;
  private readonly latest = new Map<string, Observation>();

  constructor(public outside: StampedHost) {
    const noting =
      <Name extends Question>(question: Name): Host[Name] =>
      (...args: unknown[]): never =>
        this.ask(question, args) as never;
    this.host = {
      cwd: outside.cwd,
      stampOf: (path) => this.stampOf(path),
      readSource: (path) => this.readSource(path),
      timed: (milliseconds, work) => this.timed(milliseconds, work),
      expectCommands: async (uses) => this.outside.expectCommands?.(uses),
      readFile: noting("readFile"),
      locate: noting("locate"),
      kindOf: noting("kindOf"),
      list: noting("list"),
      realPath: noting("realPath"),
      env: noting("env"),
      machine: noting("machine"),
      compilerFolder: noting("compilerFolder"),
      installedLibrary: noting("installedLibrary"),
      command: noting("command"),
      runProgram: noting("runProgram"),
    };
  }

  /** Keeps the first `count` observations. */
  truncate(count: number): void {
    for (const observation of this.observations.splice(count)) this.latest.delete(keyOf(observation));
  }

  private ask(question: Question, args: readonly unknown[]): unknown {
    const outcome = outcomeOf(this.outside, question, args);
    this.note({ question, args, answer: describeOutcome(outcome) });
    return unwrap(outcome);
  }

  /** Whoever asks for a stamp may go by it, and not read the file. */
  private stampOf(path: string): string | undefined {
    const stamp = this.outside.stampOf(path);
    if (stamp !== undefined) this.note({ path, stamp, text: undefined });
    return stamp;
  }

  private readSource(path: string): string {
    const stamp = this.outside.stampOf(path);
    const outcome = outcomeOf(this.outside, "readSource", [path]);
    if ("error" in outcome) this.note({ question: "readSource", args: [path], answer: describeOutcome(outcome) });
    else this.note({ path, stamp, text: outcome.value as string });
    return unwrap(outcome) as string;
  }

  /** Work that ran out of time may not do so again. */
  private timed<Value>(milliseconds: number, work: () => Value): Value | undefined {
    const done = this.outside.timed(milliseconds, () => ({ value: work() }));
    if (!done) this.note({ question: "timed", args: [], answer: "" });
    return done?.value;
  }

  private note(observation: Observation): void {
    if (isProcess(observation)) this.latest.clear();
    const key = keyOf(observation);
    const earlier = this.latest.get(key);
    if (earlier && !isProcess(observation) && factOf(earlier) === factOf(observation)) return;
    this.latest.set(key, observation);
    this.observations.push(observation);
  }
}

/**
 * Asks again. Observations must be checked in the order that they were made, and none after the first that fails:
 * a process then runs only if the work would run it.
 */
export function stillHolds(observation: Observation, host: StampedHost): boolean {
  if (!("path" in observation)) {
    const { question, args, answer } = observation;
    return question !== "timed" && describeOutcome(outcomeOf(host, question, args)) === answer;
  }
  const stamp = host.stampOf(observation.path);
  if (stamp !== undefined && stamp === observation.stamp) return true;
  if (observation.text === undefined) return false;
  const outcome = outcomeOf(host, "readSource", [observation.path]);
  if (!("value" in outcome) || outcome.value !== observation.text) return false;
  observation.stamp = stamp;
  return true;
}

export function isProcess(observation: Observation): boolean {
  return "question" in observation && (observation.question === "command" || observation.question === "runProgram");
}

export function commandsIn(observations: readonly Observation[]): CommandUse[] {
  return observations.flatMap((each) =>
    "question" in each && each.question === "command" ? [[String(each.args[0]), String(each.args[1])] as const] : [],
  );
}

/** That a source was read says that it is a file. */
export function withoutImplied(observations: readonly Observation[]): Observation[] {
  const read = new Set<unknown>(observations.map((observation) => "path" in observation && observation.path));
  const isFile = answerOf("file");
  return observations.filter(
    (each) => "path" in each || each.question !== "kindOf" || each.answer !== isFile || !read.has(each.args[0]),
  );
}

function keyOf(observation: Observation): string {
  return "path" in observation ? observation.path : `${observation.question} ${observation.args[0]}`;
}

function factOf(observation: Observation): string | undefined {
  return "path" in observation ? (observation.stamp ?? observation.text) : observation.answer;
}
