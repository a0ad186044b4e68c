// Finds the macro definitions that the output still needs. When in doubt a macro is kept, which is always safe.
import { macroAccepts } from "../../macro/index.js";
import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model.js";
import { declarationOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, isSubtype, sideOf } from "../../program/types/hierarchy.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Macro, Node } from "../../syntax/nodes.js";
import type { Fates } from "./fates.js";
import type { Leftovers, PlainCall } from "./leftovers.js";
import { textOf } from "./step-tree.js";

export function neededMacros(program: Program, fates: Fates, leftovers: Leftovers): Set<Node> {
  const needed = new Set<Node>();
  for (const step of program.steps.all) {
    if (!step.macro || fates.around(step.macro.node) === "left") continue;
    // A hook that is repeated is so because it is kept, not the other way round.
    if (step.kind === "hook" ? fates.of(step) === "left" : fates.of(step) !== "expanded") needed.add(step.macro.node);
  }
  for (const call of leftovers.calls) {
    const { node } = call;
    for (const macro of leftovers.macros.get(node.name) ?? []) {
      if (needed.has(macro) || isCalledByCompiler(macro) || !mayBeMacroCall(program, call)) continue;
      if (node.kind === "ProcPointer" || macroAccepts(macro, node)) needed.add(macro);
    }
  }
  const unsure = leftovers.macros.get("method_missing")?.filter((macro) => mayStillBeMissed(program, macro, leftovers));
  for (const macro of unsure ?? []) needed.add(macro);

  // Unexpanded text may call any macro that it names. The set grows while it is read.
  const unexpanded = new Set([...leftovers.macroCode, ...needed]);
  for (const node of unexpanded) {
    for (const word of new Set(textOf(node).match(WORD))) {
      for (const macro of leftovers.macros.get(word) ?? []) {
        if (isCalledByCompiler(macro)) continue;
        needed.add(macro);
        unexpanded.add(macro);
      }
    }
  }
  return needed;
}

const WORD = /[a-z_\u00a0-\uffff][\w\u00a0-\uffff]*[?!]?/gi;

function isCalledByCompiler({ name }: Macro): boolean {
  return /^(inherited|included|extended|method_added|finished|method_missing)$/.test(name);
}

/** A method may run for a type, or a block with a scope, that inference did not see. */
function mayBeMacroCall(program: Program, { node, method, inBlock }: PlainCall): boolean {
  const { topLevel } = program.types;
  if (node.kind === "ProcPointer") return true;
  if (!method && !inBlock) return false;
  if (!node.obj) {
    const self = method && (method.classSide ? metaclassOf(method.owner) : method.owner);
    return !respondsTo(topLevel, node.name) && !(self && respondsTo(self, node.name));
  }
  if (node.obj.kind !== "Path") return false;
  const target = lookupPath({ program, lookup: method?.owner ?? topLevel }, node.obj);
  if (target?.kind === "constant" || target?.kind === "NumberLiteral") return false;
  return !target || !respondsTo(metaclassOf(target), node.name);
}

/** Whether a call that was not typed could be one more for a `method_missing` to answer. */
function mayStillBeMissed(program: Program, macro: Macro, leftovers: Leftovers): boolean {
  const owner = ownerOf(program, macro);
  if (!owner) return true;
  const answered = new Set<string>();
  return leftovers.calls.some(({ node, method }) => {
    if (node.kind !== "Call" || program.steps.byNode.has(node) || answered.has(node.name)) return false;
    if (program.typedCalls.has(node) || (node.obj && isPlainValue(node.obj))) return false;
    if (!node.obj && !(method && !method.classSide && isSubtype(method.owner, owner))) return false;
    if (!respondsTo(owner, node.name) && (node.obj || !respondsTo(program.types.topLevel, node.name))) return true;
    answered.add(node.name);
    return false;
  });
}

function isPlainValue({ kind }: Node): boolean {
  return kind === "Path" || kind === "Generic" || kind === "StringInterpolation" || kind.endsWith("Literal");
}

function ownerOf(program: Program, macro: Macro): DeclaredType | undefined {
  for (const declared of program.declaredBy.values()) {
    if (declared.kind === "declared" && declared.macros.get(macro.name)?.some(({ node }) => node === macro)) {
      return declarationOf(declared);
    }
  }
  return undefined;
}

function respondsTo(type: Type, name: string): boolean {
  return [type, ...ancestorsOf(type)].some((each) => sideOf(each)?.methods.has(name));
}
