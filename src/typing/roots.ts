// Types all that the compiler types whatever calls what, and with it all that this reaches.

import { isLibraryFile } from "../host/surroundings.js";
import { remember } from "../maps.js";
import { declaredTypes } from "../program/lookup/declared-types.js";
import type { Program } from "../program/model/program.js";
import type { Step } from "../program/model/steps.js";
import { declarationOf } from "../program/types/create.js";
import type { DeclaredType, Type } from "../program/types/type.js";
import type { Node } from "../syntax/nodes.js";
import type { Body, Code } from "./model/bodies.js";
import { runTask, settle } from "./model/schedule.js";
import type { Typing } from "./model/state.js";
import { growFamilies } from "./relations/families.js";
import { isBareGeneric } from "./relations/kinds.js";
import { typeFile, typeHook, typeRoot } from "./walk/statements.js";

export function typeRoots(typing: Typing): void {
  const { program } = typing;
  const finished = program.steps.all.filter(({ kind, name }) => kind === "hook" && name === "finished");
  const own = openedTypes(program).filter(({ id, variables }) => id >= program.prelude.types && variables.length > 0);
  runTask(typing, { kind: "prelude" }, () => typePrelude(typing));
  for (const type of own.filter((each) => mayMatter(typing, each)))
    runTask(typing, { kind: "initializers", type }, () => typeInitializers(typing, type));
  for (const file of program.entries) typeFile(typing, file);
  const counts = new Map<string, number>();
  for (const step of finished) {
    const path = step.source.file;
    const index = counts.get(path) ?? 0;
    counts.set(path, index + 1);
    runTask(typing, { kind: "finished", path, index }, () => typeHook(typing, step));
  }
  // A file whose result was kept has not gone into the files that it requires.
  if (typing.recall) for (const file of program.files.values()) typeFile(typing, file);
  // A call on a parent or a module reaches each instance of a generic below it, also one that is met after the call.
  for (settle(typing, 0); typing.newlyMet.length > 0; settle(typing, 0)) {
    const instances = typing.newlyMet.splice(0);
    for (const type of instances) runTask(typing, { kind: "initializers", type }, () => typeInitializers(typing, type));
    growFamilies(typing, instances);
  }
  sortRoots(typing, own);
  typing.isFinished = true;
}

function typePrelude(typing: Typing): void {
  const { program } = typing;
  for (const type of declaredTypes(program)) if (type.id < program.prelude.types) typeInitializers(typing, type);
  for (const { owner, node } of program.libraryCode) {
    typeRoot(typing, owner, { kind: node.kind === "FunDef" ? "fun" : "statements", node, step: undefined });
  }
}

/** Which of two equally short ways is reported must not depend on which results were kept. */
function sortRoots({ program, roots }: Typing, own: readonly Type[]): void {
  const ranks = new Map([...own, ...program.files.keys()].map((each, index) => [each, index]));
  const rankOf = ({ unit }: Body): number => {
    const task = unit?.task;
    if (!task || task.kind === "prelude") return -1;
    if (task.kind === "initializers") return ranks.get(task.type) ?? 3 * ranks.size;
    return (ranks.get(task.path) ?? 0) + (task.kind === "finished" ? ranks.size : 0);
  };
  roots.sort((left, right) => rankOf(left) - rankOf(right));
}

/** The types that the files after the prelude declare or reopen. */
export function openedTypes({ declaredBy }: Program): DeclaredType[] {
  return [...new Set(declaredBy.values())].filter((declared) => declared.kind === "declared");
}

/** Those of a generic's instance variables are typed for each of its instances. */
function typeInitializers(typing: Typing, type: Type): void {
  const declaration = declarationOf(type) as DeclaredType;
  for (const code of remember(typing.memos.initializers, declaration, () => initializersOf(typing, type))) {
    // The library's literals call nothing, and no fault in them would be reported.
    if (
      type.kind === "instance" &&
      isPlainLiteral(code.node) &&
      isLibraryFile(typing.program, code.node.span?.source.file ?? "")
    )
      continue;
    if (code.variable?.kind === "ClassVar" ? type.kind === "declared" : !isBareGeneric(type))
      typeRoot(typing, type, code);
  }
}

/** A literal reaches nothing, so it can only be of the wrong type. */
function mayMatter({ options }: Typing, { variables }: DeclaredType): boolean {
  if ((options.typeErrors ?? "none") !== "none") return true;
  return variables.some(({ node }) => node.kind !== "UninitializedVar" && node.value && !isPlainLiteral(node.value));
}

function isPlainLiteral({ kind }: Node): boolean {
  return kind === "StringLiteral" || kind === "NumberLiteral" || kind === "BoolLiteral" || kind === "NilLiteral";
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
