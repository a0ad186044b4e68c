// Spares later surveys the methods that say nothing of any variable, so that their cached bodies need not be read.

import { textOfSpan } from "../../source/places.js";
import { someNode } from "../../syntax/children.js";
import type { Def } from "../../syntax/nodes/definitions.js";
import type { Node } from "../../syntax/nodes.js";
import type { Declarations } from "../model/program.js";
import type { Method } from "../types/members.js";

/** It changes no result. It walks every method, so it pays only for declarations that are kept. */
export function pruneSurveys({ types, fileScopes }: Declarations): void {
  const all = new Set([types.topLevel, ...fileScopes.values()]);
  for (const type of all) {
    for (const side of [type.instanceSide, type.classSide]) side.surveyed = side.surveyed.filter(mattersToSurvey);
    for (const named of type.names.values()) if (named.kind === "declared") all.add(named);
  }
}

export function mattersToSurvey({ def, previous }: Method): boolean {
  if (previous !== undefined || def.name === "initialize") return true;
  return mayNameVariable(def) && someNode(def.body, (node) => targetsOf(node).some(isVariable));
}

/** Most methods name no variable at all, and their text shows that sooner than their tree. */
export function mayNameVariable({ span }: Def): boolean {
  return !span || textOfSpan(span).includes("@");
}

function targetsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "Assign":
    case "OpAssign":
      return [node.target];
    case "MultiAssign":
      return node.targets;
    case "TypeDeclaration":
    case "UninitializedVar":
      return [node.var];
    case "Out":
      return [node.exp];
    default:
      return [];
  }
}

function isVariable(node: Node): boolean {
  return node.kind === "Splat" ? isVariable(node.exp) : node.kind === "InstanceVar" || node.kind === "ClassVar";
}
