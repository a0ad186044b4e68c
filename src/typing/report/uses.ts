// Finds what a macro defined among all that a failing expression calls or reads.

import type { Remark } from "../../diagnostics/finding.js";
import { liesIn } from "../../diagnostics/pieces.js";
import { isLibraryFile } from "../../host/surroundings.js";
import { instanceTypeOf } from "../../program/types/create.js";
import { classVariablesOf, instanceVariablesOf } from "../../program/variables/index.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Var } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes.js";
import { outermostMacroOf } from "../errors/words.js";
import type { Body } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import type { Way } from "./ways.js";

/**
 * `way` leads to the body that holds `expression`. A parameter stands for the call that gave it its value, and a
 * library's code for the call that entered the library.
 */
export function generatedUseIn(typing: Typing, way: Way, expression: Span): Remark | undefined {
  let extent: Span | undefined = expression;
  for (let step: Way | undefined = way; step && extent; step = step.before) {
    if (!isLibraryFile(typing.program, extent.source.file)) {
      const { use, readsParameter } = searchBody(typing, step.body, extent);
      if (use || !readsParameter) return use;
    }
    extent = step.call?.site.span;
  }
  return undefined;
}

/** A local variable stands for the values that the body gives it. */
function searchBody(typing: Typing, body: Body, expression: Span): { use?: Remark; readsParameter?: boolean } {
  const nodes: Node[] = [];
  const def = body.target?.method.def;
  const root = def ?? body.code?.node;
  if (root) walk(root, (node) => (node === root || node.kind !== "Def") && nodes.push(node) > 0);
  let readsParameter = false;
  const extents = new Set([expression]);
  const followed = new Set<string>();
  for (const extent of extents) {
    const inside = nodes.filter(({ span }) => span && liesIn(span, extent));
    const use = macroCallIn(typing, inside) ?? generatedNameIn(typing, body, extent, inside);
    if (use) return { use };
    for (const node of inside) {
      if (node.kind !== "Var" || followed.has(node.name)) continue;
      followed.add(node.name);
      readsParameter ||= def?.args.some(({ name, restriction }) => name === node.name && !restriction) === true;
      for (const source of nodes.flatMap((each) => sourcesOf(node, each))) extents.add(source);
    }
  }
  return { readsParameter };
}

function macroCallIn({ program }: Typing, nodes: readonly Node[]): Remark | undefined {
  const call = nodes.find((node) => program.steps.byNode.get(node)?.some(({ kind }) => kind !== "hook"));
  return call && { message: "this is expanded by a macro", span: nameSpanOf(call) };
}

/** The calls are taken from the log, which also has those that shorthand such as `+=` stands for. */
function generatedNameIn({ program }: Typing, body: Body, extent: Span, nodes: readonly Node[]): Remark | undefined {
  const read = nodes.flatMap((node) => (node.kind === "InstanceVar" || node.kind === "ClassVar" ? node.name : []));
  const variables = [instanceVariablesOf, classVariablesOf]
    .flatMap((list) => list(program, instanceTypeOf(body.self)))
    .filter(({ name }) => read.includes(name));
  const called = body.log
    .flatMap((entry) =>
      entry.kind === "call" && entry.site.span && liesIn(entry.site.span, extent) ? entry.callees : [],
    )
    .flatMap(({ target, code }) =>
      target ? { name: target.method.def.name, span: target.method.def.nameSpan } : (code?.constant ?? []),
    );
  const generated = [...variables, ...called].find(
    ({ span }) => span?.source.origin && !isLibraryFile(program, span.source.file),
  );
  if (!generated) return undefined;
  const maker = outermostMacroOf(generated.span)?.name;
  return {
    message: `'${generated.name}' is made by ${maker ? `'${maker}'` : "macro code"} here`,
    span: generated.span,
  };
}

/** Where `node` takes a value from, if it gives one to the variable. */
function sourcesOf(variable: Var, node: Node): Span[] {
  const isIt = (target: Node): boolean => target.kind === "Var" && target.name === variable.name;
  switch (node.kind) {
    case "Assign":
    case "OpAssign":
      return isIt(node.target) && node.value.span ? [node.value.span] : [];
    case "MultiAssign":
      return node.targets.some(isIt) ? node.values.flatMap(({ span }) => span ?? []) : [];
    case "Call": {
      const { block, span } = node;
      const isParameter = block?.span && variable.span && liesIn(variable.span, block.span) && block.args.some(isIt);
      return isParameter && span && block.span ? [{ ...span, end: block.span.start }] : [];
    }
    default:
      return [];
  }
}
