// What inference asks of the part that keeps its results from one run to the next.

import type { Step } from "../../program/model/steps.js";
import type { Constant, MacroDefinition } from "../../program/types/members.js";
import type { ReadLog } from "../../program/types/reads.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";
import type { Body, Target, Task, Unit } from "./bodies.js";
import type { Value } from "./values.js";

export interface Recall {
  readonly reads: Reads;
  /** An instance that is done already if its result was kept, or else what `create` gives. */
  instance(target: Target, blockValue: Value | undefined, create: () => Body | Value): Body | Value;
  constant(constant: Constant, create: () => Body): Body;
  /** The unit for the task's bodies. Nothing, if it need not be done. */
  task(task: Task): Unit | undefined;
  /** What was kept of an instance or a constant that the program has come to. */
  reached(wanted: Target | Constant, blockValue?: Value): Body | undefined;
  /** An instance of a generic is met for the first time, by itself or as an argument of another. */
  met(instance: Type, within: Type | undefined): void;
  /** Meets the instances of a generic that kept results have met, and from now on each that they meet. */
  watch(generic: DeclaredType): void;
}

/** Stands for a set of things that were read. Zero is the empty one. */
export type ReadSet = number;

export interface Reads extends ReadLog {
  /** Starts a set. What it gives is to be passed to `end`. */
  begin(): number;
  /** The set does not yet count as read by the enclosing one. */
  end(start: number): ReadSet;
  add(set: ReadSet): void;
  /** Whether any macro has this name. */
  macroName(name: string): void;
  /** The methods of one name in the types below this one. */
  definers(type: DeclaredType, name: string): void;
  /** Which instances of generics below this type the program meets. */
  growth(base: Type): void;
  meet(type: Type): void;
  /** A macro was expanded, and gave `step` if it did not fail. `prepareRetry` gives its trial, which has no effects. */
  expanded(
    node: Node,
    macro: MacroDefinition | undefined,
    step: Step | undefined,
    prepareRetry: () => () => string | undefined,
  ): void;
  /** The unit has code in this file. */
  place(path: string | undefined): void;
  /** Something that cannot be checked later, so the unit is typed in every run. */
  volatile(): void;
}
