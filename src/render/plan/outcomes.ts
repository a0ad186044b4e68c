// Compares what one piece of macro code gave in several instances of a method, and finds what it depends on.
import type { Step } from "../../program/model/steps.js";
import { walk } from "../../syntax/children.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { StepTree } from "./step-tree.js";

/** Equal for two steps that expand, all the way down, to the same code but for the names of fresh variables. */
export function outcomeOf(tree: StepTree, step: Step): string {
  const inner = tree.within(step.source).filter(({ kind }) => kind !== "method_missing");
  const own = step.source.text.replace(/\b__temp_\w+/g, "%");
  return `${own}\0${inner.map((each) => `${outcomeOf(tree, each)}\x01`).join("")}`;
}

/** What the macro code of a step, and of the steps in its text, reads from its surroundings. */
export interface Reading {
  /** `@type` */
  self: boolean;
  /** The first name of each path that it may resolve. */
  readonly names: Set<string>;
  /** One call for each macro that is looked up in `self`. */
  readonly calls: Map<Node, Call>;
}

/** The same for one macro's body, one piece of inline code or one call, on its own. */
interface OwnReading {
  self: boolean;
  readonly names: Set<string>;
  resolves: boolean;
}

export class Readings {
  readonly #ofCode = new Map<Node, OwnReading>();

  constructor(private readonly tree: StepTree) {}

  of(steps: readonly Step[]): Reading {
    const reading: Reading = { self: false, names: new Set(), calls: new Map() };
    for (const step of steps) this.#addTo(reading, step);
    return reading;
  }

  #addTo(reading: Reading, step: Step): void {
    if (step.macro && step.kind === "call" && step.node.kind === "Call" && !step.node.obj)
      reading.calls.set(step.macro.node, step.node);
    const own = this.#read(step.macro?.node.body ?? step.node);
    reading.self ||= own.self;
    for (const name of own.names) reading.names.add(name);
    // An argument is only pasted, unless the macro resolves something.
    const looksAtArguments = step.kind === "call" && own.resolves;
    for (const name of looksAtArguments ? this.#read(step.node).names : []) reading.names.add(name);
    for (const inner of this.tree.within(step.source)) this.#addTo(reading, inner);
  }

  #read(code: Node): OwnReading {
    const known = this.#ofCode.get(code);
    if (known) return known;
    const reading = { self: false, names: new Set<string>(), resolves: false };
    walk(code, (node) => {
      if (node.kind === "InstanceVar" && node.name === "@type") reading.self = true;
      else if (node.kind === "Path") reading.names.add(node.names[0]);
      else if (node.kind === "Call" && /^(resolve\??|parse_type)$/.test(node.name)) reading.resolves = true;
      return true;
    });
    this.#ofCode.set(code, reading);
    return reading;
  }
}
