// A method that `method_missing` made exists from the start once it is written out, and for every subtype. This finds
// those that would then answer a call differently.

import { addTo } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { declarationOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { MacroDefinition } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType } from "../../program/types/type.js";
import { someNode, walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { Readings } from "./outcomes.js";
import type { StepTree } from "./step-tree.js";

/** The steps that cannot be written in their macro's place, each with the reason. */
export function unwritableMissingMethods(program: Program, tree: StepTree): Map<Step, string> {
  const byMacro = new Map<MacroDefinition, Step[]>();
  for (const step of program.steps.all)
    if (step.kind === "method_missing" && step.macro) addTo(byMacro, step.macro, step);
  const reasons = new Map<Step, string>();
  const readings = new Readings(tree);
  for (const [macro, steps] of byMacro) {
    const family = familyOf(macro.owner);
    const [, subtype] = family;
    const overrider = [...family].find((type) => type !== macro.owner && type.macros.has("method_missing"));
    const holders = new Map<string, string | undefined>();
    for (const step of steps) {
      const [call] = step.bindings.values();
      if (call?.kind !== "Call") continue;
      if (!holders.has(call.name)) holders.set(call.name, holderOf(program, macro, family, call.name));
      const hidden = holders.get(call.name);
      if (hidden) reasons.set(step, `as a method, '${call.name}' could hide that of ${hidden}`);
      else if (overrider) reasons.set(step, `${typeName(overrider)} has a method_missing of its own`);
      else if ((subtype || macro.owner.parameters) && readings.of([step]).self)
        reasons.set(step, "it differs by subtype");
    }
  }
  return reasons;
}

/** The type, and all that inherit from it or include it. */
function familyOf(owner: DeclaredType): Set<DeclaredType> {
  const family = new Set([owner]);
  for (const type of family) {
    for (const other of [...type.subclasses, ...type.includers.map(declarationOf)]) if (other) family.add(other);
  }
  return family;
}

/** Where else a call on one of the family could find a method of that name. */
function holderOf(
  program: Program,
  macro: MacroDefinition,
  family: ReadonlySet<DeclaredType>,
  name: string,
): string | undefined {
  if ([program.types.topLevel, ...program.fileScopes.values()].some((scope) => scope.instanceSide.methods.has(name)))
    return "the top level";
  const holder = [...family]
    .flatMap((type) => ancestorsOf(type))
    .find((type) => !family.has(declarationOf(type) ?? macro.owner) && sideOf(type)?.methods.has(name));
  return holder ? typeName(holder) : holderAroundBlock(program, family, name);
}

/**
 * In a block that is run `with` one of the family, a bare call looks there first, and then in the block's own `self`.
 * So a method is at risk if a block in code that runs on its type calls it.
 */
function holderAroundBlock(program: Program, family: ReadonlySet<DeclaredType>, name: string): string | undefined {
  const methods = [...program.methodOf.values()];
  const holders = new Set(methods.flatMap(({ def, owner }) => (def.name === name && !family.has(owner) ? owner : [])));
  const isCall = (node: Node): boolean => node.kind === "Call" && node.name === name && !node.obj;
  const callsInBlock = (node: Node): boolean => node.kind === "Block" && someNode(node, isCall);
  const isCalledInBody = [...program.files.values()].some(
    ({ library, tree }) => !library && hasOutsideMethods(tree, callsInBlock),
  );
  const holder = [...holders].find((type) => {
    if (isCalledInBody && type.classSide.methods.has(name)) return true;
    const related = relativesOf(type);
    return methods.some(({ def, owner }) => related.has(owner) && someNode(def, callsInBlock));
  });
  const yieldsWith = (node: Node): boolean => node.kind === "Yield" && node.scope !== undefined;
  return holder && methods.some(({ def }) => someNode(def, yieldsWith)) ? typeName(holder) : undefined;
}

function hasOutsideMethods(tree: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(tree, (node) => {
    found ||= test(node);
    return !found && node.kind !== "Def";
  });
  return found;
}

/** The types whose methods can run on an object that has the methods of this one. */
function relativesOf(type: DeclaredType): Set<DeclaredType> {
  const family = [...familyOf(type)];
  const sides = family.flatMap((member) => [member, metaclassOf(member)]);
  return new Set([
    ...family,
    ...sides.flatMap((side) => ancestorsOf(side)).flatMap((each) => declarationOf(each) ?? []),
  ]);
}
