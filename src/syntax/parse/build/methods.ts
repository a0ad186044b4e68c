// Builds the definitions of methods.
import type { Arg, Def, Node } from "../../nodes.js";
import { type Builder, type Builds, newMethodFacts } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { guarded } from "./blocks.js";
import { buildParameters, type Parameters } from "./parameters.js";
import { nop, sequenceOf } from "./shapes.js";

export const methodBuilds: Builds = {
  Def: (tree, part) => tree.isolated(() => def(tree, part)),
  Receiver: (tree, part) => ({ kind: "Var", span: tree.span(part), name: tree.text(part) }),
};

/** The name of a method or a macro that is being defined. */
export function definedName(tree: Builder, part: Part): string {
  const name = tree.text(part);
  if (builtInNames.has(name)) {
    throw tree.error(`'${name}' is built into the language, and cannot be defined`, part);
  }
  return name;
}

const builtInNames: ReadonlySet<string> = new Set(["!", "as", "as?", "is_a?", "nil?", "responds_to?"]);

function def(tree: Builder, part: Part): Def {
  const parts = tree.children(part);
  const receiver = tree.label(parts[0]) === "Name" ? undefined : tree.build(parts.shift() as Part);
  const name = definedName(tree, parts[0]);
  const facts = newMethodFacts(part);
  tree.method = facts;
  const list = tree.find(parts, "Parameters");
  const parameters = buildParameters(tree, list, "method");
  if (list !== undefined && /[^=!<>\]]=$/.test(name)) checkSetter(tree, name, parameters, list);
  const { args, splatIndex, doubleSplat, blockArg, assignments } = parameters;
  if (blockArg) {
    facts.blockName = blockArg.name;
    facts.blockArity = declaredArity(blockArg);
  }
  const typePart = tree.find(parts, "ReturnType");
  const variables = tree.find(parts, "FreeVariables");
  const statements = tree.find(parts, "Statements");
  const returnType = typePart === undefined ? undefined : tree.build(tree.last(typePart));
  const freeVars = variables === undefined ? undefined : freeVariables(tree, variables);
  const body =
    statements === undefined
      ? nop()
      : guarded(
          tree,
          afterAssignments(assignments, tree.build(statements)),
          parts.slice(parts.indexOf(statements) + 1),
        );
  tree.method = undefined;
  const { blockArity, usesBlockArg, macroDef, hasMacroCode } = facts;
  return {
    kind: "Def",
    span: tree.span(part),
    nameSpan: tree.span(parts[0]),
    name,
    receiver,
    args,
    splatIndex,
    doubleSplat,
    blockArg,
    returnType,
    freeVars,
    body,
    abstract: statements === undefined,
    blockArity,
    usesBlockArg,
    macroDef,
    hasMacroCode,
  };
}

function checkSetter(
  tree: Builder,
  name: string,
  { args, splatIndex, doubleSplat, blockArg }: Parameters,
  list: Part,
): void {
  if (args.length > 1 || splatIndex !== undefined || doubleSplat || blockArg) {
    throw tree.error(`The setter '${name}' can take one value only, and no block`, list);
  }
}

function declaredArity({ restriction }: Arg): number {
  let type = restriction;
  while (type?.kind === "Union" && type.types.length === 1) type = type.types[0];
  return type?.kind === "ProcNotation" ? (type.inputs?.length ?? 0) : 0;
}

function freeVariables(tree: Builder, part: Part): string[] {
  const seen = new Set<string>();
  for (const name of tree.children(part)) tree.requireUnique(seen, tree.text(name), "free variable", name);
  return [...seen];
}

function afterAssignments(assignments: Node[], body: Node): Node {
  if (assignments.length === 0) return body;
  if (body.kind === "Nop") return sequenceOf(assignments);
  return sequenceOf(assignments.concat(body.kind === "Expressions" ? body.expressions : body));
}
