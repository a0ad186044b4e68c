// A changed constant can hold private types, which cannot be named where it is declared. Its final value then has
// `nil` for each, and macro code beside the type puts the type in.
import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model/program.js";
import { declarationOf } from "../../program/types/create.js";
import type { Constant } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { mapChildren } from "../../syntax/children.js";
import type { Node, Path } from "../../syntax/nodes.js";
import { quoteSymbol } from "../../syntax/print/quote.js";
import { print } from "../../syntax/print.js";
import { changeLines, fullName, type Patch, prefixOf } from "./patches.js";

export interface Nameable {
  readonly value: Node;
  readonly patches: readonly Patch[];
  /** A private type stands where no index leads, such as in a call or a key. */
  readonly isComplete: boolean;
}

/** The value with each type named so that it is found from the constant's place. */
export function withNameableTypes(program: Program, constant: Constant, live: Node): Nameable {
  const patches: Patch[] = [];
  let isComplete = true;
  const scope = { program, lookup: constant.namespace };

  const rewrite = (node: Node, target: string | undefined): Node => {
    const found =
      node.kind === "TypeNode" ? (node.type as Type) : node.kind === "Path" ? lookupPath(scope, node) : undefined;
    const type =
      found && found.kind !== "constant" && found.kind !== "NumberLiteral" ? declarationOf(found) : undefined;
    if (!type) return rewriteItems(node, target);
    const privateLink = privateLinkOf(type, node.kind === "TypeNode", constant.span?.source.file);
    if (!privateLink) return node.kind === "TypeNode" && isShadowed(type) ? { ...node, name: `::${node.name}` } : node;
    const file = privateLink.spans[0]?.source.file;
    isComplete &&= target !== undefined && file !== undefined && !constant.private;
    const { namespace } = privateLink;
    const name = print(node).slice(node.kind === "TypeNode" ? prefixOf(namespace).length : 0);
    patches.push({ file: file ?? "", namespace, comment: COMMENT, lines: changeLines(`${target} =`, node, name) });
    return { kind: "NilLiteral" };
  };

  const rewriteItems = (node: Node, target: string | undefined): Node => {
    const at = (index: string): string | undefined => target && `${target}[${index}]`;
    switch (node.kind) {
      case "ArrayLiteral":
      case "TupleLiteral":
        return { ...node, elements: node.elements.map((item, index) => rewrite(item, at(String(index)))) };
      case "HashLiteral":
        return {
          ...node,
          entries: node.entries.map(({ key, value }) => ({
            key: rewrite(key, undefined),
            value: rewrite(value, /^(String|Symbol|Number)Literal$/.test(key.kind) ? at(print(key)) : undefined),
          })),
        };
      case "NamedTupleLiteral":
        return {
          ...node,
          entries: node.entries.map(({ key, value }) => ({ key, value: rewrite(value, at(quoteSymbol(key))) })),
        };
      default:
        return mapChildren(node, (child) => rewrite(child, undefined));
    }
  };

  const isShadowed = (type: DeclaredType): boolean => {
    const head: Path = { kind: "Path", names: [typeName(type, false).split("::")[0]], global: false };
    const global = lookupPath(scope, { ...head, global: true });
    return global !== undefined && global !== lookupPath(scope, head);
  };

  return { value: rewrite(live, fullName(constant)), patches, isComplete };
}

/** The innermost type in a name that keeps it from being written in `file`. A path as written crosses files only. */
function privateLinkOf(type: DeclaredType, isFullName: boolean, file: string | undefined): DeclaredType | undefined {
  for (let link = type; link.namespace; link = link.namespace) {
    if (link.namespace.form === "file") return link.spans[0]?.source.file === file ? undefined : link;
    if (link.private && isFullName) return link;
  }
  return undefined;
}

const COMMENT = "Macro code put this private type into a constant, which cannot name it:";
