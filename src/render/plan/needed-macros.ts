// Finds the macro definitions that the output still needs. When in doubt a macro is kept, which is always safe.
import { macroAccepts } from "../../macro/index.js";
import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model/program.js";
import { declarationOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Macro, Node } from "../../syntax/nodes.js";
import { inheritorsOf } from "./inheritors.js";
import { mentionedNames } from "./mentions.js";
import type { PlainCall, RemainingCode } from "./remaining-code.js";
import type { Treatments } from "./treatments.js";

export function neededMacros(program: Program, treatments: Treatments, remaining: RemainingCode): Set<Node> {
  const needed = new Set<Node>();
  for (const step of program.steps.all) {
    if (!step.macro || treatments.around(step.macro.node) === "left") continue;
    // A hook that is repeated is so because it is kept, not the other way round.
    if (step.kind === "hook" ? treatments.of(step) === "left" : treatments.of(step) !== "expanded")
      needed.add(step.macro.node);
  }
  const owners = ownersOfMacros(program);
  for (const call of remaining.calls) {
    const { node } = call;
    for (const macro of remaining.macros.get(node.name) ?? []) {
      if (needed.has(macro) || isCalledByCompiler(macro) || !mayBeMacroCall(program, call, owners.get(macro))) continue;
      if (node.kind === "ProcPointer" || macroAccepts(macro, node)) needed.add(macro);
    }
  }
  const unsure = remaining.macros
    .get("method_missing")
    ?.filter((macro) => mayStillBeMissed(program, owners.get(macro), remaining));
  for (const macro of unsure ?? []) needed.add(macro);

  // Unexpanded text may call any macro that it names. The set grows while it is read.
  const unexpanded = new Set([...remaining.macroCode, ...needed]);
  for (const node of unexpanded) {
    for (const word of mentionedNames(node)) {
      for (const macro of remaining.macros.get(word) ?? []) {
        if (isCalledByCompiler(macro)) continue;
        needed.add(macro);
        unexpanded.add(macro);
      }
    }
  }
  return needed;
}

function isCalledByCompiler({ name }: Macro): boolean {
  return /^(inherited|included|extended|method_added|finished|method_missing)$/.test(name);
}

/** A method may run for a type, or a block with a scope, that inference did not see. */
function mayBeMacroCall(
  program: Program,
  { node, method, inBlock }: PlainCall,
  owner: DeclaredType | undefined,
): boolean {
  const { topLevel } = program.types;
  if (node.kind === "ProcPointer") return true;
  if (!method && !inBlock) return false;
  if (!node.obj) {
    const self = method && (method.classSide ? metaclassOf(method.owner) : method.owner);
    const holders = [self, topLevel, program.fileScopes.get(node.span?.source.file ?? "")];
    if (holders.some((holder) => holder && respondsTo(holder, node.name))) return false;
    if (inBlock || !method || !owner?.namespace || owner.form === "file" || owner === program.types.core.Object)
      return true;
    return [method.owner, ...inheritorsOf(program, method).map(({ type }) => type)].some((type) =>
      inherits(type, owner),
    );
  }
  if (node.obj.kind !== "Path") return false;
  const target = lookupPath({ program, lookup: method?.owner ?? topLevel }, node.obj);
  if (target?.kind === "constant" || target?.kind === "NumberLiteral") return false;
  return !target || !respondsTo(metaclassOf(target), node.name);
}

/** Whether a call that was not typed could be one more for a `method_missing` to answer. */
function mayStillBeMissed(program: Program, owner: DeclaredType | undefined, remaining: RemainingCode): boolean {
  if (!owner) return true;
  const answered = new Set<string>();
  return remaining.calls.some(({ node, method }) => {
    if (node.kind !== "Call" || program.steps.byNode.has(node) || answered.has(node.name)) return false;
    if (program.typedCalls.has(node) || (node.obj && isPlainValue(node.obj))) return false;
    if (!node.obj && !(method && !method.classSide && inherits(method.owner, owner))) return false;
    if (!respondsTo(owner, node.name) && (node.obj || !respondsTo(program.types.topLevel, node.name))) return true;
    answered.add(node.name);
    return false;
  });
}

function isPlainValue({ kind }: Node): boolean {
  return kind === "Path" || kind === "Generic" || kind === "StringInterpolation" || kind.endsWith("Literal");
}

function ownersOfMacros({ declaredBy, types, fileScopes }: Program): Map<Macro, DeclaredType> {
  const owners = new Map<Macro, DeclaredType>();
  for (const type of new Set([types.topLevel, ...fileScopes.values(), ...declaredBy.values()])) {
    if (type.kind !== "declared") continue;
    for (const overloads of type.macros.values()) for (const { node } of overloads) owners.set(node, type);
  }
  return owners;
}

function inherits(type: DeclaredType, from: DeclaredType): boolean {
  return [type, ...ancestorsOf(type), ...ancestorsOf(metaclassOf(type))].some((each) => declarationOf(each) === from);
}

function respondsTo(type: Type, name: string): boolean {
  return [type, ...ancestorsOf(type)].some((each) => sideOf(each)?.methods.has(name));
}
