// Finds the macro code outside methods that no one text can stand for.
import type { Program } from "../../program/model/program.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { outcomeOf, Readings } from "./outcomes.js";
import { replacesNode, type StepTree } from "./step-tree.js";

export function varyingOutsideMethods({ steps, declaredBy }: Program, tree: StepTree): Node[] {
  const varying: Node[] = [];
  // A block can be run with several scopes.
  for (const [node, all] of steps.byNode) {
    const own = all.length > 1 ? all.filter((step) => replacesNode(step) && !step.instance) : [];
    if (own.length > 1 && new Set(own.map((step) => outcomeOf(tree, step))).size > 1) varying.push(node);
  }
  // The first value of a generic's instance variable is worked out for each of its instances.
  const readings = new Readings(tree);
  for (const type of new Set(declaredBy.values())) {
    for (const { node: declaration } of type.kind === "declared" && type.parameters ? type.variables : []) {
      const variable = declaration.kind === "Assign" ? declaration.target : declaration.var;
      walk(declaration, (node) => {
        const own = steps.byNode.get(node);
        if (own && readings.of(own).self) varying.push(node);
        return variable.kind === "InstanceVar";
      });
    }
  }
  return varying;
}
