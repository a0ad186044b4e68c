// Which steps `--only`, `--skip` and `--depth` let through.
import type { Step } from "../../program/model/steps.js";
import { typeName } from "../../program/types/name.js";
import type { RenderOptions } from "./options.js";
import type { StepTree } from "./step-tree.js";

/** The result judges a step on its own: one inside a step that is not selected is out of sight anyway. */
export function selector(tree: StepTree, { only, skip, depth, selects }: RenderOptions): (step: Step) => boolean {
  const isWithinDepth = (step: Step): boolean => {
    let levels = 0;
    for (let level: Step | undefined = step; level; level = tree.around(level.node)) levels++;
    return levels <= (depth ?? levels);
  };
  const isWanted = (step: Step, names: readonly string[]): boolean => {
    if (step.kind !== "inline") return isNamed(step, names);
    // Inline code has no name. It goes with the macro that wrote it, and makes way for the calls that it writes.
    return tree.around(step.node) !== undefined || leadsTo(step, names);
  };
  const leadsTo = (step: Step, names: readonly string[]): boolean =>
    tree.within(step.source).some((inner) => (inner.kind === "inline" ? leadsTo(inner, names) : isNamed(inner, names)));

  return (step) =>
    (!selects || selects(step)) &&
    (depth === undefined || isWithinDepth(step)) &&
    !(skip && isNamed(step, skip)) &&
    (!only?.length || isWanted(step, only));
}

function isNamed({ macro, name }: Step, names: readonly string[]): boolean {
  return macro !== undefined && (names.includes(name) || names.includes(`${typeName(macro.owner, false)}.${name}`));
}
