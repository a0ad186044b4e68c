// The program's steps as a tree: which steps began in the text of which.
import { addTo } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import type { Failure, Step } from "../../program/model/steps.js";
import type { Source } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";

export class StepTree {
  readonly #bySource = new Map<Source, Step>();
  readonly #within = new Map<Source | undefined, Step[]>();
  readonly #failedWithin = new Map<Source | undefined, Failure[]>();

  constructor({ steps }: Program) {
    for (const step of steps.all) {
      this.#bySource.set(step.source, step);
      addTo(this.#within, step.node.span?.source, step);
    }
    for (const [node, failures] of steps.failures) {
      for (const failure of failures) addTo(this.#failedWithin, node.span?.source, failure);
    }
  }

  /** The step whose text holds a node; none for a node of a file. */
  around(node: Node): Step | undefined {
    return node.span && this.#bySource.get(node.span.source);
  }

  /** The steps that began in a text, in the order that they ran. */
  within(source: Source): readonly Step[] {
    return this.#within.get(source) ?? [];
  }

  /** The text of a step, and those of all the steps below it. */
  textsOf(step: Step): string[] {
    return [step.source.text, ...this.within(step.source).flatMap((inner) => this.textsOf(inner))];
  }

  failedWithin(source: Source): readonly Failure[] {
    return this.#failedWithin.get(source) ?? [];
  }
}

/** Whether the step's text takes the place of its node, as that of a hook or of `method_missing` does not. */
export function replacesNode(step: Step): boolean {
  return step.kind === "call" || step.kind === "inline";
}
