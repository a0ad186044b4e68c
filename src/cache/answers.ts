// Keeps the answer to a question with all that was read for it, and gives it again while none of that has changed.
import type { Cache } from "./cache.js";
import { isProcess, type Observation, type StampedHost, stillHolds, withoutImplied } from "./observations.js";

export interface KeptAnswer {
  readonly observations: readonly Observation[];
  /** The answer as JSON, so that each caller gets a copy of its own. */
  readonly text: string;
}

export interface Answers {
  get(key: string): KeptAnswer | undefined;
  set(key: string, answer: KeptAnswer): void;
}

export function keptAnswer(answer: unknown, observations: readonly Observation[]): KeptAnswer {
  return { observations: withoutTexts(withoutImplied(observations)), text: JSON.stringify(answer) };
}

/** A source that has a stamp is told by that alone. */
export function withoutTexts(observations: readonly Observation[]): Observation[] {
  return observations.map((each) => ("path" in each && each.stamp !== undefined ? { ...each, text: undefined } : each));
}

/** The observations that no longer hold, of those that need no process. */
export function changesSince({ observations }: KeptAnswer, host: StampedHost): Observation[] {
  return observations.filter((each) => !isProcess(each) && !stillHolds(each, host));
}

/** Sooner than `changesSince`: it looks first at the sources without a stamp, which are unsaved or have just changed. */
export function firstChangeSince({ observations }: KeptAnswer, host: StampedHost): Observation[] {
  const change =
    observations.find((each) => "path" in each && each.stamp === undefined && !stillHolds(each, host)) ??
    observations.find((each) => !isProcess(each) && !stillHolds(each, host));
  return change ? [change] : [];
}

/** Runs the commands again. What was read after one is looked at again too, in its turn. */
export function commandsAgree({ observations }: KeptAnswer, host: StampedHost): boolean {
  const first = observations.findIndex(isProcess);
  return first < 0 || observations.slice(first).every((each) => stillHolds(each, host));
}

export function answersOnDisk(cache: Cache): Answers {
  return {
    get(key): KeptAnswer | undefined {
      const stored = cache.read<Record<keyof KeptAnswer, string>>("answers", key, () => true);
      return (
        stored && {
          observations: JSON.parse(stored.observations),
          get text(): string {
            return stored.text;
          },
        }
      );
    },
    set: (key, { observations, text }) =>
      cache.write("answers", key, { observations: JSON.stringify(observations), text }),
  };
}

export function answersInMemory(): Answers {
  const answers = new Map<string, KeptAnswer>();
  function set(key: string, answer: KeptAnswer): void {
    answers.delete(key);
    answers.set(key, answer);
    for (const oldest of answers.keys()) if (answers.size > mostInMemory) answers.delete(oldest);
  }
  return { get: (key) => answers.get(key), set };
}

const mostInMemory = 8;
