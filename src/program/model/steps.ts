// The record of what was expanded. Trees are never rewritten: a step is filed under the node that it stands for.

import type { Finding } from "../../diagnostics/finding.js";
import { addMember, appendAt, type Journalled } from "../../journal.js";
import type { CollectionChange } from "../../macro/run/context.js";
import type { ExpansionKind, Source } from "../../source/source.js";
import type { Def, Node } from "../../syntax/nodes.js";
import type { MacroDefinition, Method } from "../types/members.js";
import type { Type, TypeArgument } from "../types/type.js";

/** One run of a macro, a hook or a piece of inline macro code. */
export interface Step {
  readonly kind: ExpansionKind;
  /** As in `Origin.name`. */
  readonly name: string;
  /**
   * The call or the inline code. For a hook, what fired it: the `ClassDef`, `Include`, `Extend` or `Def`; for
   * `finished`, the `Macro` itself.
   */
  readonly node: Node;
  /** Absent for inline code. */
  readonly macro: MacroDefinition | undefined;
  /** The type that it ran for. Its instance type is `@type`. */
  readonly scope: Type;
  /** The macro's parameters, as bound. */
  bindings: ReadonlyMap<string, Node>;
  /** The generated text, with its origin. */
  readonly source: Source;
  /** That text, parsed. Steps within it are filed under its nodes. */
  readonly tree: Node;
  /** Says with which mode and which local variables it was parsed. */
  readonly parsedAs?: string;
  /** There may have been local variables in sight, also ones that its text does not name. */
  seesLocals?: boolean;
  /** The step whose text holds `node`. */
  readonly parent: Step | undefined;
  /** How many steps enclose it. */
  readonly depth: number;
  /** Shared by an outermost step and all the steps within it. */
  readonly totals: StepTotals;
  /** Set inside a method. */
  readonly instance: MethodInstance | undefined;
  /** `skip_file` ended it, and the rest of its file is no part of the program. */
  readonly skippedFile: boolean;
  /** What it did to arrays and hashes, which may be those of constants. */
  readonly changes?: readonly CollectionChange[] | undefined;
}

export interface StepTotals {
  steps: number;
  /** Of the generated text, in UTF-16 units. */
  size: number;
  /** Set once a limit is passed. Nothing more is then expanded within the outermost step. */
  refusal?: Finding;
}

/** A method, as expanded for one type. */
export interface MethodInstance {
  readonly method: Method;
  /** A metaclass for a class method. */
  readonly self: Type;
  /** What the `forall` names stand for. */
  readonly freeVars: ReadonlyMap<string, TypeArgument> | undefined;
  /** `false` when nothing is known to call it, and it is expanded for display only. */
  readonly reached: boolean;
  /** It is also called on a value that may be of any subtype of `self`. */
  dispatched?: boolean;
}

/** A macro that did not give a step. */
export interface Failure {
  readonly finding: Finding;
  readonly instance: MethodInstance | undefined;
}

export interface StepLog {
  readonly changes: Journalled;
  /** In the order that they ran. */
  readonly all: Step[];
  /** Several under one node: the hooks that it fired, or one step for each instance of its method. */
  readonly byNode: Map<Node, Step[]>;
  readonly failures: Map<Node, Failure[]>;
  /** For each method with a step or a failure in it, the instances that have one. */
  readonly instances: Map<Def, MethodInstance[]>;
  /** All of those instances. */
  readonly listed: Set<MethodInstance>;
}

export function createStepLog(changes: Journalled): StepLog {
  return { changes, all: [], byNode: new Map(), failures: new Map(), instances: new Map(), listed: new Set() };
}

export function recordStep(log: StepLog, step: Step): void {
  log.all.push(step);
  appendAt(log.changes, log.byNode, step.node, step);
  recordInstance(log, step.instance);
}

export function recordFailure(log: StepLog, node: Node, failure: Failure): void {
  appendAt(log.changes, log.failures, node, failure);
  recordInstance(log, failure.instance);
}

function recordInstance(log: StepLog, instance: MethodInstance | undefined): void {
  if (!instance || log.listed.has(instance)) return;
  addMember(log.changes, log.listed, instance);
  appendAt(log.changes, log.instances, instance.method.def, instance);
}
