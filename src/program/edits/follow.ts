// Tells whether a program's declarations stand after one of its files was revised, and mends the steps that pasted it.
//
// They stand if the edit lies in the bodies of methods that no macro has read, or in blocks outside methods, where it
// neither adds nor removes what the declaration pass acts on.
import { forEachChild } from "../../syntax/children.js";
import type { Def, Node } from "../../syntax/nodes.js";
import type { Revision } from "../../syntax/revise.js";
import type { Program, SourceFile } from "../model/program.js";
import type { DeclaredType } from "../types/type.js";
import { boundNames, isPlainCode, mayNameMacro, setsOnlyLocals, stepsIgnore } from "./plain-code.js";
import { reviseStep } from "./steps.js";

/** The program must not be typed. If the answer is no, it has to go back to before the file. */
export function followRevision(program: Program, file: SourceFile, revision: Revision): boolean {
  const isRedone = (node: Node): boolean =>
    node.kind === "Def" || (node.kind === "Call" && program.steps.byNode.has(node));
  if (!revision.brokenMeasures.every((around) => around.some(isRedone))) return false;
  return follows({ program, revision, type: program.types.topLevel, rebound: undefined }, file.tree);
}

interface Place {
  readonly program: Program;
  /** Of the file, or of the step's text. */
  readonly revision: Revision;
  readonly type: DeclaredType;
  /** Within a block, it takes the names of the local variables that the edit may have added or removed. */
  readonly rebound: Set<string> | undefined;
}

function follows(place: Place, node: Node): boolean {
  const { program, revision, type, rebound } = place;
  if (!revision.changed.has(node)) return true;
  if (program.steps.failures.has(node)) return false;
  const steps = program.steps.byNode.get(node);
  switch (node.kind) {
    case "Def":
      return !steps && methodStands(place, node);
    case "ClassDef":
    case "ModuleDef":
    case "EnumDef": {
      const declared = program.declaredBy.get(node);
      const body = node.kind === "EnumDef" ? node.members : [node.body];
      if (declared?.kind !== "declared" || !changesOnly(revision, node, body)) return false;
      return childrenFollow({ ...place, type: declared, rebound: undefined }, node);
    }
    case "Block":
    case "ProcLiteral": {
      const inner = { ...place, rebound: new Set<string>() };
      if (!childrenFollow(inner, node.kind === "Block" ? node : node.def)) return false;
      return stepsIgnore(program, node, inner.rebound);
    }
    case "Call": {
      if (!steps) {
        // Which macro a call means depends on its receiver, and on the number and the names of its arguments.
        const isSameCall = revision.changed.get(node)?.length === 0;
        return (isSameCall || !mayNameMacro(program, type, node)) && childrenFollow(place, node);
      }
      const inner = steps.length === 1 ? reviseStep(steps[0], node, revision) : undefined;
      return inner !== undefined && follows({ program, revision: inner, type, rebound }, steps[0].tree);
    }
    case "VisibilityModifier":
      return childrenFollow({ ...place, rebound: undefined }, node);
    default:
      return setsOnlyLocals(node) && childrenFollow(place, node);
  }
}

function childrenFollow(place: Place, node: Node): boolean {
  const { program, revision, type, rebound } = place;
  for (const replacement of revision.changed.get(node) ?? []) {
    if (!rebound || !isPlainCode(program, type, replacement)) return false;
    for (const name of boundNames(node, replacement)) rebound.add(name);
  }
  let stands = true;
  forEachChild(node, (child) => {
    stands &&= follows(place, child);
  });
  return stands;
}

function methodStands({ program, revision }: Place, def: Def): boolean {
  const isInBody = revision.changed.get(def)?.every(({ field }) => field === "body") && changesOnly(revision, def, []);
  const method = program.methodOf.get(def);
  if (!isInBody || !method) return isInBody === true;
  // The types of variables are guessed from bodies too, but only once the program is typed.
  return !program.copies.bodies.has(method);
}

/** Whether none of the node's other children has changed. */
function changesOnly({ changed }: Revision, node: Node, children: readonly Node[]): boolean {
  let isSo = true;
  forEachChild(node, (child) => {
    isSo &&= !changed.has(child) || children.includes(child);
  });
  return isSo;
}
