// Builds the arguments of a call, and checks their order.
import { withItem } from "../../../maps.js";
import type { NamedArgument, Node } from "../../nodes.js";
import type { Builder } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { type Arguments, positional } from "./shapes.js";
import { plainString } from "./strings.js";

/** The children of `list` are the arguments. */
export function buildArguments(tree: Builder, list: Part): Arguments {
  const given = positional([]);
  given.hasParentheses = tree.label(list) === "ParenArguments";
  let names: Set<string> | undefined;
  for (const part of tree.children(list)) {
    const label = tree.label(part);
    if (label === "NamedArgument") {
      names ??= new Set();
      given.namedArgs = withItem(given.namedArgs ?? [], namedArgument(tree, part, names));
    } else if (label === "BlockArgument") {
      given.blockArg = tree.build(tree.last(part));
    } else if (label === "ShortBlock") {
      given.block = tree.build(part) as Arguments["block"];
    } else {
      if (names) throw tree.error("An argument without a name cannot follow a named one", part);
      if (label !== "DoubleSplat" && given.args.at(-1)?.kind === "DoubleSplat") {
        throw tree.error("Only named arguments and another '**' can follow a '**' argument", part);
      }
      tree.argumentStart = tree.start(part);
      given.args = withItem(given.args, tree.buildValue(part));
    }
  }
  return given;
}

/** `key: value`, whose key must not be among `seen`. */
export function namedArgument(tree: Builder, part: Part, seen: Set<string>): NamedArgument {
  const key = tree.first(part);
  const valuePart = tree.last(part);
  const name = nameOrString(tree, key);
  tree.requireUnique(seen, name, "name", key);
  tree.argumentStart = tree.start(valuePart);
  const value: Node = tree.build(valuePart);
  return { kind: "NamedArgument", span: tree.span(part), name, value };
}

/** A name that may be written in quotes. */
export function nameOrString(tree: Builder, part: Part): string {
  const name = tree.label(part) === "Name" ? tree.text(part) : plainString(tree, part, "A name");
  if (name === "") throw tree.error("A name cannot be empty", part);
  return name;
}
