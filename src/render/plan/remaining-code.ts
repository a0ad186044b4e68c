// Surveys the text that will be printed for what could still need a macro when it is compiled.
import { addTo } from "../../maps.js";
import type { Program, SourceFile } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import { forEachChild } from "../../syntax/children.js";
import type { Call, Macro, Node, ProcPointer } from "../../syntax/nodes.js";
import { isInlineCode } from "./nodes.js";
import { replacesNode } from "./step-tree.js";
import type { Treatments } from "./treatments.js";

export interface RemainingCode {
  /** The macro definitions, by name. */
  readonly macros: Map<string, Macro[]>;
  /** Inline code and macro calls that are not expanded. */
  readonly macroCode: Node[];
  /** The calls that are not known to be macro calls. */
  readonly calls: PlainCall[];
  /** The last name of each path that is read. */
  readonly paths: Set<string>;
}

export interface PlainCall {
  readonly node: Call | ProcPointer;
  readonly method: Method | undefined;
  readonly inBlock: boolean;
}

export function findRemainingCode(
  program: Program,
  files: readonly SourceFile[],
  treatments: Treatments,
): RemainingCode {
  const found: RemainingCode = { macros: new Map(), macroCode: [], calls: [], paths: new Set() };
  const { byNode, failures } = program.steps;
  const visit = (node: Node, method: Method | undefined, inBlock: boolean): void => {
    if (node.kind === "Macro") {
      addTo(found.macros, node.name, node);
      return;
    }
    if (node.kind === "Call" || node.kind === "ProcPointer" || isInlineCode(node)) {
      const steps = byNode.get(node)?.filter(replacesNode) ?? [];
      if (steps.some((step) => treatments.of(step) !== "left")) return;
      if (steps.length > 0 || failures.has(node) || isInlineCode(node)) return void found.macroCode.push(node);
      if (node.kind === "Call" || node.kind === "ProcPointer") found.calls.push({ node, method, inBlock });
    }
    if (node.kind === "Path") found.paths.add(node.names[node.names.length - 1]);
    const inner = node.kind === "Def" ? (program.methodOf.get(node) ?? method) : method;
    forEachChild(node, (child) => {
      const isAssigned = node.kind === "Assign" && child === node.target && child.kind === "Path";
      if (!isAssigned) visit(child, inner, inBlock || node.kind === "Block");
    });
  };
  for (const file of files) visit(file.tree, undefined, false);
  for (const step of program.steps.all)
    if (treatments.of(step) !== "left") visit(step.tree, step.instance?.method, false);
  return found;
}
