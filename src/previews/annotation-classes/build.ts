// The constructor call that an annotation stands for.
import { lookupPath, type NameScope } from "../../program/lookup/paths.js";
import type { DeclaredType } from "../../program/types/type.js";
import { mapChildren } from "../../syntax/children.js";
import type { Call, Node, Path } from "../../syntax/nodes.js";
import type { Use } from "./use.js";

/** The call is pasted far from the annotation, so its names are spelt out from the top level. */
export function constructorCall({ node, scope }: Use): Call {
  return {
    kind: "Call",
    span: node.span,
    obj: qualify(scope, node.path),
    name: "new",
    args: node.args.map((arg) => qualify(scope, arg)),
    namedArgs: node.namedArgs?.map((named) => ({ ...named, value: qualify(scope, named.value) })),
  };
}

function qualify(scope: NameScope, node: Node): Node {
  if (node.kind !== "Path") return mapChildren(node, (child) => qualify(scope, child));
  const found = lookupPath(scope, node);
  return found?.kind === "declared" || found?.kind === "constant" ? fullPath(node, found) : node;
}

/** A private name cannot be reached from the top level, and stays as written. */
function fullPath(written: Path, target: Pick<DeclaredType, "name" | "namespace" | "private">): Path {
  const names: string[] = [];
  for (let part = target; part.namespace; part = part.namespace) {
    if (part.private || part.namespace.form === "file") return written;
    names.unshift(part.name);
  }
  return { ...written, names, global: true };
}
