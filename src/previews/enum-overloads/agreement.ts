// What overloads must have in common to be written as one method, and where that method can stand.

import type { SourceError } from "../../diagnostics/finding.js";
import type { Program } from "../../program/model/program.js";
import { someNode } from "../../syntax/children.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Node } from "../../syntax/nodes.js";
import { familyError, noteAt } from "./coverage.js";
import type { Family } from "./family.js";
import type { Overload } from "./overload.js";

/** The overload whose place the merged method takes: the first, unless another needs the private names of its file. */
export function hostOf(program: Program, { members }: Family): Overload {
  return members.find((member) => usesPrivateNames(program, member)) ?? members[0];
}

export function findDisagreement(program: Program, family: Family, host: Overload): SourceError | undefined {
  const { members, branches } = family;
  const refuse = (overload: Overload | undefined, message: string, note: string): SourceError | undefined =>
    overload && familyError(family, "overloads-differ", `become one method, so ${message}`, [noteAt(overload, note)]);
  const { visibility } = host.method;
  return (
    refuse(
      members.find(({ method }) => method.visibility !== visibility),
      "they must all have the same visibility.",
      `This overload is not ${visibility}.`,
    ) ??
    refuse(
      branches.find((branch) => fileOf(branch) !== fileOf(host) && usesPrivateNames(program, branch)),
      "they can use the private definitions of one file only.",
      "This overload uses those of another file.",
    ) ??
    refuse(
      branches.find(({ method }) => mentions(method.def, (name) => name === "previous_def")),
      "none can call 'previous_def'.",
      "This overload does.",
    ) ??
    refuse(
      host.parameters.map((_, index) => withOddDefault(family, index)).find(Boolean),
      "a parameter needs a default in all of them or in none, and the same one unless it follows those that pick values.",
      "This overload differs.",
    )
  );
}

/** The default that the branches give to a parameter, if they do not differ in it. */
export function sharedDefault({ branches }: Family, index: number): Node | undefined {
  const defaults = branches.flatMap(({ parameters }) => parameters[index].arg.defaultValue ?? []);
  return defaults.every((value) => nodesEqual(value, defaults[0])) ? defaults[0] : undefined;
}

/** A parameter that is dispatched on needs its default in one overload only. */
function withOddDefault(family: Family, index: number): Overload | undefined {
  const { branches, axes } = family;
  const defaultOf = ({ parameters }: Overload): Node | undefined => parameters[index].arg.defaultValue;
  const giver = branches.find(defaultOf);
  if (!giver) return undefined;
  const lacking = axes.some((axis) => axis.index === index) ? undefined : branches.find((branch) => !defaultOf(branch));
  const canBeChosen = !family.inherited && axes.every((axis) => axis.index < index);
  if (lacking || sharedDefault(family, index) || canBeChosen) return lacking;
  return branches.findLast(defaultOf);
}

function usesPrivateNames(program: Program, overload: Overload): boolean {
  const scope = program.fileScopes.get(fileOf(overload));
  if (!scope) return false;
  const isPrivate = (name: string): boolean =>
    scope.names.has(name) || scope.instanceSide.methods.has(name) || scope.macros.has(name);
  return mentions(overload.method.def, isPrivate);
}

/** Looks at the names of constants, and of calls with no receiver. */
function mentions(root: Node, isWanted: (name: string) => boolean): boolean {
  return someNode(root, (node) =>
    node.kind === "Path" ? isWanted(node.names[0]) : node.kind === "Call" && !node.obj && isWanted(node.name),
  );
}

function fileOf({ method }: Overload): string {
  return method.def.span?.source.file ?? "";
}
