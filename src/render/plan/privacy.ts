// Whether code can move to another file or type, which cannot see the private definitions of its own.
import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model/program.js";
import type { MethodInstance, Step } from "../../program/model/steps.js";
import type { DeclaredType } from "../../program/types/type.js";
import { visibleSpan } from "../../source/places.js";
import { someNode, walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";

export function mentionsPrivateName(program: Program, file: string, texts: readonly string[]): boolean {
  const scope = program.fileScopes.get(file);
  return scope !== undefined && privateNames(scope).some((name) => texts.some((text) => text.includes(name)));
}

/**
 * Pasted code still sees the private names of the file that it was written in, but printed code would not. The result
 * gives such a name that a step pasted from another file.
 */
export function foreignPrivateNameFinder({ fileScopes }: Program): (step: Step) => string | undefined {
  return ({ source }) => {
    for (const { kind, start, end, span } of source.origin?.marks ?? []) {
      if (kind !== "pasted" || end - start >= LONGEST_NAME || source.text[start - 1] === ".") continue;
      const file = visibleSpan(span)?.source.file ?? source.file;
      const scope = file === source.file ? undefined : fileScopes.get(file);
      if (!scope) continue;
      const [name] = source.text.slice(start, end).split("::", 1);
      if (scope.names.has(name) || scope.instanceSide.methods.has(name) || scope.macros.has(name)) return name;
    }
    return undefined;
  };
}

/** A type or constant that a method uses, and that a copy in `type` would find neither as written nor by its full name. */
export function privateNameMissedBy(
  program: Program,
  instance: MethodInstance,
  type: DeclaredType,
): string | undefined {
  const { def, owner } = instance.method;
  let missed: string | undefined;
  const search = (root: Node): void =>
    walk(root, (node) => {
      for (const step of program.steps.byNode.get(node) ?? []) if (step.instance === instance) search(step.tree);
      if (node.kind !== "Path" || node.global) return true;
      const head = { ...node, names: [node.names[0]] };
      const meant = lookupPath({ program, lookup: owner }, head);
      if (meant?.kind !== "constant" && meant?.kind !== "declared") return true;
      let isPrivate = meant.private;
      for (let link = meant.namespace; link; link = link.namespace) isPrivate ||= link.private;
      if (isPrivate && meant !== lookupPath({ program, lookup: type }, head)) missed ??= meant.name;
      return true;
    });
  search(def);
  return missed;
}

/** Whether a method of that name is called anywhere on a receiver other than `self`. */
export function isCalledOnOthers({ files, steps }: Program, name: string): boolean {
  const isSuchCall = (node: Node): boolean =>
    (node.kind === "Call" || node.kind === "ProcPointer") &&
    node.name === name &&
    node.obj !== undefined &&
    !(node.obj.kind === "Var" && node.obj.name === "self");
  return [...files.values(), ...steps.all].some(({ tree }) => someNode(tree, isSuchCall));
}

/** Longer pasted nodes are not read: the names in them have marks of their own. */
const LONGEST_NAME = 200;

function privateNames({ names, instanceSide, macros }: DeclaredType): string[] {
  return [...names.keys(), ...instanceSide.methods.keys(), ...macros.keys()];
}
