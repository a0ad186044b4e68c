// What `explain` finds at a place, as plain data. It is the command's JSON form.
import type { Place } from "../api.js";

export interface Explanation {
  readonly file: string;
  readonly line: number;
  /** Absent when the whole line was asked about. */
  readonly column?: number;
  /** The steps that begin at the place, in the order that they ran. */
  readonly steps: readonly ExplainedStep[];
  /** The macros at the place that gave no expansion. */
  readonly failures: readonly ExplainedFailure[];
  /** Why nothing expands there. Present exactly when there are no steps. */
  readonly reason?: string;
}

export interface ExplainedStep {
  readonly kind: "call" | "inline" | "hook" | "method_missing";
  /** The macro's or the hook's name; for inline code, its opening, such as `{% for %}`. */
  readonly macro: string;
  /** Where the call, the inline code or what fired the hook was written. */
  readonly place?: Place;
  /** Where the macro is defined. Absent for inline code. */
  readonly definition?: Place;
  /** The type that it ran for. */
  readonly scope: string;
  /** The method that it ran in, such as `User#save`. */
  readonly method?: string;
  /** The parameters as bound, defaults included. */
  readonly arguments: readonly { readonly name: string; readonly value: string }[];
  /** The generated text, exactly as the macro gave it. */
  readonly output: string;
  /** The calls in that text and the hooks that it fired, in the order that they ran. */
  readonly steps: readonly ExplainedStep[];
  readonly failures: readonly ExplainedFailure[];
}

export interface ExplainedFailure {
  readonly message: string;
  readonly place?: Place;
  readonly method?: string;
}
