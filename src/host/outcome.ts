// What the host gave for a question, be it a value or a refusal, in a form that can be compared later.

import type { Host } from "./host.js";
import { HostError } from "./host-error.js";

export type Question = Exclude<keyof Host, "cwd" | "expectCommands">;

export type Outcome = { readonly value: unknown } | { readonly error: HostError };

export function outcomeOf(host: Host, question: Question, args: readonly unknown[]): Outcome {
  try {
    return { value: Reflect.apply(host[question], host, args) };
  } catch (error) {
    if (error instanceof HostError) return { error };
    throw error;
  }
}

export function unwrap(outcome: Outcome): unknown {
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}

export function describeOutcome(outcome: Outcome): string {
  return "error" in outcome ? JSON.stringify([outcome.error.code, outcome.error.message]) : answerOf(outcome.value);
}

/** How a value is described. */
export function answerOf(value: unknown): string {
  return JSON.stringify([value]);
}
