// Decides, for each step, whether its text is printed and whether the compiler will run its macro again.
import type { Step } from "../../program/model/steps.js";
import type { Source } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { replacesNode, type StepTree } from "./step-tree.js";

/**
 * - `expanded`: its text is printed, and the macro does not run again.
 * - `repeated`: its text is printed, but it comes from a hook that fires again when the output is compiled.
 * - `left`: its text is not printed.
 */
export type Treatment = "expanded" | "repeated" | "left";

export interface TreatmentRules {
  readonly tree: StepTree;
  readonly isPrinted: (file: Source) => boolean;
  readonly isSelected: (step: Step) => boolean;
  /** Macro code in methods that has to stay as written. */
  readonly leftNodes: ReadonlySet<Node>;
  /** Whether a macro's definition stays in the output. */
  readonly isKept: (macro: Node) => boolean;
  /** The treatment of a hook that will fire again. */
  readonly refiring: Treatment;
}

export class Treatments {
  readonly #known = new Map<Step, Treatment>();

  constructor(readonly rules: TreatmentRules) {}

  of(step: Step): Treatment {
    let treatment = this.#known.get(step);
    if (!treatment) {
      treatment = this.#decide(step);
      this.#known.set(step, treatment);
    }
    return treatment;
  }

  /** The treatment of the text that holds a node. */
  around(node: Node): Treatment {
    const step = this.rules.tree.around(node);
    if (step) return this.of(step);
    return node.span && this.rules.isPrinted(node.span.source) ? "expanded" : "left";
  }

  #decide(step: Step): Treatment {
    const { isSelected, leftNodes, isKept, refiring } = this.rules;
    const around = this.around(step.node);
    if (around === "left" || !isSelected(step)) return "left";
    if (replacesNode(step)) return leftNodes.has(step.node) ? "left" : around;
    const definition = step.macro?.node;
    const place = definition ? this.around(definition) : "left";
    // The methods of a `method_missing` stand where the macro did.
    if (step.kind === "method_missing") return place;
    return definition && place === "expanded" && !isKept(definition) ? "expanded" : refiring;
  }
}
