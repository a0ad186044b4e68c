// Records all that some work asked of the host, and tells later whether it would be given the same answers.
import { dirname, sep } from "node:path";
import type { CommandResult, Host } from "../host/host.js";
import { HostError } from "../host/host-error.js";
import type { Store } from "../host/store.js";

export type Observation = SourceRead | Answer;

/** It has no `kind`, so that its text is decoded only if the stamp differs. */
interface SourceRead {
  readonly path: string;
  readonly stamp: string | undefined;
  readonly text: string;
}

type Question = Exclude<keyof Host, "cwd" | "timed">;

interface Answer {
  /** `shardKind` is `kindOf` for a path within `lib/`, in whichever project. */
  readonly question: Question | "cwd" | "shardKind";
  readonly args: readonly unknown[];
  /** As JSON. */
  readonly answer: string;
}

export interface Recording {
  readonly host: Host;
  /** In the order that they were made. */
  finish(): Observation[];
}

/**
 * A file that is looked for in vain in `shards`, the project's `lib/`, is noted relative to that, so that one record
 * can serve every project.
 */
export function record(host: Host, store: Store, shards: string): Recording {
  const observations: Observation[] = [];
  const noted = new Set<string>();
  const note = (question: Answer["question"], args: readonly unknown[], answer: string): void => {
    const key = JSON.stringify([question, args, answer]);
    if (isProcess(question)) noted.clear();
    if (!noted.has(key)) observations.push({ question, args, answer });
    noted.add(key);
  };
  const noting =
    <Args extends unknown[], Value>(question: Question, ask: (...args: Args) => Value) =>
    (...args: Args): Value => {
      const outcome = outcomeOf(() => ask(...args));
      note(question, args, describe(outcome));
      return unwrap(outcome);
    };
  const isMissing = (path: string): boolean => host.kindOf(path) === undefined;

  function kindOf(path: string): ReturnType<Host["kindOf"]> {
    const kind = host.kindOf(path);
    // One missing folder answers for all that was looked for in it.
    let shown = path;
    while (!kind && dirname(shown) !== shown && dirname(shown) !== shards && isMissing(dirname(shown)))
      shown = dirname(shown);
    if (!kind && shown.startsWith(shards + sep))
      note("shardKind", [shown.slice(shards.length)], describe({ value: kind }));
    else note("kindOf", [shown], describe({ value: kind }));
    if (kind && path.startsWith(shards + sep)) note("cwd", [], describe({ value: host.cwd }));
    return kind;
  }

  function readSource(path: string): string {
    const stamp = store.stampOf(path);
    const outcome = outcomeOf(() => host.readSource(path));
    if ("error" in outcome) note("readSource", [path], describe(outcome));
    else observations.push({ path, stamp, text: outcome.value });
    return unwrap(outcome);
  }

  const recorder: Host = {
    ...host,
    get cwd(): string {
      note("cwd", [], describe({ value: host.cwd }));
      return host.cwd;
    },
    kindOf,
    readSource,
    readFile: noting("readFile", host.readFile),
    locate: noting("locate", host.locate),
    list: noting("list", host.list),
    realPath: noting("realPath", host.realPath),
    env: noting("env", host.env),
    command: noting("command", host.command),
    runProgram: noting("runProgram", host.runProgram),
  };
  return { host: recorder, finish: () => withoutImplied(observations) };
}

export type Verdict =
  | { readonly holds: true }
  /** `host` gives the results of the processes that the check has run, so that none runs twice. */
  | { readonly holds: false; readonly host: Host };

/** Asks again, in the same order, and stops at the first difference: a process runs only if the work would run it. */
export function verify(observations: readonly Observation[], host: Host, store: Store, shards: string): Verdict {
  const results: { readonly call: string; readonly outcome: Outcome<unknown> }[] = [];
  const hasShards = host.kindOf(shards) !== undefined;
  const ask = ({ question, args }: Answer): unknown => {
    if (question === "cwd") return host.cwd;
    if (question === "shardKind") return hasShards ? host.kindOf(shards + args[0]) : undefined;
    return Reflect.apply(host[question], host, args);
  };
  const holds = observations.every((observation) => {
    if ("path" in observation) {
      const { path, stamp } = observation;
      if (stamp !== undefined && stamp === store.stampOf(path)) return true;
      const outcome = outcomeOf(() => host.readSource(path));
      return "value" in outcome && outcome.value === observation.text;
    }
    const outcome = outcomeOf(() => ask(observation));
    if (isProcess(observation.question)) results.push({ call: JSON.stringify(observation.args), outcome });
    return describe(outcome) === observation.answer;
  });
  if (holds) return { holds };
  const replaying =
    <Args extends unknown[]>(run: (...args: Args) => CommandResult) =>
    (...args: Args): CommandResult => {
      const earlier = results.shift();
      return earlier?.call === JSON.stringify(args) ? (unwrap(earlier.outcome) as CommandResult) : run(...args);
    };
  return { holds, host: { ...host, command: replaying(host.command), runProgram: replaying(host.runProgram) } };
}

type Outcome<Value> = { readonly value: Value } | { readonly error: HostError };

function outcomeOf<Value>(ask: () => Value): Outcome<Value> {
  try {
    return { value: ask() };
  } catch (error) {
    if (error instanceof HostError) return { error };
    throw error;
  }
}

function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}

function describe(outcome: Outcome<unknown>): string {
  return JSON.stringify("error" in outcome ? [outcome.error.code, outcome.error.message] : [outcome.value]);
}

function isProcess(question: Answer["question"]): boolean {
  return question === "command" || question === "runProgram";
}

/** That a source was read says that it is a file. */
function withoutImplied(observations: readonly Observation[]): Observation[] {
  const read = new Set<unknown>(observations.map((observation) => "path" in observation && observation.path));
  const isFile = describe({ value: "file" });
  return observations.filter(
    (each) => "path" in each || each.question !== "kindOf" || each.answer !== isFile || !read.has(each.args[0]),
  );
}
