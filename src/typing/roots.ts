// Types all that the compiler types whatever calls what, and with it all that this reaches.

import { declaredTypes } from "../program/lookup/declared-types.js";
import type { Step } from "../program/model/steps.js";
import { declarationOf } from "../program/types/create.js";
import type { Type } from "../program/types/type.js";
import type { Node } from "../syntax/nodes.js";
import type { Code } from "./model/bodies.js";
import { settle } from "./model/schedule.js";
import type { Typing } from "./model/state.js";
import { growFamilies } from "./relations/families.js";
import { isBareGeneric } from "./relations/kinds.js";
import { typeFile, typeHook, typeRoot } from "./walk/statements.js";

export function typeRoots(typing: Typing): void {
  const { program } = typing;
  const finished = program.steps.all.filter(({ kind, name }) => kind === "hook" && name === "finished");
  for (const type of declaredTypes(program)) typeInitializers(typing, type);
  for (const { owner, node } of program.libraryCode) {
    typeRoot(typing, owner, { kind: node.kind === "FunDef" ? "fun" : "statements", node, step: undefined });
  }
  for (const file of program.entries) typeFile(typing, file);
  for (const step of finished) typeHook(typing, step);
  // A call on a parent or a module reaches each instance of a generic below it, also one that is met after the call.
  for (settle(typing, 0); typing.newlyMet.length > 0; settle(typing, 0)) {
    const instances = typing.newlyMet.splice(0);
    for (const instance of instances) typeInitializers(typing, instance);
    growFamilies(typing, instances);
  }
}

/** Those of a generic's instance variables are typed for each of its instances. */
function typeInitializers(typing: Typing, type: Type): void {
  for (const code of initializersOf(typing, type)) {
    if (code.variable?.kind === "ClassVar" ? type.kind === "declared" : !isBareGeneric(type))
      typeRoot(typing, type, code);
  }
}

/** Of a class variable's, only the last counts. */
export function initializersOf(typing: Typing, type: Type): Code[] {
  const found = new Map<string | Node, Code>();
  for (const { node } of declarationOf(type)?.variables ?? []) {
    const variable = node.kind === "Assign" ? node.target : node.var;
    if (node.kind === "UninitializedVar" || !node.value) continue;
    const code: Code = { kind: "initializer", node: node.value, step: stepHolding(typing, node), variable };
    found.set(variable.kind === "ClassVar" ? variable.name : node, code);
  }
  return [...found.values()];
}

function stepHolding({ program, memos }: Typing, { span }: Node): Step | undefined {
  if (!span?.source.origin) return undefined;
  const { all } = program.steps;
  for (; memos.counts.steps < all.length; memos.counts.steps++)
    memos.steps.set(all[memos.counts.steps].source, all[memos.counts.steps]);
  return memos.steps.get(span.source);
}
