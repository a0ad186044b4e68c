// Finds what a macro defined among all that a failing expression calls or reads.

import type { Remark } from "../../diagnostics/finding.js";
import { liesIn } from "../../diagnostics/pieces.js";
import { isLibraryFile } from "../../host/surroundings.js";
import { instanceTypeOf } from "../../program/types/create.js";
import { classVariablesOf, instanceVariablesOf } from "../../program/variables/index.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { outermostMacroOf } from "../errors/words.js";
import type { Body } from "../model/bodies.js";
import type { Typing } from "../model/state.js";

/** A local variable in `expression` stands for the values that the body assigns to it. */
export function generatedUseIn({ program }: Typing, body: Body, expression: Span): Remark | undefined {
  const nodes: Node[] = [];
  const root = body.target?.method.def ?? body.code?.node;
  if (root) walk(root, (node) => (node === root || node.kind !== "Def") && nodes.push(node) > 0);
  const variables = [instanceVariablesOf, classVariablesOf].flatMap((list) => list(program, instanceTypeOf(body.self)));
  const declarationsAt = (node: Node): { name: string; span: Span | undefined }[] => {
    if (node.kind === "InstanceVar" || node.kind === "ClassVar")
      return variables.filter(({ name }) => name === node.name).map(({ name, span }) => ({ name, span }));
    const calls = node.kind === "Call" ? body.log.filter((entry) => entry.kind === "call" && entry.site === node) : [];
    return calls
      .flatMap((entry) => (entry.kind === "call" ? entry.callees : []))
      .flatMap(({ target }) => (target ? { name: target.method.def.name, span: target.method.def.nameSpan } : []));
  };

  const extents = new Set([expression]);
  for (const extent of extents) {
    for (const node of nodes.filter(({ span }) => span && liesIn(span, extent))) {
      const generated = declarationsAt(node).find(
        ({ span }) => span?.source.origin && !isLibraryFile(program, span.source.file),
      );
      if (generated) {
        const maker = outermostMacroOf(generated.span)?.name;
        return {
          message: `'${generated.name}' is made by ${maker ? `'${maker}'` : "macro code"} here`,
          span: generated.span,
        };
      }
      if (node.kind === "Var") for (const value of valuesAssignedTo(node.name, nodes)) extents.add(value);
    }
  }
  return undefined;
}

function valuesAssignedTo(name: string, nodes: readonly Node[]): Span[] {
  return nodes.flatMap((node) =>
    node.kind === "Assign" && node.target.kind === "Var" && node.target.name === name ? (node.value.span ?? []) : [],
  );
}
