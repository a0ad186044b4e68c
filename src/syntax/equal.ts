// Compares trees as the macro language's `==` does: by what they say, not by where or how it was written.
import type { Node, NodeKind } from "./nodes.js";

export function nodesEqual(first: Node, second: Node): boolean {
  if (first.kind !== second.kind) return false;
  const pairs: unknown[] = [first, second];
  while (pairs.length > 0) {
    const right = pairs.pop();
    const left = pairs.pop();
    if (left !== right && !agreeOnSurface(left, right, pairs)) return false;
  }
  return true;
}

type Fields = Readonly<Record<string, unknown>>;

/** Fields that two equal nodes may differ in, besides their places. */
const IGNORED: { readonly [Kind in NodeKind]?: readonly string[] } = {
  Call: ["hasParentheses", "argsInBrackets"],
  Def: ["freeVars", "usesBlockArg", "visibility", "annotations"],
  ExceptionHandler: ["implicit", "suffix"],
  Expressions: ["keyword"],
  Generic: ["suffix"],
  If: ["ternary"],
  Macro: ["visibility"],
  MacroLiteral: ["hasQuotedBreak"],
  ModuleDef: ["splatIndex"],
};

/** Compares one level of two values that are not identical, and adds what lies below it to `pairs`. */
function agreeOnSurface(left: unknown, right: unknown, pairs: unknown[]): boolean {
  // A flag that is left out is false.
  if (typeof left !== "object" || typeof right !== "object") return (left ?? false) === (right ?? false);
  if (Array.isArray(left)) {
    if (!Array.isArray(right) || left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) pairs.push(left[index], right[index]);
    return true;
  }
  const one = left as Node;
  const other = right as Node;
  if (one.kind !== other.kind) return false;
  if (one.kind === "TypeNode" && other.kind === "TypeNode") return one.type.id === other.type.id;
  if (one.kind === "NumberLiteral" && other.kind === "NumberLiteral") {
    return one.numberKind === other.numberKind && Number(one.value) === Number(other.value);
  }
  const ignored = IGNORED[one.kind];
  const compare = (field: string): void => {
    if (field === "span" || field === "nameSpan" || field === "origin" || ignored?.includes(field)) return;
    pairs.push((left as Fields)[field], (right as Fields)[field]);
  };
  for (const field in one) compare(field);
  for (const field in other) if (!(field in one)) compare(field);
  return true;
}
