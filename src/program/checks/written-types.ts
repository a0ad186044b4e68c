// Resolves the types that a declaration names, and reports those that it cannot.
import { SourceError } from "../../diagnostics/finding.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { resolveType, tryResolveType } from "../lookup/types.js";
import type { NameScope } from "../model/names.js";
import { typeName } from "../types/name.js";
import type { Type } from "../types/type.js";
import { isStorable } from "../variables/scope.js";
import type { Checker } from "./report.js";

/** Gives nothing after an error. The built-in prelude may lack a name, so with it none is reported as unknown. */
export function checkedType(checker: Checker, lookup: Type, node: Node, reportsUnknown = true): Type | undefined {
  const { program } = checker;
  const scope = { program, lookup };
  try {
    const type = resolveType(scope, node);
    checkUnions(checker, scope, node);
    return type;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const isUncertain = !reportsUnknown || program.settings.library.builtin;
    if (error.code !== "unknown-type" || !isUncertain) checker.report(error);
    return undefined;
  }
}

export function tooGeneral(type: Type): string {
  const advice = type.kind === "declared" && type.parameters ? "Give its type arguments." : "Name a specific type.";
  return `${typeName(type)} is too general to be the type of a value that is stored. ${advice}`;
}

function checkUnions(checker: Checker, scope: NameScope, root: Node): void {
  if (root.kind === "Path") return;
  walk(root, (node) => {
    const isNilable = node.kind === "Generic" && tryResolveType(scope, node.name) === scope.program.types.core.Union;
    for (const member of node.kind === "Union" ? node.types : isNilable ? node.typeVars : []) {
      const type = tryResolveType(scope, member);
      if (type && !isStorable(type)) checker.report({ code: "bad-type", message: tooGeneral(type), span: member.span });
    }
    return true;
  });
}
